import { hexSites } from '@core/geometry/hex';
import { diffScenarios } from '@core/scenario/diff';
import { parseScenario } from '@core/scenario/parse';
import { findProblems } from '@core/scenario/problems';
import {
  applySettings,
  formatSettings,
  parseSetting,
  readSetting,
  SETTING_NAMES,
  SETTINGS,
} from '@core/scenario/settings';
import { describe, expect, test } from 'vitest';

const scenarioOf = (fields) => parseScenario({ format: 'beamplan-scenario', version: 1, ...fields });
const site = (id, xM, yM, cells = [{ id: `c-${id}`, antennas: 2 }]) => ({ id, xM, yM, cells });
const user = (id, xM, yM) => ({ id, xM, yM });

const grid = scenarioOf({
  grid: { isdM: 500, wrapAround: true },
  sites: hexSites(1, 500).map(([x, y], index) => site(`s${index}`, x, y)),
  users: [{ ...user('u', 100, 50), rateMbps: 3 }],
  areas: [{ id: 'a', shape: { type: 'circle', xM: 200, yM: 0, radiusM: 40 }, rateMbps: 2 }],
  randomUsers: { perCell: 1 },
});

describe('settings', () => {
  test.each(SETTING_NAMES)('%s reads back, and gives a valid scenario at both ends of its range', (name) => {
    const { range, choices } = SETTINGS[name];
    const before = structuredClone(grid);
    for (const value of choices ?? [range.min, Math.min(range.max, { load: 100, year: 20 }[name] ?? 1000)]) {
      const roomy = name === 'bandwidthMHz' ? applySettings(grid, { rateMbps: 0.01 }) : grid;
      expect(readSetting(parseScenario(applySettings(roomy, { [name]: value })), name)).toBe(value);
    }
    expect(grid).toEqual(before);
  });

  test('rateMbps sets placed, random and area users', () => {
    const { users, areas, randomUsers } = applySettings(grid, { rateMbps: 0.5 });
    expect([users[0], areas[0], randomUsers].map(({ rateMbps }) => rateMbps)).toEqual([0.5, 0.5, 0.5]);
  });

  test('isdM rescales the grid with what stands on it', () => {
    const wide = applySettings(grid, { isdM: 1000 });
    expect(Math.hypot(wide.sites[3].xM, wide.sites[3].yM)).toBeCloseTo(1000, 6);
    expect(wide.users[0]).toMatchObject({ xM: 200, yM: 100 });
    expect(wide.areas[0].shape).toMatchObject({ xM: 400, radiusM: 80 });
    expect(() => applySettings({ ...grid, grid: null }, { isdM: 200 })).toThrow(/rescales a hexagonal grid/);
  });

  test('values are read as people type them', () => {
    const typed = [
      ['maxClusterSize', 'None'],
      ['maxClusterSize', 'null'],
      ['budgetW', '30 dBm'],
      ['alpha', '0,5'],
    ];
    expect(typed.map((pair) => parseSetting(...pair))).toEqual([null, null, 1, 0.5]);
  });

  test.each([
    [() => parseSetting('rate', '1'), 'Did you mean "rateMbps"?'],
    [() => parseSetting('constructor', '1'), 'There is no setting'],
    [() => parseSetting('antennas', '2.5'), 'Use a whole number from 1 to 128.'],
    [() => parseSetting('shadowing', 'on'), 'Use per-link or per-antenna.'],
    [() => applySettings(grid, { alpha: null }), 'alpha cannot be null'],
    [() => applySettings(grid, { usersPerCell: 20_000 }), 'With usersPerCell=20000, there are 140,011 users'],
    [() => applySettings(grid, { bandwidthMHz: 0.001 }), 'which no link carries in 0.001 MHz'],
  ])('%s is refused', (attempt, message) => expect(attempt).toThrow(message));
});

describe('differences', () => {
  test('list only what differs', () => {
    expect(diffScenarios([grid, { ...grid, name: 'Other' }])).toEqual([]);
    expect(diffScenarios([grid, applySettings(grid, { rateMbps: 0.5, maxClusterSize: 2 })])).toEqual([
      { label: 'Rate per user', values: ['1 to 3 Mbit/s', '0.5 Mbit/s'] },
      { label: 'Largest cluster', values: ['none', '2'] },
    ]);
  });

  test('show a moved user, which no total does', () => {
    const moved = { ...grid, users: [{ ...grid.users[0], xM: 101 }] };
    const values = ['1 (variant A)', '1 (variant B)', '1 (variant A)'];
    expect(diffScenarios([grid, moved, grid])).toEqual([{ label: 'Placed users', values }]);
  });
});

describe('problems', () => {
  const found = (scenario, dropUsers) =>
    findProblems(scenario, dropUsers).map(({ message, culprits }) => [message, culprits.map(({ id }) => id)]);
  const says = (words, ...ids) => [expect.stringContaining(words), ids];

  test('a sound network has none', () => expect(findProblems(grid)).toEqual([]));

  test('each names its culprits', () => {
    const sites = [site('a', 0, 0), site('b', 500, 0), site('twin', 500, 0.5)];
    const users = [user('on', 0, 0), user('p', 50, 0), user('q', 0, 50)];
    expect(found(scenarioOf({ sites, users }))).toEqual([
      says('one spot', 'b', 'twin'),
      says('stands on a site', 'on'),
      says('ZF cannot serve', 'c-a'),
      says('no users', 'c-b', 'c-twin'),
    ]);
  });

  test('time slots give a cell room for more users than it has antennas', () => {
    const users = [
      user('p', 50, 0),
      user('q', 0, 50),
      user('r', 50, 50),
      user('s', -50, 0),
      user('t', 0, -50),
    ];
    const on = (link) => found(scenarioOf({ sites: [site('a', 0, 0)], users, link }));
    expect(on({ slots: 2 })).toEqual([says('antennas in 2 time slots', 'c-a')]);
    expect(on('practical')).toEqual([]);
  });

  test('users count towards the sector that faces them, or the cell that a drop gave them', () => {
    const sector = (id, azimuthDeg) => ({ id, azimuthDeg, antenna: { type: '3gpp' } });
    const scenario = scenarioOf({
      sites: [site('a', 0, 0, [sector('east', 90), sector('west', 270)])],
      users: [user('u', -80, 9)],
    });
    expect(found(scenario)).toEqual([says('no users', 'east')]);
    expect(found(scenario, [{ cell: 'east' }])).toEqual([says('no users', 'west')]);
  });

  test('an empty draft and a broken grid are told', () => {
    expect(found(scenarioOf({}))).toEqual([says('no sites')]);
    expect(found({ ...grid, sites: grid.sites.slice(1) })).toEqual([says('Wrap-around is not applied')]);
  });
});

test.each([
  ['channelError', [0, 0.07], '0%, 7%'],
  ['rateMbps', [1, 1.4], '1, 1.4 Mbit/s'],
  ['shadowingDb', [4, 8, null], '4, 8 dB, model'],
])('values of %s are shown with their unit', (name, values, text) => {
  expect(formatSettings(name, values, ', ')).toBe(text);
});

test('a share is typed as a fraction, though it is shown in per cent', () => {
  expect(parseSetting('channelError', '0.05')).toBe(0.05);
  expect(() => parseSetting('channelError', '5')).toThrow('Use a number from 0 to 1.');
});
