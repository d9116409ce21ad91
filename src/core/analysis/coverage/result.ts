import { describeModel } from '../../channel/path-loss';
import type { Scenario } from '../../scenario/schema';
import { thresholdsOf, type Thresholds } from '../../scenario/thresholds';
import { coveragePercentiles, coverageWarnings, type CoveragePercentiles } from './coverage';
import { coverageAssumptions } from './levels';
import { coverageShares } from './shares';
import type { CoverageAssumptions, CoverageShares } from './types';

export interface CoverageRequest {
  scenario: Scenario;
  seed: number;
  samples: number;
  /** In place of the scenario's. */
  thresholds?: Partial<Thresholds>;
}

/** The JSON of `beamplan coverage`. */
export interface CoverageResult extends CoveragePercentiles {
  seed: number;
  samples: number;
  model: string;
  warnings: string[];
  shares: CoverageShares;
  assumptions: CoverageAssumptions;
}

export function coverageResult(
  { scenario, seed, samples, thresholds }: CoverageRequest,
  onProgress?: (done: number) => void,
): CoverageResult {
  const percentiles = coveragePercentiles(scenario, seed, samples, onProgress);
  const coverage = thresholdsOf({ coverage: thresholds }, thresholdsOf(scenario));
  return {
    ...percentiles,
    seed,
    samples,
    model: describeModel(scenario),
    warnings: coverageWarnings(scenario),
    shares: coverageShares({ ...scenario, coverage }, { seed }),
    assumptions: coverageAssumptions(scenario),
  };
}
