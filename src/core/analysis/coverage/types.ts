import type { Measure, Thresholds } from '../../scenario/thresholds';

export const SURROUNDINGS = ['outdoors', 'indoors'] as const;
export type Surroundings = (typeof SURROUNDINGS)[number];

/** What turns received power into RSRP, an indoor level and a rate. */
export interface CoverageAssumptions {
  /** A cell's whole budget is spread evenly over these. RSRP is what one of them brings. */
  subcarriers: number;
  subcarrierKHz: number;
  /** Indoors is outdoors less this, on every link. */
  buildingLossDb: number;
  bandwidthMHz: number;
  /** Of the scenario's link. */
  efficiency: number;
  gapDb: number;
}

/** Of one spot. The first two are outdoors. */
export interface Levels {
  rsrpDbm: number;
  sinrDb: number;
  indoorSinrDb: number;
}

/** A raster over a rectangle of the plane, sampled at each pixel's centre. */
export interface CoverageWindow {
  westM: number;
  northM: number;
  pixelM: number;
  columns: number;
  rows: number;
}

/** Row by row from the north-west corner, with all cells at full power. Beyond the terrain, −1 and NaN. */
export interface CoverageRaster extends CoverageWindow, Record<keyof Levels, number[]> {
  bestCell: number[];
  couplingLossDb: number[];
  assumptions: CoverageAssumptions;
}

/** From 0 to 1. Demand is weighted by rate. Null where there is no ground, or no user, to count. */
export interface Share {
  area: number | null;
  demand: number | null;
}

/** How much meets each threshold, on the map's own figures: without shadowing. */
export interface CoverageShares extends Record<Surroundings, Record<Measure, Share>> {
  thresholds: Thresholds;
  /** Of the sites' territories and the demand areas together, as far as the terrain reaches. */
  areaKm2: number;
}
