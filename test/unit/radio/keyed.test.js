import { createDropSource } from '../../support/drops.js';
import { Links } from '@core/channel/links';
import { Terminal } from '@core/channel/terminal';
import { problemOf } from '@core/channel/problem';
import { loadExample } from '@core/scenario/examples';
import { applySettings } from '@core/scenario/settings';
import { describe, expect, test } from 'vitest';
import { linksOf, scenarioOf, sectors, site } from './support.js';

describe.each([
  { fading: { model: 'rayleigh' }, shadowing: 'per-link' },
  { fading: { model: 'rayleigh' }, shadowing: 'per-antenna' },
  { fading: { model: 'local-scattering', ricianFactorDb: 3 }, shadowing: 'per-link' },
  { fading: { model: 'local-scattering' }, shadowing: 'per-antenna' },
])('$fading.model fading with $shadowing shadowing', (radio) => {
  const network = () =>
    scenarioOf({
      radio: { ...radio, pathLoss: { model: '3gpp-uma' }, indoor: { share: 0.5 } },
      sites: [
        site('a', 0, 0, sectors(0, 180)),
        site('b', 500, 0, [{ antennas: 3 }]),
        site('c', 0, 600, [{ antennas: 1 }]),
      ],
      users: [100, 200, 300].map((xM, index) => ({ id: `u${index}`, xM, yM: 80 })),
      areas: [{ id: 'area', shape: { type: 'circle', xM: 250, yM: 300, radiusM: 90 }, users: 2 }],
    });

  /** The links, there before and after an edit, whose channel it changed. */
  function changedBy(edit, scenario = network()) {
    const before = linksOf(scenario);
    edit(scenario);
    const after = linksOf(scenario);
    const kept = Object.keys(before).filter((link) => link in after);
    expect(kept.length).toBeGreaterThan(10);
    return kept.filter((link) => String(after[link]) !== String(before[link]));
  }

  test('moving one user changes no other user’s channel', () => {
    expect(changedBy(({ users }) => (users[1].yM += 5))).toEqual(['u1 aa', 'u1 ab', 'u1 ba', 'u1 ca']);
  });

  test('moving a site changes only its own links', () => {
    expect(changedBy(({ sites }) => (sites[1].xM += 5))).toEqual([
      'u0 ba',
      'u1 ba',
      'u2 ba',
      'area@1 ba',
      'area@2 ba',
    ]);
  });

  test('adding, deleting and reordering change nothing else', () => {
    expect(changedBy(({ users }) => users.unshift({ ...users[0], id: 'new' }))).toEqual([]);
    expect(changedBy(({ users }) => users.shift())).toEqual([]);
    expect(changedBy(({ sites }) => sites.splice(1, 1))).toEqual([]);
    expect(
      changedBy(({ users, sites }) => [users, sites, sites[0].cells].forEach((list) => list.reverse())),
    ).toEqual([]);
  });

  test('more users a cell keep the first ones, and a random user keeps its channel once placed', () => {
    const scenario = network();
    scenario.randomUsers.perCell = 2;
    expect(changedBy(({ randomUsers }) => (randomUsers.perCell = 4), scenario)).toEqual([]);

    const chosen = createDropSource(scenario)
      .users(1, 0)
      .filter(({ id }) => ['ab#2', 'area@1'].includes(id));
    const placed = chosen.map(({ id, xM, yM }) => ({ id, xM, yM, rateMbps: 1 }));
    expect(changedBy(({ users }) => users.push(...placed), scenario)).toEqual([]);
    const ids = createDropSource(scenario)
      .users(1, 0)
      .map(({ id }) => id);
    expect(new Set(ids).size).toBe(5 + 4 * 4 + 2);
  });

  test('a drop reads the same again after another was drawn, and a user on the mast has a finite channel', () => {
    const scenario = network();
    Object.assign(scenario.users[0], { xM: 0, yM: 0, heightM: 25 });
    const source = createDropSource(scenario);
    const read = ({ users, channels }) => {
      const out = new Float64Array(users.length * 24).fill(NaN);
      channels.read(0, out);
      return out;
    };
    const drop = source.draw(1, 0);
    const first = read(drop);
    expect(read(source.draw(1, 1))).not.toEqual(first);
    expect(read(drop)).toEqual(first);
    expect(first.every(Number.isFinite)).toBe(true);
  });
});

test('a site’s sectors share shadowing and line of sight, and another site on the spot does not', () => {
  const scenario = scenarioOf({
    radio: { pathLoss: { model: '3gpp-umi' } },
    sites: [site('a', 0, 0, [{}, {}]), site('b', 0, 0)],
  });
  const links = new Links(scenario, 'per-link');
  const user = new Terminal(scenario.radio);
  for (let key = 0; key < 30; key++) {
    user.draw(key, 0, { xM: 50, yM: 0 });
    links.trace(user);
    expect(links.gainDb[1]).toBe(links.gainDb[0]);
    expect(links.gainDb[2]).not.toBe(links.gainDb[0]);
  }
});

test('a seed gives the drop that it gave in release 1.0, so that saved runs replay', () => {
  const digits = (values) => values.map((value) => value.toPrecision(9)).join(' ');
  const drops = ['paper', 'town'].map((name) => {
    const scenario = loadExample(name);
    const { id, xM, yM } = createDropSource(scenario).users(7, 3).at(-1);
    return `${id} ${digits([
      xM,
      yM,
      ...Object.values(linksOf(scenario, 7, 3))
        .at(-1)
        .slice(0, 2),
    ])}`;
  });
  expect(drops).toMatchInlineSnapshot(`
    [
      "c6#12 11.1015171 -299.396465 -0.00000342711594 -0.00000599824649",
      "park@6 1050.83639 84.5938606 -0.00000517099516 7.13709862e-7",
    ]
  `);
});

test.each([
  [{}, 30, -3.519061719],
  [{ antennas: 5, shadowing: 'per-antenna' }, 3, -1.568179643],
  [{ antennas: 1 }, 3, 0.439885685],
])('the town with %o has the channels of the releases', (settings, drops, released) => {
  const scenario = applySettings(loadExample('town'), settings);
  const source = createDropSource(scenario);
  // Weights tell the places apart, and the cube root lets the faintest links count.
  let [sum, place] = [0, 0];
  for (let drop = 0; drop < drops; drop++) {
    const { channels, antennas, userCell } = problemOf(scenario, source.draw(1, drop));
    antennas.forEach((count, cell) => {
      const out = new Float64Array(2 * userCell.length * count);
      channels.read(cell, out);
      for (const value of out) sum += Math.cos(place++) * Math.cbrt(value);
    });
  }
  expect(sum).toBeCloseTo(released, 7);
});
