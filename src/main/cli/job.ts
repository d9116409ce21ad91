/** What the commands of all kinds of job share: checks, progress, the run file, printing and exports. */
import { InputError } from '@core/model/errors';
import type { ResultOf, RunKind, RunRequest } from '@core/presentation/kinds';
import type { Subject } from '@core/presentation/report/subject';
import { availableParallelism } from 'node:os';
import { checkWritable } from '../files';
import { Checkpoint } from '../jobs/checkpoint';
import type { Progress } from '../jobs/pace';
import { runJob } from '../jobs/run-job';
import { kindOf, subjectOf } from '../kinds';
import type { JobInputs } from '../kinds/kind';
import { checkExports, writeExports, type ExportOptions } from './exports';
import { namingScenario } from './options';
import { printJson, printNote, printWarnings } from './output';
import { showingProgress, type Shown } from './progress';
import type { RunKeeper } from './run-keeper';
import { untilStopped } from './signals';

export interface PresentOptions extends ExportOptions {
  json?: boolean;
  details?: boolean;
  /** For an optimisation: where to write the scenario with every change made. */
  scenarioOut?: string;
}

export interface JobCommandOptions extends PresentOptions {
  workers?: number;
  /** The run file. */
  out?: string;
  /** For a command of several jobs: adds those that follow to the time left. */
  amendProgress?(progress: Progress): Shown;
}

export function checkResultOptions(options: JobCommandOptions): void {
  if (options.out !== undefined) checkWritable(options.out);
  checkExports(options);
}

export function checkShardOptions({ out, ...others }: JobCommandOptions): void {
  if (out === undefined)
    throw new InputError('--shard needs --out FILE, to keep the part for "beamplan merge".');
  if ('csv' in others || 'pdf' in others) {
    throw new InputError('A shard is only part of a run. Give --csv and --pdf to "beamplan merge" instead.');
  }
}

/** Whatever stops the work, its run file keeps what was found. */
async function keeping<T>(
  keeper: RunKeeper | null,
  work: (signal: AbortSignal) => Promise<T>,
  printSoFar: () => Promise<void>,
): Promise<T> {
  try {
    const result = await untilStopped(work, async () => {
      keeper?.save();
      await printSoFar();
      printNote(`Stopped. ${keeper?.advice ?? 'With --out FILE, a run that is stopped can be resumed.'}`);
    });
    keeper?.finish();
    return result;
  } catch (error) {
    throw keeper?.explain(error) ?? error;
  }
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
  const { out, amendProgress = (progress) => progress } = options;
  const fresh = {
    request: request as RunRequest,
    shard: inputs.shard,
    options,
    checkpoint: new Checkpoint<ResultOf<K>>(),
  };
  const keeper = out === undefined ? null : new (await import('./run-keeper')).RunKeeper(out, fresh);
  const checkpoint = (keeper?.run ?? fresh).checkpoint as Checkpoint<ResultOf<K>>;
  const work = (signal?: AbortSignal) =>
    showingProgress((show) => {
      const onProgress = (progress: Progress): void => {
        show(amendProgress(progress));
        keeper?.saveIfDue();
      };
      return runJob(request, { workers, mayBlock: true, checkpoint, inputs, signal, onProgress });
    });
  const printSoFar = async (): Promise<void> => {
    const soFar = kind.printsWhenStopped && checkpoint.get('result');
    if (soFar) await print(subjectOf(request, soFar, checkpoint) as Subject, options);
  };
  const result = await (keeper || kind.printsWhenStopped ? keeping(keeper, work, printSoFar) : work());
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

async function print(subject: Subject, options: PresentOptions): Promise<void> {
  if (subject.kind === 'optimise' && options.scenarioOut !== undefined)
    (await import('./planning-output')).writeProposed(subject, options.scenarioOut);
  printWarnings(subject.result.warnings);
  if (options.json) printJson(subject.result);
  else await kindOf(subject).print?.(subject, options);
}

/** Prints a result, and writes the tables and the report that were asked for. */
export async function present(subject: Subject, options: PresentOptions): Promise<void> {
  await print(subject, options);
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
