import type { CoverageRaster, CoverageShares, CoverageWindow } from '../analysis/coverage/types';
import type { Scenario } from '../scenario/schema';
import type { Exported } from './exports';

export const COVERAGE_FORMATS = ['geotiff', 'kmz'] as const;
export type CoverageFormat = (typeof COVERAGE_FORMATS)[number];

interface OfCarrier {
  scenario: Scenario;
  /** By default the best at each spot. */
  carrier?: string;
}

export interface CoverageApi {
  'coverage.raster'(params: OfCarrier & { lane: string; window: CoverageWindow }): CoverageRaster;
  'coverage.shares'(params: OfCarrier & { lane: string }): CoverageShares;
  /** Every layer over the whole network. */
  'coverage.file'(params: OfCarrier & { format: CoverageFormat }): Exported;
}
