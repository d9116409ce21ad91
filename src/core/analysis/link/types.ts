import type { Refusal } from '../../channel/attachment';
import type { Scenario, TerminalType } from '../../scenario/schema';

/** A spot outdoors, with the coverage map's terminal and by default at its height, or a user as it stands in one drop. */
export type LinkEnd =
  | { xM: number; yM: number; heightM?: number }
  | { user: string; seed: number; drop: number };

export interface LinkRequest {
  scenario: Scenario;
  /** By default a user's own cell, or the strongest at a spot. */
  cell?: string;
  /** Keeps that choice to one carrier. */
  carrier?: string;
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

/** How a terminal and a cell hear each other. */
export interface Access {
  cell: string;
  carrier: string;
  rsrpDbm: number;
  uplinkMbps: number;
  /** Which of the two falls short of the scenario's `attach`. */
  limit: Refusal | null;
}

export interface UplinkBudget {
  /** Of adding up the cell's ports of one polarisation. */
  arrayGainDb: number;
  /** The cell's noise figure, and the margin for other users. */
  noiseFigureDb: number;
  noiseRiseDb: number;
}

/** Under `attach`: the least that a user needs, and where it falls short, the changes that were tried and would do. */
export interface AttachReport {
  rsrpDbm: number;
  uplinkMbps: number;
  /** How much more loss the path could take; negative where it has too much. Null where no loss is little enough. */
  spareDb: number | null;
  /** The strongest cell on the air that this terminal could use, on any carrier. */
  otherCell: Access | null;
  /** The same with a roof antenna, where the terminal has less gain than one. */
  roofAntenna: Access | null;
  /** Whether the site has a carrier under 1 GHz on air already, which leaves no lower band to advise. */
  hasLowBand: boolean;
}

/** One path's budget, from one antenna port sending the cell's whole power, without beams or fast fading. */
export interface LinkReport extends Access {
  terminal: TerminalType;
  from: LinkEndPlace;
  to: LinkEndPlace;
  distanceM: number;
  /** Of the far end from the mast: clockwise from north, and upwards from level. */
  bearingDeg: number;
  elevationDeg: number;
  powerDbm: number;
  antennaGainDbi: number;
  feederLossDb: number;
  broadcastGainDb: number;
  /** Outdoors, without shadowing. */
  pathLossDb: number;
  /** Parts of `pathLossDb`. The clutter's is null where none counts. */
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
  uplink: UplinkBudget;
  attach: AttachReport | null;
  /** Whether the path-loss model reads the profile. */
  followsGround: boolean;
  obstacle: Obstacle;
  profile: LinkProfile;
  /** What arrives from each cell on air on this carrier, the strongest first. */
  cells: { cell: string; receivedDbm: number }[];
  model: string;
  warnings: string[];
}
