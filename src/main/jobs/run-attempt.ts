/** One attempt at a stored run: it starts from what the library holds, and adds to that as it goes. */
import type { Context } from '../handlers/define';
import { kindOf } from '../kinds';
import type { RunStore } from '../store/runs';
import type { Checkpoint } from './checkpoint';
import { poolSolvers } from './chunks';
import { withEstimate } from './estimate';
import { Pace } from './pace';
import { perform } from './perform';

export class Attempt {
  private readonly controller = new AbortController();
  private pace: Pace | null = null;
  private checkpoint: Checkpoint | null = null;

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
    const { id, store, pools } = this;
    const request = store.request(id);
    const kind = kindOf(request);
    const workers = kind.admit(request.spec, pools.study.size);
    const solvers = poolSolvers(pools.study, workers, this.controller.signal);
    const checkpoint = (this.checkpoint = store.checkpoint(id));
    const pace = (this.pace = new Pace(store.entry(id).progress));
    const workload = kind.workload?.(request.spec, {});
    await withEstimate({ pace, workload, workers, spare: pools.background }, () =>
      perform(request, { solvers, checkpoint, inputs: {} }, pace),
    );
  }

  /** Stores what was found since the last call. Call it inside a transaction. */
  save(): void {
    const { id, store, checkpoint } = this;
    const progress = this.pace?.progress;
    if (checkpoint) store.saveChanges(id, checkpoint);
    if (progress) store.update(id, { progress: progress.share, secondsLeft: progress.secondsLeft });
  }
}
