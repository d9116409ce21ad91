/** What `run` and `merge` do with a whole study: print it, and write the files that were asked for. */
import { studyResult } from '@core/analysis/study/result';
import type { StudyShard } from '@core/analysis/study/shards';
import type { Command } from 'commander';
import { checkWritable } from '../files';
import { addExportOptions, checkExports, writeExports, type ExportOptions } from './exports';
import { saveRunFile } from './running';
import { printStudy, type StudyOutputOptions } from './study-output';

export interface ResultOptions extends StudyOutputOptions, ExportOptions {
  out?: string;
}

export function addResultOptions(command: Command): Command {
  command
    .option('--details', 'print every 95% interval and the pairwise savings')
    .option('--out <file>', 'write a run file, which History opens');
  return addExportOptions(command);
}

export function checkResultOptions(options: ResultOptions): void {
  if (options.out !== undefined) checkWritable(options.out);
  checkExports(options);
}

export async function presentStudy(study: StudyShard, options: ResultOptions): Promise<void> {
  const result = studyResult(study, study.notes);
  if (options.out !== undefined) await saveRunFile(options.out, { kind: 'study', ...study });
  printStudy(result, options);
  await writeExports(
    { kind: 'study', spec: study.spec, result, data: study, programVersion: study.programVersion },
    options,
  );
}
