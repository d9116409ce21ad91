import { readFileSync } from 'node:fs';
import { createDropSource } from '../../support/drops.js';
import { problemOf } from '@core/channel/problem';
import { readChannelFile } from '@core/formats/npy';
import { createReferenceEngine } from '@core/reference/engine';
import { readScenario } from '@core/scenario/parse';

/** A stored case: its scenario, channel file, problem and right answers. */
export function loadCase(name) {
  const read = (file) => readFileSync(new URL(`../../fixtures/cases/${name}/${file}`, import.meta.url));
  const scenario = readScenario(read('scenario.json'), name);
  const channelsNpy = read('channels.npy');
  const channels = readChannelFile(channelsNpy, scenario, name).channels(0);
  const problem = problemOf(scenario, { users: createDropSource(scenario).users(1, 0), channels });
  return { scenario, channelsNpy, problem, expected: JSON.parse(read('expected.json')) };
}

/** A problem with real channels and unit noise. Each user is `{ cell, gamma, from: [weights of each cell] }`. */
export function smallProblem(users, { budgetW = 100, alpha = 0.4, maxClusterSize = null } = {}) {
  const antennas = Int32Array.from(users[0].from, (weights) => weights.length);
  return {
    channels: {
      read: (cell, out) => out.set(users.flatMap(({ from }) => from[cell].flatMap((re) => [re, 0]))),
    },
    userCell: Int32Array.from(users, ({ cell = 0 }) => cell),
    sinrTarget: Float64Array.from(users, ({ gamma = 1 }) => gamma),
    antennas,
    budgetW: Float64Array.from(antennas, (_, cell) => budgetW[cell] ?? budgetW),
    noiseW: 1,
    alpha,
    maxClusterSize,
  };
}

export function solve(problem, scheme) {
  const engine = createReferenceEngine();
  engine.load(problem);
  return engine.solve(scheme);
}
