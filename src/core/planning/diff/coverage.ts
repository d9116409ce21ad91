/** The change in the shares that are covered, on the same spots and against the baseline's thresholds. */
import { judgeSpots } from '../../analysis/coverage/shares';
import { SURROUNDINGS } from '../../analysis/coverage/types';
import type { Scenario } from '../../scenario/schema';
import { measuresOf, thresholdOf, thresholdsOf } from '../../scenario/thresholds';
import type { Paired } from '../paired';
import type { CoverageDiff } from './types';

const NORMAL_95 = 1.96;

/** The interval treats the spots as a random sample, which errs on the wide side for a lattice. */
function pairedShare(weights: number[], before: boolean[], after: boolean[]): Paired | null {
  const weighted = (read: (spot: number) => number) =>
    weights.reduce((sum, weight, spot) => sum + weight * read(spot), 0);
  const total = weighted(() => 1);
  if (total === 0) return null;
  const [was, is] = [before, after].map((meets) => weighted((spot) => Number(meets[spot])) / total);
  const change = is - was;
  const squares = weighted(
    (spot) => weights[spot] * (Number(after[spot]) - Number(before[spot]) - change) ** 2,
  );
  const margin = (NORMAL_95 * Math.sqrt(squares)) / total;
  return { before: was, after: is, change, interval: [change - margin, change + margin] };
}

export function compareCoverage(baseline: Scenario, scenario: Scenario, seed: number): CoverageDiff {
  const hasUplink = [baseline, scenario].flatMap(measuresOf).includes('uplinkMbps');
  const uplink = hasUplink && { uplinkMbps: thresholdOf(baseline, 'uplinkMbps') };
  const over = uplink ? { ...baseline, coverage: { ...baseline.coverage, ...uplink } } : baseline;
  const [before, after] = [baseline, scenario].map((each) => judgeSpots(each, { over, seed }));
  const shares = SURROUNDINGS.map((where) => {
    const measures = before.measures.map((measure) => {
      const [area, demand] = (['area', 'demand'] as const).map((of) =>
        pairedShare(
          before[of].map(({ weight }) => weight),
          before[of].map((spot) => before.meets(spot, measure, where)),
          after[of].map((spot) => after.meets(spot, measure, where)),
        ),
      );
      return [measure, { area, demand }];
    });
    return [where, Object.fromEntries(measures)];
  });
  return { thresholds: { ...thresholdsOf(baseline), ...uplink }, ...Object.fromEntries(shares) };
}
