import { InputError } from '@core/model/errors';
import { mergeShards, type NamedShard } from '@core/analysis/study/shards';
import type { Command } from 'commander';
import { readInput } from '../files';
import { MAX_RUN_FILE_BYTES, readRunFile } from '../store/runs-file';
import { jsonOption } from './options';
import { addResultOptions, checkResultOptions, presentStudy, type ResultOptions } from './study-result';

export function register(program: Command): void {
  const command = program
    .command('merge')
    .description('join the shards of a study into the result of the whole run')
    .argument('<files...>', 'the files that "run --shard I/N --out" wrote, in any order')
    .addOption(jsonOption());
  addResultOptions(command).action(merge);
}

function readShard(path: string): NamedShard {
  const file = readRunFile(readInput(path, MAX_RUN_FILE_BYTES), path);
  if (file.kind === 'study') return { ...file, source: path };
  throw new InputError(`${path} holds a capacity search, which has no shards. Open it in History instead.`);
}

async function merge(paths: string[], options: ResultOptions): Promise<void> {
  checkResultOptions(options);
  await presentStudy(mergeShards(paths.map(readShard)), options);
}
