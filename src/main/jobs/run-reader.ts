/** Reads stored runs. The figures of an unfinished study are computed in a worker, and only when someone asks. */
import type { Run } from '@core/api/runs';
import { InputError } from '@core/model/errors';
import { studyBytesPerDrop, type StudyData } from '@core/analysis/study/result';
import type { StudyResult, StudySpec, TunedAlphas } from '@core/analysis/study/types';
import type { Context } from '../handlers/define';
import { RunStore } from '../store/runs';

/** After computing a running study's figures, wait this many times as long as that took. */
const REST_FACTOR = 5;

interface Computed {
  id: string;
  drops: number;
  result: Promise<StudyResult>;
  /** Until then it stands in for newer figures of a running study. */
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
    const spec = this.store.json(id, 'spec') as object;
    const channels = this.store.bytes(id, 'channels');
    const result =
      entry.kind === 'study' && entry.status !== 'done'
        ? await this.partialResult(id, spec as StudySpec, entry.status === 'running')
        : this.store.json(id, 'result');
    return {
      ...entry,
      spec: channels ? { ...spec, channelsNpy: new Uint8Array(channels) } : spec,
      result,
    } as Run;
  }

  /** What a study was asked, and the α values that it chose. */
  study(id: string): Omit<StudyData, 'summaries'> {
    if (this.store.entry(id).kind !== 'study') throw new InputError('Only a study keeps its drops.');
    const spec = this.store.json(id, 'spec') as StudySpec;
    return { spec, alphas: this.store.json(id, 'alphas') as TunedAlphas | null };
  }

  /** The same with the summaries of its drops so far, or of the first `drops` of them. */
  studyData(id: string, drops = Infinity): StudyData {
    const study = this.study(id);
    const summaries = this.store.summaries(id, 0, study.spec.drops);
    return { ...study, summaries: summaries.subarray(0, drops * studyBytesPerDrop(study.spec)) };
  }

  dropsSolved(id: string, spec: StudySpec): number {
    return this.store.summaryBytes(id, 0, spec.drops) / studyBytesPerDrop(spec);
  }

  private partialResult(id: string, spec: StudySpec, running: boolean): Promise<StudyResult> | null {
    const drops = this.dropsSolved(id, spec);
    if (drops === 0) return null;
    const startedAt = performance.now();
    const { last } = this;
    if (last?.id === id && (last.drops === drops || (running && startedAt < last.freshUntil)))
      return last.result;
    const result = this.context.pools.background.run('studyResult', this.studyData(id));
    const computed = (this.last = { id, drops, result, freshUntil: Infinity });
    result.then(
      () => (computed.freshUntil = startedAt + (1 + REST_FACTOR) * (performance.now() - startedAt)),
      () => (this.last = null),
    );
    return result;
  }
}
