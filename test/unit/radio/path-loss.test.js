import { wallLosses } from '@core/channel/building';
import { Links } from '@core/channel/links';
import { describeAccuracy, describeModel, modelWarnings, PATH_LOSS_MODELS } from '@core/channel/path-loss';
import { Terminal } from '@core/channel/terminal';
import { loadExample } from '@core/scenario/examples';
import { describe, expect, test } from 'vitest';
import { rasterBlob, terrainOf } from '../../support/ground.js';
import { deviation, gridOf, mean, scenarioOf, shareOf, site, times } from './support.js';

/** The loss to one omni from a user with this key. */
function lossMeter(radio, heightM, mode = 'per-link') {
  const scenario = scenarioOf({ radio, sites: [site('s', 0, 0, [{ heightM }])] });
  const links = new Links(scenario, mode);
  const terminal = new Terminal(scenario.radio);
  return (groundM, user = {}, key = 0) => {
    terminal.draw(key, 99, { xM: 0.6 * groundM, yM: -0.8 * groundM, ...user });
    links.trace(terminal);
    return -links.gainDb[0];
  };
}

const plainLoss = (pathLoss, carrierGHz, mastM) => lossMeter({ pathLoss, carrierGHz, shadowingDb: 0 }, mastM);

describe('path loss', () => {
  // From ns-3's three-gpp-propagation-loss-model-test-suite.cc: 5 GHz, a user at 1.5 m, by ground distance in m.
  test.each([
    ['3gpp-uma', 'always', 25, { 10: 72.938, 100: 86.2362, 1000: 109.7252, 5000: 137.6794 }],
    ['3gpp-uma', 'never', 25, { 10: 82.5131, 100: 106.1356, 1000: 144.7641, 5000: 172.0753 }],
    ['3gpp-umi', 'always', 10, { 10: 69.8591, 100: 88.4122, 1000: 119.3114, 5000: 147.2696 }],
    ['3gpp-umi', 'never', 10, { 10: 76.7563, 100: 107.9432, 1000: 143.1886, 5000: 167.8617 }],
    ['3gpp-rma', 'always', 35, { 10: 77.3784, 100: 87.2965, 1000: 108.5577, 10000: 140.3896 }],
    ['3gpp-rma', 'never', 35, { 10: 77.3784, 100: 95.7718, 1000: 133.5223, 5000: 160.5169 }],
  ])('%s, line of sight %s, matches ns-3 to 0.01 dB', (model, lineOfSight, mastM, figures) => {
    const lossDb = plainLoss({ model, lineOfSight }, 5, mastM);
    for (const [groundM, expectedDb] of Object.entries(figures)) {
      expect(Math.abs(lossDb(+groundM) - expectedDb), `${groundM} m`).toBeLessThan(0.01);
    }
  });

  test('the paper’s law and a custom one go by ground distance', () => {
    expect(plainLoss({ model: 'paper' }, 2, 25)(100)).toBeCloseTo(90.5, 9);
    const custom = { model: 'log-distance', referenceM: 10, referenceLossDb: 60, exponent: 3 };
    expect(plainLoss(custom, 2, 25)(1000)).toBeCloseTo(120, 9);
  });

  test('COST-231 Hata at 1800 MHz from 30 m is 136.2 + 35.2 log10(d/km) dB', () => {
    const lossDb = plainLoss({ model: 'cost231-hata' }, 1.8, 30);
    expect(lossDb(1000)).toBeCloseTo(136.2, 1);
    expect(lossDb(10_000) - lossDb(1000)).toBeCloseTo(35.22, 1);
    expect(
      plainLoss({ model: 'cost231-hata', metropolitan: true }, 1.8, 30)(1000) - lossDb(1000),
    ).toBeCloseTo(3, 9);
  });

  test.each(Object.keys(PATH_LOSS_MODELS))(
    '%s stays finite on the mast, on the ground and far away',
    (model) => {
      for (const heightM of [0, 1, 25, 1000]) {
        const lossDb = lossMeter({ pathLoss: { model } }, heightM);
        const losses = [0, 30, 1e7].flatMap((groundM) =>
          [0, 1, 25, 1000].map((userM) => lossDb(groundM, { heightM: userM })),
        );
        expect(losses.every(Number.isFinite)).toBe(true);
      }
    },
  );

  // The odds are table 7.4.2-1 worked out at that distance.
  test.each([
    ['3gpp-uma', 25, 100, 1.5, 0.3477],
    ['3gpp-uma', 25, 100, 22.5, 0.5543],
    ['3gpp-umi', 10, 100, 1.5, 0.231],
    ['3gpp-rma', 35, 1010, 1.5, 0.3679],
  ])(
    '%s from %i m has line of sight at %i m and height %f m with odds %f',
    (model, mastM, groundM, heightM, odds) => {
      const [lossDb, blocked] = ['random', 'never'].map((lineOfSight) =>
        plainLoss({ model, lineOfSight }, 6, mastM),
      );
      const losses = times(20_000, (key) => lossDb(groundM, { heightM }, key));
      const blockedDb = blocked(groundM, { heightM });
      expect(Math.abs(shareOf(losses, (db) => db < blockedDb) - odds)).toBeLessThan(0.014);
    },
  );

  test.each([
    [{ pathLoss: { model: 'paper' } }, 8],
    [{ pathLoss: { model: '3gpp-uma', lineOfSight: 'always' } }, 4],
    [{ pathLoss: { model: '3gpp-uma', lineOfSight: 'never' } }, 6],
    [{ pathLoss: { model: '3gpp-umi', lineOfSight: 'never' } }, 7.82],
    [{ pathLoss: { model: '3gpp-umi', lineOfSight: 'never' }, shadowingDb: 3 }, 3],
  ])('%j shadows by %f dB', (radio, shadowingDb) => {
    const lossDb = lossMeter(radio, 25);
    expect(Math.abs(deviation(times(20_000, (key) => lossDb(200, {}, key))) / shadowingDb - 1)).toBeLessThan(
      0.02,
    );
  });

  test('an indoor user loses the wall and half a dB for each of, on average, 25/3 m', () => {
    const walls = wallLosses(6);
    expect(walls.low.lossDb).toBeCloseTo(13.4, 1);
    expect(walls.high.lossDb).toBeCloseTo(30.7, 1);
    const lossDb = lossMeter({ carrierGHz: 6, shadowingDb: 0, indoor: { highLossShare: 0.25 } }, 25);
    const extraDb = mean(times(20_000, (key) => lossDb(200, { indoor: true }, key))) - lossDb(200);
    expect(Math.abs(extraDb - (0.75 * 13.4 + 0.25 * 30.7 + 25 / 6))).toBeLessThan(0.3);
  });
});

describe('what results say of the model', () => {
  test('it is named with its version', () => {
    expect(describeModel(loadExample('3gpp-uma-6ghz'))).toContain('TR 38.901 V17.0.0 UMa');
    expect(describeModel(loadExample('paper-as-published'))).toContain('per-antenna');
  });

  test('each quantity outside its range gets a warning', () => {
    const warnings = modelWarnings(
      scenarioOf({
        radio: { carrierGHz: 3.5, pathLoss: { model: 'cost231-hata' } },
        sites: [site('s', 0, 0, [{ heightM: 12 }])],
        users: [{ id: 'u', xM: 25_000, yM: 0, heightM: 20 }],
      }),
    );
    expect(warnings).toEqual(
      ['2 GHz.* 3.5 GHz', 'mast.* 12 m', 'user.* 20 m', '20 km.* 25 km'].map((text) =>
        expect.stringMatching(text),
      ),
    );
  });

  test('a broken grid says that wrap-around is off', () => {
    const scenario = scenarioOf(gridOf(1));
    scenario.sites.pop();
    expect(modelWarnings(scenario)).toEqual([expect.stringContaining('Wrap-around is not applied')]);
  });
});

describe('clutter at the terminal', () => {
  const terrain = terrainOf((x) => 100 + Math.max(0, 60 - Math.abs(x - 900) / 4));
  const landCover = {
    blob: rasterBlob((x) => (x > 0 && x < 2000 ? 10 : 30)),
    classes: [{ code: 10, heightM: 20 }],
  };
  const over = (ground, pathLoss, fields) =>
    scenarioOf({
      radio: { carrierGHz: 3.5, pathLoss: { model: 'itu-p1812', ...pathLoss } },
      ground,
      sites: [site('s', 0, 0)],
      ...fields,
    });
  const suburb = over({ terrain }, { clutter: 'terminal', clutterM: 10 });
  const bare = over({ terrain });
  function lossDb(scenario, xM, heightM) {
    const links = new Links(scenario, 'mean');
    links.trace(Object.assign(new Terminal(scenario.radio), { xM, yM: 0, heightM }));
    return -links.gainDb[0];
  }

  test('is the bare path to the roofs and P.2108’s loss from there, which fades under 250 m', () => {
    // 8.5 m under the roofs: θ = 17.475° and ν = 7.798.
    expect(lossDb(suburb, 1500, 1.5) - lossDb(bare, 1500, 10)).toBeCloseTo(24.655, 2);
    expect(lossDb(suburb, 125, 1.5) - lossDb(bare, 125, 10)).toBeCloseTo(24.655 / 2, 2);
    expect(lossDb(suburb, 1500, 12)).toBe(lossDb(bare, 1500, 12));
  });

  test('takes its height from the land cover at the user, and none from the rest of the path', () => {
    const covered = over({ terrain, landCover }, { clutter: 'terminal', clutterM: 10 });
    const city = over({ terrain }, { clutter: 'terminal', clutterM: 20 });
    expect(lossDb(covered, 1500, 1.5)).toBeCloseTo(lossDb(city, 1500, 1.5), 9);
    expect(lossDb(covered, 2500, 1.5)).toBeCloseTo(lossDb(bare, 2500, 1.5), 9);
  });

  test('bare terrain is called optimistic', () => {
    expect(modelWarnings(bare)).toEqual([expect.stringContaining('optimistic')]);
    expect(modelWarnings(suburb)).toEqual([]);
    expect(describeAccuracy(suburb)).toMatch(/^Propagation was not calibrated.*7 dB/);
  });

  test('each carrier with cells is judged by its own frequency and calibration', () => {
    const calibration = { offsetDb: 3, source: 'drive.csv', heldOutDb: 4.2, unmeasuredDb: 9 };
    const carriers = [0.8, 7, 26].map((carrierGHz, k) => ({ id: `F${k}`, carrierGHz, bandwidthMHz: 10 }));
    const scenario = over({ terrain }, suburb.radio.pathLoss, {
      carriers: carriers.with(0, { ...carriers[0], calibration }),
      sites: [site('s', 0, 0, [{ carrier: 'F0' }, { carrier: 'F1' }])],
    });
    expect(modelWarnings(scenario)).toEqual([expect.stringMatching(/extrapolated here to 7 GHz\.$/)]);
    expect(describeModel(scenario)).toContain('F0 calibrated against drive.csv');
    expect(describeAccuracy(scenario)).toMatch(/on F0 was calibrated.*4\.2 dB.*9\.0 dB.*on F1 was not/);
  });
});
