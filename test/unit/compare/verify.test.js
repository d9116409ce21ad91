import { describe, expect, test } from 'vitest';
import { verifyDrop, verifySolution } from '@core/analysis/drop/verify';
import { planOf } from '@core/model/problem';
import { PAPER_SCHEME_IDS, BEAM_SCHEME_IDS } from '@core/model/schemes';
import { smallProblem, solve as solveByReference } from '../reference/problems.js';
import { DEGENERATE } from '../solver/degenerate-scenarios.js';
import { estimatesOf, loaded, randomProblem, wholeNumberProblem, withTwin } from '../solver/networks.js';

const NAMES = { user: String, cell: String };
const SCHEMES = [...PAPER_SCHEME_IDS, 'coordinated'];
const isExcused = ({ notes }) => notes.some((note) => note.includes('too ill-conditioned'));
const verify = (problem, scheme, solution = loaded(problem).solve(scheme)) =>
  verifySolution(problem, solution, scheme, NAMES);

describe('Verify passes', () => {
  test.each(Object.keys(DEGENERATE))('a network with %s', (name) => {
    for (let drop = 0; drop < 4; drop++) {
      const checks = verifyDrop({ scenario: DEGENERATE[name], seed: 1, drop, schemes: SCHEMES });
      expect(Object.values(checks).flatMap(({ findings }) => findings)).toEqual([]);
      expect(Object.values(checks).some(isExcused)).toBe(name === 'huge and tiny gains');
    }
  });

  test.each([
    ['identical', 1, 0, true],
    ['parallel', 3, 0, true],
    ['1e-7 from parallel', 1, 1e-7, true],
    ['1e-12 from parallel', 1, 1e-12, false],
    ['260 dB apart', 1e13, 1, false],
    ['800 dB apart', 1e-40, 1, false],
  ])('two users whose channels are %s', (_, scale, nudge, comparable) => {
    for (let seed = 1; seed <= 4; seed++) {
      const checks = SCHEMES.map((scheme) => verify(withTwin(seed, scale, nudge), scheme));
      expect(checks.flatMap(({ findings }) => findings)).toEqual([]);
      if (comparable) expect(checks.filter(isExcused)).toEqual([]);
    }
  });

  test('channels of whole numbers, whose ties both engines break alike outside PCUC’s assignment', () => {
    for (let seed = 1; seed <= 20; seed++) {
      for (const scheme of SCHEMES) {
        const check = verify(wholeNumberProblem(seed), scheme);
        expect(check.findings).toEqual([]);
        if (scheme !== 'pcuc') expect(isExcused(check), `${scheme}, seed ${seed}`).toBe(false);
      }
    }
  });

  test.each([
    [500, false],
    [1e7, true],
  ])('full clusters of five at an SINR target of %d, comparing them while doubles can', (load, excused) => {
    for (const seed of [1, 2, 3]) {
      const problem = randomProblem({
        seed,
        cells: 2,
        users: 24,
        antennas: 2,
        load,
        cap: 5,
        budgetW: 30 * load,
      });
      const check = verify(problem, 'pcuc');
      expect([check.findings, isExcused(check)]).toEqual([[], excused]);
    }
  });

  test.each(BEAM_SCHEME_IDS)('%s on a practical link', (scheme) => {
    for (const seed of [1, 2]) {
      const network = randomProblem({ seed, cells: 2, users: 9, antennas: 3, load: 0.5 });
      const check = verify(
        { ...network, slots: 'best', sicResidual: 0.01, estimates: estimatesOf(0.05) },
        scheme,
      );
      expect(check).toMatchObject({ findings: [], largestPowerDifference: expect.closeTo(0, 4) });
    }
  });
});

test('of users whose powers tie but for rounding, both engines drop the first', () => {
  // With one antenna and γ = 1, every second iteration gives all three the same power.
  const users = [0.7, 0.3, 0.9].map((gain) => ({ from: [[gain]] }));
  const problem = smallProblem(users, { budgetW: 40 });
  for (const { users: result } of [loaded(problem).solve('oma-mf'), solveByReference(problem, 'oma-mf')])
    expect(result[0].outage).toBe('budget');
});

describe('Verify fails', () => {
  const scaled = (solution, factor) => ({
    ...solution,
    totalPowerW: factor * solution.totalPowerW,
    users: solution.users.map((user) => ({ ...user, powerW: factor * user.powerW })),
  });

  test.each(['oma-mf', 'pcuc', 'coordinated'])(
    '%s with more power than it needs, which the audit allows',
    (scheme) => {
      const network = withTwin(3, 1, 0);
      for (const problem of [network, { ...network, slots: 2, estimates: estimatesOf(0.1) }]) {
        const check = verify(problem, scheme, scaled(loaded(problem).solve(scheme), 1.01));
        expect(check.findings[0]).toMatch(/differs from the reference engine’s/);
      }
    },
  );

  test('a solution that leaves out a user for no reason', () => {
    const problem = withTwin(3, 3, 0);
    const { beams, beamOf } = planOf(loaded(problem).solve('oma-mf'));
    const fewer = loaded({ ...problem, customBeams: { beams, beamOf: beamOf.with(6, -1) } }).solve('custom');
    expect(verify(problem, 'oma-mf', fewer).findings.join()).toMatch(/User 6 is in outage/);
  });

  test('a number of slots that is not the best', () => {
    const problem = { ...smallProblem([{ from: [[1]] }, { from: [[0.5]] }]), slots: 'best' };
    const { findings } = verify(problem, 'oma-zf', loaded({ ...problem, slots: 3 }).solve('oma-zf'));
    expect(findings).toEqual(['It takes 3 slots, but the reference engine does best with 2.']);
  });

  test('too little power, even on a drop that is too ill-conditioned to compare', () => {
    const problem = withTwin(3, 1e13, 1);
    const check = verify(problem, 'oma-zf', scaled(loaded(problem).solve('oma-zf'), 0.9));
    expect([isExcused(check), check.passed]).toEqual([true, false]);
  });
});
