import { SCHEME_IDS, type SchemeId } from '@core/model/schemes';
import { DEFAULT_LIMITS, optimiseSpec } from '@core/planning/optimise/spec';
import {
  CHANGE_KINDS,
  EFFORTS,
  GOALS,
  PLACEMENTS,
  type ChangeKind,
  type SearchOptions,
} from '@core/planning/optimise/types';
import { applySettings } from '@core/scenario/settings';
import { parseNumber } from '@core/text/numbers';
import { quote } from '@core/text/suggest';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { checkWritable } from '../files';
import { addExportOptions } from './exports';
import { runCommand, type JobCommandOptions } from './job';
import { addScenarioOptions, loadScenario, wholeNumber, type ScenarioOptions } from './options';
import { parseShare, workersOption } from './running';

interface Flags extends ScenarioOptions, JobCommandOptions, SearchOptions {
  minTilt?: number;
  maxTilt?: number;
  maxTurn?: number;
  maxHeightChange?: number;
  runFile?: string;
  year?: number;
}

function oneOf<T extends string>(known: readonly T[], noun: string, text: string): T {
  const found = known.find((each) => each === text.trim().toLowerCase());
  if (found) return found;
  throw new InvalidArgumentError(
    `There is no ${noun} ${quote(text.trim())}. Choose from ${known.join(', ')}.`,
  );
}

const parseScheme = (text: string): SchemeId => oneOf(SCHEME_IDS, 'scheme', text);

const parseKinds = (text: string, earlier: ChangeKind[] = []): ChangeKind[] => [
  ...earlier,
  ...text.split(',').map((word) => oneOf(CHANGE_KINDS, 'kind of change', word)),
];

function parseAmount(text: string): number {
  const value = parseNumber(text);
  if (value === null) throw new InvalidArgumentError('Give a number.');
  return value;
}

export function register(program: Command): void {
  const { minTiltDeg, maxTiltDeg, maxTurnDeg, maxHeightChangeM } = DEFAULT_LIMITS;
  const command = addScenarioOptions(program.command('optimise').alias('optimize'), { schemes: false })
    .description('find the changes that improve a network most, or the cheapest that meet a target')
    .option(
      '--scheme <id>',
      `one of ${SCHEME_IDS.join(', ')} (default: scheduled on a real network, else pcuc)`,
      parseScheme,
    )
    .requiredOption('--change <kinds>', `what may change: any of ${CHANGE_KINDS.join(', ')}`, parseKinds)
    .option('--out <file>', 'write the scenario with every change made')
    .addOption(new Option('--goal <name>', 'what to make least (default: outage)').choices(GOALS))
    .option(
      '--max-outage <share>',
      'the users that may be in outage (default: 2% for cost, 1% for energy)',
      parseShare,
    )
    .option(
      '--year <n>',
      'plan for the traffic after so many years of growth, as --set year does',
      parseAmount,
    )
    .option('--max-changes <n>', 'the most changes (default: no cap)', wholeNumber(0, 10_000))
    .option(
      '--add-sites <n>',
      'the most candidates to build (default: 1; for cost, any number)',
      wholeNumber(0, 1000),
    )
    .addOption(
      new Option('--propose <where>', 'make up candidates (default: only if the scenario has none)').choices(
        PLACEMENTS,
      ),
    )
    .option('--min-tilt <deg>', `the least mechanical downtilt (default: ${minTiltDeg})`, parseAmount)
    .option('--max-tilt <deg>', `the greatest (default: ${maxTiltDeg})`, parseAmount)
    .option('--max-turn <deg>', `how far a sector may turn (default: ${maxTurnDeg})`, parseAmount)
    .option(
      '--max-height-change <m>',
      `how far an antenna may rise or sink (default: ${maxHeightChangeM})`,
      parseAmount,
    )
    .addOption(
      new Option('--effort <level>', 'each is four times the last (default: normal)').choices(EFFORTS),
    )
    .option(
      '--drops <n>',
      "fresh drops to measure the gain on (default: by the network's size)",
      wholeNumber(1, 100_000),
    )
    .addOption(workersOption())
    .option(
      '--run-file <file>',
      'write a run file for History; after a stop, the same command goes on from it',
    );
  addExportOptions(command, 'optimise').action(optimise);
}

async function optimise(source: string, { out, runFile, year, ...flags }: Flags): Promise<void> {
  const { scenario } = loadScenario(source, flags);
  const spec = optimiseSpec(year === undefined ? scenario : applySettings(scenario, { year }), {
    ...flags,
    minTiltDeg: flags.minTilt,
    maxTiltDeg: flags.maxTilt,
    maxTurnDeg: flags.maxTurn,
    maxHeightChangeM: flags.maxHeightChange,
  });
  if (out !== undefined) checkWritable(out);
  await runCommand(source, { kind: 'optimise', spec }, { ...flags, out: runFile, scenarioOut: out });
}
