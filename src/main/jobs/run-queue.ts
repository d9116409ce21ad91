/** Runs this backend's jobs one after another, each on all the study workers. */
import type { RunStatus } from '@core/api/runs';
import { toFailure } from '@core/model/errors';
import type { Context } from '../handlers/define';
import type { Ownership, RunStore } from '../store/runs';
import { Attempt } from './run-attempt';
import { isOwnerAlive, newOwner } from './run-owner';

/** How often progress is stored and announced, and a stop asked by another backend is noticed. */
const SAVE_EVERY_MS = 400;

export const isUnderWay = (status: RunStatus): boolean => status === 'queued' || status === 'running';

export class RunQueue {
  private readonly owner = newOwner();
  private readonly waiting = new Set<string>();
  private attempt: Attempt | null = null;

  constructor(
    private readonly store: RunStore,
    private readonly pools: Context['pools'],
    private readonly announce: (id: string) => void,
  ) {}

  /** Does nothing to a run that is done, or that a living backend has under way. */
  enqueue(id: string): void {
    this.markOrphans();
    this.store.atomically(() => {
      const { status } = this.store.entry(id);
      if (isUnderWay(status) || status === 'done') return;
      this.store.update(id, { status: 'queued', error: null });
      this.store.setOwner(id, this.owner);
      this.waiting.add(id);
      // Another backend may have stopped it so lately that the attempt here has not noticed.
      if (this.attempt?.id === id) this.attempt.abort();
    });
    this.announce(id);
    this.startNext();
  }

  /** Stops a run wherever it is under way, keeping what it has found. A paused run can still be cancelled. */
  stop(id: string, status: 'paused' | 'cancelled' | 'interrupted'): void {
    const attempt = this.attempt?.id === id && !this.attempt.aborted ? this.attempt : null;
    this.waiting.delete(id);
    if (attempt) this.save(attempt);
    attempt?.abort();
    this.store.atomically(() => {
      const now = this.store.entry(id).status;
      if (isUnderWay(now) || (status === 'cancelled' && now !== 'done')) this.release(id, status);
    });
    this.announce(id);
  }

  /** Marks as interrupted the runs whose backend has gone. */
  markOrphans(): void {
    const orphans = () => this.store.underWay().filter((run) => !this.isLookedAfter(run));
    if (orphans().length === 0) return;
    const marked = this.store.atomically(() => orphans().map(({ id }) => this.release(id, 'interrupted')));
    marked.forEach(this.announce);
  }

  close(): void {
    const own = this.store.underWay().filter(({ owner }) => owner === this.owner);
    for (const { id } of own) this.stop(id, 'interrupted');
    this.waiting.clear();
    this.attempt?.abort();
  }

  private isLookedAfter(run: Ownership): boolean {
    if (run.owner !== this.owner) return isOwnerAlive(run);
    return this.waiting.has(run.id) || (this.attempt?.id === run.id && !this.attempt.aborted);
  }

  private release(id: string, status: RunStatus, error: string | null = null): string {
    this.store.update(id, { status, error, secondsLeft: null, ...(status === 'done' && { progress: 1 }) });
    this.store.setOwner(id, null);
    return id;
  }

  /** Writes only while the run is still this backend's, and otherwise ends the attempt. */
  private whileOwned(attempt: Attempt, write: () => void): void {
    if (attempt.aborted) return;
    this.store.atomically(() => (this.store.owner(attempt.id) === this.owner ? write() : attempt.abort()));
    this.announce(attempt.id);
  }

  private save(attempt: Attempt, then?: () => void): void {
    try {
      this.whileOwned(attempt, () => {
        attempt.save();
        this.store.beat(this.owner);
        then?.();
      });
    } catch (error) {
      this.fail(attempt, `The results could not be stored: ${toFailure(error).message}`);
    }
  }

  private fail(attempt: Attempt, message: string): void {
    try {
      this.whileOwned(attempt, () => this.release(attempt.id, 'failed', message));
    } catch {
      // The library takes no writes at all. The run shows as interrupted once it does.
    }
    attempt.abort();
  }

  private startNext(): void {
    const [id] = this.waiting;
    if (this.attempt || id === undefined) return;
    this.waiting.delete(id);
    this.attempt = new Attempt(id, this.store, this.pools);
    void this.carryOut(this.attempt);
  }

  private async carryOut(attempt: Attempt): Promise<void> {
    const timer = setInterval(() => this.save(attempt), SAVE_EVERY_MS);
    try {
      this.whileOwned(attempt, () => this.store.update(attempt.id, { status: 'running' }));
      if (!attempt.aborted) await attempt.run();
      this.save(attempt, () => this.release(attempt.id, 'done'));
    } catch (error) {
      this.save(attempt, () => this.release(attempt.id, 'failed', toFailure(error).message));
    } finally {
      clearInterval(timer);
      attempt.abort();
      this.attempt = null;
      this.startNext();
    }
  }
}
