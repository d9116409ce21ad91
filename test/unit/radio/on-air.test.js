import { describe, expect, test } from 'vitest';
import { coverageRaster } from '@core/analysis/coverage/coverage';
import { solveDrop } from '@core/analysis/drop/solve';
import { createDropSource } from '../../support/drops.js';
import { wrapShifts } from '@core/geometry/hex';
import { SCHEME_IDS } from '@core/model/schemes';
import { electricalW } from '@core/scenario/consumption';
import { withDemandOf } from '@core/scenario/demand';
import { loadExample } from '@core/scenario/examples';
import { parseScenario, readScenario, writeScenario } from '@core/scenario/parse';
import { countUsers } from '@core/scenario/traffic';
import { applySettings } from '@core/scenario/settings';

function edited(name, change) {
  const scenario = loadExample(name);
  change(scenario);
  return parseScenario(scenario);
}
const places = (scenario) =>
  createDropSource(scenario)
    .users(1, 3)
    .map(({ id, xM, yM, heightM }) => [id, xM, yM, heightM]);
const solved = (scenario, schemes = ['pcuc'], engine = 'fast') =>
  solveDrop({ scenario, seed: 1, drop: 0, schemes }, { engine });
const candidate = { id: 'new', xM: 140, yM: -90, status: 'candidate', cells: [{ id: 'new-1' }] };

describe.each(['paper', 'town'])('cells off the air in %s', (name) => {
  const before = loadExample(name);

  test('a candidate changes nobody’s place or power', () => {
    const after = edited(name, ({ sites }) => sites.unshift(candidate));
    expect(places(after)).toEqual(places(before));
    expect(solved(after).schemes.pcuc.users).toEqual(solved(before).schemes.pcuc.users);
  });

  test('the users of a sleeping cell or a site that is off stay, and go to other cells', () => {
    const after = edited(name, ({ sites }) => {
      sites[0].cells[0].asleep = true;
      sites[1].status = 'off';
    });
    const silent = [after.sites[0].cells[0], ...after.sites[1].cells].map(({ id }) => id);
    expect(places(after)).toEqual(places(before));
    for (const { cells } of Object.values(solved(after, ['pcuc', 'coordinated']).schemes)) {
      for (const cell of cells.filter(({ id }) => silent.includes(id)))
        expect(cell).toMatchObject({ powerW: 0, users: 0 });
    }
    const window = { westM: -800, northM: 800, pixelM: 100, columns: 16, rows: 16 };
    expect(coverageRaster(before, window).bestCell).toContain(0);
    expect(coverageRaster(after, window).bestCell).not.toContain(0);
  });

  test('fixed demand outlasts turning, building, deleting and a trip through a file', () => {
    const changed = edited(name, ({ sites }) => {
      sites[0].cells[0].azimuthDeg += 40;
      sites.splice(2, 1, { ...candidate, status: 'on' });
    });
    expect(places(changed)).not.toEqual(places(before));
    const after = readScenario(
      new TextEncoder().encode(writeScenario(withDemandOf(changed, before))),
      'file',
    );
    expect(places(after)).toEqual(places(before));
    expect(wrapShifts(after)).toEqual(wrapShifts(before));
    expect(withDemandOf(before, after)).toEqual(before);
  });
});

test('both engines agree with a cell asleep, and lose everyone with all asleep', () => {
  const small = applySettings(loadExample('paper'), { usersPerCell: 2, antennas: 4 });
  small.sites[0].cells[0].asleep = true;
  const [fast, reference] = ['fast', 'reference'].map(
    (engine) => solved(small, ['pcuc'], engine).schemes.pcuc,
  );
  expect(fast.totalPowerW / reference.totalPowerW).toBeCloseTo(1, 5);
  const dark = { ...small, sites: small.sites.map((site) => ({ ...site, status: 'off' })) };
  for (const engine of ['fast', 'reference']) {
    for (const { users } of Object.values(solved(dark, SCHEME_IDS, engine).schemes))
      expect(users.map(({ outage }) => outage)).toEqual(Array(14).fill('no-signal'));
  }
});

test('a higher load keeps the users of a lower one, and scales placed users’ rates', () => {
  const town = loadExample('town');
  const loaded = [0.2, 0.3, 1, 1.7].map((load) => applySettings(town, { load }));
  expect(loaded.map(countUsers)).toEqual([4 + 8 + 10, 4 + 12 + 15, 4 + 40 + 50, 4 + 68 + 85]);
  loaded.slice(1).forEach((higher, index) => {
    expect(places(higher)).toHaveLength(countUsers(higher));
    expect(places(higher)).toEqual(expect.arrayContaining(places(loaded[index])));
  });
  expect(solved(loaded[0]).users[0].rateMbps).toBe(0.2 * town.users[0].rateMbps);
});

test('consumption follows EARTH’s model, a transceiver to an antenna', () => {
  const scenario = edited('paper', ({ sites }) => {
    sites.length = 5;
    sites[1].cells[0].asleep = true;
    sites[2].status = 'off';
    sites[3].status = 'candidate';
    Object.assign(sites[4].cells[0], { transceivers: 2, idleW: 56, powerSlope: 2.6 });
  });
  expect(electricalW(scenario, [10, 0, 0, 0, 5])).toBeCloseTo(12 * 130 + 47 + 12 * 75 + 112 + 13, 9);
});
