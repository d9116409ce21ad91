import type { Params, Result } from '@core/api';
import type { SolveApi } from '@core/api/solve';
import { onScopeDispose, shallowRef, watch } from 'vue';
import { bridge } from '../bridge';
import { lane } from '../stores/lanes';

type Question = Extract<keyof SolveApi, `${'drop' | 'link'}.${string}`> | 'coverage.shares';
type Asked<M extends Question> = Omit<Params<M>, 'lane'>;

/** A first question goes at once. In a run of edits the next ones wait this long, and leave the machine to the solver. */
const PAUSE_MS = 200;

/**
 * Keeps the backend's answer to a question that changes with every edit. One call runs at a time,
 * and the last answer stays until the next arrives. Null asks nothing.
 */
export function useAnswer<M extends Question>(method: M, question: () => Asked<M> | null) {
  const own = lane(crypto.randomUUID());
  const answer = shallowRef<{ asked: Asked<M>; value: Result<M> } | null>(null);
  const error = shallowRef<string | null>(null);
  let latest: Asked<M> | null = null;
  let running = false;

  async function catchUp(): Promise<void> {
    running = true;
    for (let asked = null; asked !== latest;) {
      asked = latest;
      if (!asked) break;
      const outcome = await bridge.call(method, { ...asked, lane: own } as Params<M>);
      if (outcome.ok) answer.value = { asked, value: outcome.value };
      error.value = outcome.ok || asked !== latest ? null : outcome.error.message;
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    }
    running = false;
  }

  watch(
    question,
    (asked) => {
      latest = asked;
      if (asked && !running) void catchUp();
    },
    { immediate: true },
  );
  onScopeDispose(() => {
    latest = null;
    if (running) void bridge.call('lane.cancel', { lane: own });
  });
  return { answer, error };
}
