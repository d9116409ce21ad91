/** The seeded networks on which the optimiser is tested and timed, as scenario files. */
import { hexagons } from './hexagons.js';

const HEADER = { format: 'beamplan-scenario', version: 1, association: 'strongest' };
const RADIO = { bandwidthMHz: 20, noiseFigureDb: 9, pathLoss: { model: '3gpp-uma' } };
const PANEL = { type: '3gpp', elements: 8 };

/** Lehmer's generator, with values from 0 to 1. */
export function randomNumbers(seed) {
  let state = (seed * 7919 + 104_729) % 2_147_483_647;
  const next = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  next();
  return next;
}

const sectors = (id, equipment) =>
  [30, 150, 270].map((azimuthDeg, index) => ({
    id: id + 'abc'[index],
    budgetW: 20,
    azimuthDeg,
    downtiltDeg: 6,
    antenna: PANEL,
    ...equipment,
  }));

function sevenSites(isdM, cellsOf) {
  return [null, 0, 1, 2, 3, 4, 5].map((side, index) => ({
    id: `s${index}`,
    xM: side === null ? 0 : isdM * Math.cos((side * Math.PI) / 3),
    yM: side === null ? 0 : isdM * Math.sin((side * Math.PI) / 3),
    cells: cellsOf(`s${index}`),
  }));
}

const hotspots = (random, count, reachM, area) =>
  Array.from({ length: count }, (_, index) => {
    const [distanceM, angle] = [reachM * Math.sqrt(random()), 2 * Math.PI * random()];
    const centre = {
      xM: Math.round(distanceM * Math.cos(angle)),
      yM: Math.round(distanceM * Math.sin(angle)),
    };
    return {
      id: `hot${index}`,
      shape: { type: 'circle', ...centre, radiusM: area.radiusM },
      users: area.users,
      rateMbps: area.rateMbps,
    };
  });

const everywhere = (radiusM, users, rateMbps) => ({
  id: 'all',
  shape: { type: 'circle', xM: 0, yM: 0, radiusM },
  users,
  rateMbps,
});

/** 21 sectors in 3GPP's regular layout, at the import's 6° of tilt, under even demand and three hotspots. */
export function regularSectors(seed) {
  return {
    ...HEADER,
    name: '21 sectors',
    seed,
    radio: RADIO,
    sites: sevenSites(500, (id) => sectors(id, { antennas: 4 })),
    areas: [
      everywhere(700, 42, 16),
      ...hotspots(randomNumbers(seed), 3, 600, { radiusM: 90, users: 7, rateMbps: 16 }),
    ],
  };
}

/** The same with each tilt anywhere from 0° to 14°, and each azimuth up to 30° off. */
export function scrambledSectors(seed) {
  const scenario = regularSectors(seed);
  const random = randomNumbers(seed + 1000);
  for (const cell of scenario.sites.flatMap(({ cells }) => cells)) {
    cell.downtiltDeg = Math.round(14 * random());
    cell.azimuthDeg += Math.round(60 * random() - 30);
  }
  return scenario;
}

/** One built site, and eight candidates scattered over its town. */
export function eightCandidates(seed) {
  const random = randomNumbers(seed);
  const cells = (id) => [{ id: `${id}a`, antennas: 8, budgetW: 2 }];
  const candidates = hotspots(random, 8, 1100, {}).map(({ shape: { xM, yM } }, index) => ({
    id: `c${index}`,
    xM,
    yM,
    status: 'candidate',
    cells: cells(`c${index}`),
  }));
  return {
    ...HEADER,
    name: 'Eight candidates',
    seed,
    radio: { bandwidthMHz: 20, noiseFigureDb: 9 },
    sites: [{ id: 's0', xM: 0, yM: 0, cells: cells('s0') }, ...candidates],
    areas: [everywhere(1100, 12, 6), ...hotspots(random, 4, 900, { radiusM: 150, users: 5, rateMbps: 6 })],
  };
}

/** The regular 21 sectors at a quarter of their load. */
export const nightSectors = (seed) => ({ ...regularSectors(seed), name: '21 sectors at night', load: 0.25 });

/** Gives each site of an imported network three sectors. */
export const withThreeSectors = (scenario, equipment) => ({
  ...scenario,
  sites: scenario.sites.map((site) => ({ ...site, cells: sectors(site.id, { antennas: 8, ...equipment }) })),
});

/** The regular layout with every azimuth anywhere. */
export function scrambledAzimuths(seed) {
  const scenario = regularSectors(seed);
  const random = randomNumbers(seed + 2000);
  for (const cell of scenario.sites.flatMap(({ cells }) => cells))
    cell.azimuthDeg = Math.floor(360 * random());
  return scenario;
}

const TWO_CARRIERS = [
  { id: 'low', carrierGHz: 0.8, bandwidthMHz: 10 },
  { id: 'high', carrierGHz: 2.6, bandwidthMHz: 10 },
];

/** Seven omnidirectional sites on one carrier, with hotspots, and a second carrier on offer at each. */
export function sevenUpgrades(seed) {
  return {
    ...HEADER,
    name: 'Seven upgrades',
    seed,
    radio: RADIO,
    carriers: TWO_CARRIERS,
    attach: {},
    sites: sevenSites(1100, (id) => [{ id: `${id}a`, antennas: 4, budgetW: 20 }]),
    areas: [
      everywhere(1400, 40, 5),
      ...hotspots(randomNumbers(seed), 5, 1300, { radiusM: 200, users: 9, rateMbps: 5 }),
    ],
    prices: { visit: 1, site: 1000, upgrades: [{ carrier: 'high', price: 100 }] },
  };
}

/** Three-sector sites on the nearest points of a hexagonal grid, with a hotspot by each and a second carrier on offer. */
export function busyGrid(count) {
  const random = randomNumbers(count);
  const sites = hexagons(count).sites.map((site) => ({ ...site, cells: sectors(site.id, { antennas: 4 }) }));
  const areas = sites.map(({ id, xM, yM }) => ({
    id,
    shape: { type: 'circle', xM: xM + 300 * random() - 150, yM: yM + 300 * random() - 150, radiusM: 150 },
    users: Math.round(40 * random() ** 2),
    rateMbps: 2,
  }));
  const randomUsers = { perCell: 10, rateMbps: 2, pinned: false };
  return {
    ...HEADER,
    name: `${count} sites`,
    radio: RADIO,
    carriers: TWO_CARRIERS,
    attach: {},
    sites,
    areas,
    randomUsers,
  };
}
