import { describe, expect, test } from 'vitest';
import { createDropSource } from '../../support/drops.js';
import { problemOf } from '@core/channel/problem';
import { loadExample } from '@core/scenario/examples';
import { hexSites } from '@core/geometry/hex';
import { audit } from '@core/reference/audit';
import { parseScenario } from '@core/scenario/parse';
import { createFastEngine } from '@core/solver/engine';
import { layoutOf } from '@core/solver/memory';
import { isSearch, PAPER_SCHEME_IDS, BEAM_SCHEME_IDS } from '@core/model/schemes';
import { forNetworks, loaded, randomProblem } from './networks.js';

/** Engines that hold any drop as they would a small one, and as they would one so large that designs take turns. */
const engineWith = (layout) => createFastEngine((shape) => ({ ...layoutOf(shape), ...layout(shape) }));
const plainEngine = () =>
  engineWith(({ users }) => ({
    roundsGains: false,
    gainStoreBytes: 48 * users * (users + 1),
    blockUsers: null,
    sparseEntries: 0,
    sketchedUsers: 0,
  }));
const largeEngine = (matrices, sketchedUsers = 0) =>
  engineWith(({ users }) => ({
    holdsAllChannels: false,
    roundsGains: true,
    gainStoreBytes: matrices * 8 * users * (users + 1),
    blockUsers: 3,
    sparseEntries: users * (users + 1),
    sketchedUsers,
  }));

function solve(engine, problem, scheme, expected) {
  engine.load(problem, expected);
  return engine.solve(scheme);
}

function expectSameAnswer(actual, expected) {
  const placesOf = ({ users }) => users.map(({ beam, order, outage }) => [beam, order, outage]);
  expect(placesOf(actual)).toEqual(placesOf(expected));
  const apart = actual.users.map(
    ({ powerW }, user) => Math.abs(powerW / expected.users[user].powerW - 1) || 0,
  );
  expect(Math.max(...apart)).toBeLessThan(1e-4);
}

function countingReads(problem) {
  const channels = {
    reads: 0,
    read(cell, out) {
      channels.reads++;
      problem.channels.read(cell, out);
    },
  };
  return { ...problem, channels };
}

test('a drop of 331 cells, held as a large one, gets the answers of the plain engine', () => {
  const paper = loadExample('paper');
  const sites = hexSites(10, 500).map(([xM, yM], i) => ({ id: `s${i}`, xM, yM, cells: [{ id: `c${i}` }] }));
  const scenario = parseScenario({ ...paper, grid: null, sites, randomUsers: { perCell: 5 } });
  expect(layoutOf({ users: 5 * sites.length, cells: sites.length, antennas: 12 })).toMatchObject({
    holdsAllChannels: false,
    roundsGains: true,
    blockUsers: expect.any(Number),
    sketchedUsers: 256,
  });

  const problem = problemOf(scenario, createDropSource(scenario).draw(1, 0));
  const [engine, plain] = [createFastEngine(), plainEngine()];
  for (const scheme of BEAM_SCHEME_IDS.filter((id) => !isSearch(id))) {
    const solution = solve(engine, problem, scheme, BEAM_SCHEME_IDS);
    expectSameAnswer(solution, solve(plain, problem, scheme, PAPER_SCHEME_IDS));
    if (scheme !== 'oma-zf') continue;
    expect(audit(problem, solution, scheme).findings).toEqual([]);
    const trace = plain.trace(scheme, 1e4);
    expect(solution.totalPowerW / trace.at(-1).reduce((sum, powerW) => sum + powerW)).toBeCloseTo(1, 4);
    expect(solution.iterations).toBeLessThan(trace.length);
  }
});

describe('random networks held as large ones', () => {
  test.each(BEAM_SCHEME_IDS)('get the same outages, powers and rates under %s', async (scheme) => {
    const engine = largeEngine(3);
    await forNetworks(isSearch(scheme) ? 60 : 200, (problem) => {
      const solution = solve(engine, problem, scheme, BEAM_SCHEME_IDS);
      const expected = loaded(problem).solve(scheme);
      // Where a search ties with a simpler scheme, rounding picks between their beams.
      if (isSearch(scheme)) expect((solution.totalPowerW + 1) / (expected.totalPowerW + 1)).toBeCloseTo(1, 4);
      else expectSameAnswer(solution, expected);
      expect(audit(problem, solution, scheme).findings).toEqual([]);
      const { users } = solution;
      const needed = users.map(({ outage }, user) => (outage ? 0 : Math.log2(1 + problem.sinrTarget[user])));
      expect([...engine.spectralEfficiencies()]).toEqual(needed.map((value) => expect.closeTo(value, 5)));
      const outages = [...users.keys()].filter((user) => users[user].outage);
      expect(engine.summarise(scheme).outages).toEqual(outages);
      expect(engine.servesEveryone(scheme)).toBe(outages.length === 0);
    });
  });

  test('get the same verdict and optimum from `coordinated` when it works on a sketch', async () => {
    const engine = largeEngine(3, 8);
    const seen = new Set();
    await forNetworks(300, (problem) => {
      const solution = solve(engine, problem, 'coordinated');
      const expected = loaded(problem).solve('coordinated');
      expect(solution.optimality).toBe(expected.optimality);
      expect(audit(problem, solution, 'coordinated').findings).toEqual([]);
      if (solution.optimality === 'optimal')
        expect(solution.totalPowerW / expected.totalPowerW).toBeCloseTo(1, 4);
      seen.add(solution.optimality);
    });
    expect(seen).toEqual(new Set(['optimal', 'impossible']));
  });

  test.each(PAPER_SCHEME_IDS)('take the same path under %s', async (scheme) => {
    const engine = largeEngine(3);
    await forNetworks(100, (problem) => {
      engine.load(problem);
      const plain = loaded(problem).trace(scheme, 12);
      const traced = engine.trace(scheme, 12);
      const common = Math.min(plain.length, traced.length);
      const apart = plain
        .slice(0, common)
        .flatMap((cells, t) => cells.map((powerW, m) => Math.abs(traced[t][m] / powerW - 1) || 0));
      expect(Math.max(...apart)).toBeLessThan(12 * 1.2e-7);
    });
  });

  test('give the very same bits whatever the room, the schemes announced and what was solved before', async () => {
    const [roomy, cramped] = [largeEngine(5, 8), largeEngine(1, 8)];
    await forNetworks(100, (problem) => {
      for (const point of [problem, { ...problem, alpha: 0.35, noiseW: 2 }]) {
        const expected = BEAM_SCHEME_IDS.toReversed().map((scheme) => solve(roomy, point, scheme));
        expect(BEAM_SCHEME_IDS.map((scheme) => solve(cramped, point, scheme, BEAM_SCHEME_IDS))).toEqual(
          expected.toReversed(),
        );
      }
    });
  });
});

test('the channels of a large drop are generated once for all the schemes announced, and not again for a new rate', () => {
  const problem = countingReads(randomProblem({ seed: 5, cells: 4, users: 30, antennas: 6, load: 0.1 }));
  const engine = largeEngine(3);
  for (const point of [problem, { ...problem, sinrTarget: problem.sinrTarget.map((target) => target / 2) }])
    for (const scheme of PAPER_SCHEME_IDS) solve(engine, point, scheme, PAPER_SCHEME_IDS);
  expect(problem.channels.reads).toBe(4);
});

test('a sketch spares `coordinated` most generations of the channels', () => {
  const readsWith = (sketchedUsers) => {
    const problem = countingReads(
      randomProblem({ seed: 5, cells: 6, users: 60, antennas: 8, load: 0.1, budgetW: 1e4 }),
    );
    expect(solve(largeEngine(3, sketchedUsers), problem, 'coordinated').optimality).toBe('optimal');
    return problem.channels.reads;
  };
  expect(readsWith(40)).toBeLessThan(readsWith(0) / 2);
});

describe('what rounded gains cannot decide is decided on exact ones', () => {
  /** One cell with one antenna at unit noise, and a real channel for each user. */
  const cellWith = (amplitudes, targets, budgetW) => ({
    channels: { read: (_, out) => out.set(amplitudes.flatMap((amplitude) => [amplitude, 0])) },
    userCell: new Int32Array(amplitudes.length),
    sinrTarget: Float64Array.from(targets),
    antennas: Int32Array.of(1),
    budgetW: Float64Array.of(budgetW),
    noiseW: 1,
    alpha: 0.5,
    maxClusterSize: null,
  });
  const outages = (problem, scheme) =>
    solve(largeEngine(3), problem, scheme).users.map(({ outage }) => outage !== null);

  test('a budget that is met or missed by a hair', () => {
    expect(outages(cellWith([1 + 1e-10], [1], 1), 'oma-mf')).toEqual([false]);
    expect(outages(cellWith([1 - 1e-10], [1], 1), 'oma-mf')).toEqual([true]);
  });

  test('which of two users needs more', () => {
    expect(outages(cellWith([1, 1 - 1e-10], [1, 1], 1.5), 'oma-mf')).toEqual([false, true]);
    expect(outages(cellWith([1 - 1e-10, 1], [1, 1], 1.5), 'oma-mf')).toEqual([true, false]);
  });

  test('which of two users on a beam is decoded first, and so needs more', () => {
    expect(outages(cellWith([1, 1 - 1e-10], [1, 1], 2.5), 'noma')).toEqual([false, true]);
    expect(outages(cellWith([1 - 1e-10, 1], [1, 1], 2.5), 'noma')).toEqual([true, false]);
  });

  test('powers so near the interference limit that rounding would show in them', () => {
    const across = Math.sqrt(1 - 1e-5);
    const problem = {
      ...cellWith([], [1, 1], 1),
      channels: { read: (cell, out) => out.set(cell === 0 ? [1, 0, across, 0] : [across, 0, 1, 0]) },
      userCell: Int32Array.of(0, 1),
      antennas: Int32Array.of(1, 1),
      budgetW: Float64Array.of(1e6, 1e6),
    };
    expect(solve(largeEngine(3), problem, 'oma-mf').totalPowerW / 2e5).toBeCloseTo(1, 6);
  });

  test.each([1e20, 1e-24])('gains beyond single precision: an amplitude of %d', (amplitude) => {
    const problem = { ...cellWith([amplitude], [1], 2), noiseW: amplitude ** 2 };
    expect(solve(largeEngine(3), problem, 'oma-mf').totalPowerW).toBeCloseTo(1, 9);
  });
});
