import { CAPACITY_SETTINGS, defaultCapacityDrops } from '@core/analysis/capacity/spec';
import type { CapacitySpec } from '@core/analysis/study/types';
import { parseSettingName, type SettingName } from '@core/scenario/settings';
import { Option, type Command } from 'commander';
import { addExportOptions } from './exports';
import { runCommand, type JobCommandOptions } from './job';
import { addScenarioOptions, loadScenario, type ScenarioOptions } from './options';
import { dropsOption, outOption, parseShare, workersOption } from './running';

interface CapacityOptions extends ScenarioOptions, JobCommandOptions {
  vary: SettingName;
  maxOutage: number;
  measure: 'system' | 'user';
  drops?: number;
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
    .addOption(outOption());
  addExportOptions(command, 'capacity').action(capacity);
}

async function capacity(source: string, options: CapacityOptions): Promise<void> {
  const { vary, maxOutage } = options;
  const loaded = loadScenario(source, options);
  const measure = `${options.measure}Outage` as const;
  const drops = options.drops ?? defaultCapacityDrops(loaded.scenario, maxOutage);
  const spec: CapacitySpec = { ...loaded, drops, vary, maxOutage, measure };
  await runCommand(source, { kind: 'capacity', spec }, options);
}
