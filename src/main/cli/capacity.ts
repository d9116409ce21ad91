import { CAPACITY_SETTINGS } from '@core/analysis/capacity/spec';
import { parseSettingName, type SettingName } from '@core/scenario/settings';
import { Option, type Command } from 'commander';
import { capacitySpec } from '../scripting/requests';
import { addExportOptions } from './exports';
import { runCommand, type JobCommandOptions } from './job';
import { addScenarioOptions, asScript, openScenario, type ScenarioOptions } from './options';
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
  const spec = capacitySpec(openScenario(source), asScript(options));
  await runCommand(source, { kind: 'capacity', spec }, options);
}
