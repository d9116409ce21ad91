/** The optimiser's plan by cost, beside what a planner would do without it. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyChanges, forecast } from '../../out/main/beamplan.js';
import { beamplan, scratch } from './processes.js';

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

export const upgrade = (site, carrier, to) => ({ site, cell: null, field: 'upgrade', carrier, to });

/** Under `scheduled`, in the scenario's own year. */
export async function busyHour(scenario, changes, options) {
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
  const rule = await upgradeFullest(scenario);
  console.table({
    [`${name}, as it is`]: { cost: 0, userOutage: result.userOutage.before },
    optimise: { cost: result.cost, userOutage: result.userOutage.after, 'CPU (s)': Math.round(cpuSeconds) },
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
