import type { StoredScenario } from '@core/api/library';
import { toFailure } from '@core/model/errors';
import type { Scenario } from '@core/scenario/schema';
import { freeze } from 'immer';
import { computed, markRaw, ref, shallowRef } from 'vue';
import { call } from '../bridge';

export type SaveState = 'saved' | 'saving' | 'failed' | 'conflict';

/** A step of the undo history: what was done, and the scenario on its other side. */
export interface Step {
  label: string;
  scenario: Scenario;
}

const SAVE_DELAY_MS = 400;
const RETRY_DELAY_MS = 3000;

/**
 * One scenario of the library as this window has it. It saves itself shortly after each change, tries
 * again when that fails, and stops rather than write over what another window stored.
 */
export class Draft {
  readonly id: string;
  readonly scenario;
  readonly error = ref<string | null>(null);
  /** What another window stored while this one held changes. */
  readonly theirs = shallowRef<StoredScenario | null>(null);
  /** Counts the times that another window's version was taken over. */
  readonly takeovers = ref(0);
  readonly past = shallowRef<Step[]>([]);
  readonly future = shallowRef<Step[]>([]);
  private readonly stored;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  readonly state = computed<SaveState>(() => {
    if (this.theirs.value) return 'conflict';
    if (this.scenario.value === this.stored.value.scenario) return 'saved';
    return this.error.value === null ? 'saving' : 'failed';
  });

  constructor(stored: StoredScenario) {
    this.id = stored.id;
    this.stored = shallowRef(stored);
    this.scenario = shallowRef(freeze(stored.scenario, true));
    markRaw(this);
  }

  /** The library's revision that this draft last matched. */
  get revision(): number {
    return this.stored.value.revision;
  }

  saveSoon(delayMs = SAVE_DELAY_MS): void {
    this.timer ??= setTimeout(() => void this.save(), delayMs);
  }

  /** Resolves to whether everything is stored. */
  async save(): Promise<boolean> {
    this.stopSaving();
    await this.inTurn(() => this.write());
    return this.state.value === 'saved';
  }

  stopSaving(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  /** Hears that the library holds `revision`: follows it, unless that would lose changes made here. */
  notice(revision: number): Promise<void> {
    return this.inTurn(async () => {
      if (revision <= this.stored.value.revision) return;
      const current = await call('scenarios.get', { id: this.id });
      if (this.state.value === 'saved') this.take(current);
      else this.meet(current);
    });
  }

  takeTheirs(): void {
    if (this.theirs.value) this.take(this.theirs.value);
  }

  keepMine(): Promise<boolean> {
    if (this.theirs.value) this.stored.value = this.theirs.value;
    this.theirs.value = null;
    return this.save();
  }

  private take(current: StoredScenario): void {
    this.stored.value = current;
    this.scenario.value = freeze(current.scenario, true);
    this.theirs.value = this.error.value = null;
    // Undoing past another window's version would silently write over it.
    this.past.value = this.future.value = [];
    this.takeovers.value++;
  }

  /** A save whose answer was lost comes back as someone else's; equal content is no conflict. */
  private meet(current: StoredScenario): void {
    const scenario = this.scenario.value;
    const same = sameContent(current.scenario, scenario);
    if (same) this.stored.value = { ...current, scenario };
    this.theirs.value = same ? null : current;
  }

  private async write(): Promise<void> {
    if (this.state.value === 'saved' || this.state.value === 'conflict') return;
    const { id } = this;
    const scenario = this.scenario.value;
    try {
      const answer = await call('scenarios.save', { id, revision: this.stored.value.revision, scenario });
      if (answer.saved) this.stored.value = { id, revision: answer.revision, scenario };
      else this.meet(answer.current);
      this.error.value = null;
    } catch (error) {
      const { kind, message } = toFailure(error);
      this.error.value = message;
      // A refused scenario stays refused until it is edited again.
      if (kind !== 'input') this.saveSoon(RETRY_DELAY_MS);
    }
  }

  /** One exchange with the library at a time, so that a window never mistakes its own save for another's. */
  private inTurn(step: () => Promise<void>): Promise<void> {
    const done = this.queue.then(step);
    this.queue = done.catch(() => undefined);
    return done;
  }
}

function sameContent(a: Scenario, b: Scenario): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
