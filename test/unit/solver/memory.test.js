import { expect, test } from 'vitest';
import { Arena } from '@core/kernels/arena';
import { BEAM_SCHEME_IDS } from '@core/model/schemes';
import { LIMITS } from '@core/scenario/schema';
import { createFastEngine } from '@core/solver/engine';
import { arenaBytes, estimateMemoryBytes, layoutOf } from '@core/solver/memory';
import { Workspace } from '@core/solver/workspace';
import { randomProblem } from './networks.js';

test('the memory set aside holds every array, from the least shape to the greatest', () => {
  for (const users of [1, 2, 31, 400, 1_100, LIMITS.users]) {
    for (const cells of [1, 7, LIMITS.cells]) {
      for (const antennas of [1, 2, 13, 64, LIMITS.antennas - 1, LIMITS.antennas]) {
        const shape = { users, cells, antennas };
        // Without the gain store, which is most of the memory and is counted exactly.
        const layout = { ...layoutOf(shape), gainStoreBytes: 0 };
        const arena = new Arena();
        new Workspace(arena, shape, layout, {});
        const takenBytes = arena.reals(0).byteOffset - arena.kernels.firstFreeByte();
        expect(takenBytes, JSON.stringify(shape)).toBeLessThan(arenaBytes(shape, layout) + 2 ** 15);
      }
    }
  }
});

// An engine that has held a larger problem has memory to spare, so each case gets a new one.
test.each([
  { users: 1, cells: 1, antennas: LIMITS.antennas },
  { users: 6, cells: 2, antennas: 64 },
  { users: 3, cells: 400, antennas: LIMITS.antennas },
  { users: 80, cells: 1, antennas: 1 },
  { users: 150, cells: 150, antennas: 1 },
])('a new engine solves $users users in $cells cells of $antennas antennas with every scheme', (shape) => {
  const problem = randomProblem({ ...shape, seed: 3, load: 1e-3, budgetW: 1e3 });
  const engine = createFastEngine();
  engine.load(problem);
  for (const scheme of BEAM_SCHEME_IDS) {
    expect(engine.summarise(scheme).totalPowerW, scheme).toBeGreaterThan(0);
  }
});

test('570 cells of 10 users are expected to fit in 1 GB, and the largest network in WebAssembly’s 2 GB', () => {
  expect(estimateMemoryBytes({ users: 5_700, cells: 570, antennas: 12 })).toBeLessThan(1e9);
  expect(estimateMemoryBytes({ users: 10_000, cells: 1_000, antennas: 128 })).toBeLessThan(2 ** 31);
});

test('with little memory a large drop keeps fewer gains at once, and is otherwise held the same', () => {
  const shape = { users: 5_700, cells: 570, antennas: 12 };
  expect(estimateMemoryBytes(shape, 600e6)).toBe(600e6);
  expect(estimateMemoryBytes(shape, 100e6)).toBeGreaterThan(8 * shape.users ** 2);
  expect(layoutOf(shape, 100e6)).toEqual({ ...layoutOf(shape), gainStoreBytes: 8 * 5_700 * 5_701 });
});
