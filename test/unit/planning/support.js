import { proposeCandidates } from '@core/planning/optimise/candidates';
import { optimise } from '@core/planning/optimise/search';
import { checkOptimise, optimiseSpec } from '@core/planning/optimise/spec';
import { orderChanges, suggestPlans, tryPlans } from '@core/planning/optimise/steps';
import { randomUUID } from 'node:crypto';

export const workers = {
  proposeCandidates,
  suggestPlans,
  orderChanges,
  tryPlans(question, plans, firstDrop, drops) {
    const rows = tryPlans({ question, plans, firstDrop, drops });
    return plans.map((_, plan) => rows.map((row) => row[plan]));
  },
};

/** A quick search on this thread. `states` are those that it saved, and `tried` the ranges of drops that it solved. */
export async function search(scenario, options, resumed) {
  const spec = optimiseSpec(scenario, { effort: 'quick', ...options });
  checkOptimise(spec);
  const [states, tried] = [[], []];
  const host = {
    workers: {
      ...workers,
      tryPlans: (question, plans, first, drops) =>
        tried.push([first, drops]) && workers.tryPlans(question, plans, first, drops),
    },
    save: (state) => states.push(JSON.parse(JSON.stringify(state))),
    progress: () => undefined,
  };
  return { spec, states, tried, result: await optimise(spec, randomUUID(), host, resumed) };
}

/** Each plan's outcomes by the real engine, on the first drops of the scenario's seed. */
export function outcomesOf(scenario, plans, drops, scheme = 'pcuc') {
  const question = {
    key: randomUUID(),
    spec: { scenario, seed: scenario.seed, schemes: [scheme] },
    proposed: [],
  };
  return workers.tryPlans(question, plans, 0, drops);
}

export const outagesOf = (...asked) =>
  outcomesOf(...asked).map(
    (drops) => drops.reduce((sum, { outages, users }) => sum + outages / users, 0) / drops.length,
  );
