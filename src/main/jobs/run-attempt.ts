/** One attempt at a stored run: it starts from what the library holds, and adds to that as it goes. */
import { SCHEMES } from '@core/model/schemes';
import { TUNING_ALPHAS } from '@core/analysis/study/sweep';
import { FIRST_TUNING_DROP, tuningDrops } from '@core/analysis/study/tuning';
import type { CapacityResult, CapacitySpec, StudySpec, TunedAlphas } from '@core/analysis/study/types';
import type { Context } from '../handlers/define';
import type { RunStore } from '../store/runs';
import { runCapacity } from './capacity-run';
import { poolSolvers } from './chunks';
import { admitStudy, runStudy, type Pass } from './study-run';

/** The first chunks arrive in a burst, so a shorter stretch says little about the pace. */
const MIN_PACE_MS = 1000;

/** The share of a study's work that tuning takes, counted in solves. */
function tuningShare(spec: StudySpec): number {
  const tuned = spec.schemes.filter((id) => SCHEMES[id].usesAlpha).length;
  const tuning = spec.tuneAlpha ? tuningDrops(spec) * TUNING_ALPHAS.length * tuned : 0;
  return tuning / (tuning + spec.drops * spec.schemes.length);
}

export function studyProgress(spec: StudySpec, stage: Pass['stage'], doneShare: number): number {
  const share = tuningShare(spec);
  return stage === 'tuning' ? share * doneShare : share + (1 - share) * doneShare;
}

export class Attempt {
  private readonly controller = new AbortController();
  private progress: { share: number; at: number } | null = null;
  private firstProgress: Attempt['progress'] = null;
  private pass: Pass | null = null;
  private savedDrops = 0;
  /** What the next save writes besides the drops. */
  private unsaved: { alphas?: TunedAlphas; result?: unknown } = {};

  constructor(
    readonly id: string,
    private readonly store: RunStore,
    private readonly pools: Context['pools'],
  ) {}

  get aborted(): boolean {
    return this.controller.signal.aborted;
  }

  abort(): void {
    this.controller.abort();
  }

  /** Writes nothing: the queue calls `save` for that, and only while the run is still its own. */
  async run(): Promise<void> {
    const spec = this.store.json(this.id, 'spec');
    if (this.store.entry(this.id).kind === 'study') await this.study(spec as StudySpec);
    else await this.capacity(spec as CapacitySpec);
  }

  /** Stores what was found since the last call. Call it inside a transaction. */
  save(): void {
    const { id, store, pass } = this;
    const { alphas, result } = this.unsaved;
    if (alphas) {
      store.setJson(id, 'alphas', alphas);
      store.deleteSummariesFrom(id, FIRST_TUNING_DROP);
    }
    if (result) store.setJson(id, 'result', result);
    if (pass && pass.done > this.savedDrops) {
      const savedBytes = (pass.summaries.length / pass.done) * this.savedDrops;
      store.addSummaries(id, pass.first + this.savedDrops, pass.summaries.subarray(savedBytes));
      this.savedDrops = pass.done;
    }
    if (this.progress) store.update(id, { progress: this.progress.share, secondsLeft: this.secondsLeft() });
    this.unsaved = {};
  }

  private secondsLeft(): number | null {
    const { progress: last, firstProgress: first } = this;
    if (!last || !first || last.share === first.share || last.at - first.at < MIN_PACE_MS) return null;
    return ((last.at - first.at) / 1000) * ((1 - last.share) / (last.share - first.share));
  }

  private advance(share: number, measuresPace = true): void {
    this.progress = { share, at: performance.now() };
    if (measuresPace) this.firstProgress ??= this.progress;
  }

  private follow(spec: StudySpec, pass: Pass): void {
    // A pass first reports what it took from the library. Its pace is measured from the first chunk
    // on, which leaves out the start of the workers.
    const isNew = pass.stage !== this.pass?.stage;
    if (isNew) [this.savedDrops, this.firstProgress] = [pass.done, null];
    this.pass = pass;
    this.advance(studyProgress(spec, pass.stage, pass.done / pass.count), !isNew);
  }

  private async study(spec: StudySpec): Promise<void> {
    const { id, store, pools } = this;
    const { signal } = this.controller;
    const solvers = poolSolvers(pools.study, admitStudy(spec, pools.study.size), signal);
    const data = await runStudy(spec, solvers, {
      earlier: {
        alphas: store.json(id, 'alphas') as TunedAlphas | null,
        summaries: ({ first, count }) => store.summaries(id, first, count),
      },
      onTuned: (alphas) => (this.unsaved.alphas = alphas),
      onProgress: (pass) => this.follow(spec, pass),
    });
    const result = await pools.study.run('studyResult', data, { signal });
    this.unsaved.result = result;
  }

  private async capacity(spec: CapacitySpec): Promise<void> {
    const { study } = this.pools;
    await runCapacity(spec, poolSolvers(study, study.size, this.controller.signal), {
      earlier: (this.store.json(this.id, 'result') as CapacityResult | null)?.schemes,
      onScheme: (result) => (this.unsaved.result = result),
      onProgress: (share) => this.advance(share),
    });
  }
}
