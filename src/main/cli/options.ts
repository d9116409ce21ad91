/** The argument and options that commands share, and the scenario that they describe. */
import { CUSTOM_NEEDS_BEAMS, InputError } from '@core/model/errors';
import type { Scenario } from '@core/scenario/schema';
import { parseSetting, SETTING_NAMES, type Settings } from '@core/scenario/settings';
import { quote } from '@core/text/suggest';
import { usualSchemes } from '@core/analysis/service/usual-schemes';
import { LISTED_SCHEME_IDS, SCHEME_IDS, type SchemeId } from '@core/model/schemes';
import { formatCount } from '@core/text/units';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { readSource } from '../scenario-source';
import { seeded } from '../scripting/requests';
import { printWarnings } from './output';

export interface ScenarioOptions {
  schemes?: SchemeId[];
  seed?: number;
  set?: string[];
  beams?: string;
  json?: boolean;
}

export interface LoadedScenario {
  /** With `--set` applied. */
  scenario: Scenario;
  seed: number;
  schemes: SchemeId[];
}

/** An option parser for a whole number within a range. It takes 1,000 too, as the help writes it. */
export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const digits = /^[1-9]\d{0,2}(,\d{3})+$/.test(text) ? text.replaceAll(',', '') : text;
    const value = digits.trim() === '' ? NaN : Number(digits);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a whole number from ${formatCount(min)} to ${formatCount(max)}.`);
  };
}

/** An option parser for an option that may be repeated. */
export const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export const jsonOption = (): Option => new Option('--json', 'print the result as JSON');

const USUAL_SCHEMES: Partial<Record<string, string>> = { solve: 'all', forecast: 'scheduled' };

/** Adds the SCENARIO argument, `--schemes` (unless declined), `--seed`, `--set` and `--json`. */
export function addScenarioOptions(command: Command, { schemes = true } = {}): Command {
  command.argument('<scenario>', 'a scenario file, or example:NAME (see "beamplan examples")');
  if (schemes) {
    const usual =
      USUAL_SCHEMES[command.name()] ??
      'scheduled, pcuc and local-noma on a real network; otherwise the paper’s six and coordinated';
    command.option(
      '--schemes <a,b>',
      `all, or any of ${SCHEME_IDS.join(', ')} (default: ${usual})`,
      parseSchemes,
    );
  }
  return command
    .option('--seed <n>', "the random seed (default: the scenario's)", wholeNumber(0, 0xffffffff))
    .option('--set <name=value>', `change a setting; repeatable: ${SETTING_NAMES.join(', ')}`, collect)
    .addOption(jsonOption());
}

export function openScenario(source: string): Scenario {
  const { scenario, warnings } = readSource(source);
  printWarnings(warnings);
  return scenario;
}

/** The flags as a script would give them, for the functions of `scripting/requests.ts`. */
export function asScript<T extends ScenarioOptions>({ set, ...others }: T) {
  if (others.beams === undefined && others.schemes?.includes('custom'))
    throw new InputError(CUSTOM_NEEDS_BEAMS);
  return { ...others, set: parseSettings(set) };
}

/** Puts the scenario's file in front of the faults that only show once users are placed in it. */
export const naming = (source: string, error: unknown): unknown =>
  error instanceof InputError ? new InputError(`${source}: ${error.message}`) : error;

export function namingScenario<T>(source: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw naming(source, error);
  }
}

export function loadScenario(source: string, options: ScenarioOptions): LoadedScenario {
  const { scenario, seed } = seeded(openScenario(source), asScript(options));
  return { scenario, seed, schemes: options.schemes ?? usualSchemes(scenario, 'many') };
}

/** The schemes come back in the table's order, so that the order typed does not change the output. */
function parseSchemes(text: string): SchemeId[] {
  const names = text.split(',').map((name) => name.trim().toLowerCase());
  const unknown = names.find((name) => name !== 'all' && !LISTED_SCHEME_IDS.includes(name as SchemeId));
  const chosen = names.includes('all') ? [...names, ...SCHEME_IDS] : names;
  if (unknown === undefined) return LISTED_SCHEME_IDS.filter((id) => chosen.includes(id));
  throw new InvalidArgumentError(
    `There is no scheme "${unknown}". Choose from ${SCHEME_IDS.join(', ')}, or all.`,
  );
}

export function splitPair(flag: string, text: string, example: string): [name: string, value: string] {
  const [, name, value] = /^\s*([^=]+?)\s*=(.*)$/.exec(text) ?? [];
  if (name) return [name, value.trim()];
  throw new InputError(`${flag} ${quote(text)} is not NAME=VALUE. Write it as in ${flag} ${example}.`);
}

/** The values of `--set`. */
export function parseSettings(assignments: string[] = []): Settings {
  const pairs = assignments.map((text) => splitPair('--set', text, 'rateMbps=0.5'));
  return Object.fromEntries(pairs.map(([name, text]) => [name, parseSetting(name, text)]));
}
