import { InputError } from '@core/model/errors';
import { studyResult } from '@core/analysis/study/result';
import { mergeShards, type NamedShard } from '@core/analysis/study/shards';
import type { Command } from 'commander';
import { readInput } from '../files';
import { kindOf } from '../kinds';
import { readRunFile, writeRunFile } from '../store/runs-file';
import { MAX_RUN_FILE_BYTES } from '../store/sealed-json';
import { addExportOptions } from './exports';
import { checkResultOptions, present, type JobCommandOptions } from './job';
import { jsonOption } from './options';
import { writeOutput } from './output';
import { detailsOption, outOption } from './running';

export function register(program: Command): void {
  const command = program
    .command('merge')
    .description('join the shards of a study into the result of the whole run')
    .argument('<files...>', 'the files that "run --shard I/N --out" wrote, in any order')
    .addOption(jsonOption())
    .addOption(detailsOption())
    .addOption(outOption());
  addExportOptions(command, 'study').action(merge);
}

function readShard(path: string): NamedShard {
  const file = readRunFile(readInput(path, MAX_RUN_FILE_BYTES), path);
  if (file.kind === 'study') return { ...file, source: path };
  throw new InputError(
    `${path} holds ${kindOf(file).noun}, which has no shards. Open it in History instead.`,
  );
}

async function merge(paths: string[], options: JobCommandOptions): Promise<void> {
  checkResultOptions(options);
  const data = mergeShards(paths.map(readShard));
  const { spec, notes, programVersion } = data;
  if (options.out !== undefined) writeOutput(options.out, writeRunFile({ kind: 'study', ...data }));
  await present({ kind: 'study', spec, result: studyResult(data, notes), data, programVersion }, options);
}
