import { coverageRaster } from '@core/analysis/coverage/coverage';
import { coverageAssumptions, measureAt } from '@core/analysis/coverage/levels';
import { coverageResult } from '@core/analysis/coverage/result';
import { coverageShares } from '@core/analysis/coverage/shares';
import { Terminal } from '@core/channel/terminal';
import { describe, expect, test } from 'vitest';
import { scenarioOf, site } from './support.js';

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
    expect(at('rateMbps', 'outdoors')).toBeCloseTo(6 * Math.log2(1 + 10 ** ((snrDb - 3) / 10)), 1);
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
