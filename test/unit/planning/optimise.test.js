import { createDropSource } from '../../support/drops.js';
import { applyChanges } from '@core/planning/optimise/changes';
import { proposeCandidates } from '@core/planning/optimise/candidates';
import { optimiseSpec } from '@core/planning/optimise/spec';
import { curveLengths, rankSteps } from '@core/planning/optimise/ranking';
import { optimiseVerdict } from '@core/presentation/verdicts/optimise';
import { loadExample } from '@core/scenario/examples';
import { parseScenario } from '@core/scenario/parse';
import { cellsOf } from '@core/scenario/schema';
import { applySettings } from '@core/scenario/settings';
import { describe, expect, test } from 'vitest';
import {
  eightCandidates,
  nightSectors,
  regularSectors,
  scrambledSectors,
} from '../../../bench/support/planning-problems.js';
import { terrainOf } from '../../support/ground.js';
import { outagesOf, search, workers } from './support.js';

const places = (scenario) =>
  createDropSource(scenario)
    .users(1, 0)
    .map(({ id, xM, yM }) => [id, xM, yM]);

describe('on seeded problems', () => {
  test('scrambled sectors end with less outage than the regular layout', async () => {
    const { result, tried } = await search(parseScenario(scrambledSectors(1)), {
      change: ['tilt', 'azimuth'],
      drops: 40,
    });
    const [regular] = await outagesOf(parseScenario(regularSectors(1)), [[]], 40);
    expect(result.userOutage.before).toBeGreaterThan(regular);
    expect(result.userOutage.after).toBeLessThan(regular);
    expect(result.userOutage.interval[1]).toBeLessThan(0);
    expect(result.curve.at(-1)).toMatchObject({
      changes: result.changes.length,
      userOutage: result.userOutage,
    });
    // Only the last solves, which decide nothing, are of the drops that are reported.
    expect(tried.filter(([first]) => first < 40)).toEqual([tried.at(-1)]);
  });

  test('3 of 8 sites are chosen within a point of exhaustive search', async () => {
    const scenario = parseScenario(eightCandidates(1));
    const { result } = await search(scenario, { change: ['sites'], addSites: 3, drops: 60 });
    const build = (index) => ({
      site: `c${index}`,
      cell: null,
      field: 'status',
      from: 'candidate',
      to: 'on',
    });
    const sets = Array.from({ length: 256 }, (_, bits) =>
      [0, 1, 2, 3, 4, 5, 6, 7].filter((site) => (bits >> site) & 1),
    );
    const all = await outagesOf(
      scenario,
      sets.filter(({ length }) => length === 3).map((set) => set.map(build)),
      60,
    );
    expect(result.changes).toHaveLength(3);
    expect(result.userOutage.after).toBeLessThan(Math.min(...all) + 0.01);
    expect(all.toSorted((a, b) => a - b)[28]).toBeGreaterThan(Math.min(...all) + 0.01);
  });

  test('at night, no more cells are awake than the best simple rule needs', async () => {
    const scenario = parseScenario(nightSectors(1));
    const [maxOutage, drops] = [0.02, 100];
    const { result } = await search(scenario, { change: ['sleep'], goal: 'energy', maxOutage, drops });
    const source = createDropSource(scenario);
    const served = Array.from({ length: drops }, (_, drop) => source.users(1, drop)).flat();
    const cells = cellsOf(scenario).map(({ site, cell }, index) => ({
      change: { site: site.id, cell: cell.id, field: 'asleep', from: false, to: true },
      users: served.filter((user) => user.cell === index).length,
      sector: index % 3,
    }));
    const siteUsers = ({ change }) =>
      cells.reduce((sum, other) => sum + (other.change.site === change.site) * other.users, 0);
    const rules = [({ users }) => users, siteUsers, ({ sector }) => sector];
    const oneMore = rules.map((rank) =>
      cells
        .toSorted((a, b) => rank(a) - rank(b))
        .slice(0, result.changes.length + 1)
        .map(({ change }) => change),
    );
    expect(result.userOutage.after).toBeLessThanOrEqual(maxOutage);
    for (const outage of await outagesOf(scenario, oneMore, drops)) expect(outage).toBeGreaterThan(maxOutage);
    // Each cell has four transceivers, and radiates next to nothing.
    expect(result.electricalPowerW.change / (4 * (75 - 130) * result.changes.length)).toBeCloseTo(1, 1);
  });
});

describe('a search', () => {
  /** Two sites whose sectors look at the ground, and a candidate. */
  function small() {
    const { sites, ...rest } = regularSectors(2);
    const chosen = sites.slice(0, 3).map((site) => ({
      ...site,
      cells: site.cells.map((cell) => ({ ...cell, downtiltDeg: 20, budgetW: 0.02 })),
    }));
    chosen[1].locked = true;
    chosen[2].status = 'candidate';
    return parseScenario({
      ...rest,
      sites: chosen,
      areas: [],
      randomUsers: { perCell: 2, rateMbps: 12, pinned: false },
    });
  }

  test('keeps to locks, caps and limits, leaves the users in place, and resumes to the same answer', async () => {
    const scenario = small();
    const limits = { minTiltDeg: 4, maxTiltDeg: 9, maxTurnDeg: 20, maxHeightChangeM: 5 };
    const options = { change: ['tilt', 'azimuth', 'height', 'sites'], maxChanges: 4, drops: 20, ...limits };
    const { result, states } = await search(scenario, options);
    expect(result.changes).toHaveLength(4);
    for (const { site, field, from, to } of result.changes) {
      expect(site).not.toBe('s1');
      if (field === 'downtiltDeg') expect(to >= 4 && to <= 9).toBe(true);
      else if (field !== 'status')
        expect(Math.abs(((to - from + 540) % 360) - 180)).toBeLessThanOrEqual(field === 'heightM' ? 5 : 20);
    }
    const written = parseScenario(JSON.parse(JSON.stringify(applyChanges(scenario, result.changes))));
    expect(places(written)).toEqual(places(scenario));
    expect((await outagesOf(written, [[]], 20))[0]).toBeCloseTo(result.userOutage.after, 12);
    expect((await search(scenario, options, states.at(-3))).result).toEqual(result);
  });

  test('keeps no change that gains nothing or does harm', async () => {
    const scenario = small();
    scenario.sites[0].cells[1].downtiltDeg = 6;
    const spec = optimiseSpec(scenario, { change: ['tilt', 'azimuth'], maxTurnDeg: 0.5, effort: 'quick' });
    const good = { site: 's0', cell: 's0a', field: 'downtiltDeg', from: 20, to: 6 };
    const harmful = { site: 's0', cell: 's0b', field: 'downtiltDeg', from: 6, to: 15 };
    const idle = { site: 's0', cell: 's0c', field: 'azimuthDeg', from: 270, to: 270.5 };
    // As if the stand-in believed in all three.
    const credulous = {
      ...workers,
      orderChanges: ({ plan }) => plan.map((change) => ({ changes: [change], gain: 1, outlay: 1 })),
    };
    const question = { key: 'idle', spec, proposed: [] };
    expect(await rankSteps(question, credulous, [idle, harmful, good], false)).toEqual([[good]]);
  });

  test('says so when a kind of change cannot matter', async () => {
    const { result, tried } = await search(loadExample('paper'), { change: ['tilt', 'height'], drops: 5 });
    expect(result).toMatchObject({ changes: [], userOutage: { change: 0 } });
    expect(result.warnings).toEqual([
      expect.stringMatching(/^Tilt cannot matter/),
      expect.stringMatching(/^Height cannot matter/),
    ]);
    expect(optimiseVerdict(result)[0]).toBe('No change is worth making.');
    expect(tried).toEqual([[0, 5]]);
  });

  test('builds no site that helps nobody', async () => {
    const { sites, ...rest } = eightCandidates(1);
    const far = { ...sites[1], xM: 90_000 };
    const scenario = applySettings(parseScenario({ ...rest, sites: [sites[0], far] }), { load: 0.3 });
    expect((await search(scenario, { change: ['sites'], drops: 5 })).result.changes).toEqual([]);
  });

  test('starts from bare ground, on the practical link, with candidates of its own', async () => {
    const { sites, ...rest } = eightCandidates(3);
    const scenario = applySettings(parseScenario({ ...rest, sites: [{ ...sites[0], status: 'off' }] }), {
      link: 'practical',
      load: 0.25,
    });
    const { result } = await search(scenario, {
      scheme: 'oma-zf',
      change: ['sites'],
      addSites: 2,
      drops: 20,
    });
    expect(result.userOutage.before).toBe(1);
    expect(result.userOutage.after).toBeLessThan(0.3);
    const built = parseScenario(applyChanges(scenario, result.changes, result.newSites));
    expect(built.sites.map(({ status }) => status)).toEqual(['off', 'on', 'on']);
  });
});

test('candidates on high ground include the top of a hill', () => {
  const terrain = terrainOf((xM, yM) => 200 * Math.exp(-((xM - 430) ** 2 + (yM + 370) ** 2) / 300 ** 2));
  const { sites, ...rest } = eightCandidates(1);
  const scenario = parseScenario({
    ...rest,
    sites: sites.slice(0, 1),
    origin: { latitudeDeg: 47, longitudeDeg: 8 },
    ground: { terrain },
  });
  const proposed = proposeCandidates(optimiseSpec(scenario, { change: ['sites'] }));
  expect(Math.min(...proposed.map(({ xM, yM }) => Math.hypot(xM - 430, yM + 370)))).toBeLessThan(60);
  const summit = proposed.find(({ xM, yM }) => Math.hypot(xM - 430, yM + 370) < 60);
  expect(summit.name).toMatch(new RegExp(`^New \\d+, SE of ${sites[0].id}$`));
});

test('a village far from the next mast is offered no cluster of them', () => {
  const { sites, ...rest } = eightCandidates(1);
  const far = { ...sites[0], id: 'far', xM: 20_000, cells: [{ id: 'far-1' }] };
  const areas = [
    { id: 'village', shape: { type: 'circle', xM: 9000, yM: 0, radiusM: 900 }, users: 60, rateMbps: 20 },
  ];
  const proposed = proposeCandidates(
    optimiseSpec(parseScenario({ ...rest, sites: [sites[0], far], areas }), {
      change: ['sites'],
      scheme: 'scheduled',
    }),
  );
  const gapsM = proposed.flatMap((a, nth) =>
    proposed.slice(0, nth).map((b) => Math.hypot(a.xM - b.xM, a.yM - b.yM)),
  );
  expect(proposed.length).toBeGreaterThan(1);
  expect(Math.min(...gapsM)).toBeGreaterThanOrEqual(1000);
});

test('a curve has a point for every change, or else for the first few and the last', () => {
  expect(curveLengths(4, 20)).toEqual([1, 2, 3, 4]);
  for (let changes = 1; changes < 300; changes += 7) {
    const lengths = curveLengths(changes, 8);
    expect([lengths[0], lengths.at(-1), new Set(lengths).size]).toEqual([1, changes, Math.min(8, changes)]);
  }
});
