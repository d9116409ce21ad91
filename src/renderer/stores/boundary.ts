import { defaultBoundary } from '@core/geometry/boundary';
import { isRealNetwork, lacksRealism } from '@core/scenario/realistic';
import type { Boundary, Scenario } from '@core/scenario/schema';

/** The boundary to give a planner's network that has sites and none yet. The paper's and 3GPP's settings get none. */
export function missingBoundary(scenario: Scenario): Boundary | undefined {
  if (scenario.boundary || scenario.sites.length === 0) return undefined;
  return isRealNetwork(scenario) || lacksRealism(scenario) ? defaultBoundary(scenario) : undefined;
}
