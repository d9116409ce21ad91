import * as fc from 'fast-check';
import { createFastEngine } from '@core/solver/engine';

/** A seeded stream of uniform numbers in (0, 1) (Park and Miller). */
export function uniforms(seed) {
  let state = 1 + (Math.abs(seed) % 2147483646);
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let i = 0; i < 4; i++) next();
  return next;
}

const normal = (random) => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());

/** Unequal cells, rates and budgets at unit noise, from idle to far overloaded. */
export function randomProblem({ seed, cells, users, antennas, load, cap = null, alpha = 0.5, budgetW = 30 }) {
  const random = uniforms(seed);
  const sizes = Int32Array.from({ length: cells }, () => Math.ceil(antennas * Math.sqrt(random())));
  const userCell = Int32Array.from({ length: users }, () => Math.floor(cells * random()));
  const gains = [...sizes].map((size, cell) =>
    [...userCell].flatMap((home) => {
      const amplitude = 10 ** (0.3 * normal(random)) * (home === cell ? 1 : 0.3);
      return Array.from({ length: 2 * size }, () => amplitude * normal(random));
    }),
  );
  return {
    channels: { read: (cell, out) => out.set(gains[cell]) },
    userCell,
    sinrTarget: Float64Array.from(userCell, () => load * (seed % 2 ? 1 : 0.3 + 1.4 * random())),
    antennas: sizes,
    budgetW: Float64Array.from(sizes, () => budgetW * 10 ** (2 * random() - 1)),
    noiseW: 1,
    alpha,
    maxClusterSize: cap,
  };
}

export const networks = fc.record({
  seed: fc.noBias(fc.integer({ min: 1, max: 1e9 })),
  cells: fc.integer({ min: 1, max: 4 }),
  users: fc.noBias(fc.integer({ min: 1, max: 13 })),
  antennas: fc.integer({ min: 1, max: 7 }),
  load: fc.constantFrom(0.05, 0.2, 0.5, 1.5),
  cap: fc.constantFrom(null, null, 1, 2, 3),
  alpha: fc.constantFrom(0.2, 0.5, 0.8),
  budgetW: fc.constantFrom(1, 30),
});

/** Checks a property on the same random networks in every run. */
export function forNetworks(count, check) {
  return fc.assert(
    fc.property(networks, (recipe) => void check(randomProblem(recipe))),
    { seed: 20, numRuns: count, endOnFailure: true },
  );
}

const engine = createFastEngine();

/** The one engine that the tests share, as a worker does. */
export function loaded(problem) {
  engine.load(problem);
  return engine;
}

/** Estimates whose errors are keyed by user and cell. */
export function estimatesOf(errorShare) {
  const readError = (user, cell, out) => {
    const random = uniforms(7919 * (user + 1) + 104729 * cell);
    for (let i = 0; i < out.length; i++) out[i] = normal(random) * Math.SQRT1_2;
  };
  return { errorShare, readError };
}

/** A random network in which user 1 hears everything as user 0 does, scaled and nudged. */
export function withTwin(seed, scale, nudge) {
  const problem = randomProblem({
    seed,
    cells: 2,
    users: 7,
    antennas: 6,
    load: [0.1, 1, 3][seed % 3],
    alpha: 1,
    budgetW: 10 ** (seed % 9),
  });
  problem.userCell[1] = problem.userCell[0];
  const read = (cell, out) => {
    problem.channels.read(cell, out);
    const length = 2 * problem.antennas[cell];
    for (let i = 0; i < length; i++) out[length + i] = scale * (out[i] + nudge * out[length + i]);
  };
  return { ...problem, channels: { read } };
}

/** Channels of a few whole numbers, as people write them by hand: full of exact ties and zeros. */
export function wholeNumberProblem(seed) {
  const random = uniforms(seed);
  const pick = (values) => values[Math.floor(values.length * random())];
  const sizes = { cells: pick([1, 2]), users: pick([3, 5, 7]), antennas: pick([2, 3]) };
  const problem = randomProblem({ ...sizes, seed, load: 1, alpha: pick([0.4, 0.8]), cap: pick([null, 2]) });
  const gains = [...problem.antennas].map((size) =>
    Array.from({ length: 2 * size * sizes.users }, () => pick([0, 0, 1, -1])),
  );
  return {
    ...problem,
    channels: { read: (cell, out) => out.set(gains[cell]) },
    sinrTarget: problem.sinrTarget.fill(pick([0.25, 1, 3])),
    budgetW: problem.budgetW.fill(pick([10, 100]) * Math.SQRT2),
  };
}
