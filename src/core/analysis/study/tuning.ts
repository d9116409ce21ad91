/** Choosing α per scheme and point, on drops that no study reports. */

import { SCHEMES } from '../../model/schemes';
import { countLinks, type DropJob } from './job';
import { atDrops, servedByAll } from './point-figures';
import { sum } from '../statistics/estimates';
import { Summaries, type SchemeColumns } from './summaries';
import { pointSettings, TUNING_ALPHAS } from './sweep';
import type { StudySpec, TunedAlphas } from './types';

/** Far beyond the last drop that a study can report. */
export const FIRST_TUNING_DROP = 1_000_000_000;

/** Never a function of `drops`, so that adding drops to a run gives the run that asked for them all at once. */
export function tuningDrops({ scenario, tuningDrops: asked }: StudySpec): number {
  return asked ?? Math.min(400, Math.max(20, Math.round(2e6 / countLinks(scenario))));
}

/** Every point at every α, which runs fastest. */
export function tuningJob(spec: StudySpec): DropJob {
  return {
    scenario: spec.scenario,
    seed: spec.seed,
    schemes: spec.schemes.filter((id) => SCHEMES[id].usesAlpha),
    points: pointSettings(spec).flatMap((settings) => TUNING_ALPHAS.map((alpha) => ({ ...settings, alpha }))),
  };
}

function least<T>(candidates: T[], cost: (candidate: T) => number): T[] {
  const costs = candidates.map(cost);
  const lowest = Math.min(...costs);
  return candidates.filter((_, i) => costs[i] === lowest);
}

/**
 * Least system outage, then least power over the drops that the tied values all serve.
 * Where there is no such drop, the fewest users in outage decide, and then power over all drops.
 */
function bestAlpha(candidates: (SchemeColumns & { alpha: number })[]): number {
  const tied = least(candidates, (candidate) => -servedByAll([candidate]).length);
  const common = servedByAll(tied);
  if (common.length > 0) return least(tied, ({ powerW }) => sum(atDrops(powerW, common)))[0].alpha;
  const fewestLost = least(tied, ({ outages }) => sum(outages));
  return least(fewestLost, ({ powerW }) => sum(powerW))[0].alpha;
}

/** From the summaries of `tuningJob(spec)`. */
export function chooseAlphas(spec: StudySpec, bytes: Uint8Array): TunedAlphas {
  const { points, schemes } = tuningJob(spec);
  const summaries = new Summaries(bytes, points.length, schemes.length);
  const candidates = (point: number, scheme: number) =>
    TUNING_ALPHAS.map((alpha, i) => ({
      alpha,
      ...summaries.columns(point * TUNING_ALPHAS.length + i, scheme),
    }));
  return pointSettings(spec).map((_, point) =>
    Object.fromEntries(schemes.map((id, scheme) => [id, bestAlpha(candidates(point, scheme))])),
  );
}
