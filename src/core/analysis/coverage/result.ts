import { describeAccuracy, describeModel } from '../../channel/path-loss';
import { isLoneMast } from '../../geometry/boundary';
import { carrierView } from '../../scenario/carriers';
import type { Scenario } from '../../scenario/schema';
import type { CoverageSettings } from '../../scenario/thresholds';
import { formatNumber } from '../../text/units';
import { coveragePercentiles, coverageWarnings, type CoveragePercentiles } from './coverage';
import { chosenTerminal, coverageAssumptions } from './levels';
import { coverageShares } from './shares';
import type { CoverageAssumptions, CoverageShares } from './types';

/** All but the carrier take the place of what the scenario's `coverage` says. */
export interface CoverageChoices extends Pick<CoverageSettings, 'probability' | 'terminal'> {
  thresholds?: Omit<CoverageSettings, 'probability' | 'terminal'>;
  /** By default the best at each spot. */
  carrier?: string;
}

export interface CoverageRequest extends CoverageChoices {
  scenario: Scenario;
  seed: number;
  samples: number;
}

/** The JSON of `beamplan coverage`. */
export interface CoverageResult extends CoveragePercentiles {
  seed: number;
  samples: number;
  model: string;
  /** Whether the model is calibrated, and what error to expect. */
  accuracy: string;
  warnings: string[];
  shares: CoverageShares;
  assumptions: CoverageAssumptions;
}

export function withChoices(
  scenario: Scenario,
  { thresholds, probability, terminal }: CoverageChoices,
): Scenario {
  if (terminal !== undefined) chosenTerminal(scenario, terminal);
  const stated = Object.entries({ ...thresholds, probability, terminal }).filter(
    ([, value]) => value !== undefined,
  );
  return { ...scenario, coverage: { ...scenario.coverage, ...Object.fromEntries(stated) } };
}

/** Where the ground that was counted is not what a reader would take it for. */
function areaWarnings(scenario: Scenario, { areaKm2, beyondTerrainKm2 }: CoverageShares): string[] {
  if (scenario.boundary && beyondTerrainKm2 > 0) {
    return [
      `${formatNumber(beyondTerrainKm2)} km² of the boundary lie beyond the terrain, and are not counted. Import terrain that covers it.`,
    ];
  }
  if (scenario.boundary || scenario.areas.length > 0 || !isLoneMast(scenario)) return [];
  return [
    `A lone mast’s territory is only the ${formatNumber(areaKm2)} km² at its foot, so its share of area says little. Give the scenario a boundary.`,
  ];
}

export function coverageResult(
  request: CoverageRequest,
  onProgress?: (done: number) => void,
): CoverageResult {
  const { seed, samples, carrier } = request;
  const scenario = withChoices(request.scenario, request);
  const percentiles = coveragePercentiles(scenario, seed, samples, { carrier, onProgress });
  const warnings = coverageWarnings(scenario, carrier);
  const onUnplaced = (reason: string) => void warnings.push(`Demand is not counted. ${reason}`);
  const shares = coverageShares(scenario, { seed, carrier, onUnplaced });
  const counted = carrier === undefined ? scenario : carrierView(scenario, carrier).scenario;
  return {
    ...percentiles,
    seed,
    samples,
    model: describeModel(counted),
    accuracy: describeAccuracy(counted),
    warnings: [...warnings, ...areaWarnings(scenario, shares)],
    shares,
    assumptions: coverageAssumptions(scenario, carrier),
  };
}
