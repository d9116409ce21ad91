/** Runs this backend's jobs one after another, each on all the study workers. */
import type { RunStatus } from '@core/api/runs';
import { toFailure } from '@core/model/errors';
import type { Context } from '../handlers/define';
import { inPlainWords } from '../store/faults';
import type { Ending, Ownership, RunStore } from '../store/runs';
import { Attempt } from './run-attempt';
import { isOwnerAlive, newOwner } from './run-owner';

/** How often progress is stored and announced, and a stop asked by another backend is noticed. */
const SAVE_EVERY_MS = 400;

const INTERRUPTED: Ending = { status: 'interrupted', error: null };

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
    const isQueued = this.store.atomically(() => {
      const { status } = this.store.entry(id);
      if (isUnderWay(status) || status === 'done') return false;
      this.store.update(id, { status: 'queued', error: null });
      this.store.setOwner(id, this.owner);
      return true;
    });
    if (isQueued) {
      this.store.unstored.delete(id);
      this.waiting.add(id);
      // Another backend may have stopped it so lately that the attempt here has not noticed.
      if (this.attempt?.id === id) this.attempt.abort();
    }
    this.announce(id);
    this.startNext();
  }

  /** Stops a run wherever it is under way, keeping what it has found. A paused run can still be cancelled. */
  stop(id: string, status: 'paused' | 'cancelled' | 'interrupted'): void {
    const attempt = this.attempt?.id === id && !this.attempt.aborted ? this.attempt : null;
    this.waiting.delete(id);
    if (attempt) this.save(attempt);
    attempt?.abort();
    const now = this.store.entry(id).status;
    if (isUnderWay(now) || (status === 'cancelled' && now !== 'done')) {
      this.end(id, { status, error: null }, () => this.store.entry(id).status !== 'done');
    }
    this.announce(id);
  }

  /** Marks as interrupted the runs whose backend has gone, and stores the endings that the library did not take before. */
  markOrphans(): void {
    const { store } = this;
    const orphans = () =>
      store
        .underWay()
        .filter((run) => !this.isLookedAfter(run))
        .map(({ id }) => id);
    try {
      const ids = orphans();
      for (const id of store.unstored.keys()) if (!ids.includes(id)) store.unstored.delete(id);
      for (const id of ids) this.end(id, store.unstored.get(id) ?? INTERRUPTED, () => orphans().includes(id));
    } catch {
      // The library cannot even be read just now. The next look finds the same runs.
    }
  }

  close(): void {
    const own = this.store.underWay().filter(({ owner }) => owner === this.owner);
    for (const { id } of own) this.stop(id, 'interrupted');
    this.waiting.clear();
    this.attempt?.abort();
  }

  /** Where the library takes no write, the ending is held in memory until it does. `isDue` is asked under the write lock. */
  private end(id: string, ending: Ending, isDue: () => boolean): void {
    try {
      this.store.atomically(() => isDue() && this.release(id, ending.status, ending.error));
      this.store.unstored.delete(id);
    } catch {
      this.store.unstored.set(id, ending);
    }
    this.announce(id);
  }

  private isLookedAfter(run: Ownership): boolean {
    if (run.owner !== this.owner) return isOwnerAlive(run);
    return this.waiting.has(run.id) || (this.attempt?.id === run.id && !this.attempt.aborted);
  }

  private release(id: string, status: RunStatus, error: string | null = null): void {
    this.store.update(id, { status, error, secondsLeft: null, ...(status === 'done' && { progress: 1 }) });
    this.store.setOwner(id, null);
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
      this.fail(attempt, `The results could not be stored. ${toFailure(inPlainWords(error)).message}`);
    }
  }

  private fail(attempt: Attempt, message: string): void {
    attempt.abort();
    this.end(
      attempt.id,
      { status: 'failed', error: message },
      () => this.store.owner(attempt.id) === this.owner,
    );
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
      this.save(attempt, () => this.release(attempt.id, 'failed', toFailure(inPlainWords(error)).message));
    } finally {
      clearInterval(timer);
      attempt.abort();
      this.attempt = null;
      this.startNext();
    }
  }
}
