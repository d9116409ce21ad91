import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { explainCell, explainUser } from '@core/analysis/drop/explain';
import { solveDrop } from '@core/analysis/drop/solve';
import { verifySolution } from '@core/analysis/drop/verify';
import { Summaries } from '@core/analysis/study/summaries';
import { applySettings } from '@core/scenario/settings';
import { Scheduler } from '@core/solver/scheduled/scheduler';
import { ROOT } from '../../support/cli.js';
import { loadCase } from '../reference/problems.js';
import { estimatesOf, forNetworks } from '../solver/networks.js';
import { distanceAt, requestOf, solved, steadyNetwork } from './networks.js';

const NAMES = { user: String, cell: String };
/** −174 dBm/Hz over 10 MHz, against a budget of 40 W. */
const lossForSnrDb = (snrDb) => 10 * Math.log10(40_000) + 104 - snrDb;
const lone = (users, more) => steadyNetwork([[0, 0, {}]], users, more);
const at = (snrDb, rateMbps) => ({ xM: distanceAt(lossForSnrDb(snrDb)), rateMbps });

describe.each(['fast', 'reference'])('the %s engine', (engine) => {
  test('shares time by the Shannon rate, from −10 dB and up to 30 dB', () => {
    const { users, cells, totalPowerW } = solved(lone([at(0, 2), at(50, 10), at(-10.5, 0.01)]), 'scheduled', {
      engine,
    });
    const shares = [0.2, 1 / Math.log2(1001), 0];
    expect(users.map(({ share }) => share)).toEqual(shares.map((share) => expect.closeTo(share, 3)));
    expect(users.map(({ rateMbps }) => rateMbps)).toEqual([2, 10, 0].map((rate) => expect.closeTo(rate, 6)));
    expect(users[2]).toMatchObject({ outage: 'low-sinr', limit: 'signal' });
    expect(cells[0].load).toBeCloseTo(shares[0] + shares[1], 3);
    expect(totalPowerW).toBeCloseTo(40 * cells[0].load, 9);
  });

  test('sheds the costliest user of a full cell', () => {
    const { users } = solved(lone([at(0, 3), at(0, 5), at(0, 4)]), 'scheduled', { engine });
    expect(users.map(({ limit }) => limit)).toEqual([null, 'load', null]);
  });

  test('has only the downlink’s share of the time under TDD', () => {
    const carriers = [{ id: 'n78', carrierGHz: 3.5, bandwidthMHz: 10, downlinkShare: 0.5 }];
    const [user] = solved(lone([at(0, 2)], { carriers, link: { efficiency: 0.8 } }), 'scheduled', {
      engine,
    }).users;
    expect([user.share, user.rateMbps]).toEqual([expect.closeTo(0.5, 2), expect.closeTo(2, 6)]);
  });
});

test('a neighbour disturbs in proportion to its load, and the explanations say so', () => {
  const masts = [0, 2000].map((xM) => [xM, 0, {}]);
  const request = requestOf(
    steadyNetwork(
      masts,
      [900, 1900].map((xM) => ({ xM, rateMbps: 20 })),
    ),
  );
  const { cells, users } = solveDrop(request).schemes.scheduled;
  const told = explainUser(request, 'scheduled', 'u0');
  expect(told.otherCellsInterferenceW / (cells[1].load * 40 * 1e-10 * 1.1 ** -4)).toBeCloseTo(1, 6);
  expect(told.interferers).toEqual([{ cell: 'c1', powerW: told.otherCellsInterferenceW }]);
  expect(told.time).toMatchObject({ load: cells[0].load, neededShare: expect.closeTo(users[0].share, 6) });
  expect(explainCell(request, 'scheduled', 'c1')).toMatchObject({
    load: cells[1].load,
    beams: [{ beam: 1, users: ['u1'], re: [expect.any(Number)] }],
  });
});

test('both engines agree and pass the audit, on exact channels and on estimates', () => {
  forNetworks(60, (network) => {
    for (const problem of [network, { ...network, estimates: estimatesOf(0.3), sinrGap: 2, slots: 4 }]) {
      expect(verifySolution(problem, new Scheduler(problem).solve(), 'scheduled', NAMES)).toMatchObject({
        findings: [],
        largestPowerDifference: expect.closeTo(0, 6),
      });
    }
  });
});

test('the audit finds a share of time that is too short', () => {
  const { problem } = loadCase('mixed-rates');
  const solution = new Scheduler(problem).solve();
  solution.totalPowerW -= solution.users[0].powerW / 100;
  solution.users[0].powerW *= 0.99;
  expect(verifySolution(problem, solution, 'scheduled', NAMES).findings[0]).toMatch(/^User 0 gets .* less/);
});

const python = ['python3', '/usr/bin/python3'].find(
  (path) => spawnSync(path, ['-c', 'import numpy']).status === 0,
);
const ASK_PEER = `
import json, sys, numpy as np
from scheduled_peer import solve_scheduled
print(json.dumps([solve_scheduled(np.load(path) / noise ** 0.5, *map(np.array, rest)).tolist()
                  for path, noise, *rest in json.load(sys.stdin)]))`;

test.skipIf(!python)('shares agree with the NumPy peer, from light load to overload', () => {
  const { scenario, channelsNpy, problem } = loadCase('seven-cells');
  const rates = [0.5, 4, 12];
  const path = join(ROOT, 'test/fixtures/cases/seven-cells/channels.npy');
  const cells = [...problem.userCell];
  const asked = rates.map((rate) => [
    path,
    problem.noiseW,
    cells,
    cells.map(() => rate / 10),
    [...problem.budgetW],
  ]);
  const options = { cwd: join(ROOT, 'bench/peers'), input: JSON.stringify(asked), encoding: 'utf8' };
  const expected = JSON.parse(spawnSync(python, ['-B', '-c', ASK_PEER], options).stdout);
  expect(expected[2]).toContain(0);
  rates.forEach((rateMbps, index) => {
    const request = { ...requestOf(applySettings(scenario, { rateMbps })), channelsNpy };
    const shares = solveDrop(request).schemes.scheduled.users.map(({ share }) => share);
    expect(shares).toEqual(expected[index].map((share) => expect.closeTo(share, 7)));
  });
});

test('a study’s summary holds the outages of a region', () => {
  const summaries = new Summaries(new Uint8Array(27), 1, 1);
  const summary = { powerW: 1, servedMbps: 2, outages: 99_999, unsettled: false };
  summaries.set(0, 0, 0, summary);
  expect(summaries.get(0, 0, 0)).toEqual(summary);
  expect(summaries.columns(0, 0)).toMatchObject({ outages: Float64Array.of(99_999), unsettledDrops: 0 });
});
