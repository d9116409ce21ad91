import { formatSetting, parseSettingName, SETTINGS, type SettingName } from '@core/scenario/settings';
import { schemeEntries, SCHEMES } from '@core/model/schemes';
import { CAPACITY_SETTINGS, checkCapacity, defaultCapacityDrops } from '@core/analysis/capacity/spec';
import type { CapacityResult, CapacitySpec } from '@core/analysis/study/types';
import { capacityVerdict } from '@core/presentation/verdicts/study';
import { formatCount, formatNumber, formatPercent, NO_VALUE } from '@core/text/units';
import { VERSION } from '@core/model/version';
import { Option, type Command } from 'commander';
import { availableParallelism } from 'node:os';
import { admitCapacity, runCapacity } from '../jobs/capacity-run';
import { addExportOptions, writeExports } from './exports';
import { addScenarioOptions, loadScenario, namingScenario, type ScenarioOptions } from './options';
import { printJson, printLines, printTable, printWarnings } from './output';
import { withProgress } from './progress';
import { dropsOption, parseShare, saveRunFile, withSolvers, workersOption } from './running';
import { checkResultOptions, type ResultOptions } from './study-result';

interface CapacityOptions extends ScenarioOptions, ResultOptions {
  vary: SettingName;
  maxOutage: number;
  measure: 'system' | 'user';
  drops?: number;
  workers?: number;
}

export function register(program: Command): void {
  const command = addScenarioOptions(program.command('capacity'))
    .description('find the most load that each scheme carries within an outage target')
    .requiredOption(
      '--vary <name>',
      `the setting to search: ${CAPACITY_SETTINGS.join(', ')}`,
      parseSettingName,
    )
    .requiredOption('--max-outage <share>', 'the outage target, as in 0.01 or 1%', parseShare)
    .addOption(
      new Option('--measure <kind>', 'limit the drops with any outage, or the users in outage')
        .choices(['system', 'user'])
        .default('system'),
    )
    .addOption(dropsOption("by the target and the network's size"))
    .addOption(workersOption())
    .option('--out <file>', 'write a run file, which History opens');
  addExportOptions(command).action(capacity);
}

function search(spec: CapacitySpec, workers = availableParallelism()): Promise<CapacityResult> {
  return withProgress(100, 'steps', (update) =>
    withSolvers(workers, (solvers) =>
      runCapacity(spec, solvers, { onProgress: (share) => update(Math.floor(100 * share)) }),
    ),
  );
}

function printCapacity(result: CapacityResult): void {
  const show = (value: number): string => formatSetting(result.vary, value);
  printLines(
    `${result.scenario}: seed ${result.seed}, ${formatCount(result.drops, 'drop')}`,
    result.model,
    '',
  );
  printLines(...capacityVerdict(result), '');
  const rows = schemeEntries(result.schemes).map(([id, answer]) => [
    SCHEMES[id].name,
    answer.value === null ? 'none' : `${show(answer.value)}${answer.atSearchLimit ? ' (end of range)' : ''}`,
    answer.interval ? `${formatNumber(answer.interval[0], 6)} to ${show(answer.interval[1])}` : NO_VALUE,
    formatPercent(answer.systemOutage),
    formatPercent(answer.userOutage),
  ]);
  printTable(['Scheme', SETTINGS[result.vary].label, '95% interval', 'System\noutage', 'User\noutage'], rows);
}

async function capacity(source: string, options: CapacityOptions): Promise<void> {
  const { vary, maxOutage } = options;
  const loaded = loadScenario(source, options);
  const measure = `${options.measure}Outage` as const;
  const drops = options.drops ?? defaultCapacityDrops(loaded.scenario, maxOutage);
  const spec: CapacitySpec = { ...loaded, drops, vary, maxOutage, measure };
  checkCapacity(spec);
  namingScenario(source, () => admitCapacity(spec));
  checkResultOptions(options);
  const result = await search(spec, options.workers);
  if (options.out !== undefined)
    await saveRunFile(options.out, { kind: 'capacity', programVersion: VERSION, spec, result });
  printWarnings(result.warnings);
  if (options.json) printJson(result);
  else printCapacity(result);
  await writeExports({ kind: 'capacity', spec, result }, options);
}
