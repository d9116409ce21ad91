import { InputError } from '@core/model/errors';
import type { Scenario } from '@core/scenario/schema';
import { parseShard } from '@core/analysis/study/shards';
import type { StudySpec } from '@core/analysis/study/types';
import { formatCount } from '@core/text/units';
import type { Command } from 'commander';
import { basename } from 'node:path';
import { readShared } from '../files';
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
import { printWarnings } from './output';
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
    .addOption(dropsOption(`${formatCount(DEFAULT_DROPS)}, or all in the channel file`))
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
    .addOption(workersOption())
    .option('--shard <i/n>', 'run only part I of N, counting from 1, into the --out file; see "merge"')
    .addOption(detailsOption())
    .addOption(outOption());
  addExportOptions(command, 'study').action(run);
}

interface FileChannels {
  bytes: Uint8Array;
  drops: number;
  channelFile: StudySpec['channelFile'];
}

async function readChannels(path: string, scenario: Scenario, asked?: number): Promise<FileChannels> {
  const [{ readChannelFile }, { sha256 }] = await Promise.all([
    import('@core/formats/npy'),
    import('../store/sealed-json'),
  ]);
  const bytes = readShared(path);
  const file = readChannelFile(bytes, scenario, path);
  printWarnings(file.warnings());
  const drops = asked ?? file.drops ?? 1;
  if (file.drops !== null && drops > file.drops) {
    throw new InputError(
      `${path} holds ${formatCount(file.drops, 'drop')}, and --drops asks for ${formatCount(drops)}. Ask for fewer.`,
    );
  }
  if (file.drops === null && drops > 1) {
    printWarnings([`${path} holds one drop, which every drop repeats, so the intervals mean nothing.`]);
  }
  return { bytes, drops, channelFile: { name: basename(path), sha256: sha256(bytes) } };
}

async function run(source: string, options: RunOptions): Promise<void> {
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  if (shard) checkShardOptions(options);
  const asked = studySpec(openScenario(source), asScript(options));
  const file =
    options.channels === undefined
      ? null
      : await readChannels(options.channels, asked.scenario, options.drops);
  const spec = { ...asked, drops: file?.drops ?? asked.drops, channelFile: file?.channelFile };
  await runCommand(source, { kind: 'study', spec }, options, { shard, channelsNpy: file?.bytes });
}
