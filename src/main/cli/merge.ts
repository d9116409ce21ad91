import { InputError } from '@core/model/errors';
import { studyResult } from '@core/analysis/study/result';
import { mergeShards } from '@core/analysis/study/shards';
import { forecastResult } from '@core/planning/forecast/result';
import { mergeTallies } from '@core/planning/forecast/shards';
import type { Subject } from '@core/presentation/report/subject';
import type { Command } from 'commander';
import { readInput } from '../files';
import { kindOf } from '../kinds';
import { readRunFile, type RunFile, writeRunFile } from '../store/runs-file';
import { MAX_RUN_FILE_BYTES } from '../store/sealed-json';
import { addExportOptions, checkExportsOf } from './exports';
import { checkResultOptions, present, type JobCommandOptions } from './job';
import { jsonOption } from './options';
import { writeOutput } from './output';
import { detailsOption, outOption } from './running';

export function register(program: Command): void {
  const command = program
    .command('merge')
    .description('join the shards of a study or a forecast into the result of the whole run')
    .argument('<files...>', 'the files that "--shard I/N --out" wrote, in any order')
    .addOption(jsonOption())
    .addOption(detailsOption())
    .addOption(outOption());
  addExportOptions(command, null).action(merge);
}

type Named<T> = T & { source: string };

function refuse(file: Named<RunFile>, first: Named<RunFile>): never {
  const holds = `${file.source} holds ${kindOf(file).noun}`;
  if ('shard' in file)
    throw new InputError(
      `${holds}, and ${first.source} ${kindOf(first).noun}. Merge the shards of one run only.`,
    );
  const why = file.kind === 'forecast' ? 'which is whole already' : 'which has no shards';
  throw new InputError(`${holds}, ${why}. Open it in History instead.`);
}

function mergeStudy(files: Named<RunFile>[]): [RunFile, Subject] {
  const data = mergeShards(files.map((file) => (file.kind === 'study' ? file : refuse(file, files[0]))));
  const { spec, notes, programVersion } = data;
  return [
    { kind: 'study', ...data },
    { kind: 'study', spec, result: studyResult(data, notes), data, programVersion },
  ];
}

function mergeForecast(files: Named<RunFile>[]): [RunFile, Subject] {
  const [{ source, ...first }] = files;
  if (files.length === 1 && 'result' in first) return [first, first];
  const shards = files.map((file) => ('tallies' in file ? file : refuse(file, files[0])));
  const [{ spec, programVersion, resultsVersion }] = shards;
  const whole = {
    kind: 'forecast' as const,
    programVersion,
    resultsVersion,
    spec,
    result: forecastResult(spec, mergeTallies(shards)),
  };
  return [whole, whole];
}

async function merge(paths: string[], options: JobCommandOptions): Promise<void> {
  checkResultOptions(options);
  const files = paths.map((source) => ({
    ...readRunFile(readInput(source, MAX_RUN_FILE_BYTES), source),
    source,
  }));
  const [file, subject] = files[0].kind === 'forecast' ? mergeForecast(files) : mergeStudy(files);
  checkExportsOf(subject.kind, options);
  if (options.out !== undefined) writeOutput(options.out, writeRunFile(file, options));
  await present(subject, options);
}
