import type { CoverageRaster, CoverageShares, CoverageWindow } from '../analysis/coverage/types';
import type { Scenario } from '../scenario/schema';

export interface CoverageApi {
  'coverage.raster'(params: { lane: string; scenario: Scenario; window: CoverageWindow }): CoverageRaster;
  'coverage.shares'(params: { lane: string; scenario: Scenario }): CoverageShares;
}
