/** Reads stored runs. The figures of unfinished drops are computed in a worker, and only when someone asks. */
import type { Run } from '@core/api/runs';
import { InputError } from '@core/model/errors';
import type { RunRequest } from '@core/presentation/kinds';
import type { Subject } from '@core/presentation/report/subject';
import type { Context } from '../handlers/define';
import { kindOf, subjectOf } from '../kinds';
import { RunStore } from '../store/runs';
import { poolSolvers } from './chunks';

/** After computing a running job's figures, wait this many times as long as that took. */
const REST_FACTOR = 5;
/** The first figures also wait for a worker to start, which says nothing of the next. */
const LONGEST_REST_MS = 4000;

interface Computed {
  id: string;
  dropBytes: number;
  result: Promise<unknown>;
  /** Until then it stands in for newer figures of a running job. */
  freshUntil: number;
}

export class RunReader {
  private readonly store: RunStore;
  private last: Computed | null = null;

  constructor(private readonly context: Pick<Context, 'db' | 'pools'>) {
    this.store = new RunStore(context.db);
  }

  /** With the results so far. */
  async get(id: string): Promise<Run> {
    const entry = this.store.entry(id);
    const request = this.store.request(id);
    const ofDrops =
      entry.status === 'done' ? null : this.resultOfDrops(id, request, entry.status === 'running');
    const result = (ofDrops ? await ofDrops : this.store.json(id, 'result')) as Run['result'];
    const added = this.store.json(id, 'warnings') as string[] | null;
    const warned = result && added ? { ...result, warnings: [...result.warnings, ...added] } : result;
    return { ...entry, spec: request.spec, result: warned } as Run;
  }

  /** What its tables and report are made from. */
  async subject(id: string): Promise<Subject> {
    const run = await this.get(id);
    if (!run.result) throw new InputError('This run has no results yet. Export it once it has some.');
    return { ...subjectOf(run, run.result, this.store.checkpoint(id)), programVersion: run.programVersion };
  }

  private resultOfDrops(id: string, request: RunRequest, running: boolean): Promise<unknown> | null {
    const kind = kindOf(request);
    const dropBytes = this.store.dropBytes(id, 'drops' in request.spec ? request.spec.drops : Infinity);
    if (!kind.resultOfDrops || dropBytes === 0) return null;
    const startedAt = performance.now();
    const { last } = this;
    if (last?.id === id && (last.dropBytes === dropBytes || (running && startedAt < last.freshUntil)))
      return last.result;
    const { run } = poolSolvers(this.context.pools.background, 1);
    const result = kind.resultOfDrops(request.spec, this.store.checkpoint(id), run);
    const computed = (this.last = { id, dropBytes, result, freshUntil: Infinity });
    result.then(
      () => {
        const now = performance.now();
        computed.freshUntil = now + Math.min(REST_FACTOR * (now - startedAt), LONGEST_REST_MS);
      },
      () => (this.last = null),
    );
    return result;
  }
}
