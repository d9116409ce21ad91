import { loadExample } from '@core/scenario/examples';
import { readScenario } from '@core/scenario/parse';
import { applySettings } from '@core/scenario/settings';

const read = (fields) =>
  readScenario(
    new TextEncoder().encode(JSON.stringify({ format: 'beamplan-scenario', version: 1, ...fields })),
    'test',
  );

const site = (id, xM, yM, antennas, cells = 1) => ({
  id,
  xM,
  yM,
  cells: Array.from({ length: cells }, (_, k) => ({ id: `${id}${k}`, antennas, budgetW: 20 })),
});
const usersAt = (places, rateMbps) => places.map(([xM, yM], k) => ({ id: `u${k}`, xM, yM, rateMbps }));
const directional = (angularSpreadDeg, shadowingDb = 8) => ({
  shadowingDb,
  fading: { model: 'local-scattering', angularSpreadDeg },
});
const overloaded = (settings) => applySettings(loadExample('overloaded'), settings);
const threeSites = (antennas) => [
  site('a', 0, 0, antennas),
  site('b', 500, 0, antennas),
  site('c', 250, 430, antennas),
];
const drawn = (perCell, rateMbps) => ({ perCell, rateMbps });
const IN_A_ROW = [50, 100, 150, 200, 240].map((yM) => [0, yM]);
const ON_ONE_SPOT = Array(5).fill([80, 120]);

/** Networks whose ties, ranks or scales leave rounding something to decide. */
export const DEGENERATE = {
  'one antenna': overloaded({ antennas: 1 }),
  'one antenna and a cluster cap': overloaded({ antennas: 1, maxClusterSize: 2 }),
  'one antenna in three cells': read({ sites: threeSites(1), randomUsers: drawn(5, 2) }),
  'one antenna at a target of 1': read({ sites: threeSites(1), randomUsers: drawn(3, 10) }),
  'two antennas and no threshold': read({
    sites: threeSites(2),
    randomUsers: drawn(6, 3),
    solver: { alpha: 1 },
  }),
  'no angular spread': read({ radio: directional(0), sites: threeSites(4), randomUsers: drawn(5, 3) }),
  'collinear users': read({ radio: directional(0), sites: threeSites(4), users: usersAt(IN_A_ROW, 4) }),
  'collinear users and a few others': read({
    radio: directional(0),
    sites: threeSites(6),
    users: usersAt(IN_A_ROW.slice(2), 3),
    randomUsers: drawn(2, 3),
    solver: { maxClusterSize: 2 },
  }),
  'users on one spot': read({
    radio: directional(0, 0),
    sites: threeSites(4),
    users: usersAt(ON_ONE_SPOT, 4),
  }),
  'identical users': read({
    radio: { shadowingDb: 0, fading: { model: 'local-scattering', angularSpreadDeg: 0, ricianFactorDb: 60 } },
    sites: threeSites(8),
    users: usersAt(ON_ONE_SPOT, 4),
  }),
  'co-located cells': read({
    radio: directional(0),
    sites: [site('a', 0, 0, 2, 3)],
    randomUsers: drawn(3, 2),
  }),
  'a narrow spread on many antennas': read({
    radio: directional(0.1),
    sites: [site('a', 0, 0, 12)],
    randomUsers: drawn(12, 1),
  }),
  'huge and tiny gains': read({
    radio: { pathLoss: { model: '3gpp-uma' } },
    sites: [{ id: 'a', xM: 0, yM: 0, cells: [{ id: 'a0', antennas: 4, budgetW: 20, heightM: 0 }] }],
    users: usersAt(
      [
        [0, 0],
        [1e7, 0],
        [1e7, 0],
      ],
      1,
    ).map((user) => ({ ...user, heightM: 0 })),
  }),
  'hardly any noise': read({
    radio: { noiseDbmPerHz: -220, bandwidthMHz: 0.001 },
    sites: [site('a', 0, 0, 4)],
    randomUsers: drawn(4, 0.04),
  }),
};
