/** The plan by cost, beside exhaustive search on 7 sites and a planner's rule on the three-carrier example. */
import { applyChanges, loadScenario, optimise } from '../out/main/beamplan.js';
import { sevenUpgrades } from './support/planning-problems.js';
import { againstFullest, startEngine, upgrade } from './support/planning-rivals.js';

const SEEDS = [1, 2, 3];
const MAX_OUTAGE = 0.05;

/** Tries every set of sites, the smallest first. */
async function exhaustiveCost(scenario, drops) {
  const sets = Array.from({ length: 128 }, (_, bits) =>
    scenario.sites.filter((_, site) => (bits >> site) & 1),
  );
  const engine = await startEngine(scenario, 'scheduled');
  try {
    for (const sites of sets.sort((a, b) => a.length - b.length)) {
      const changes = sites.map(({ id }) => upgrade(id, 'high', 'copy'));
      const outageOn = (count) => engine.outageOf(changes, { firstDrop: 0, drops: count });
      if ((await outageOn(30)) < 1.5 * MAX_OUTAGE && (await outageOn(drops)) <= MAX_OUTAGE)
        return sites.length * scenario.prices.upgrades[0].price;
    }
    return Infinity;
  } finally {
    await engine.stop();
  }
}

export default async () => {
  const rows = [];
  for (const seed of SEEDS) {
    const scenario = applyChanges(sevenUpgrades(seed), { changes: [] });
    const { cost, drops, userOutage } = await optimise(scenario, {
      change: ['upgrade'],
      goal: 'cost',
      maxOutage: MAX_OUTAGE,
    });
    rows.push({
      seed,
      optimise: cost,
      exhaustive: await exhaustiveCost(scenario, drops),
      userOutage: userOutage.after,
    });
  }
  console.table(rows);
  const matched = rows.filter((row) => row.optimise === row.exhaustive && row.userOutage <= MAX_OUTAGE);
  const { figures } = await againstFullest('Three carriers in year 5', {
    ...(await loadScenario('example:three-carriers')),
    year: 5,
  });
  return [
    {
      name: '7 sites: seeds with the cost of exhaustive search',
      value: matched.length,
      unit: '',
      target: { min: SEEDS.length },
    },
    ...figures,
  ];
};
