import { solveDrop } from '@core/analysis/drop/solve';
import { SCHEME_IDS } from '@core/model/schemes';
import { solveChunk } from '@core/analysis/study/chunk';
import { outageMap } from '@core/analysis/study/outage-map';
import {
  dropRows,
  replayRequest,
  studyBytesPerDrop,
  studyResult,
  worstDrops,
} from '@core/analysis/study/result';
import { parseSweep, TUNING_ALPHAS } from '@core/analysis/study/sweep';
import { FIRST_TUNING_DROP } from '@core/analysis/study/tuning';
import { runStudy } from '@main/jobs/study-run';
import { describe, expect, test } from 'vitest';
import { shuffledSolvers, SMALL, solveHere, studySpec } from './specs.js';

const hex = ({ summaries }) => Buffer.from(summaries).toString('hex');
const TUNED = { tuneAlpha: true, tuningDrops: 40 };

test.each([
  [['usersPerCell=2,5', 'alpha=0.3,0.7'], {}],
  [['alpha=0.7,0.3', 'budgetW=0.001,1'], {}],
  [['maxClusterSize=1,none', 'rateMbps=0.5,4'], TUNED],
])('sharing work across %j changes no drop from its replay', async (sweeps, tuning) => {
  const data = await solveHere(
    studySpec({ sweeps: sweeps.map(parseSweep), schemes: SCHEME_IDS, drops: 4, ...tuning }),
  );
  for (const point of [0, 1, 2, 3]) {
    for (const row of dropRows(data, point)) {
      const replay = solveDrop({ ...replayRequest(data, point, row.drop), schemes: [row.scheme] });
      const { totalPowerW, servedUsers, users } = replay.schemes[row.scheme];
      expect(row).toMatchObject({
        totalPowerW,
        lowerBoundW: expect.closeTo(replay.lowerBoundW, 15),
        users: users.length,
        usersInOutage: users.length - servedUsers,
        servedRateMbps: servedUsers * replay.users[0].rateMbps,
      });
    }
  }
});

test('chunks that come back in any order give the same bytes', async () => {
  const spec = studySpec(TUNED);
  expect(hex(await runStudy(spec, await shuffledSolvers(5)))).toBe(hex(await solveHere(spec)));
});

test('a run that goes on from a shorter one equals the long one', async () => {
  const short = await solveHere(studySpec({ tuneAlpha: true, drops: 33 }));
  const long = studySpec({ tuneAlpha: true });
  const earlier = { alphas: short.alphas, summaries: () => short.summaries };
  expect(hex(await solveHere(long, { earlier }))).toBe(hex(await solveHere(long)));
});

test('a target precision stops at the first hundred that meets it, on any number of workers', async () => {
  const spec = studySpec({ drops: 5000, targetPrecision: 0.06 });
  const data = await solveHere(spec);
  const widest = (drops) => {
    const { points } = studyResult({
      ...data,
      summaries: data.summaries.subarray(0, drops * studyBytesPerDrop(spec)),
    });
    const all = points.flatMap((point) => Object.values(point.schemes));
    return Math.max(
      ...all.flatMap((one) => one.intervals.systemOutage.map((end) => Math.abs(end - one.systemOutage))),
    );
  };
  const { drops } = studyResult(data).points[0];
  expect(drops % 100).toBe(0);
  expect(widest(drops)).toBeLessThanOrEqual(0.06);
  expect(widest(drops - 100)).toBeGreaterThan(0.06);
  expect(hex(await runStudy(spec, await shuffledSolvers(3)))).toBe(hex(data));
});

test('tuning picks the α with the least outage, on drops that the study does not report', async () => {
  const spec = studySpec({ ...TUNED, sweeps: [parseSweep('usersPerCell=3,6')], drops: 10 });
  const solved = new Set();
  const solve = async (chunk) => (chunk.drops.forEach((drop) => solved.add(drop)), solveChunk(chunk));
  const data = await runStudy(spec, { count: 1, solve });
  expect(solved.size).toBe(50);

  const sweeps = [...spec.sweeps, { name: 'alpha', values: TUNING_ALPHAS }];
  const range = { first: FIRST_TUNING_DROP, count: 40 };
  const tried = studyResult(await solveHere({ ...spec, sweeps, tuneAlpha: false }, { range })).points;
  for (const { settings, schemes } of studyResult(data).points) {
    expect(schemes['oma-zf'].alpha).toBeNull();
    for (const id of ['ccuc', 'pcuc']) {
      const curve = tried.filter((point) => point.settings.usersPerCell === settings.usersPerCell);
      const outages = curve.map((point) => point.schemes[id].systemOutage);
      expect(outages[TUNING_ALPHAS.indexOf(schemes[id].alpha)]).toBe(Math.min(...outages));
      expect(Math.min(...outages)).toBeLessThan(Math.max(...outages));
    }
  }
});

test('the worst drops have the most users in outage, then the most power', async () => {
  const data = await solveHere(studySpec({ drops: 300 }));
  const sorted = [...dropRows(data, 1, ['pcuc'])].sort(
    (a, b) => b.usersInOutage - a.usersInOutage || b.totalPowerW - a.totalPowerW,
  );
  expect(worstDrops(data, 1, 'pcuc', 12)).toEqual(sorted.slice(0, 12));
});

describe('the outage map', () => {
  test('holds every user that the study counted in outage', async () => {
    const data = await solveHere(studySpec());
    const failed = [...dropRows(data, 1, ['pcuc'])].filter((row) => row.usersInOutage > 0);
    const lost = failed.reduce((sum, row) => sum + row.usersInOutage, 0);
    const map = outageMap(data, 1, 'pcuc');
    expect(lost).toBeGreaterThan(10);
    expect([map.drops, map.outages.length]).toEqual([failed.length, lost]);
    expect(map.cells.reduce((sum, cell) => sum + cell.outages, 0)).toBe(lost);
  });

  test('blames the cell next to the user', async () => {
    const user = (id, xM, yM, cell, rateMbps) => ({ id, xM, yM, cell, rateMbps });
    const users = [
      user('far', 440, 0, 'c0', 200),
      user('near', 700, 0, 'c1', 1),
      user('other', 250, 480, 'c2', 1),
    ];
    const scenario = { ...SMALL, users, randomUsers: { ...SMALL.randomUsers, perCell: 0 } };
    const map = outageMap(await solveHere(studySpec({ scenario, sweeps: [], drops: 10 })), 0, 'oma-mf');
    expect(map.outages).toEqual(Array(10).fill({ xM: 440, yM: 0, cell: 'c0' }));
    expect(map.cells.map(({ caused }) => caused)).toEqual([0, 10, 0]);
  });
});
