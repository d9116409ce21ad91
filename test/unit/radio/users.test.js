import { createDropSource } from '../../support/drops.js';
import { problemOf, ratesMbps } from '@core/channel/problem';
import { InputError } from '@core/model/errors';
import { EXAMPLES, loadExample } from '@core/scenario/examples';
import { describe, expect, test } from 'vitest';
import { gridOf, mean, scenarioOf, sectors, shareOf, site } from './support.js';

const usersOf = (fields) => createDropSource(scenarioOf(fields)).users(1, 0);
const radiusM = ({ xM, yM }) => Math.hypot(xM, yM);
const circle = (xM, yM, radiusM) => ({ type: 'circle', xM, yM, radiusM });

describe('where users fall', () => {
  test('evenly over the hexagon, outside the minimum distance', () => {
    const users = usersOf({ ...gridOf(0), randomUsers: { perCell: 10_000, minDistanceM: 100 } });
    const ringShare =
      (Math.PI * (200 ** 2 - 100 ** 2)) / ((Math.sqrt(3) / 2) * 500 ** 2 - Math.PI * 100 ** 2);
    expect(Math.min(...users.map(radiusM))).toBeGreaterThanOrEqual(100);
    expect(Math.max(...users.map((user) => Math.abs(user.xM)))).toBeLessThanOrEqual(250);
    expect(Math.abs(shareOf(users, (user) => radiusM(user) < 200) - ringShare)).toBeLessThan(0.02);
    expect(Math.hypot(mean(users.map((user) => user.xM)), mean(users.map((user) => user.yM)))).toBeLessThan(
      6,
    );
  });

  test('in front of their own sector, which is also the nearest', () => {
    const sites = [site('a', 0, 0, sectors(350, 80, 200)), site('b', 700, 100, sectors(0, 180))];
    const [pinned, free] = [true, false].map((pinned) =>
      usersOf({ sites, randomUsers: { perCell: 200, pinned } }),
    );
    expect(free).toEqual(pinned);
    const bearings = pinned
      .filter((user) => user.cell === 0)
      .map((user) => (Math.atan2(user.xM, user.yM) * 180) / Math.PI);
    expect(Math.min(...bearings)).toBeGreaterThan(-85);
    expect(Math.max(...bearings)).toBeLessThan(35);
  });

  test('evenly over a concave area, and clear of a site inside an area', () => {
    const points = [
      [1000, 0],
      [1300, 0],
      [1300, 100],
      [1100, 100],
      [1100, 200],
      [1000, 200],
    ];
    const users = usersOf({
      sites: [site('s', 0, 0)],
      areas: [
        { id: 'ell', shape: { type: 'polygon', points }, users: 5000 },
        { id: 'round', shape: circle(20, 0, 60), users: 1000 },
      ],
    });
    const [ell, round] = [users.slice(0, 5000), users.slice(5000)];
    expect(ell.some(({ xM, yM }) => xM > 1100 && yM > 100)).toBe(false);
    expect(Math.abs(shareOf(ell, ({ yM }) => yM > 100) - 0.25)).toBeLessThan(0.025);
    expect(round.every((user) => radiusM(user) >= 35 && Math.hypot(user.xM - 20, user.yM) <= 60)).toBe(true);
  });

  test('indoors by the scenario’s share, on a floor of the building', () => {
    const users = usersOf({
      ...gridOf(0),
      radio: { indoor: { share: 0.8 } },
      randomUsers: { perCell: 10_000 },
    });
    const heightsM = users.filter((user) => user.indoor).map((user) => user.heightM);
    expect(Math.abs(heightsM.length - 8000)).toBeLessThan(160);
    expect(new Set(heightsM)).toEqual(new Set([1.5, 4.5, 7.5, 10.5, 13.5, 16.5, 19.5, 22.5]));
    expect(Math.abs(mean(heightsM) - 9)).toBeLessThan(0.25);
  });

  test('in the corners, when only they are left', () => {
    const users = usersOf({ ...gridOf(0), randomUsers: { perCell: 50, minDistanceM: 275 } });
    expect(Math.min(...users.map(radiusM))).toBeGreaterThanOrEqual(275);
  });

  test.each([
    [{ ...gridOf(1), randomUsers: { perCell: 1, minDistanceM: 300 } }, /minDistanceM.*300 m.*"s0a".*289 m/],
    [{ ...gridOf(1), randomUsers: { perCell: 1, minDistanceM: 288.67 } }, /no room/],
    [{ ...gridOf(1), areas: [{ id: 'a', shape: circle(500, 0, 30) }] }, /no room.*demand area "a"/],
    [
      {
        ...gridOf(1),
        areas: [
          {
            id: 'a',
            shape: {
              type: 'polygon',
              points: [
                [0, 0],
                [90, 90],
                [200, 200],
              ],
            },
          },
        ],
      },
      /too thin/,
    ],
    [{}, /no sites/],
  ])('nowhere, which is refused at once (%#)', (fields, message) => {
    expect(() => createDropSource(scenarioOf(fields))).toThrow(message);
    expect(() => createDropSource(scenarioOf(fields))).toThrow(InputError);
  });
});

describe('association', () => {
  const cellOf = (association, user, budgetW) =>
    usersOf({
      association,
      radio: { shadowingDb: 0 },
      sites: [site('near', 0, 0, [{ budgetW: 1 }]), site('far', 300, 0, [{ budgetW }])],
      users: [{ id: 'u', xM: 100, yM: 0, ...user }],
    })[0].cell;

  test('the strongest cell is judged by budget times gain: twice as far costs 2^3.76 = 13.5', () => {
    expect([cellOf('strongest', {}, 13), cellOf('strongest', {}, 14), cellOf('nearest', {}, 14)]).toEqual([
      0, 1, 0,
    ]);
  });

  test('a pinned user stays pinned', () => {
    expect([cellOf('strongest', { cell: 'fara' }, 1), cellOf('nearest', { cell: 'fara' }, 1)]).toEqual([
      1, 1,
    ]);
  });

  test('under wrap-around, the facing sector is that of the nearest image', () => {
    // The image of site 5, at (−250, −433), stands at (1000, 0); the user is to its west.
    const [user] = usersOf({ ...gridOf(1, sectors(90, 270)), users: [{ id: 'u', xM: 900, yM: 0 }] });
    expect(user.cell).toBe(2 * 5 + 1);
  });
});

test('a problem holds each user’s target, each cell’s size and the noise', () => {
  const scenario = scenarioOf({
    radio: { noiseFigureDb: 4 },
    sites: [site('s', 0, 0, [{ antennas: 3, budgetW: 2 }, { antennas: 5 }])],
    users: [{ id: 'u', xM: 50, yM: 0, rateMbps: 10, cell: 'sb' }],
    randomUsers: { perCell: 1, rateMbps: 20 },
    areas: [{ id: 'a', shape: circle(200, 0, 10), users: 1, rateMbps: 30 }],
  });
  const drop = createDropSource(scenario).draw(1, 0);
  const problem = problemOf(scenario, drop);
  expect(drop.users.map((user) => user.id)).toEqual(['u', 'sa#1', 'sb#1', 'a@1']);
  expect([...ratesMbps(scenario, drop.users)]).toEqual([10, 20, 20, 30]);
  expect([...problem.sinrTarget]).toEqual([1, 3, 3, 7].map((target) => expect.closeTo(target, 12)));
  expect([[...problem.userCell], [...problem.antennas], [...problem.budgetW]]).toEqual([
    [1, 0, 1, 0],
    [3, 5],
    [2, 0.1],
  ]);
  expect(problem.noiseW / 1e-13).toBeCloseTo(1, 9);
});

test.each(Object.keys(EXAMPLES))('example:%s has the same users with and without channels', (name) => {
  const source = createDropSource(loadExample(name));
  expect(source.users(3, 4)).toEqual(source.draw(3, 4).users);
  expect(source.users(3, 4)).not.toEqual(source.users(3, 5));
});
