import { coverageRaster } from '@core/analysis/coverage/coverage';
import { explainLink } from '@core/analysis/link/link';
import { createDropSource } from '../../support/drops.js';
import { modelWarnings } from '@core/channel/path-loss';
import { uniform } from '@core/channel/random';
import { cachingLosses } from '@core/channel/path-loss/cache';
import { Ground, groundOf } from '@core/ground/ground';
import { budgetLines, describeSight } from '@core/presentation/link';
import { loadExample } from '@core/scenario/examples';
import { produce } from 'immer';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { rasterBlob, terrainOf } from '../../support/ground.js';
import { gridOf, linksOf, mean, scenarioOf, sectors, shareOf, site, times } from '../radio/support.js';

const radio = { carrierGHz: 2, pathLoss: { model: 'itu-p1812' }, shadowingDb: 0 };
const ridge = terrainOf((x) => 100 + Math.max(0, 200 - Math.abs(x - 500) / 2));
const hills = terrainOf((x, y) => 300 + 90 * Math.sin(x / 400) * Math.cos(y / 330) + x / 50);
const woods = { blob: rasterBlob((x) => (x > 0 ? 10 : 30)), classes: [{ code: 10, heightM: 15 }] };

const linkTo = (scenario, xM, yM, cell) => explainLink({ scenario, cell, to: { xM, yM } });
const oneMast = (ground, cells) => scenarioOf({ radio, ground, sites: [site('s', 0, 0, cells)] });

describe('a profile', () => {
  test('has max(4, ⌈distance / step⌉) equal steps, and the heights of its points', () => {
    const ground = groundOf(oneMast({ terrain: hills, landCover: woods }));
    for (const [lengthM, steps] of [
      [10, 4],
      [900, 30],
      [901, 31],
      [45_000, 1500],
    ]) {
      const at = (share) => [-701 + 0.6 * lengthM * share, 200 - 0.8 * lengthM * share];
      const { points, distanceM, groundM, clutterM } = ground.profile(at(0), at(1), 30);
      expect(points).toBe(steps + 1);
      const errors = times(points, (point) => [
        distanceM[point] - (lengthM * point) / steps,
        groundM[point] - ground.heightM(...at(point / steps)),
        clutterM[point] - ground.clutterM(...at(point / steps)),
      ]);
      expect(Math.max(...errors.flat().map(Math.abs))).toBeLessThan(1e-6);
    }
  });

  test('reads feet, and runs over the sea rather than along its floor', () => {
    const shore = terrainOf((x) => x / 10);
    const heightsM = (choices) => {
      const { profile } = linkTo(oneMast({ terrain: { ...shore, ...choices } }), -1000, 0);
      return [
        profile.groundM.at(-1),
        groundOf({ ground: { terrain: { ...shore, ...choices } } }).heightM(1000, 0),
      ];
    };
    expect(heightsM({})).toEqual([expect.closeTo(-100), 100]);
    expect(heightsM({ unit: 'ft', sea: true })).toEqual([0, expect.closeTo(30.48)]);
  });
});

describe('links over the ground', () => {
  test('a ridge decides who serves a user, on the coverage map as in a drop', () => {
    const network = { radio, association: 'strongest', users: [{ id: 'u', xM: 1000, yM: 0 }] };
    const sites = [site('near', 0, 0), site('far', 2900, 0)];
    const pixel = { westM: 950, northM: 50, pixelM: 100, columns: 1, rows: 1 };
    for (const [ground, cell] of [
      [undefined, 0],
      [{ terrain: ridge }, 1],
    ]) {
      const scenario = scenarioOf({ ...network, sites, ground });
      expect(createDropSource(scenario).users(1, 0)[0].cell).toBe(cell);
      expect(coverageRaster(scenario, pixel).bestCell).toEqual([cell]);
    }
  });

  test.each(['itu-p1812', '3gpp-rma'])(
    'with %s, an antenna sees the angle between ground heights',
    (model) => {
      const ground = { terrain: terrainOf((x, y) => 1000 - y / 4) };
      const scenario = scenarioOf({
        radio: { pathLoss: { model } },
        ground,
        sites: [site('s', 0, 0, sectors(0))],
      });
      const downDeg = (Math.atan((250 + 25 - 1.5) / 1000) * 180) / Math.PI;
      const link = linkTo(scenario, 0, 1000);
      expect(link.elevationDeg).toBeCloseTo(-downDeg, 6);
      expect(link.antennaGainDbi).toBeCloseTo(8 - 12 * (downDeg / 65) ** 2, 6);
    },
  );

  test('under 250 m the loss meets the Recommendation’s at one end and free space at the other', () => {
    const scenario = oneMast({ terrain: hills, landCover: woods });
    const links = [0, 1, 249.999, 250.001].map((xM) => linkTo(scenario, xM, 0));
    const excessDb = links.map((link) => link.pathLossDb - link.freeSpaceDb);
    expect(Math.abs(excessDb[0]) + Math.abs(excessDb[1])).toBeLessThan(0.4);
    expect(excessDb[3]).toBeGreaterThan(20);
    expect(excessDb[2]).toBeCloseTo(excessDb[3], 2);
    expect(links.map(({ warnings }) => warnings.length)).toEqual([1, 1, 1, 0]);
  });

  test('on bare ground it has no jump under 250 m, where the number of steps would change', () => {
    const scenario = oneMast({
      terrain: terrainOf((x) => 100 + 30 * Math.sin(x / 22), { halfM: 300, spacingM: 10 }),
    });
    for (const xM of [120, 150, 180, 210, 240])
      expect(linkTo(scenario, xM + 1e-3, 0).pathLossDb).toBeCloseTo(linkTo(scenario, xM, 0).pathLossDb, 2);
  });

  test('whoever stands beyond the edge is named, and the map is blank there', () => {
    const scenario = scenarioOf({
      radio,
      ground: { terrain: hills },
      sites: [site('in', 0, 0), site('out', 4000, 0)],
      users: [{ id: 'lost', xM: 0, yM: -9000 }],
    });
    expect(modelWarnings(scenario)).toEqual([
      expect.stringMatching(/Beyond the edge.*site "out"; user "lost"/),
      expect.stringContaining('optimistic'),
    ]);
    expect(groundOf(scenario).heightM(4000, 0)).toBeCloseTo(groundOf(scenario).heightM(3000, 0), 9);
    const strip = { westM: 2000, northM: 500, pixelM: 1000, columns: 2, rows: 1 };
    expect(coverageRaster(scenario, strip).sinrDb).toEqual([expect.any(Number), NaN]);
  });

  test('a model and a ground that do not go together are named', () => {
    expect(modelWarnings(oneMast(undefined))).toEqual([expect.stringContaining('no terrain')]);
    expect(modelWarnings(scenarioOf({ ...gridOf(1), ground: { terrain: hills } }))).toEqual([
      expect.stringContaining('the ground does not repeat'),
      expect.stringContaining('takes no account of what lies along a path'),
    ]);
  });
});

describe('kept losses', () => {
  const network = (carrierGHz) =>
    scenarioOf({
      ...gridOf(
        2,
        sectors(30, 150, 270).map((cell) => ({ ...cell, antennas: 1 })),
      ),
      radio: { ...radio, carrierGHz },
      ground: { terrain: hills, landCover: woods },
      users: times(40, (k) => ({ id: `u${k}`, xM: 37 * k - 700, yM: 900 * Math.sin(k) })),
    });

  test('with 57 cells, an edit works out only the paths that it changes', () => {
    const profile = vi.spyOn(Ground.prototype, 'profile');
    onTestFinished(() => profile.mockRestore());
    function pathsFor(edit) {
      profile.mockClear();
      createDropSource(produce(network(1.1), (draft) => void edit(draft))).draw(1, 0);
      return profile.mock.calls.length;
    }
    expect(pathsFor(() => {})).toBe(19 * 40);
    expect(pathsFor(({ sites }) => (sites[3].xM += 0.25))).toBe(40);
    expect(pathsFor(({ sites }) => (sites[3].cells[1].heightM = 31))).toBe(40);
    expect(pathsFor(({ users }) => (users[0].heightM = 4))).toBe(19);
    expect(pathsFor(({ sites }) => Object.assign(sites[3].cells[0], { downtiltDeg: 7, azimuthDeg: 9 }))).toBe(
      0,
    );
    expect(pathsFor(({ ground }) => (ground.landCover.classes[0].heightM = 16))).toBe(19 * 40);
  });

  test('change no result, whether they are kept or have been forgotten', () => {
    const first = linksOf(network(1.2));
    linksOf(network(1.3));
    expect(linksOf(network(1.2))).toEqual(first);
    const crowding = cachingLosses({ lossDb: (link) => link.userXM }, 'more spots than are kept');
    const lossAt = (userXM) =>
      crowding.lossDb({ mastXM: 0, mastYM: 0, mastM: 1, userXM, userYM: 0, userM: 1 });
    expect(times(300_000, (spot) => lossAt(spot) === spot && lossAt(spot >> 1) === spot >> 1)).not.toContain(
      false,
    );
    expect(linksOf(network(1.2))).toEqual(first);
  });
});

describe('a link budget', () => {
  const valley = loadExample('valley');

  test('says what blocks a path', () => {
    const scenario = oneMast({ terrain: ridge, landCover: woods });
    const behind = linkTo(scenario, 1200, 0);
    expect(behind.obstacle.distanceM).toBe(510);
    expect(behind.obstacle.clearanceM).toBeCloseTo(125 - (23.5 * 510) / 1200 - (295 + 15), 1);
    expect(behind.profile.fresnelRadiusM[20]).toBeCloseTo(Math.sqrt(0.1499 * 300), 6);
    expect(describeSight(behind)).toMatch(/^Blocked by the ground/);
    expect(describeSight(linkTo(scenario, 400, 0))).toMatch(/^Blocked by trees/);
    expect(describeSight(linkTo(scenario, -400, 0))).toBe('In clear line of sight.');
  });

  test.each(['valley', '3gpp-uma-6ghz'])('of example:%s adds up to the channels of its drop', (name) => {
    const scenario = produce(loadExample(name), (draft) => {
      draft.radio.fading = { model: 'rayleigh' };
      draft.randomUsers.perCell = Math.min(1, draft.randomUsers.perCell);
      for (const { cells } of draft.sites) for (const cell of cells) cell.antennas = 128;
    });
    const { users, channels } = createDropSource(scenario).draw(5, 2);
    const heard = new Float64Array(users.length * 256);
    for (const [index, user] of users.slice(0, 12).entries()) {
      const link = explainLink({ scenario, to: { user: user.id, seed: 5, drop: 2 } });
      channels.read(user.cell, heard);
      const gain = 2 * mean([...heard.subarray(256 * index, 256 * (index + 1))].map((part) => part ** 2));
      // 128 antennas average the fading down to about 0.4 dB.
      expect(Math.abs(link.powerDbm + 10 * Math.log10(gain) - link.receivedDbm)).toBeLessThan(1.5);
      const values = budgetLines(link).map(({ value }) => parseFloat(value.replace('−', '-')));
      const total = budgetLines(link).findIndex(({ isTotal }) => isTotal);
      expect(Math.abs(values.slice(0, total).reduce((a, b) => a + b) - values[total])).toBeLessThan(0.4);
    }
  });

  test('in example:valley, the ridge hides the village from every built site but not from a candidate', () => {
    const { xM, yM } = valley.areas.find(({ id }) => id === 'village').shape;
    const [built, farm] = [undefined, 'farm-a'].map((cell) => linkTo(valley, xM, yM, cell));
    expect([built.obstacle.isGroundClear, farm.obstacle.isGroundClear]).toEqual([false, true]);
    expect(farm.receivedDbm - built.receivedDbm).toBeGreaterThan(25);
    expect(farm.warnings).toEqual([expect.stringContaining('off the air')]);
  });
});

describe('a map over outlined paths', () => {
  /** Thirty waves from 12 km down to 300 m, each as steep as the last. */
  const waves = times(30, (k) => {
    const [lengthM, bearing] = [12_000 * 0.88 ** k, 6.28 * uniform(k, 1, 0)];
    const [east, north] = [Math.sin(bearing), Math.cos(bearing)].map((part) => (6.28 * part) / lengthM);
    return (x, y) => (lengthM / 120) * Math.sin(east * x + north * y + k);
  });
  const hilly = (x, y) => waves.reduce((sum, wave) => sum + wave(x, y), 0);
  const size = { halfM: 13_500, spacingM: 90 };
  const GROUNDS = {
    hills: () => terrainOf((x, y) => 600 + hilly(x, y), size),
    'a coast': () => ({ ...terrainOf((x, y) => hilly(x, y) - hilly(0, 0) + 40 - x / 50, size), sea: true }),
    'a plain': () => terrainOf(() => 20, size),
    'a plain under a survey’s noise': () => terrainOf((x, y) => 6 * uniform(x, y, 0), size),
  };
  const area = { westM: -13_000, northM: 13_000, pixelM: 1040, columns: 25, rows: 25 };
  const mastOn = (terrain, clutter) =>
    scenarioOf({
      radio: { carrierGHz: 2.6, pathLoss: { model: 'itu-p1812', clutter, clutterM: 10 } },
      ground: { terrain },
      sites: [site('s', 40, -70, [{ heightM: 30 }])],
    });
  function errorsDb(scenario) {
    return coverageRaster(scenario, area).couplingLossDb.map((lossDb, pixel) => {
      const [xM, yM] = [pixel % 25, 24 - Math.floor(pixel / 25)].map((index) => (index - 12) * area.pixelM);
      return Math.abs(lossDb - linkTo(scenario, xM, yM, 'sa').pathLossDb);
    });
  }

  test.each(Object.keys(GROUNDS))('has 99% of its pixels within 1 dB of the link, on %s', (name) => {
    expect(shareOf(errorsDb(mastOn(GROUNDS[name](), 'terminal')), (db) => db <= 1)).toBeGreaterThanOrEqual(
      0.99,
    );
  });

  test('reads few whole profiles, and is not used for clutter in the profile', () => {
    const terrain = GROUNDS.hills();
    const profile = vi.spyOn(Ground.prototype, 'profile');
    onTestFinished(() => profile.mockRestore());
    const patch = { westM: 9000, northM: 1000, pixelM: 20, columns: 50, rows: 50 };
    coverageRaster(mastOn(terrain, 'terminal'), patch);
    expect(profile.mock.calls.length).toBeLessThan(100);
    profile.mockClear();
    coverageRaster(mastOn(terrain, undefined), patch);
    expect(profile.mock.calls.length).toBe(2500);
  });
});
