import { studyResult } from '@core/analysis/study/result';
import { mergeShards } from '@core/analysis/study/shards';
import type { InputFile } from '@core/analysis/study/types';
import { InputError } from '@core/model/errors';
import type { RunRequest } from '@core/presentation/kinds';
import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { dirname, extname, isAbsolute, join } from 'node:path';
import { readInput, readShared } from '../files';
import type { JobInputs } from '../kinds/kind';
import { parseRunFile, printingSchema, type RunFile } from '../store/runs-file';
import { MAX_RUN_FILE_BYTES, RUN_FORMAT, sha256, unseal } from '../store/sealed-json';
import { parseUnfinished, type KeptOptions } from '../store/unfinished-file';
import { addExportOptions, checkExports, checkExportsOf } from './exports';
import { checkShardOptions, present, runCommand } from './job';
import { jsonOption } from './options';
import { printNote, printWarnings } from './output';
import { BESIDE, withPaths } from './run-keeper';
import { detailsOption, workersOption } from './running';

type ResumeOptions = KeptOptions & { workers?: number; scenarioOut?: string };

export function register(program: Command): void {
  const command = program
    .command('resume')
    .description('finish a run that was interrupted, and print what the whole run would have')
    .argument('<file>', 'the file that its --out named')
    .addOption(workersOption())
    .option('--channels <file.npy>', "the run's channel file, if that has moved")
    .option('--beams <file.npy>', "the run's beam file, if that has moved")
    .option('--scenario-out <file>', 'for an optimisation: write the scenario with every change made')
    .addOption(jsonOption())
    .addOption(detailsOption());
  addExportOptions(command, null).action(resume);
}

/** A run file may come from anyone, so it gets to name only a table as a table and a report as a report. */
function withoutOddExports(options: KeptOptions, given: ResumeOptions): KeptOptions {
  const odd = (['csv', 'pdf'] as const).filter(
    (format) => !given[format] && options[format] && extname(options[format]).toLowerCase() !== `.${format}`,
  );
  printWarnings(
    odd.map(
      (format) => `The run was to write ${options[format]}. To have it, add --${format} with that name.`,
    ),
  );
  return Object.fromEntries(
    Object.entries(options).filter(([name]) => !odd.some((format) => name.startsWith(format))),
  );
}

function readAgain(contents: string, file: InputFile, path: string | undefined): Uint8Array {
  const bytes = path !== undefined && existsSync(path) ? readShared(path) : null;
  if (bytes && sha256(bytes) === file.sha256) return bytes;
  throw new InputError(
    `The run took its ${contents} from ${file.name}, and ${path} ${bytes ? 'holds others' : 'is not there'}. Name that file with --${contents}.`,
  );
}

function readInputs({ kind, spec }: RunRequest, { channels, beams }: KeptOptions): JobInputs {
  if (kind !== 'study') return {};
  return {
    channelsNpy: spec.channelFile && readAgain('channels', spec.channelFile, channels),
    beamsNpy: spec.beamFile && readAgain('beams', spec.beamFile, beams),
  };
}

async function presentFinished(file: RunFile, source: string, options: ResumeOptions): Promise<void> {
  checkExports(options);
  checkExportsOf(file.kind, options);
  printNote(`${source} is already finished.`);
  if ('result' in file) return present(file, options);
  if (file.shard.count > 1 || file.kind !== 'study') return checkShardOptions({ ...options, out: source });
  const data = mergeShards([{ ...file, source }]);
  await present({ ...file, result: studyResult(data, data.notes), data }, options);
}

async function resume(named: string, given: ResumeOptions): Promise<void> {
  const out = named.endsWith(BESIDE) ? named.slice(0, -BESIDE.length) : named;
  const source = existsSync(out + BESIDE) ? out + BESIDE : named;
  const content = unseal(readInput(source, MAX_RUN_FILE_BYTES), source);
  if (content.format === RUN_FORMAT) {
    const printing = printingSchema.safeParse(content.options).data;
    return presentFinished(parseRunFile(content, source), source, { ...printing, ...given });
  }
  const { request, shard, options: kept } = parseUnfinished(content, source);
  const asked = withPaths(kept, (path) => (isAbsolute(path) ? path : join(dirname(out), path)));
  const options = { ...withoutOddExports(asked, given), ...given, out };
  if (shard) checkShardOptions(options);
  checkExportsOf(request.kind, options);
  await runCommand(source, request, options, { shard, ...readInputs(request, options) });
}
