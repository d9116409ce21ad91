import type { DropRequest } from '@core/analysis/drop/types';
import { schemeEntries } from '@core/model/schemes';
import { shellWord, when } from '@core/presentation/report/command';
import { Option, type Command } from 'commander';
import { readInput } from '../files';
import { affordableWorkers } from '../jobs/memory';
import { solveOne } from '../jobs/solve-one';
import { dropRequest } from '../scripting/requests';
import { addExportOptions, checkExports, writeExports, type ExportOptions } from './exports';
import {
  addScenarioOptions,
  asScript,
  naming,
  openScenario,
  wholeNumber,
  type ScenarioOptions,
} from './options';
import { printJson, printWarnings } from './output';
import { showingProgress } from './progress';
import { printDrop } from './solve-output';

interface SolveCommandOptions extends ScenarioOptions, ExportOptions {
  channels?: string;
  drop: number;
  engine: 'fast' | 'reference';
  verify?: boolean;
}

export function register(program: Command): void {
  const command = addScenarioOptions(program.command('solve'))
    .description('solve one drop with every scheme, side by side')
    .option('--channels <file.npy>', 'take the channels from a NumPy file shaped (users, cells, antennas)')
    .option(
      '--beams <file.npy>',
      'add the scheme custom, with beams from a NumPy file shaped (users, antennas)',
    )
    .option('--drop <n>', 'which random drop, counting from 0', wholeNumber(0, 0xffffffff), 0)
    .addOption(
      new Option('--engine <name>', 'the engine that solves').choices(['fast', 'reference']).default('fast'),
    )
    .option(
      '--verify',
      'check the answer with the audit and the reference engine; exit status 1 if it fails',
    );
  addExportOptions(command, 'drop').action(solve);
}

async function solve(source: string, options: SolveCommandOptions): Promise<void> {
  const request = dropRequest(openScenario(source), asScript(options));
  checkExports(options);
  affordableWorkers(request.scenario, 1);
  if (options.channels !== undefined) request.channelsNpy = await readChannels(options.channels, request);
  if (options.beams !== undefined) {
    request.beamsNpy = await readBeams(options.beams, request);
    request.schemes = [...request.schemes, 'custom'];
  }

  const { engine, verify } = options;
  const { verification, ...result } = await showingProgress((onProgress) =>
    solveOne(request, { engine, verify, mayBlock: true, onProgress }),
  ).catch((error: unknown) => {
    throw naming(source, error);
  });

  printWarnings(result.warnings);
  if (options.json) printJson({ ...result, verification });
  else printDrop(request, result, scenarioWords(source, options), verification);
  await writeExports({ kind: 'drop', spec: request, result }, options);
  if (schemeEntries(verification ?? {}).some(([, { passed }]) => !passed))
    throw new Error('Verification failed.');
}

/** Checked here, where a message can name the file. */
async function readChannels(path: string, { scenario, drop }: DropRequest): Promise<Uint8Array> {
  const bytes = readInput(path);
  (await import('@core/formats/npy')).readChannelFile(bytes, scenario, path).channels(drop);
  return bytes;
}

async function readBeams(path: string, { scenario, seed, drop }: DropRequest): Promise<Uint8Array> {
  const [{ openBeamFile }, { createNetworkDrops }, { serve }] = await Promise.all([
    import('@core/analysis/drop-files'),
    import('@core/analysis/service/drops'),
    import('@core/analysis/service/service'),
  ]);
  const bytes = readInput(path);
  const { userCell } = serve(scenario, createNetworkDrops(scenario).draw(seed, drop)).placement('custom');
  const users = Array.from(userCell, (cell) => ({ cell }));
  openBeamFile(bytes, scenario, path).plan(drop, users);
  return bytes;
}

/** The arguments that give another command the same scenario. */
const scenarioWords = (source: string, { set = [], seed }: ScenarioOptions): string =>
  [
    shellWord(source),
    ...set.map((change) => `--set ${shellWord(change)}`),
    ...when(seed !== undefined, `--seed ${seed}`),
  ].join(' ');
