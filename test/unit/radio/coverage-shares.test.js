import { coverageRaster } from '@core/analysis/coverage/coverage';
import { coverageAssumptions, measureAt } from '@core/analysis/coverage/levels';
import { coverageResult } from '@core/analysis/coverage/result';
import { coverageShares } from '@core/analysis/coverage/shares';
import { explainLink } from '@core/analysis/link/link';
import { Links } from '@core/channel/links';
import { Terminal } from '@core/channel/terminal';
import { defaultBoundary, insideTest } from '@core/geometry/boundary';
import { describeAccess } from '@core/presentation/link';
import { describe, expect, test } from 'vitest';
import { scenarioOf, sectors, shareOf, site, times } from './support.js';

const spotAt = (xM) => ({ westM: xM - 1, northM: 1, pixelM: 2, columns: 1, rows: 1 });
/** Of a lone cell of 20 dBm on the paper's path loss, over 600 subcarriers. */
const rsrpAt = (distanceM) => 20 - 10 * Math.log10(600) - (128.1 + 37.6 * Math.log10(distanceM / 1000));
const lone = (more) => scenarioOf({ sites: [site('s', 0, 0)], ...more });
const circle = (id, xM, radiusM, more) => ({ id, shape: { type: 'circle', xM, yM: 0, radiusM }, ...more });

describe('the measures', () => {
  test('follow from the link budget, outdoors and indoors', () => {
    const raster = coverageRaster(lone({ link: { efficiency: 0.6, gapDb: 3 } }), spotAt(100));
    const at = (measure, where) => measureAt(raster, 0, measure, where);
    const wallDb = raster.assumptions.buildingLossDb;
    const snrDb = 20 - 90.5 + 104;
    expect(at('rsrpDbm', 'outdoors')).toBeCloseTo(rsrpAt(100), 2);
    expect(at('rsrpDbm', 'indoors')).toBeCloseTo(rsrpAt(100) - wallDb, 2);
    expect(at('sinrDb', 'indoors')).toBeCloseTo(snrDb - wallDb, 1);
    expect(at('rateMbps', 'outdoors')).toBeCloseTo(
      6 * Math.log2(1 + 10 ** ((Math.min(snrDb, 30) - 3) / 10)),
      1,
    );
  });

  test('take the mean of the building losses that drops draw', () => {
    const scenario = lone({ radio: { carrierGHz: 3.5, indoor: { highLossShare: 0.2 } } });
    const user = new Terminal(scenario.radio);
    let sumDb = 0;
    for (let key = 0; key < 20_000; key++) {
      user.draw(key, 7, { xM: 0, yM: 0, indoor: true });
      sumDb += user.buildingLossDb;
    }
    expect(Math.abs(coverageAssumptions(scenario).buildingLossDb - sumDb / 20_000)).toBeLessThan(0.2);
  });
});

describe('the shares', () => {
  test('of a disc round a lone mast are the square of the reach', () => {
    const scenario = lone({
      areas: [circle('town', 0, 1000), circle('again', 0, 1000)],
      coverage: { rsrpDbm: rsrpAt(500) },
    });
    const { areaKm2, outdoors, indoors } = coverageShares(scenario);
    expect(areaKm2).toBeCloseTo(Math.PI, 0.5);
    expect(Math.abs(outdoors.rsrpDbm.area - 0.25)).toBeLessThan(0.015);
    expect(Math.abs(outdoors.rsrpDbm.demand - 0.25)).toBeLessThan(0.02);
    expect(indoors.rsrpDbm.area).toBeLessThan(0.05);
  });

  test('weigh demand by its rate, and have none without users', () => {
    const users = [
      { id: 'near', xM: 100, yM: 0, rateMbps: 3 },
      { id: 'far', xM: 9000, yM: 0, rateMbps: 1 },
    ];
    expect(coverageShares(lone({ users })).outdoors.rsrpDbm.demand).toBe(0.75);
    expect(coverageShares(lone()).outdoors.rsrpDbm.demand).toBeNull();
  });

  test('still give the area where the users cannot be placed', () => {
    const scenario = lone({ areas: [circle('roof', 0, 10)] });
    const { shares, warnings } = coverageResult({ scenario, seed: 1, samples: 10 });
    expect(shares.outdoors.sinrDb).toEqual({ area: 1, demand: null });
    expect(warnings).toContainEqual(expect.stringMatching(/Demand is not counted.*roof/));
  });

  test('count another scenario’s ground when asked, and are 0 with nothing on air', () => {
    const before = lone();
    const after = scenarioOf({ sites: [site('s', 0, 0), site('t', 3000, 0)] });
    expect(coverageShares(after).areaKm2).toBeGreaterThan(10 * coverageShares(before).areaKm2);
    expect(coverageShares(after, { over: before }).areaKm2).toBe(coverageShares(before).areaKm2);
    const { outdoors } = coverageShares(scenarioOf({ sites: [{ ...site('s', 0, 0), status: 'off' }] }));
    expect(Object.values(outdoors).map(({ area }) => area)).toEqual([0, 0, 0]);
  });
});

const square = (halfM, xM = 0) => [
  [xM - halfM, -halfM],
  [xM + halfM, -halfM],
  [xM + halfM, halfM],
  [xM - halfM, halfM],
];
const levelsAt = (scenario, xM, carrier) => {
  const raster = coverageRaster(scenario, spotAt(xM), { carrier });
  return Object.fromEntries(Object.entries(raster).map(([name, values]) => [name, values[0]]));
};

describe('a boundary', () => {
  const boundary = { polygons: [{ points: square(1000), holes: [square(200)] }] };
  const coverage = { rsrpDbm: rsrpAt(500) };

  test('is where shares are measured, less its holes, wherever the sites are', () => {
    const users = [100, 400, 900, 5000].map((xM) => ({ id: `u${xM}`, xM, yM: 0 }));
    const shares = coverageShares(lone({ boundary, coverage, users }));
    expect(shares.areaKm2).toBeCloseTo(3.84, 1);
    expect(shares.outdoors.rsrpDbm.area).toBeCloseTo((Math.PI / 4 - 0.16) / 3.84, 2);
    expect(shares.outdoors.rsrpDbm.demand).toBe(0.5);
    const more = scenarioOf({ sites: [site('s', 0, 0), site('t', 30_000, 0)], boundary, coverage, users });
    expect(coverageShares(more).outdoors.rsrpDbm).toEqual(shares.outdoors.rsrpDbm);
  });

  test('by default holds the whole network, and a lone mast’s usual range', () => {
    const network = scenarioOf({
      sites: [site('s', 0, 0), site('t', 3000, 900)],
      areas: [circle('far', -4000, 300)],
    });
    const isInside = insideTest(defaultBoundary(network));
    expect([isInside(-4290, 0), isInside(3500, 900), isInside(-4000, 4000)]).toEqual([true, true, false]);
    expect(insideTest(defaultBoundary(lone()))(2500, 0)).toBe(true);
    expect(defaultBoundary(scenarioOf({}))).toBeUndefined();
  });
});

test('demand is weighted by subscribers, each area with its own terminal', () => {
  const areas = [
    circle('near', 150, 50, { subscribers: 300, rateMbps: 50 }),
    circle('far', 700, 50, { subscribers: 900, rateMbps: 1 }),
  ];
  const coverage = { rsrpDbm: rsrpAt(500) };
  const demandOf = (more) => coverageShares(lone({ areas, coverage, ...more })).outdoors.rsrpDbm.demand;
  expect(demandOf()).toBeCloseTo(0.25, 9);
  const terminals = [{ id: 'dish', gainDbi: 10 }];
  expect(demandOf({ terminals, areas: [areas[0], { ...areas[1], terminal: 'dish' }] })).toBe(1);
  expect(demandOf({ coverage: { ...coverage, terminal: 'roof' } })).toBe(1);
});

describe('a probability', () => {
  const radio = { shadowingDb: 8 };

  test('takes its margin off a lone site’s levels, but not off what its own sectors do to each other', () => {
    const sites = [site('s', 0, 0, sectors(90, 210, 330))];
    const [median, sure] = [undefined, 0.95].map((probability) =>
      scenarioOf({ sites, radio, coverage: { probability } }),
    );
    expect(levelsAt(median, 3000).rsrpDbm - levelsAt(sure, 3000).rsrpDbm).toBeCloseTo(1.645 * 8, 1);
    expect(levelsAt(median, 3000).sinrDb - levelsAt(sure, 3000).sinrDb).toBeCloseTo(1.645 * 8, 1);
    expect(levelsAt(median, 10).sinrDb - levelsAt(sure, 10).sinrDb).toBeCloseTo(0, 1);
  });

  test('holds in drops, among other sites', () => {
    const sites = [site('a', 0, 0), site('b', 500, 0), site('c', 250, 430), site('d', 250, -430)];
    const scenario = scenarioOf({ sites, radio, coverage: { probability: 0.9 } });
    const [links, user] = [new Links(scenario, 'per-link'), new Terminal(scenario.radio)];
    for (const xM of [-300, 60, 150, 240]) {
      const { sinrDb } = levelsAt(scenario, xM);
      const held = times(2000, (key) => {
        user.draw(key, 5, { xM, yM: 0 });
        links.trace(user);
        const heardMw = [...links.gainDb].map((db) => 10 ** (2 + db / 10)).sort((a, b) => b - a);
        return 10 * Math.log10(heardMw[0] / (heardMw[1] + heardMw[2] + heardMw[3] + 10 ** -10.4));
      });
      expect(shareOf(held, (db) => db >= sinrDb)).toBeGreaterThan(0.885);
    }
  });
});

describe('carriers and radios', () => {
  const carriers = [
    { id: 'low', carrierGHz: 0.8, bandwidthMHz: 10 },
    { id: 'high', carrierGHz: 3.5, bandwidthMHz: 100, downlinkShare: 0.743, uplinkShare: 0.229 },
  ];
  const cells = [
    { carrier: 'low', antennas: 2, array: { columns: 1, polarisations: 2 }, budgetW: 40, lossDb: 2 },
    {
      carrier: 'high',
      antennas: 64,
      array: { columns: 8, rows: 4, polarisations: 2 },
      budgetW: 200,
      broadcastGainDb: 9,
    },
  ];
  const radio = { pathLoss: { model: '3gpp-uma', lineOfSight: 'never' } };
  const network = (more) =>
    scenarioOf({ sites: [site('s', 0, 0, cells)], carriers, radio, attach: {}, link: 'practical', ...more });
  const linkAt = (xM, more, asked) => explainLink({ scenario: network(more), to: { xM, yM: 0 }, ...asked });

  test('give each measure’s best, and the map agrees with the link', () => {
    const [best, low, high] = [undefined, 'low', 'high'].map((carrier) => levelsAt(network(), 600, carrier));
    expect(best).toMatchObject({ bestCell: 0, rsrpDbm: low.rsrpDbm, rateMbps: high.rateMbps });
    expect(high.bestCell).toBe(1);
    for (const [carrier, levels] of Object.entries({ low, high })) {
      const link = linkAt(600, {}, { carrier });
      expect(link.carrier).toBe(carrier);
      expect(link.rsrpDbm).toBeCloseTo(levels.rsrpDbm, 1);
      expect(link.uplinkMbps).toBeCloseTo(levels.uplinkMbps, 2);
    }
    expect(linkAt(600).rsrpDbm).toBeCloseTo(46.02 - 27.78 - 2 - linkAt(600).pathLossDb, 1);
    expect(high.rsrpDbm).toBeCloseTo(53.01 - 34.77 + 9 - high.couplingLossDb, 1);
    expect(() => levelsAt(network(), 600, 'L900')).toThrow(/no carrier "L900"/);
    expect(() => linkAt(600, {}, { carrier: 'low', cell: 'sb' })).toThrow(/not on carrier "low"/);
  });

  test('rate has the array’s gain and the downlink’s share, and stops at 30 dB unless the link is ideal', () => {
    const rateAt = (sinr) => 0.743 * 100 * Math.log2(1 + sinr);
    const [near, far] = [100, 3000].map((xM) => levelsAt(network(), xM, 'high'));
    expect(far.rateMbps / rateAt(64 * 10 ** (far.sinrDb / 10))).toBeCloseTo(0.6, 2);
    expect(near.rateMbps).toBeCloseTo(0.6 * rateAt(1000), 2);
    const ideal = levelsAt(network({ link: 'ideal' }), 100, 'high');
    expect(ideal.rateMbps / rateAt(64 * 10 ** (near.sinrDb / 10))).toBeCloseTo(1, 3);
  });

  test('a 2T2R cell’s uplink carries 0.1 Mbit/s at a coupling loss of 138.4 dB, and has a share', () => {
    const pathLoss = { model: 'log-distance', referenceLossDb: 136.4 };
    const scenario = network({ radio: { pathLoss }, boundary: { polygons: [{ points: square(1000) }] } });
    expect(levelsAt(scenario, 1000, 'low').uplinkMbps).toBeCloseTo(0.1, 2);
    const shares = coverageShares({ ...scenario, coverage: { uplinkMbps: 0.1 } }, { carrier: 'low' });
    expect(shares.outdoors.uplinkMbps.area).toBeCloseTo(Math.PI / 4, 1);
    expect(coverageShares(scenario).thresholds.uplinkMbps).toBe(1);
  });

  test('a path that cannot attach is told what would do', () => {
    expect(describeAccess(linkAt(600))).toMatch(/hear each other/);
    expect(describeAccess(linkAt(1450, {}, { carrier: 'high' }))).toMatch(/It can use sa on low/);
    const far = linkAt(2500);
    expect(describeAccess(far)).toMatch(/try a nearer site\. A roof antenna would reach sa/);
    const onRoof = linkAt(2500, { coverage: { terminal: 'roof' } });
    expect(onRoof).toMatchObject({ limit: null, rsrpDbm: far.attach.roofAntenna.rsrpDbm });
    const deaf = linkAt(2500, { attach: { rsrpDbm: -140 } });
    expect(describeAccess(deaf)).toMatch(/^The cell cannot hear the terminal/);
  });
});
