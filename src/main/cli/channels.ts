import { createNetworkDrops } from '@core/analysis/service/drops';
import { serve, type Service } from '@core/analysis/service/service';
import { checkBeamLimits } from '@core/analysis/service/size';
import { modelWarnings } from '@core/channel/path-loss';
import { noiseW, sinrTargets, usableMHz } from '@core/channel/problem';
import { checkNetwork, STUDY_LIMITS } from '@core/analysis/study/sweep';
import { channelParts, npyHeader } from '@core/formats/npy-writer';
import { carrierIdOf } from '@core/scenario/carriers';
import { cellsOf, type Scenario } from '@core/scenario/schema';
import { formatSi } from '@core/text/units';
import { Option, type Command } from 'commander';
import { checkWritable, MAX_FILE_BYTES, writeInParts } from '../files';
import {
  addScenarioOptions,
  loadScenario,
  namingScenario,
  wholeNumber,
  type ScenarioOptions,
} from './options';
import { printJson, printNote, printWarnings } from './output';
import { withProgress } from './progress';
import { untilStopped } from './signals';

interface ChannelsOptions extends ScenarioOptions {
  drop?: number;
  drops?: number;
  out: string;
  cells?: string;
}

export function register(program: Command): void {
  addScenarioOptions(program.command('channels'), { schemes: false })
    .description('write the channels of drops as a NumPy file, for a script that designs beams')
    .addOption(
      new Option('--drop <n>', 'one drop, counting from 0, shaped (users, cells, antennas) (default: 0)')
        .argParser(wholeNumber(0, 0xffffffff))
        .conflicts('drops'),
    )
    .option(
      '--drops <n>',
      'the first N drops, shaped (drops, users, cells, antennas)',
      wholeNumber(1, STUDY_LIMITS.drops),
    )
    .requiredOption('--out <file.npy>', 'the file to write')
    .option('--cells <file.npy>', 'also write the index of each user’s cell, shaped ([drops,] users)')
    .action(writeChannels);
}

/** With carriers, each has its noise and its usable bandwidth, and a user's target is that of its carrier in this drop. */
function targetsOf(scenario: Scenario, service: Service) {
  const { views, drop, ratesMbps } = service;
  const { userCell, refused } = service.placement('custom');
  const carrierOfCell = new Map(views.flatMap(({ cells }, carrier) => cells.map((cell) => [cell, carrier])));
  const targets = views.map((view) => sinrTargets(view.scenario, ratesMbps));
  const carriers = views.map(({ carrier, scenario: view }) => ({
    id: carrier.id,
    noiseW: noiseW(view.radio),
    usableMHz: usableMHz(view),
  }));
  return {
    noiseW: carriers[0].noiseW,
    ...(scenario.carriers && { carriers }),
    users: drop.users.map(({ id }, user) => ({
      id,
      sinrTarget: targets[carrierOfCell.get(userCell[user]) ?? 0][user],
      ...(scenario.carriers && { rateMbps: ratesMbps[user] }),
      ...(scenario.attach && { attached: !refused.has(user) }),
    })),
  };
}

async function writeChannels(name: string, options: ChannelsOptions): Promise<void> {
  const { scenario, seed } = loadScenario(name, options);
  const { out, cells: cellsOut, drop: first = 0, drops: count = 1 } = options;
  namingScenario(name, () => checkNetwork(scenario));
  checkBeamLimits(scenario, ['custom']);
  for (const path of [out, cellsOut]) if (path !== undefined) checkWritable(path);
  const source = namingScenario(name, () => createNetworkDrops(scenario));
  const sample = source.draw(seed, first);
  const cells = cellsOf(scenario).map(({ cell }) => ({
    id: cell.id,
    antennas: cell.antennas,
    budgetW: cell.budgetW,
    ...(scenario.carriers && { carrier: carrierIdOf(scenario, cell) }),
  }));
  const antennas = cells.map((cell) => cell.antennas);
  const userShape = [...(options.drops ? [count] : []), sample.users.length];
  const shape = [...userShape, cells.length, Math.max(...antennas)];
  const bytes = shape.reduce((product, size) => product * size, 16);
  printWarnings(modelWarnings(scenario));
  if (bytes > MAX_FILE_BYTES)
    printWarnings([
      `${out} will take ${formatSi(bytes, 'B')}, and --channels reads up to ${formatSi(MAX_FILE_BYTES, 'B')}. --beams needs no channel file.`,
    ]);

  function* channelFile(onDrop: (done: number) => void): Generator<Uint8Array> {
    yield npyHeader('c16', shape);
    for (let done = 0; done < count; onDrop(++done))
      yield* channelParts(source.draw(seed, first + done).allChannels(), sample.users.length, antennas);
  }
  function* cellFile(): Generator<Uint8Array> {
    yield npyHeader('i4', userShape);
    for (let done = 0; done < count; done++)
      yield new Uint8Array(
        serve(scenario, source.draw(seed, first + done)).placement('custom').userCell.buffer,
      );
  }
  const write = async (signal: AbortSignal): Promise<void> => {
    await withProgress(count, 'drops', (update) => writeInParts(out, channelFile(update), signal));
    if (cellsOut !== undefined) await writeInParts(cellsOut, cellFile(), signal);
  };
  await untilStopped(write, () => printNote('Stopped.'));

  if (options.json) printJson({ seed, shape, cells, ...targetsOf(scenario, serve(scenario, sample)) });
  else printNote(`Wrote ${out}: shape (${shape.join(', ')}), ${formatSi(bytes, 'B')}.`);
}
