import { applyChanges } from '@core/planning/optimise/changes';
import { applyCheckedChanges, proposalSchema } from '@core/planning/optimise/check-changes';
import { costsOf, priceListOf, restsOnPlaceholders } from '@core/planning/optimise/price-list';
import { optimise } from '@core/planning/optimise/search';
import { optimiseSpec } from '@core/planning/optimise/spec';
import { Steering } from '@core/planning/optimise/steering';
import { describeDiff } from '@core/planning/diff/steps';
import { createDropSolver } from '@core/planning/outcome';
import { changeRows } from '@core/presentation/proposal';
import { optimiseVerdict } from '@core/presentation/verdicts/optimise';
import { loadExample } from '@core/scenario/examples';
import { parseScenario } from '@core/scenario/parse';
import { applySettings } from '@core/scenario/settings';
import { ROOF_ANTENNA } from '@core/scenario/terminals';
import { describe, expect, test } from 'vitest';
import { busyGrid, sevenUpgrades } from '../../../bench/support/planning-problems.js';
import { outagesOf, outcomesOf, search } from './support.js';

const upgrade = (site, carrier, from, to) => ({ site, cell: null, field: 'upgrade', carrier, from, to });
const tilt = (site, cell, to) => ({ site, cell, field: 'downtiltDeg', from: 6, to });

describe('the cheapest plan', () => {
  const ask = { goal: 'cost', change: ['upgrade'], drops: 60 };

  test('with one upgrade on offer at each of 7 sites, nothing cheaper meets the target', async () => {
    const scenario = parseScenario(sevenUpgrades(1));
    // Three upgrades give about 5%, which no sample of this size could tell from a target of 5%.
    const { result, tried } = await search(scenario, { ...ask, maxOutage: 0.07 });
    expect(result).toMatchObject({ scheme: 'scheduled', meetsTarget: true, placeholders: false });
    expect(result.changes.length).toBeGreaterThan(1);
    expect(result.changes.map(({ cost }) => cost)).toEqual(result.changes.map(() => 100));
    expect(result.curve.map(({ cost }) => cost)).toEqual(result.changes.map((_, index) => 100 * index + 100));
    expect(result.cost).toBe(100 * result.changes.length);
    const oneFewer = Array.from({ length: 128 }, (_, bits) =>
      scenario.sites.filter((_, site) => (bits >> site) & 1),
    )
      .filter(({ length }) => length === result.changes.length - 1)
      .map((sites) => sites.map(({ id }) => upgrade(id, 'high', 'none', 'copy')));
    expect(Math.min(...(await outagesOf(scenario, oneFewer, 60, 'scheduled')))).toBeGreaterThan(0.07);
    expect(tried.filter(([first]) => first < 60)).toEqual([tried.at(-1)]);
  });

  test('says so where none meets the target, and where none is needed', async () => {
    const scenario = parseScenario(sevenUpgrades(1));
    const { result } = await search(applySettings(scenario, { rateMbps: 12, load: 0.5 }), {
      ...ask,
      drops: 10,
    });
    expect(result.meetsTarget).toBe(false);
    expect(result.userOutage.interval[1]).toBeLessThan(0);
    expect(optimiseVerdict(result)[0]).toMatch(
      /^No plan was found that meets the target of 2%. With the best, for \d+ EUR/,
    );
    const { result: idle } = await search(applySettings(scenario, { load: 0.1 }), ask);
    expect(idle).toMatchObject({ cost: 0, changes: [], meetsTarget: true });
    expect(optimiseVerdict(idle)[0]).toMatch(/^Nothing needs buying/);
  });

  test('prices another scheme against scheduled, has a new site as one aimed row, and resumes', async () => {
    const { sites, carriers, ...rest } = busyGrid(2);
    sites[0].locked = true;
    sites[1].status = 'candidate';
    for (const cell of sites[1].cells) cell.downtiltDeg = 40;
    const village = {
      id: 'village',
      shape: { type: 'circle', xM: 0, yM: 9000, radiusM: 600 },
      users: 6,
      rateMbps: 8,
    };
    Object.assign(sites[1], { xM: 0, yM: 8000 });
    const scenario = parseScenario({ ...rest, sites, areas: [village], randomUsers: { perCell: 0 } });
    const options = { goal: 'cost', change: ['sites'], scheme: 'oma-zf', maxOutage: 0.3, drops: 40 };
    const { result, states } = await search(scenario, options);
    expect(result.changes).toMatchObject([{ site: 's1', field: 'status', cost: 150_000 }]);
    expect(result.changes[0].includes.map(({ field }) => field)).toContain('downtiltDeg');
    const built = applyChanges(scenario, result.changes);
    expect((await outagesOf(built, [[]], 40, 'oma-zf'))[0]).toBeCloseTo(result.userOutage.after, 12);
    expect(changeRows(scenario, result)[0].action).toMatch(/^Build, facing \d+°, \d+° and \d+°$/);
    expect(result.scheduled).toMatchObject({ cost: 150_000, meetsTarget: true, saving: 0 });
    expect(optimiseVerdict(result).join(' ')).toMatch(
      /ZF saves nothing against today’s scheduler.*That assumes.*placeholders/,
    );
    const halfway = states.findIndex(({ scheduled }) => scheduled);
    expect((await search(scenario, options, states[halfway])).result).toEqual(result);
  });
});

test('the stand-in follows the engine through changes, with carriers, attachment and roof antennas', async () => {
  const grid = busyGrid(4);
  const scenario = parseScenario({
    ...grid,
    load: 1.5,
    attach: { rsrpDbm: -85 },
    terminals: [ROOF_ANTENNA],
    areas: grid.areas.map((area) => ({ ...area, terminal: 'roof' })),
  });
  const spec = optimiseSpec(scenario, { change: ['tilt', 'upgrade'], effort: 'quick' });
  const plans = [
    [],
    [upgrade('s0', 'high', 'none', '4T4R')],
    ['a', 'b', 'c'].map((sector) => tilt('s1', `s1${sector}`, 15)),
  ];
  const steering = new Steering({ key: 'follows', spec, proposed: [] }, 'cost', []);
  steering.calibrate();
  const guessed = plans.map((plan) => (steering.goTo(plan), steering.standIn.guess().outage));
  const solved = await outagesOf(scenario, plans, 30, 'scheduled');
  guessed.forEach((outage, plan) => expect(Math.abs(outage / solved[plan] - 1)).toBeLessThan(0.2));
  expect((guessed[0] - guessed[1]) / (solved[0] - solved[1])).toBeCloseTo(1, 0);
  steering.goTo([]);
  expect(steering.standIn.guess().outage).toBeCloseTo(guessed[0], 9);
});

test('plans that meet a drop together share its links, and each gets what it gets alone', async () => {
  const grid = busyGrid(4);
  const areas = grid.areas.with(0, { ...grid.areas[0], terminal: 'roof' });
  const scenario = parseScenario({ ...grid, terminals: [ROOF_ANTENNA], areas });
  const sleep = { site: 's2', cell: 's2a', field: 'asleep', from: false, to: true };
  const plans = [
    [],
    [tilt('s1', 's1a', 15)],
    [upgrade('s0', 'high', 'none', '4T4R'), tilt('s1', 's1a', 15)],
    [sleep],
  ];
  const alone = plans.map((plan) => createDropSolver(applyChanges(scenario, plan), ['scheduled']));
  const together = await outcomesOf(scenario, plans, 2, 'scheduled');
  expect(together).toEqual(
    alone.map((solve) => [0, 1].map((drop) => solve(scenario.seed, drop).answers[0].outcome)),
  );
  expect(new Set(together.map(([{ radiatedW }]) => radiatedW)).size).toBe(plans.length);
});

test('a cheap plan that just misses the target is mended, not forgotten', async () => {
  const spec = optimiseSpec(parseScenario(sevenUpgrades(1)), {
    goal: 'cost',
    change: ['upgrade'],
    effort: 'quick',
  });
  const planOf = (count) =>
    [0, 1, 2, 3, 4, 5].slice(0, count).map((site) => upgrade(`s${site}`, 'high', 'none', 'copy'));
  const outages = [200, 90, 60, 22, 19, 12, 10];
  const next = { 0: [planOf(6)], 6: [planOf(3)], 3: [planOf(4)] };
  const workers = {
    suggestPlans: ({ plan }) => next[plan.length],
    orderChanges: ({ plan }) => plan.map((change) => ({ changes: [change], gain: 1, outlay: 100 })),
    tryPlans: (_, plans, __, drops) =>
      plans.map(({ length }) =>
        Array(drops).fill({
          users: 1000,
          outages: outages[length],
          radiatedW: 1,
          electricalW: 1,
          restingW: 0,
        }),
      ),
  };
  expect(await optimise(spec, 'mending', { workers, save() {}, progress() {} })).toMatchObject({
    cost: 400,
    meetsTarget: true,
  });
});

describe('changes', () => {
  const scenario = loadExample('three-carriers');
  const turn = {
    site: 'west',
    cell: 'west-L800-1',
    cells: ['west-L800-1', 'west-L1800-1'],
    field: 'azimuthDeg',
    from: 80,
    to: 95,
  };
  const changes = [
    upgrade('west', 'N3500', 'none', '64T64R'),
    turn,
    tilt('west', 'west-L1800-2', 3),
    upgrade('north', 'L800', '2T2R', '4T4R'),
  ];

  test('a visit is paid once, and unstated prices are placeholders', () => {
    expect(costsOf(priceListOf(scenario), changes)).toEqual([60_000, 1500, 0, 20_000]);
    const priced = { ...scenario, prices: { visit: 7 } };
    expect([[turn], changes].map((some) => restsOnPlaceholders(priced, some))).toEqual([false, true]);
  });

  test('a new carrier faces the way that its sector is turned, and diff tells a new radio as one edit', () => {
    const after = parseScenario(applyChanges(scenario, changes));
    const { cells } = after.sites.find(({ id }) => id === 'west');
    expect(
      cells.filter(({ azimuthDeg }) => azimuthDeg === 95).map(({ carrier, antennas }) => [carrier, antennas]),
    ).toEqual([
      ['L800', 2],
      ['L1800', 4],
      ['N3500', 64],
    ]);
    const { edits, settings, coverage } = describeDiff({ baseline: scenario, scenario: after, seed: 1 });
    expect(edits.filter(({ site }) => site === 'north')).toMatchObject(
      Array(3).fill({ field: 'equipment', from: '2T2R', to: '4T4R' }),
    );
    expect(settings).toEqual([]);
    expect(coverage.outdoors.uplinkMbps.demand.after).toBeGreaterThan(0.9);
  });

  test.each([
    [{ ...turn, site: 'wets' }, /^Change 2: There is no site .wets.*west/],
    [{ ...turn, cells: ['north-L800-1'] }, /no cell of .west. called .north-L800-1/],
    [{ ...turn, to: 'east' }, /azimuthDeg cannot be "east"/],
    [{ ...turn, cell: null, cells: undefined }, /name the cell/],
    [upgrade('west', 'N700', 'none', 'copy'), /no carrier .N700/],
    [upgrade('west', 'N3500', 'none', '3T3R'), /upgrade cannot be/],
  ])('one that does not fit is refused by name', (change, reason) => {
    expect(() => applyCheckedChanges(scenario, proposalSchema.parse({ changes: [turn, change] }))).toThrow(
      reason,
    );
  });
});
