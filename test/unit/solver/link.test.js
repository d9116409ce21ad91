import { describe, expect, test } from 'vitest';
import { compareSolutions } from '@core/analysis/drop/agreement';
import { BEST_SLOTS } from '@core/model/link';
import { planOf } from '@core/model/problem';
import { PAPER_SCHEME_IDS, BEAM_SCHEME_IDS } from '@core/model/schemes';
import { audit } from '@core/reference/audit';
import { createFastEngine } from '@core/solver/engine';
import { layoutOf } from '@core/solver/memory';
import { smallProblem, solve as solveByReference } from '../reference/problems.js';
import { estimatesOf, forNetworks, loaded, randomProblem } from './networks.js';

const NAMES = { user: String, cell: String };
const PRACTICAL = { sinrGap: 1.3, slots: 'best', sicResidual: 0.01, estimates: estimatesOf(0.05) };
const LINKS = [
  ['a residual', { sicResidual: 0.2 }],
  ['estimates', { estimates: estimatesOf(0.2) }],
  ['three slots and a gap', { slots: 3, sinrGap: 2 }],
  ['everything', PRACTICAL],
];

const powersOf = ({ users }) => users.map(({ powerW }) => powerW);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 6));

describe.each([
  ['fast', (problem, scheme) => loaded(problem).solve(scheme)],
  ['reference', solveByReference],
])('the %s engine', (_, solve) => {
  test('makes the later user of a cluster pay for what it cannot cancel', () => {
    // Levels 4 and 1: p₀ = 4 + p₁ and p₁ = 1 + p₀ / 10.
    const problem = { ...smallProblem([{ from: [[0.5]] }, { from: [[1]] }]), sicResidual: 0.1 };
    expect(powersOf(solve(problem, 'noma'))).toEqual(closeTo([50 / 9, 14 / 9]));
  });

  test('breaks up a cluster that no power can serve through the residual', () => {
    const users = [0.5, 1].map((gain) => ({ gamma: 20, from: [[gain]] }));
    const problem = { ...smallProblem(users, { budgetW: 1e9 }), sicResidual: 0.01 };
    expect(solve(problem, 'noma').users).toMatchObject([{ outage: 'budget' }, { powerW: 20 }]);
  });

  test('serves in turns more users than zero forcing has antennas for, within the budget in each', () => {
    // In one of two slots a target of 1 becomes 3, so the powers are 3 and 12 for half the time.
    const users = [{ from: [[1]] }, { from: [[0.5]] }];
    const solution = solve({ ...smallProblem(users), slots: 'best' }, 'oma-zf');
    expect(solution).toMatchObject({ slots: 2, beams: [{ slot: 0 }, { slot: 1 }] });
    expect(powersOf(solution)).toEqual(closeTo([1.5, 6]));
    const tight = solve({ ...smallProblem(users, { budgetW: 10 }), slots: 2 }, 'oma-zf');
    expect(tight.users.map(({ outage }) => outage)).toEqual([null, 'budget']);
  });

  test('deals the strongest users first, and keeps like channels apart', () => {
    const users = [
      [1.9, 0.1],
      [4, 0],
      [0.1, 1],
      [0, 3],
    ].map((row) => ({ gamma: 0.1, from: [row] }));
    const { beams, users: served } = solve({ ...smallProblem(users), slots: 2 }, 'oma-zf');
    expect(served.map(({ beam }) => beams[beam].slot)).toEqual([1, 0, 0, 1]);
  });

  test.each(['oma-mf', 'coordinated'])(
    'aims %s at the estimate, and sets its power by the truth',
    (scheme) => {
      // g = (1, 0) and e = (0, √2) give ĝ = (√0.8, √0.2), a beam of gain 0.8.
      const estimates = { errorShare: 0.2, readError: (user, cell, out) => out.set([0, 0, Math.SQRT2, 0]) };
      const solution = solve({ ...smallProblem([{ from: [[1, 0]] }]), estimates }, scheme);
      expect(solution).toMatchObject({ totalPowerW: expect.closeTo(1.25, 9), optimality: null });
    },
  );

  test('gives a scheme’s result again from its beams and clusters handed in', () => {
    const problem = randomProblem({ seed: 4, cells: 3, users: 12, antennas: 4, load: 0.1 });
    const solution = solve(problem, 'ccuc');
    const custom = solve({ ...problem, customBeams: planOf(solution) }, 'custom');
    expect(powersOf(custom)).toEqual(closeTo(powersOf(solution)));
  });
});

describe.each(LINKS)('with %s', (_, link) => {
  test('the paper’s schemes match the reference engine', async () => {
    await forNetworks(12, (ideal) => {
      const problem = { ...ideal, ...link };
      for (const scheme of PAPER_SCHEME_IDS) {
        const [fast, reference] = [loaded(problem).solve(scheme), solveByReference(problem, scheme)];
        expect(compareSolutions(fast, reference, NAMES).findings, scheme).toEqual([]);
      }
    });
  });

  test('every scheme passes the audit, and its summary, early exit, rates and bound agree with it', async () => {
    await forNetworks(30, (ideal) => {
      const problem = { ...ideal, ...link };
      const lowerBoundW = loaded(ideal).lowerBoundW();
      for (const scheme of BEAM_SCHEME_IDS) {
        const engine = loaded(problem);
        const solution = engine.solve(scheme);
        const { users, totalPowerW, optimality } = solution;
        expect(audit(problem, solution, scheme).findings, scheme).toEqual([]);
        expect(engine.spectralRadius()).toBeLessThan(1);
        const needed = users.map(({ outage }, user) =>
          outage ? 0 : Math.log2(1 + problem.sinrTarget[user] / (link.sinrGap ?? 1)),
        );
        expect([...engine.spectralEfficiencies()]).toEqual(closeTo(needed));
        const outages = [...users.keys()].filter((user) => users[user].outage);
        expect(engine.summarise(scheme)).toEqual({ totalPowerW, outages, optimality });
        expect(engine.servesEveryone(scheme)).toBe(outages.length === 0);
        expect(engine.lowerBoundW() / lowerBoundW).toBeCloseTo(1, 12);
      }
    });
  });
});

test('the best slots are, to the bit, the best of those tried one by one', async () => {
  const winners = new Set();
  const lost = ({ users }) => users.filter(({ outage }) => outage).length;
  await forNetworks(25, (ideal) => {
    for (const scheme of BEAM_SCHEME_IDS) {
      const problem = { ...ideal, ...PRACTICAL };
      const each = BEST_SLOTS.map((slots) => loaded({ ...problem, slots }).solve(scheme));
      const [best] = each.sort((a, b) => lost(a) - lost(b) || a.totalPowerW - b.totalPowerW);
      expect(loaded(problem).solve(scheme)).toEqual(best);
      winners.add(best.slots);
    }
  });
  expect(winners.size).toBeGreaterThan(3);
});

test.each(['pcuc', 'local'])('the trace of %s ends on its powers, averaged over the slots', (scheme) => {
  const engine = loaded({
    ...randomProblem({ seed: 6, cells: 3, users: 12, antennas: 2, load: 0.1 }),
    ...PRACTICAL,
    slots: 3,
  });
  const lastW = engine
    .trace(scheme, 1e4)
    .at(-1)
    .reduce((sum, powerW) => sum + powerW);
  expect(lastW / engine.solve(scheme).totalPowerW).toBeCloseTo(1, 4);
});

test('the residual costs nothing where nobody shares a beam', () => {
  const problem = randomProblem({ seed: 2, cells: 3, users: 12, antennas: 5, load: 0.5 });
  for (const scheme of ['oma-zf', 'oma-mf', 'oma-mmse', 'coordinated'])
    expect(loaded({ ...problem, sicResidual: 0.3 }).solve(scheme)).toEqual(loaded(problem).solve(scheme));
});

test('a drop held as a large one gets the same answers on a practical link', () => {
  const large = createFastEngine((shape) => ({ ...layoutOf(shape), holdsAllChannels: false, blockUsers: 3 }));
  const problem = {
    ...randomProblem({ seed: 6, cells: 4, users: 30, antennas: 5, load: 0.1 }),
    ...PRACTICAL,
  };
  large.load(problem);
  for (const scheme of PAPER_SCHEME_IDS)
    expect(compareSolutions(large.solve(scheme), loaded(problem).solve(scheme), NAMES).findings).toEqual([]);
});

test('the audit catches a solution that ignores the link', () => {
  const problem = smallProblem([{ from: [[0.5]] }, { from: [[1]] }], { budgetW: 10 });
  const findings = (link, solution) => audit({ ...problem, ...link }, solution, 'noma').findings.join(' ');
  const ideal = loaded(problem).solve('noma');
  expect(findings({ sicResidual: 0.1 }, ideal)).toMatch(/User 1 gets .* less than its rate/);
  expect(findings({ slots: 2 }, ideal)).toMatch(/1 slot, which the link does not allow/);
  const inTurns = loaded({ ...problem, slots: 2, budgetW: Float64Array.of(20) }).solve('noma');
  expect(findings({ slots: 2 }, inTurns)).toMatch(/Cell 0 sends 20.*% more than its budget/);
  const atOnce = { ...inTurns, beams: inTurns.beams.map((beam) => ({ ...beam, slot: 0 })) };
  expect(findings({ slots: 2 }, atOnce)).toMatch(/less than its rate/);
});
