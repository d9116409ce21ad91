import type { TerminalType } from '../../scenario/schema';
import type { Measure, Thresholds } from '../../scenario/thresholds';

export const SURROUNDINGS = ['outdoors', 'indoors'] as const;
export type Surroundings = (typeof SURROUNDINGS)[number];

/** What turns one carrier's received power into RSRP, an indoor level and a rate. */
export interface CarrierAssumptions {
  carrier: string;
  /** A cell's whole budget is spread evenly over these. RSRP is what one of them brings. */
  subcarriers: number;
  subcarrierKHz: number;
  /** Indoors is outdoors less this, on every link. */
  buildingLossDb: number;
  bandwidthMHz: number;
  downlinkShare: number;
}

/** Those of the first carrier that is counted, and what holds for all of them. */
export interface CoverageAssumptions extends CarrierAssumptions {
  /** Of the scenario's link. A higher SINR than `mostSinrDb` brings no more rate. */
  efficiency: number;
  gapDb: number;
  mostSinrDb: number | null;
  /** Whether any cell has an array, whose beam adds to the rate. */
  hasArrays: boolean;
  /** That the ground is judged for. */
  terminal: TerminalType;
  /** Null for medians. */
  probability: number | null;
  /** Where the uplink counts: the margin for other users' interference. */
  noiseRiseDb?: number;
  /** Where the best of several is taken. */
  carriers?: CarrierAssumptions[];
}

/** The name of each measure's level. */
export const LEVEL_OF = {
  outdoors: { rsrpDbm: 'rsrpDbm', sinrDb: 'sinrDb', rateMbps: 'rateMbps', uplinkMbps: 'uplinkMbps' },
  indoors: {
    rsrpDbm: 'indoorRsrpDbm',
    sinrDb: 'indoorSinrDb',
    rateMbps: 'indoorRateMbps',
    uplinkMbps: 'indoorUplinkMbps',
  },
} as const;

export type Level = (typeof LEVEL_OF)[Surroundings][keyof (typeof LEVEL_OF)['outdoors']];

/** Of one spot. Each is that of the carrier that is best at it. */
export type Levels = Record<Level, number>;

/** A raster over a rectangle of the plane, sampled at each pixel's centre. */
export interface CoverageWindow {
  westM: number;
  northM: number;
  pixelM: number;
  columns: number;
  rows: number;
}

/**
 * Row by row from the north-west corner, with all cells at full power. Beyond the terrain, −1 and NaN. The uplink's two
 * are empty where it does not count.
 */
export interface CoverageRaster extends CoverageWindow, Record<Level, number[]> {
  /** The cell with the highest RSRP, by its index in the whole scenario. */
  bestCell: number[];
  couplingLossDb: number[];
  assumptions: CoverageAssumptions;
}

/** From 0 to 1. Demand is weighted by its traffic. Null where there is no ground, or no user, to count. */
export interface Share {
  area: number | null;
  demand: number | null;
}

export type SharesByMeasure = Record<Measure, Share> & { uplinkMbps?: Share };

/** How much meets each threshold, on the map's own figures. */
export interface CoverageShares extends Record<Surroundings, SharesByMeasure> {
  thresholds: Thresholds & { uplinkMbps?: number };
  /** The boundary; or else the sites' territories and the demand areas together. */
  measuredOver: 'boundary' | 'territories';
  /** Of that ground: what the terrain reaches, which is what counts, and the rest. */
  areaKm2: number;
  beyondTerrainKm2: number;
  /** Whether the demand has subscribers. */
  hasSubscribers: boolean;
  /** That the levels hold under shadowing. Null for medians. */
  probability: number | null;
}
