/** The values that a capacity search may try, and the search for a boundary among them. */
import { LINK_RANGES } from '../../scenario/link';
import type { Scenario } from '../../scenario/schema';
import { countUsers } from '../../scenario/traffic';
import { readSetting, SETTINGS, type SettingName } from '../../scenario/settings';

export interface Ladder {
  /** From the easiest to serve to the hardest. A value's index is its rung. */
  values: number[];
  /** The rung nearest to the scenario's own value. */
  start: number;
  /** A first stride, in rungs, for a search that knows nothing yet. */
  stride: number;
}

const steps = (from: number, to: number, step: number): number[] =>
  Array.from({ length: (to - from) / step }, (_, i) => from + i * step);

/** One decade of round numbers, 2% to 5% apart. */
const DECADE = [...steps(100, 200, 5), ...steps(200, 500, 10), ...steps(500, 1000, 20)];

function ascendingValues(scenario: Scenario, name: SettingName): number[] {
  const { range, integer } = SETTINGS[name];
  if (!range) return [];
  const max = name === 'maxClusterSize' ? countUsers(scenario) : range.max;
  if (integer) return steps(range.min, max + 1, 1);
  const decades = steps(
    Math.floor(Math.log10(range.min || (max > 1 ? 0.1 : 0.001))),
    Math.ceil(Math.log10(max)) + 1,
    1,
  );
  const round = decades.flatMap((exponent) => DECADE.map((digits) => Number(`${digits}e${exponent - 2}`)));
  return [0, ...round].filter((value) => value >= range.min && value <= max);
}

/**
 * The last rung from −1 to `count` − 1 that passes, where passing rungs come before failing ones.
 * It strides away from `start` in doubling steps, then bisects. Steps upwards stay short, because a
 * network far into overload is the slowest to solve.
 */
export async function lastPassing(
  count: number,
  start: number,
  stride: number,
  passes: (rung: number) => boolean | Promise<boolean>,
): Promise<number> {
  let [passing, failing] = [-1, count];
  let rung = Math.min(count - 1, Math.max(0, start));
  for (let step = stride; failing - passing > 1; step *= 2) {
    if (await passes(rung)) passing = rung;
    else failing = rung;
    if (passing < 0) rung = Math.max(0, failing - step);
    else if (failing === count) rung = Math.min(count - 1, passing + Math.min(step, 32));
    else rung = Math.floor((passing + failing) / 2);
  }
  return passing;
}

/** Keeps the values around the scenario's own for which the scenario can be solved at all. */
export async function buildLadder(
  scenario: Scenario,
  name: SettingName,
  isUsable: (value: number) => boolean,
): Promise<Ladder> {
  const all = ascendingValues(scenario, name);
  // A scenario without random users, a cluster cap or its own shadowing starts from 1.
  // A loss of the link that is nil starts from there.
  const own = Number(readSetting(scenario, name)) || (name in LINK_RANGES ? 0 : 1);
  const nearest = Math.max(
    0,
    all.findLastIndex((value) => value <= own),
  );
  const reach = async (side: number[]) =>
    side.slice(0, 1 + (await lastPassing(side.length, side.length, side.length, (i) => isUsable(side[i]))));
  const below = (await reach(all.slice(0, nearest).reverse())).reverse();
  const values = [...below, ...(await reach(all.slice(nearest)))];
  const stride = SETTINGS[name].integer ? 1 : 16;
  if (SETTINGS[name].demanding === 'higher') return { values, start: below.length, stride };
  return { values: values.toReversed(), start: values.length - 1 - below.length, stride };
}
