/** Stopping a study at a target precision. */
import { viewSummaries } from './result';
import { binomialShare } from '../statistics/estimates';
import { countPoints } from './sweep';
import type { StudySpec } from './types';

/** The rule looks at fixed numbers of drops only, so that workers and pauses cannot move the place where it stops. */
const CHECK_EVERY_DROPS = 100;

/**
 * Returns a function to call with the summaries so far, as they grow. It gives the number of drops
 * at which every system outage is known to within the target, or null to go on.
 */
export function watchPrecision(spec: StudySpec): (summaries: Uint8Array) => number | null {
  const { targetPrecision, schemes } = spec;
  if (targetPrecision === null) return () => null;
  const failures = new Int32Array(countPoints(spec) * schemes.length);
  let counted = 0;
  const isPrecise = (events: number): boolean => {
    const { value, interval } = binomialShare(events, counted);
    return Math.max(value - interval[0], interval[1] - value) <= targetPrecision;
  };
  return (bytes) => {
    const summaries = viewSummaries({ spec, summaries: bytes });
    while (counted < summaries.drops) {
      for (let i = 0; i < failures.length; i++) {
        if (summaries.get(counted, Math.floor(i / schemes.length), i % schemes.length).outages > 0)
          failures[i]++;
      }
      if (++counted % CHECK_EVERY_DROPS === 0 && failures.every(isPrecise)) return counted;
    }
    return null;
  };
}
