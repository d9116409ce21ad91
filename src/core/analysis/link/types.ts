import type { Scenario } from '../../scenario/schema';

/** A spot outdoors, by default at the scenario's user height, or a user as it stands in one drop. */
export type LinkEnd =
  { xM: number; yM: number; heightM?: number } | { user: string; seed: number; drop: number };

export interface LinkRequest {
  scenario: Scenario;
  /** By default a user's own cell, or the strongest at a spot. */
  cell?: string;
  to: LinkEnd;
}

/** Point by point from the mast. */
export interface LinkProfile {
  distanceM: number[];
  /** Above sea level. */
  groundM: number[];
  /** Above the ground. */
  clutterM: number[];
  /** The straight line between the antennas, above sea level: it sags by the bulge of the effective Earth. */
  lineOfSightM: number[];
  /** Of the first Fresnel zone. */
  fresnelRadiusM: number[];
}

/** The point that comes closest to the line of sight or furthest into it, counted in Fresnel radii. */
export interface Obstacle {
  distanceM: number;
  /** From its top, clutter included, up to the line of sight; negative where it blocks the line. */
  clearanceM: number;
  fresnelRadiusM: number;
  /** Whether the bare ground would leave the line of sight open. */
  isGroundClear: boolean;
}

export interface LinkEndPlace {
  xM: number;
  yM: number;
  /** The ground above sea level, and the antenna above the ground. */
  groundM: number;
  heightM: number;
}

/** One path's budget, from one antenna port sending the cell's whole power, without beams or fast fading. */
export interface LinkReport {
  cell: string;
  from: LinkEndPlace;
  to: LinkEndPlace;
  distanceM: number;
  /** Of the far end from the mast: clockwise from north, and upwards from level. */
  bearingDeg: number;
  elevationDeg: number;
  powerDbm: number;
  antennaGainDbi: number;
  /** Outdoors, without shadowing. */
  pathLossDb: number;
  /** Parts of `pathLossDb`. The clutter's is null where no land cover counts. */
  freeSpaceDb: number;
  clutterDb: number | null;
  calibrationDb: number | null;
  /** Null for a spot, which has no draw. */
  shadowingDb: number | null;
  buildingDb: number | null;
  receivedDbm: number;
  noiseDbm: number;
  /** From all other cells at full power; null where there are none. */
  interferenceDbm: number | null;
  snrDb: number;
  sinrDb: number;
  /** Whether the path-loss model reads the profile. */
  followsGround: boolean;
  obstacle: Obstacle;
  profile: LinkProfile;
  /** What arrives from each cell on air, the strongest first. */
  cells: { cell: string; receivedDbm: number }[];
  model: string;
  warnings: string[];
}
