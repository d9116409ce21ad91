/** The optimiser's plan by cost, beside what a planner would do without it. */
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { applyChanges, forecast } from '../../out/main/beamplan.js';
import { beamplan, ROOT, scratch } from './processes.js';

export const ALL_LEVERS = ['--change', 'tilt,azimuth,upgrade,sites', '--goal', 'cost', '--workers', 2];
const TARGET = 0.02;
/** Enough for a planner's rule, which compares large differences. */
const RULE_DROPS = 12;
/** The placeholders, as the optimiser has them. */
const PRICES = { '2T2R': 15_000, '4T4R': 20_000, '8T8R': 30_000, '32T32R': 45_000, '64T64R': 60_000 };
const radiosFor = ({ carrierGHz }) =>
  carrierGHz < 1 ? ['2T2R', '4T4R'] : carrierGHz < 3 ? ['4T4R', '8T8R'] : ['32T32R', '64T64R'];

export function save(name, scenario) {
  const path = join(scratch, name);
  writeFileSync(path, JSON.stringify(scenario));
  return path;
}

/** The optimiser's own way to the engine, so that a solve costs its rivals no more than it costs the optimiser. */
export async function startEngine(scenario, scheme) {
  const worker = new Worker(join(ROOT, 'out/main/worker.js'));
  await once(worker, 'message');
  const question = { key: 'bench', spec: { scenario, seed: scenario.seed, schemes: [scheme] }, proposed: [] };
  async function outageOf(plan, drops) {
    worker.postMessage({ task: 'tryPlans', params: { question, plans: [plan], ...drops } });
    const [{ value, error }] = await once(worker, 'message');
    if (error) throw new Error(error.message);
    return value.reduce((sum, [{ outages, users }]) => sum + outages / users, 0) / value.length;
  }
  return { outageOf, stop: () => worker.terminate() };
}

export const upgrade = (site, carrier, to) => ({ site, cell: null, field: 'upgrade', carrier, to });

/** Under `scheduled`, in the scenario's own year. */
async function busyHour(scenario, changes, options) {
  const { years } = await forecast(applyChanges(scenario, { changes }), { years: 0, ...options });
  return years[0].schemes.scheduled;
}

/** Gives the site with the highest mean load its best upgrade for the money, until the target is met or none is left. */
async function upgradeFullest(scenario) {
  let [changes, now] = [[], await busyHour(scenario, [], { drops: RULE_DROPS })];
  const costOf = (some) => some.reduce((sum, { to }) => sum + PRICES[to], 0);
  while (now.userOutage > TARGET) {
    const loads = new Map(now.cells.map(({ id, load }) => [id, load]));
    const meanLoad = ({ cells }) => cells.reduce((sum, { id }) => sum + loads.get(id), 0) / cells.length;
    const offersAt = ({ id, cells }) =>
      scenario.carriers.flatMap((carrier) =>
        radiosFor(carrier)
          .filter((radio) =>
            cells.every((cell) => cell.carrier !== carrier.id || cell.antennas < parseInt(radio)),
          )
          .map((radio) => upgrade(id, carrier.id, radio)),
      );
    const { sites } = applyChanges(scenario, { changes });
    const offers = sites
      .toSorted((a, b) => meanLoad(b) - meanLoad(a))
      .map(offersAt)
      .find(({ length }) => length > 0);
    if (!offers) break;
    const tried = [];
    for (const offer of offers) {
      const plan = [
        ...changes.filter(({ site, carrier }) => site !== offer.site || carrier !== offer.carrier),
        offer,
      ];
      const then = await busyHour(scenario, plan, { drops: RULE_DROPS });
      tried.push({
        plan,
        then,
        worth: (now.userOutage - then.userOutage) / (costOf(plan) - costOf(changes)),
      });
    }
    [{ plan: changes, then: now }] = tried.sort((a, b) => b.worth - a.worth);
  }
  return { cost: costOf(changes), userOutage: now.userOutage };
}

export async function againstFullest(name, scenario) {
  const { seconds, cpuSeconds, result } = beamplan('optimise', save('grown.json', scenario), ...ALL_LEVERS);
  console.log(
    `${name}: ${result.cost} for an outage of ${result.userOutage.after.toFixed(4)}, in ${Math.round(seconds)} s, and ${Math.round(cpuSeconds)} s of processor time.`,
  );
  const rule = await upgradeFullest(scenario);
  console.table({
    [`${name}, as it is`]: { cost: 0, userOutage: result.userOutage.before },
    optimise: { cost: result.cost, userOutage: result.userOutage.after },
    'the fullest site first': rule,
  });
  const figures = [
    {
      name: `${name}: cost over that of upgrading the fullest site`,
      value: result.cost / rule.cost,
      unit: '×',
      target: { max: 0.999 },
    },
    {
      name: `${name}: outage on unseen drops`,
      value: 100 * result.userOutage.after,
      unit: '%',
      target: { max: 100 * TARGET },
    },
  ];
  return { seconds, figures };
}
