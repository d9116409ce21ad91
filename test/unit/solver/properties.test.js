import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { compareSolutions } from '@core/analysis/drop/agreement';
import { audit } from '@core/reference/audit';
import { createFastEngine } from '@core/solver/engine';
import { isSearch, PAPER_SCHEME_IDS, BEAM_SCHEME_IDS } from '@core/model/schemes';
import { solve as solveByReference } from '../reference/problems.js';
import { forNetworks, loaded, randomProblem } from './networks.js';

const NAMES = { user: String, cell: String };
const everyoneServed = ({ users }) => users.every(({ outage }) => !outage);

describe('on random networks', () => {
  test.each(BEAM_SCHEME_IDS.filter((id) => !isSearch(id)))(
    '%s matches the reference engine, and both pass the audit',
    async (scheme) => {
      const seen = new Set();
      await forNetworks(scheme === 'coordinated' ? 40 : 80, (problem) => {
        const fast = loaded(problem).solve(scheme);
        const reference = solveByReference(problem, scheme);
        expect(compareSolutions(fast, reference, NAMES).findings).toEqual([]);
        expect(audit(problem, fast, scheme).findings).toEqual([]);
        expect(audit(problem, reference, scheme).findings).toEqual([]);
        seen.add(everyoneServed(fast));
      });
      expect(seen).toEqual(new Set([true, false]));
    },
  );

  test('coordinated settles, passes the audit, and lies between the lower bound and every OMA scheme', async () => {
    let budgetsMet = 0;
    await forNetworks(1000, (problem) => {
      const engine = loaded(problem);
      const optimum = engine.solve('coordinated');
      expect(optimum.optimality).toBe(everyoneServed(optimum) ? 'optimal' : 'impossible');
      expect(optimum.users.map(({ outage }) => outage)).not.toContain('unsettled');
      expect(audit(problem, optimum, 'coordinated').findings).toEqual([]);
      if (everyoneServed(optimum))
        expect(optimum.totalPowerW).toBeGreaterThanOrEqual(engine.lowerBoundW() * (1 - 1e-9));
      for (const scheme of ['oma-zf', 'oma-mf', 'oma-mmse']) {
        const rival = engine.solve(scheme);
        if (!everyoneServed(rival)) continue;
        expect(optimum.optimality).toBe('optimal');
        expect(optimum.totalPowerW).toBeLessThanOrEqual(rival.totalPowerW * (1 + 1e-5));
      }
      const spare = Array.from(problem.budgetW);
      optimum.users.forEach(({ powerW }, user) => (spare[problem.userCell[user]] -= powerW));
      if (spare.some((spareW, cell) => spareW < 1e-5 * problem.budgetW[cell])) budgetsMet++;
    });
    expect(budgetsMet).toBeGreaterThan(10);
  });

  test.each(PAPER_SCHEME_IDS)('%s ends where the plain iteration does', async (scheme) => {
    await forNetworks(300, (problem) => {
      const engine = loaded(problem);
      const { totalPowerW } = engine.summarise(scheme);
      const plainW = engine
        .trace(scheme, 1e6)
        .at(-1)
        .reduce((sum, powerW) => sum + powerW);
      expect(Math.abs(totalPowerW - plainW)).toBeLessThanOrEqual(1e-4 * plainW);
    });
  });

  test('a used engine gives the very bits of a new one, whatever it solved before', async () => {
    await forNetworks(50, (problem) => {
      const swept = [
        problem,
        { ...problem, sinrTarget: problem.sinrTarget.map((target) => 2 * target) },
        { ...problem, alpha: 0.35, budgetW: problem.budgetW.map((budgetW) => budgetW / 3) },
        { ...problem, noiseW: 2, maxClusterSize: 2 },
      ];
      for (const point of swept) {
        const fresh = createFastEngine();
        fresh.load(point);
        const expected = BEAM_SCHEME_IDS.toReversed().map((scheme) => fresh.solve(scheme));
        expect(BEAM_SCHEME_IDS.map((scheme) => loaded(point).solve(scheme))).toEqual(expected.toReversed());
      }
    });
  });

  test('summaries, the early exit and the achieved rates agree with the solution', async () => {
    await forNetworks(100, (problem) => {
      for (const scheme of BEAM_SCHEME_IDS) {
        const engine = loaded(problem);
        const { users, totalPowerW, optimality } = engine.solve(scheme);
        engine.spectralRadius();
        engine.spectralEfficiencies().forEach((efficiency, user) => {
          expect(efficiency / Math.log2(1 + problem.sinrTarget[user])).toBeCloseTo(
            users[user].outage ? 0 : 1,
            6,
          );
        });
        const outages = [...users.keys()].filter((user) => users[user].outage);
        expect(engine.summarise(scheme)).toEqual({ totalPowerW, outages, optimality });
        expect(engine.servesEveryone(scheme)).toBe(outages.length === 0);
      }
    });
  });
});

/** D in (I − D)q = d, from the beams and channels alone. */
function couplingMatrix(problem, { beams, users }) {
  const gain = (user, { cell, re, im }) => {
    const channels = new Float64Array(2 * users.length * re.length);
    problem.channels.read(cell, channels);
    const g = channels.subarray(2 * user * re.length);
    const sum = (term) => re.reduce((total, _, n) => total + term(n), 0);
    return (
      sum((n) => g[2 * n] * re[n] - g[2 * n + 1] * im[n]) ** 2 +
      sum((n) => g[2 * n] * im[n] + g[2 * n + 1] * re[n]) ** 2
    );
  };
  const coupling = Matrix.zeros(beams.length, beams.length);
  users.forEach(({ beam, order }, user) => {
    if (beam === null) return;
    // A user's power reappears, scaled, in the power of everyone decoded before it.
    const earlier = [...users.keys()].filter(
      (other) => users[other].beam === beam && users[other].order < order,
    );
    const weight = earlier.reduce(
      (product, other) => product * (1 + problem.sinrTarget[other]),
      problem.sinrTarget[user],
    );
    beams.forEach((other, index) => {
      if (index !== beam)
        coupling.set(
          beam,
          index,
          coupling.get(beam, index) + (weight * gain(user, other)) / gain(user, beams[beam]),
        );
    });
  });
  return coupling;
}

test.each(BEAM_SCHEME_IDS)('the spectral radius of %s is that of its coupling matrix', (scheme) => {
  for (let seed = 1; seed <= 10; seed++) {
    const problem = randomProblem({ seed, cells: 3, users: 11, antennas: 5, load: 0.3 });
    const engine = loaded(problem);
    const { realEigenvalues } = new EigenvalueDecomposition(couplingMatrix(problem, engine.solve(scheme)));
    expect(engine.spectralRadius()).toBeCloseTo(Math.max(...realEigenvalues), 3);
  }
});
