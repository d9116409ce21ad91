import type { CoverageRaster, CoverageWindow } from '../analysis/coverage/types';
import type { Scenario } from '../scenario/schema';

export interface CoverageApi {
  'coverage.raster'(params: { lane: string; scenario: Scenario; window: CoverageWindow }): CoverageRaster;
}
