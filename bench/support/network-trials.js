/** Trials of whole networks, each on one thread. */
import { readFileSync } from 'node:fs';
import { solveDrop } from '@core/analysis/drop/solve';
import { cellFigures } from '@core/analysis/service/cell-figures';
import { createNetworkDrops } from '@core/analysis/service/drops';
import { serve } from '@core/analysis/service/service';
import { carrierViews } from '@core/scenario/carriers';
import { loadExample } from '@core/scenario/examples';
import { readScenario } from '@core/scenario/parse';
import { cellsOf } from '@core/scenario/schema';
import { region } from './regions.js';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const quantile = (values, share) =>
  Array.from(values).sort((a, b) => a - b)[Math.ceil(share * values.length) - 1];

/** This thread's processor time, which other work on the machine changes least. */
function secondsOf(work) {
  const start = process.threadCpuUsage();
  work();
  const { user, system } = process.threadCpuUsage(start);
  return (user + system) / 1e6;
}

const loadsOf = (scenario, drops, drop) =>
  cellFigures(scenario, serve(scenario, drops.draw(1, drop)).outcome('scheduled')).load;

/** The first drop includes all that drops share, and compiling. Carriers of over 100 sites use lists of audible cells at any size. */
export function timeRegion({ drops: count = 2, ...options }) {
  const scenario = region(options);
  let drops;
  const seconds = Array.from({ length: count }, (_, drop) =>
    secondsOf(() => loadsOf(scenario, (drops ??= createNetworkDrops(scenario, { hearsAll: false })), drop)),
  );
  return { first: seconds[0], next: seconds.at(-1), peakMB: (process.resourceUsage().maxRSS * 1024) / 1e6 };
}

/** In points of load, over the cells of one drop: the lists against the full sum. */
export function neglected(options) {
  const scenario = region(options);
  const [sampled, full] = [false, true].map((hearsAll) =>
    loadsOf(scenario, createNetworkDrops(scenario, { hearsAll }), 0),
  );
  const errors = full.map((load, cell) => 100 * Math.abs(load - sampled[cell]));
  return {
    load: 100 * mean(full),
    mean: mean(errors),
    largest: quantile(errors, 1),
    within: 100 * mean(errors.map((error) => error <= 1)),
  };
}

/** The example's first drop with its users placed, against each carrier alone with the users that were dealt to it. */
export function togetherOverApart({ scheme, rounds }) {
  const example = loadExample('three-carriers');
  const drop = createNetworkDrops(example).draw(1, 0);
  const { ratesMbps } = serve(example, drop);
  const users = drop.users.map(({ xM, yM }, index) => ({
    id: `u${index}`,
    xM,
    yM,
    rateMbps: ratesMbps[index],
  }));
  const dealt = { ...example, areas: [], users };
  const { parts, userCell } = serve(dealt, createNetworkDrops(dealt).draw(1, 0)).placement(scheme);
  const cells = cellsOf(example);
  const pinnedUsers = users.map((user, index) => ({ ...user, cell: cells[userCell[index]].cell.id }));
  const apart = parts.map((part) => ({
    ...carrierViews(dealt)[part.carrier].scenario,
    users: Array.from(part.users, (user) => pinnedUsers[user]),
  }));
  const solve = (scenario) => secondsOf(() => solveDrop({ scenario, seed: 1, drop: 0, schemes: [scheme] }));
  const ratios = Array.from({ length: rounds }, () => {
    const apartSeconds = apart.reduce((sum, scenario) => sum + solve(scenario), 0);
    return {
      dealt: solve(dealt) / apartSeconds,
      pinned: solve({ ...dealt, users: pinnedUsers }) / apartSeconds,
    };
  });
  const middle = (kind) =>
    quantile(
      ratios.map((ratio) => ratio[kind]),
      0.5,
    );
  return { dealt: middle('dealt'), pinned: middle('pinned') };
}

/** The median time to solve the drop again after one cell is turned. */
export function editMs({ file }) {
  const scenario = readScenario(readFileSync(file), file);
  const seconds = Array.from({ length: 21 }, (_, turn) => {
    const edited = structuredClone(scenario);
    edited.sites[0].cells[0].azimuthDeg = turn;
    return secondsOf(() => solveDrop({ scenario: edited, seed: 1, drop: 0, schemes: ['scheduled'] }));
  });
  return 1000 * quantile(seconds, 0.5);
}
