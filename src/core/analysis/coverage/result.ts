import { describeModel } from '../../channel/path-loss';
import type { Scenario } from '../../scenario/schema';
import { coveragePercentiles, coverageWarnings, type CoveragePercentiles } from './coverage';

export interface CoverageRequest {
  scenario: Scenario;
  seed: number;
  samples: number;
}

/** The JSON of `beamplan coverage`. */
export interface CoverageResult extends CoveragePercentiles {
  seed: number;
  samples: number;
  model: string;
  warnings: string[];
}

export function coverageResult(
  { scenario, seed, samples }: CoverageRequest,
  onProgress?: (done: number) => void,
): CoverageResult {
  const percentiles = coveragePercentiles(scenario, seed, samples, onProgress);
  return {
    ...percentiles,
    seed,
    samples,
    model: describeModel(scenario),
    warnings: coverageWarnings(scenario),
  };
}
