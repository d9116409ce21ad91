/** The most demanding value of a setting at which one scheme keeps outage within a target. */
import { SETTINGS } from '../../scenario/settings';
import type { CapacitySpec, Interval, SchemeCapacity } from '../study/types';
import { lastPassing, type Ladder } from './ladder';
import { Probes, SCOUTING_DROPS, type ProbeSource } from './probes';

const PILOT_GROWTH = 4;
/** In rungs. */
const DESCENT_STEP = 4;

/** Searches on a few drops, then on more, so that only values near the answer cost all of them. */
async function pilot(ladder: Ladder, probes: Probes, mostDrops: number): Promise<number> {
  let { start: rung, stride } = ladder;
  for (let drops = SCOUTING_DROPS; drops <= mostDrops; drops *= PILOT_GROWTH) {
    rung = await lastPassing(ladder.values.length, rung, stride, (at) => probes.passes(at, drops));
    stride = Math.ceil(stride / 2);
  }
  return rung;
}

/**
 * Steps down from too hard a rung to the first that does not clearly fail. Each step takes up the drops
 * where the last one stopped, so the descent solves most drops once, and easier rungs need only those that failed.
 */
async function descend(spec: CapacitySpec, ladder: Ladder, probes: Probes): Promise<number> {
  const rough = await pilot(ladder, probes, Math.min(SCOUTING_DROPS, spec.drops));
  let rung = Math.min(ladder.values.length - 1, rough + DESCENT_STEP);
  for (let step = DESCENT_STEP, reached = 0; rung > 0; rung = Math.max(0, rung - step)) {
    const drops = await probes.dropsToDecide(rung);
    if (drops === spec.drops) break;
    step = drops > reached ? DESCENT_STEP : Math.ceil(1.25 * step);
    reached = drops;
  }
  return rung;
}

async function findAnswer(ladder: Ladder, probes: Probes, near: number): Promise<number> {
  let rung = near;
  do rung = await lastPassing(ladder.values.length, rung, 1, (at) => probes.passes(at));
  while (rung >= 0 && !(await probes.confirm(rung)));
  return rung;
}

/** From the hardest value shown to meet the target to the last that is not shown to miss it. */
async function findInterval(
  spec: CapacitySpec,
  { values }: Ladder,
  probes: Probes,
  answer: number,
): Promise<Interval | null> {
  const isSafe = async (rung: number) => (await probes.measure(rung)).interval[1] <= spec.maxOutage;
  const isPossible = async (rung: number) =>
    rung <= answer || (await probes.measure(rung)).interval[0] <= spec.maxOutage;
  // Where no outage is seen, easier values cannot give a lower bound, so the search ends there.
  const isLowEnough = async (rung: number) =>
    (await isSafe(rung)) || (await probes.measure(rung)).value === 0;
  const possible = await lastPassing(values.length, answer + 1, 1, isPossible);
  const safe = await lastPassing(answer + 1, answer, 1, isLowEnough);
  if (safe < 0 || !(await isSafe(safe))) return null;
  // The truth may lie anywhere up to the next value, unless the setting takes whole numbers only.
  const far = SETTINGS[spec.vary].integer ? possible : Math.min(possible + 1, values.length - 1);
  return [Math.min(values[safe], values[far]), Math.max(values[safe], values[far])];
}

/** The first steps of `searchCapacity`, which give a rough bracket. Taking them ahead on its `probes` changes nothing. */
export async function scout(spec: CapacitySpec, ladder: Ladder, probes: Probes): Promise<void> {
  const mostDrops = probes.source.monotonic === 'no' ? spec.drops / 2 : spec.drops;
  await pilot(ladder, probes, Math.min(SCOUTING_DROPS, mostDrops));
}

export async function searchCapacity(
  spec: CapacitySpec,
  ladder: Ladder,
  source: ProbeSource,
  probes = new Probes(spec, source),
): Promise<SchemeCapacity> {
  const near = await (source.monotonic === 'no'
    ? pilot(ladder, probes, spec.drops / 2)
    : descend(spec, ladder, probes));
  const answer = await findAnswer(ladder, probes, near);
  if (answer < 0) {
    await probes.measure(0);
    const none = { value: null, systemOutage: null, userOutage: null, interval: null };
    return { ...none, atSearchLimit: false, probes: probes.list(ladder.values) };
  }
  return {
    value: ladder.values[answer],
    systemOutage: (await probes.measure(answer, 'systemOutage')).value,
    userOutage: (await probes.measure(answer, 'userOutage')).value,
    interval: await findInterval(spec, ladder, probes, answer),
    atSearchLimit: answer === ladder.values.length - 1,
    probes: probes.list(ladder.values),
  };
}
