import { solveDrop } from '@core/analysis/drop/solve';
import { otherEdits, siteEdits } from '@core/planning/diff/edits';
import { addDrop, diffResult, startDiff } from '@core/planning/diff/result';
import { describeDiff, solvePairs } from '@core/planning/diff/steps';
import { compareOutcomes } from '@core/planning/paired';
import { describeEdit } from '@core/presentation/edits';
import { diffVerdict } from '@core/presentation/verdicts/diff';
import { electricalW } from '@core/scenario/consumption';
import { parseScenario } from '@core/scenario/parse';
import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { regularSectors } from '../../../bench/support/planning-problems.js';

const { sites, ...rest } = regularSectors(1);
const baseline = parseScenario({
  ...rest,
  sites: sites.slice(0, 2),
  areas: [],
  randomUsers: { perCell: 4, rateMbps: 16, pinned: false },
});

function edited(change) {
  const scenario = structuredClone(baseline);
  change(scenario);
  return parseScenario(scenario);
}

function compare(scenario, drops = 30) {
  const spec = { baseline, scenario, seed: 1, drops, schemes: ['oma-zf', 'pcuc'] };
  const state = startDiff(spec, describeDiff(spec));
  for (const pairs of solvePairs({ key: randomUUID(), spec, firstDrop: 0, drops })) addDrop(state, pairs);
  return diffResult(spec, state);
}

test('the interval is Student’s on the paired differences', () => {
  const outcomes = (counts) =>
    counts.map((outages) => ({ users: 10, outages, radiatedW: 1, electricalW: 100 }));
  const { userOutage } = compareOutcomes(outcomes([9, 1, 5, 4]), outcomes([8, 0, 2, 1]));
  // The differences have a mean of −0.2 and a standard error of 0.0577, and t(3) is 3.182.
  expect([userOutage.change, ...userOutage.interval].map((value) => value.toFixed(4))).toEqual([
    '-0.2000',
    '-0.3837',
    '-0.0163',
  ]);
});

test('a scenario against itself makes no difference', () => {
  const result = compare(baseline, 5);
  expect(result).toMatchObject({ edits: [], settings: [], demandHeld: false });
  expect(result.schemes.pcuc).toMatchObject({
    userOutage: { change: 0, interval: [0, 0] },
    gainedUsers: 0,
    lostUsers: 0,
  });
  expect(diffVerdict(result)[0]).toBe('The change makes no difference.');
});

test('the map marks a placed user once, by whether it was gained or lost more often', () => {
  const spec = { baseline, scenario: baseline, seed: 1, drops: 3, schemes: ['pcuc'] };
  const state = startDiff(spec, describeDiff(spec));
  const outcome = { users: 3, outages: 1, radiatedW: 1, electricalW: 100 };
  const [better, worse, even] = [1, 2, 3].map((xM) => [xM, 0]);
  const add = (gained, lost) => addDrop(state, [{ before: outcome, after: outcome, gained, lost }]);
  add([better, even], [worse]);
  add([better], [even]);
  add([], [better]);
  expect(diffResult(spec, state).schemes.pcuc.map).toEqual({ drops: 3, gained: [better], lost: [worse] });
});

test('a site that is deleted by hand loses users, who stay where they were', () => {
  const result = compare(edited(({ sites }) => sites.pop()));
  const { userOutage, servedUsers, gainedUsers, lostUsers, electricalPowerW, map } = result.schemes.pcuc;
  expect(result.demandHeld).toBe(true);
  expect(result.warnings.join()).not.toContain('The demand differs');
  expect(userOutage.interval[0]).toBeGreaterThan(0);
  expect(servedUsers.change).toBeCloseTo(-24 * userOutage.change, 9);
  expect(servedUsers.change).toBeCloseTo(gainedUsers - lostUsers, 9);
  expect(map.lost.filter(([xM]) => xM > 250).length).toBeGreaterThan(map.lost.length / 2);
  expect(electricalPowerW.change).toBeLessThan(-1400);
  expect(result.coverage.indoors.rsrpDbm.area.interval[1]).toBeLessThan(0);
  expect(diffVerdict(result)[0]).toMatch(/^The change serves fewer users: user outage rises from/);
});

test('a degree of azimuth is only noise', () => {
  const result = compare(edited(({ sites }) => sites[0].cells[0].azimuthDeg++));
  expect(diffVerdict(result)[0]).toMatch(/only noise|As many users/);
  expect(result.schemes.pcuc.radiatedPowerW.change).not.toBe(0);
});

test('more users are flagged, and each cell’s own slope counts', () => {
  const scenario = edited((draft) => {
    draft.load = 1.5;
    draft.sites[0].cells[1].powerSlope = 500;
  });
  const result = compare(scenario, 1);
  const { cells } = solveDrop({ scenario, seed: 1, drop: 0, schemes: ['pcuc'] }).schemes.pcuc;
  expect(result.warnings[0]).toContain('12 users of each drop are new');
  expect(result.schemes.pcuc.electricalPowerW).toMatchObject({
    after: expect.closeTo(
      electricalW(
        scenario,
        cells.map(({ powerW }) => powerW),
      ),
      6,
    ),
    interval: null,
  });
});

test('edits are listed by site, and a default that is spelt out is none', () => {
  const scenario = edited((draft) => {
    const [first, second] = draft.sites;
    Object.assign(first, { xM: 30, yM: 40, status: 'on', locked: true });
    Object.assign(first.cells[0], { downtiltDeg: 9, idleW: 130, asleep: false });
    first.cells[1].asleep = true;
    second.status = 'off';
    second.cells.pop();
    draft.sites.push({ id: '__proto__', xM: 5, yM: 900, cells: [{ id: 'constructor' }] });
    draft.radio.bandwidthMHz = 40;
  });
  expect(
    siteEdits(baseline, scenario).map((edit) => `${edit.cell ?? edit.site}: ${describeEdit(edit)}`),
  ).toEqual([
    's0: Move by 50 m',
    's0a: Downtilt from 6° to 9°',
    's0b: Sleep',
    's1: Switch off',
    's1c: Remove the cell',
    '__proto__: Add the site',
  ]);
  expect(otherEdits(baseline, scenario)).toEqual([{ label: 'Bandwidth', before: '20 MHz', after: '40 MHz' }]);
});
