/** Keeps a job's checkpoint in its `--out` file while it runs, so that `beamplan resume` can finish it. */
import { modelNotes } from '@core/analysis/study/result';
import { shardRange, WHOLE_RUN } from '@core/analysis/study/shards';
import { InputError } from '@core/model/errors';
import { THESE_VERSIONS } from '@core/model/version';
import type { Tally } from '@core/planning/forecast/types';
import { existsSync, rmSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { readInput, writeAtomic } from '../files';
import { writeRunFile, type RunFile } from '../store/runs-file';
import { MAX_RUN_FILE_BYTES, UNFINISHED_FORMAT, unseal } from '../store/sealed-json';
import {
  parseUnfinished,
  writeUnfinished,
  type KeptOptions,
  type UnfinishedRun,
} from '../store/unfinished-file';
import { printNote, writeOutput } from './output';

/** Where the run file's place is taken, the checkpoint lies beside it, so that the earlier file stays whole until the end. */
export const BESIDE = '.unfinished';

const SAVE_EVERY_MS = 500;
/** After a save, work for this many times as long as that took. */
const REST_FACTOR = 20;
const PATH_OPTIONS = ['channels', 'beams', 'csv', 'pdf'] as const;

/** A run file names other files from its own folder, so that they can move together. */
export function withPaths(options: KeptOptions, convert: (path: string) => string): KeptOptions {
  const paths = PATH_OPTIONS.flatMap((name) =>
    options[name] === undefined ? [] : [[name, convert(options[name])]],
  );
  return { ...options, ...Object.fromEntries(paths) };
}

const identityOf = ({ request, shard }: UnfinishedRun): string =>
  JSON.stringify([request.kind, request.spec, shard]);

/** The same run, if `path` holds it unfinished. */
function earlierAttempt(path: string, run: UnfinishedRun): UnfinishedRun | null {
  try {
    const content = unseal(readInput(path, MAX_RUN_FILE_BYTES), path);
    if (content.format !== UNFINISHED_FORMAT) return null;
    const earlier = parseUnfinished(content, path);
    return identityOf(earlier) === identityOf(run) ? earlier : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function finishedFile({ request, shard: part, checkpoint }: UnfinishedRun): RunFile {
  const { kind, spec } = request;
  const shard = part ?? WHOLE_RUN;
  if (kind === 'forecast' && part)
    return { kind, ...THESE_VERSIONS, spec, shard, tallies: (checkpoint.get('state') ?? []) as Tally[] };
  if (kind !== 'study') return { kind, ...THESE_VERSIONS, spec, result: checkpoint.get('result') } as RunFile;
  const drops = {
    alphas: checkpoint.get('alphas'),
    summaries: checkpoint.drops(shardRange(spec.drops, shard)),
  };
  return { kind, ...THESE_VERSIONS, shard, notes: modelNotes(spec), spec, ...drops };
}

export class RunKeeper {
  readonly run: UnfinishedRun;
  /** Null where `out` is a device or a pipe. */
  private readonly path: string | null;
  private nextSaveAt = 0;
  private holdsWork = false;

  /** Takes up the checkpoint that an earlier attempt at the same run left for `out`. */
  constructor(
    private readonly out: string,
    run: UnfinishedRun,
  ) {
    const options = withPaths(run.options, (path) => relative(dirname(resolve(out)), path));
    const existing = statSync(out, { throwIfNoEntry: false });
    this.run = { ...run, options };
    this.path = existing?.isFile() === false ? null : existing?.size ? out + BESIDE : out;
    if (this.path === null) return;
    for (const path of [out + BESIDE, out].filter(existsSync)) {
      const earlier = earlierAttempt(path, run);
      if (!earlier) continue;
      printNote(`Going on from ${path}`);
      [this.run.checkpoint, this.path, this.holdsWork] = [earlier.checkpoint, path, true];
      break;
    }
    this.write();
    if (this.path === out) rmSync(out + BESIDE, { force: true });
  }

  /** What to do about a run that has stopped. Empty where nothing was kept. */
  get advice(): string {
    if (this.path === null) return '';
    return `The work so far is kept in ${this.path}. Finish it with "beamplan resume ${this.out}".`;
  }

  saveIfDue(): void {
    if (performance.now() >= this.nextSaveAt) this.save();
  }

  save(): void {
    if (!this.run.checkpoint.takeChanges()) return;
    this.write();
    this.holdsWork = true;
  }

  finish(): void {
    writeOutput(this.out, writeRunFile(finishedFile(this.run), this.run.options));
    if (this.path !== null) rmSync(this.out + BESIDE, { force: true });
  }

  /** Leaves no file of a run that failed before it found anything. Returns the error to report. */
  explain(error: unknown): unknown {
    if (!this.holdsWork && this.path !== null) rmSync(this.path, { force: true });
    else if (error instanceof Error) error.message = `${error.message} ${this.advice}`.trim();
    return error;
  }

  private write(): void {
    if (this.path === null) return;
    const startedAt = performance.now();
    writeAtomic(this.path, writeUnfinished(this.run));
    const now = performance.now();
    this.nextSaveAt = now + Math.max(SAVE_EVERY_MS, REST_FACTOR * (now - startedAt));
  }
}
