/** What the commands of all kinds of job share: checks, progress, the run file, printing and exports. */
import { modelNotes } from '@core/analysis/study/result';
import { shardRange, WHOLE_RUN } from '@core/analysis/study/shards';
import { VERSION } from '@core/model/version';
import type { ResultOf, RunKind, RunRequest } from '@core/presentation/kinds';
import type { Subject } from '@core/presentation/report/subject';
import { availableParallelism } from 'node:os';
import { checkWritable } from '../files';
import { Checkpoint } from '../jobs/checkpoint';
import { runJob } from '../jobs/run-job';
import { kindOf, subjectOf } from '../kinds';
import type { JobInputs } from '../kinds/kind';
import type { RunFile } from '../store/runs-file';
import { checkExports, writeExports, type ExportOptions } from './exports';
import { namingScenario } from './options';
import { printJson, printWarnings, writeOutput } from './output';
import { showingProgress } from './progress';

export interface PresentOptions extends ExportOptions {
  json?: boolean;
  details?: boolean;
}

export interface JobCommandOptions extends PresentOptions {
  workers?: number;
  /** The run file. */
  out?: string;
}

export function checkResultOptions(options: JobCommandOptions): void {
  if (options.out !== undefined) checkWritable(options.out);
  checkExports(options);
}

export async function saveRunFile(path: string, file: RunFile): Promise<void> {
  const { writeRunFile } = await import('../store/runs-file');
  writeOutput(path, writeRunFile(file));
}

function runFileOf(request: RunRequest, checkpoint: Checkpoint, { shard = WHOLE_RUN }: JobInputs): RunFile {
  const { kind, spec } = request;
  if (kind !== 'study')
    return { kind, programVersion: VERSION, spec, result: checkpoint.get('result') } as RunFile;
  const drops = {
    alphas: checkpoint.get('alphas'),
    summaries: checkpoint.drops(shardRange(spec.drops, shard)),
  };
  return { kind, programVersion: VERSION, shard, notes: modelNotes(spec), spec, ...drops };
}

/** A shard has no subject. */
async function carryOut<K extends RunKind>(
  source: string,
  request: RunRequest<K>,
  options: JobCommandOptions,
  inputs: JobInputs,
): Promise<Subject<K> | null> {
  const kind = kindOf(request);
  const wanted = options.workers ?? availableParallelism();
  kind.check(request.spec);
  const workers = namingScenario(source, () => kind.admit(request.spec, wanted));
  checkResultOptions(options);
  if (workers < wanted) printWarnings([`Memory allows ${workers} of the ${wanted} workers.`]);
  const checkpoint = new Checkpoint<ResultOf<K>>();
  const result = await showingProgress((onProgress) =>
    runJob(request, { workers, mayBlock: true, checkpoint, inputs, onProgress }),
  );
  if (options.out !== undefined)
    await saveRunFile(options.out, runFileOf(request as RunRequest, checkpoint, inputs));
  return result && subjectOf(request, result, checkpoint);
}

/** Runs a job behind a progress bar, and writes its run file. `source` names its scenario in messages. */
export async function runWithProgress<K extends RunKind>(
  source: string,
  request: RunRequest<K>,
  options: JobCommandOptions,
): Promise<Subject<K>> {
  return (await carryOut(source, request, options, {})) as Subject<K>;
}

/** Prints a result, and writes the tables and the report that were asked for. */
export async function present(subject: Subject, options: PresentOptions): Promise<void> {
  printWarnings(subject.result.warnings);
  if (options.json) printJson(subject.result);
  else await kindOf(subject).print?.(subject, options);
  await writeExports(subject, options);
}

/** The whole of a job's command, once its spec is made. */
export async function runCommand(
  source: string,
  request: RunRequest,
  options: JobCommandOptions,
  inputs: JobInputs = {},
): Promise<void> {
  const subject = await carryOut(source, request, options, inputs);
  if (subject) await present(subject, options);
}
