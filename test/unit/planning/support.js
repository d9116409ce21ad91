import { optimise } from '@core/planning/optimise/search';
import { checkOptimise, optimiseSpec } from '@core/planning/optimise/spec';
import { Pool } from '@main/jobs/pool';
import { randomUUID } from 'node:crypto';
import { WORKER_FILE } from '../../support/backend.js';

/** The built worker solves several times faster than the source does under the test runner. */
const pool = new Pool({ size: 1, idleMs: 5000, workerFile: WORKER_FILE });

export const workers = {
  proposeCandidates: (spec) => pool.run('proposeCandidates', spec),
  suggestPlans: (at) => pool.run('suggestPlans', at),
  orderChanges: (at) => pool.run('orderChanges', at),
  async tryPlans(question, plans, firstDrop, drops) {
    const rows = await pool.run('tryPlans', { question, plans, firstDrop, drops });
    return plans.map((_, plan) => rows.map((row) => row[plan]));
  },
};

/** A quick search. `states` are those that it saved, and `tried` the ranges of drops that it solved. */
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

export const outagesOf = async (...asked) =>
  (await outcomesOf(...asked)).map(
    (drops) => drops.reduce((sum, { outages, users }) => sum + outages / users, 0) / drops.length,
  );
