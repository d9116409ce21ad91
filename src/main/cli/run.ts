import { parseShard } from '@core/analysis/study/shards';
import type { StudySpec } from '@core/analysis/study/types';
import { formatCount } from '@core/text/units';
import type { Command } from 'commander';
import { DEFAULT_DROPS, studySpec } from '../scripting/requests';
import { addExportOptions } from './exports';
import { checkShardOptions, runCommand, type JobCommandOptions } from './job';
import {
  addScenarioOptions,
  asScript,
  collect,
  openScenario,
  wholeNumber,
  type ScenarioOptions,
} from './options';
import { detailsOption, dropsOption, outOption, parseShare, workersOption } from './running';

interface RunOptions extends ScenarioOptions, JobCommandOptions {
  drops?: number;
  sweep?: string[];
  tuneAlpha?: boolean;
  tuningDrops?: number;
  precision?: number;
  channels?: string;
  shard?: string;
}

export function register(program: Command): void {
  const command = addScenarioOptions(program.command('run'))
    .description('run a Monte-Carlo study over many drops, with 95% intervals')
    .addOption(dropsOption(`${formatCount(DEFAULT_DROPS)}, or all in the channel or beam file`))
    .option(
      '--sweep <name=values>',
      'sweep a setting as NAME=FROM:TO:STEP or NAME=a,b,c; give one or two',
      collect,
    )
    .option('--tune-alpha', 'pick the best α for each scheme and point, on separate drops')
    .option(
      '--tuning-drops <n>',
      "drops to tune α on (default: by the network's size, at most 400)",
      wholeNumber(1, 1e6),
    )
    .option(
      '--precision <share>',
      'stop once every system outage is known to within this, as in 0.01 or 1%',
      parseShare,
    )
    .option(
      '--channels <file.npy>',
      'take the channels from a NumPy file shaped ([drops,] users, cells, antennas)',
    )
    .option(
      '--beams <file.npy>',
      'add the scheme custom, with beams from a NumPy file shaped ([drops,] users, antennas)',
    )
    .addOption(workersOption())
    .option('--shard <i/n>', 'run only part I of N, counting from 1, into the --out file; see "merge"')
    .addOption(detailsOption())
    .addOption(outOption());
  addExportOptions(command, 'study').action(run);
}

async function run(source: string, options: RunOptions): Promise<void> {
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  if (shard) checkShardOptions(options);
  const asked = studySpec(openScenario(source), asScript(options));
  const hasFiles = options.channels !== undefined || options.beams !== undefined;
  const files = hasFiles ? (await import('./study-files')).readStudyFiles(asked.scenario, options) : null;
  const spec: StudySpec = { ...asked, drops: files?.drops ?? asked.drops, ...files?.names };
  if (spec.beamFile) spec.schemes = [...spec.schemes, 'custom'];
  await runCommand(source, { kind: 'study', spec }, options, { shard, ...files?.bytes });
}
