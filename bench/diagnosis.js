/** Follows the advice given to each user in outage, and counts how often the user is then served. */
import { loadScenario, solve } from 'beamplan';

const SEED = 1;
const NETWORKS = [
  ['paper', { rateMbps: 1.4 }],
  ['paper', { budgetW: 0.001 }],
  ['paper', { budgetW: 20, rateMbps: 4 }],
  ['paper', { antennas: 4, rateMbps: 0.5, maxClusterSize: 2 }],
  ['paper', { antennas: 4, budgetW: 20, rateMbps: 10, perCell: 6 }],
  ['town', { load: 2 }],
  ['town', { budgetW: 0.2 }],
  ['town', { link: 'practical', load: 2 }],
  ['valley', {}],
  ['valley', { link: 'practical' }],
  ['overloaded', {}],
];
const ADAPTIVE = ['local', 'local-noma', 'coordinated', 'coordinated-noma'];

const changeCells = (scenario, change) => ({
  ...scenario,
  sites: scenario.sites.map((site) => ({
    ...site,
    cells: site.cells.map((cell) => ({ ...cell, ...change(cell) })),
  })),
});

function withRates(scenario, factor) {
  const scale = (demand) => ({ ...demand, rateMbps: demand.rateMbps * factor });
  const { users, areas, randomUsers } = scenario;
  return { ...scenario, users: users.map(scale), areas: areas.map(scale), randomUsers: scale(randomUsers) };
}

/** A mast like the first, 100 m from each spot. The users stay where they were, and may change cells. */
function withSitesNear(scenario, spots) {
  const { antennas, budgetW, heightM } = scenario.sites[0].cells[0];
  const demandSites = scenario.sites
    .filter(({ status }) => status !== 'candidate')
    .map(({ id, xM, yM, cells }) => ({
      id,
      xM,
      yM,
      cells: cells.map(({ id, azimuthDeg }) => ({ id, azimuthDeg })),
    }));
  const built = spots.map(({ xM, yM }, index) => ({
    id: `new${index}`,
    xM: xM + 100,
    yM,
    cells: [{ id: `new${index}`, antennas, budgetW, heightM }],
  }));
  return {
    ...scenario,
    demandSites,
    sites: [...scenario.sites, ...built],
    association: 'strongest',
    randomUsers: { ...scenario.randomUsers, pinned: false },
  };
}

const MORE_POWER = 'ten times the budgets, from 1 to 200 W';
const REMEDIES = {
  [MORE_POWER]: (scenario) =>
    changeCells(scenario, ({ budgetW }) => ({ budgetW: Math.min(Math.max(10 * budgetW, 1), 200) })),
  'twice the antennas': (scenario) => changeCells(scenario, ({ antennas }) => ({ antennas: 2 * antennas })),
  'a quarter of the rates': (scenario) => withRates(scenario, 0.25),
  'the best time slots': (scenario) => ({ ...scenario, link: { ...scenario.link, slots: 'best' } }),
  'a site 100 m away': withSitesNear,
};
const COORDINATION = 'Coordinated NOMA';
const ADVISED = {
  power: [MORE_POWER, 'a site 100 m away'],
  interference: [COORDINATION, 'twice the antennas', 'a quarter of the rates'],
  slots: ['the best time slots', 'twice the antennas'],
  signal: ['a site 100 m away'],
  load: ['twice the antennas', 'a site 100 m away'],
};

/** In per cent. A congested cell is never called short of power, though a larger budget relieves some. */
const SERVED_ON_MORE_POWER = { power: { min: 90 }, slots: { max: 10 }, signal: { max: 10 } };

/** Each outage, with its limit and whether each remedy serves it. */
async function follow(scenario, seed) {
  const { users, schemes } = await solve(scenario, { seed });
  const outages = Object.entries(schemes).flatMap(([scheme, result]) =>
    result.users.flatMap(({ limit }, user) => {
      const served = { [COORDINATION]: !schemes['coordinated-noma'].users[user].outage };
      return limit ? { scheme, user, limit, served } : [];
    }),
  );
  for (const [name, apply] of Object.entries(REMEDIES)) {
    const advised = outages.filter(({ limit }) => name === MORE_POWER || ADVISED[limit].includes(name));
    if (advised.length === 0) continue;
    const spots = [...new Set(advised.map(({ user }) => users[user]))];
    const asked = [...new Set(advised.map(({ scheme }) => scheme))];
    const after = await solve(apply(scenario, spots), { seed, schemes: asked });
    for (const { scheme, user, served } of advised) served[name] = !after.schemes[scheme].users[user].outage;
  }
  return outages;
}

export default async function measure() {
  const outages = [];
  for (const [name, set] of NETWORKS) {
    const example = await loadScenario(`example:${name}`);
    const { link, load, rateMbps, perCell, maxClusterSize = null, ...ofCells } = set;
    const scenario = changeCells(
      { ...example, link, load, solver: { ...example.solver, maxClusterSize } },
      () => ofCells,
    );
    if (rateMbps) scenario.randomUsers = { ...scenario.randomUsers, rateMbps };
    if (perCell) scenario.randomUsers = { ...scenario.randomUsers, perCell };
    if (link) scenario.link = { efficiency: 0.6, slots: 'best', sicResidual: 0.01, channelError: 0.05 };
    outages.push(...(await follow(scenario, SEED)));
  }

  const figure = (name, group, isServed, target) => ({
    name: `${name} (of ${group.length})`,
    value: (100 * group.filter(({ served }) => isServed(served)).length) / group.length,
    unit: '%',
    target,
  });
  return Object.entries(ADVISED).flatMap(([limit, remedies]) => {
    const group = outages.filter((outage) => outage.limit === limit);
    const estimated = group.filter(({ scheme }) => ADAPTIVE.includes(scheme));
    const byPower = (served) => served[MORE_POWER];
    return [
      figure(`${limit}: served on ${MORE_POWER}`, group, byPower, SERVED_ON_MORE_POWER[limit]),
      ...(estimated.length > 0
        ? [figure('  under the schemes that adapt their beams', estimated, byPower)]
        : []),
      ...remedies
        .filter((remedy) => remedy !== MORE_POWER)
        .map((remedy) => figure(`  served by ${remedy}`, group, (served) => served[remedy])),
      figure('  served by one of the remedies advised', group, (served) =>
        remedies.some((remedy) => served[remedy]),
      ),
    ];
  });
}
