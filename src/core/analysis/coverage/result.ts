import { describeModel } from '../../channel/path-loss';
import { InputError } from '../../model/errors';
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

/** A scenario whose users cannot be placed still has an area to count. */
function sharesOf(scenario: Scenario, seed: number): { shares: CoverageShares; warnings: string[] } {
  try {
    return { shares: coverageShares(scenario, { seed }), warnings: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const over = { ...scenario, users: [], areas: [], randomUsers: { ...scenario.randomUsers, perCell: 0 } };
    return {
      shares: coverageShares(scenario, { over }),
      warnings: [`Demand is not counted. ${error.message}`],
    };
  }
}

export function coverageResult(
  { scenario, seed, samples, thresholds }: CoverageRequest,
  onProgress?: (done: number) => void,
): CoverageResult {
  const percentiles = coveragePercentiles(scenario, seed, samples, onProgress);
  const coverage = thresholdsOf({ coverage: { ...thresholdsOf(scenario), ...JSON.parse(JSON.stringify(thresholds ?? {})) } });
  const { shares, warnings } = sharesOf({ ...scenario, coverage }, seed);
  return {
    ...percentiles,
    seed,
    samples,
    model: describeModel(scenario),
    warnings: [...coverageWarnings(scenario), ...warnings],
    shares,
    assumptions: coverageAssumptions(scenario),
  };
}
