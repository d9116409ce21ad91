/** Processor time of the paper's six schemes with one accelerator off, over that with all on. */
import { createDropSource } from '@core/channel/drop';
import { problemOf } from '@core/channel/problem';
import { PAPER_SCHEME_IDS } from '@core/model/schemes';
import { loadExample } from '@core/scenario/examples';
import { parseScenario } from '@core/scenario/parse';
import { applySettings } from '@core/scenario/settings';
import { createFastEngine } from '@core/solver/engine';
import { layoutOf } from '@core/solver/memory';
import { BudgetForecast } from '@core/solver/power/accelerators/budget-forecast';
import { LimitTest } from '@core/solver/power/accelerators/limit-test';
import { WeakInterference } from '@core/solver/power/large/weak-interference';
import { Regrouper } from '@core/solver/power/regrouper';
import { hexagons } from './hexagons.js';

const ROUNDS = 3;

/** A method is switched off by giving one answer always. */
const SMALL = {
  'jump to the limit': { method: [LimitTest, 'allowsJump', false] },
  'budget forecast': { method: [BudgetForecast, 'looksSafe', true] },
  'jump while PCUC regroups': { method: [Regrouper, 'holdsWithin', false] },
  'test before assignment': { method: [Regrouper, 'isCheapest', 0] },
};
const LARGE = {
  'blocked iteration': { layout: () => ({ blockUsers: null }) },
  'rounded gains': {
    layout: ({ users }) => ({ roundsGains: false, gainStoreBytes: 36 * users * (users + 1) }),
  },
  'sparse coupling': { layout: () => ({ sparseEntries: 0 }) },
  'weak interference': { method: [WeakInterference, 'update', undefined] },
};

function cpuSeconds(problems, { method, layout }) {
  const [{ prototype }, name, answer] = method ?? [{ prototype: {} }, 'none'];
  const original = prototype[name];
  prototype[name] = () => answer;
  const engine = createFastEngine((shape) => ({ ...layoutOf(shape), ...layout?.(shape) }));
  const start = process.threadCpuUsage();
  for (const problem of problems) {
    engine.load(problem, PAPER_SCHEME_IDS);
    for (const scheme of PAPER_SCHEME_IDS) engine.summarise(scheme);
  }
  const { user, system } = process.threadCpuUsage(start);
  prototype[name] = original;
  return (user + system) / 1e6;
}

function measureNetwork(title, scenario, drops, switches) {
  const source = createDropSource(scenario);
  const problems = Array.from({ length: drops }, (_, drop) => problemOf(scenario, source.draw(1, drop)));
  const trials = [['all on', {}], ...Object.entries(switches)];
  const times = Array.from({ length: ROUNDS }, () => trials.map(([, off]) => cpuSeconds(problems, off)));
  const least = (trial) => Math.min(...times.map((round) => round[trial]));
  return Object.keys(switches).map((name, i) => ({
    name: `${title}: time without "${name}"`,
    value: least(i + 1) / least(0),
    unit: '×',
  }));
}

export const measureAll = () => [
  ...measureNetwork('paper', applySettings(loadExample('paper'), { rateMbps: 1.4 }), 150, SMALL),
  ...measureNetwork('57 cells', parseScenario(hexagons(57)), 4, {
    ...SMALL,
    'blocked iteration': LARGE['blocked iteration'],
  }),
  ...measureNetwork('250 cells', parseScenario(hexagons(250)), 1, LARGE),
];
