import type { Command } from 'commander';
import { diffSpec } from '../scripting/requests';
import { addExportOptions } from './exports';
import { runCommand, type JobCommandOptions } from './job';
import { addScenarioOptions, asScript, openScenario, type ScenarioOptions } from './options';
import { dropsOption, outOption, workersOption } from './running';

interface DiffOptions extends ScenarioOptions, JobCommandOptions {
  drops?: number;
}

export function register(program: Command): void {
  const diffCommand = program.command('diff').argument('<baseline>', 'the scenario before the change');
  const command = addScenarioOptions(diffCommand)
    .description('find what a change does, on the same drops before and after it')
    .addOption(dropsOption('200, and fewer on a large network'))
    .addOption(workersOption())
    .addOption(outOption());
  addExportOptions(command, 'diff').action(diff);
}

async function diff(before: string, after: string, options: DiffOptions): Promise<void> {
  const spec = diffSpec(openScenario(before), openScenario(after), asScript(options));
  await runCommand(`${before} and ${after}`, { kind: 'diff', spec }, options);
}
