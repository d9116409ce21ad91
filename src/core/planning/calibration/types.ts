import type { DriveTest, MeasuredQuantity } from '../../model/drive-test';
import type { SchemeId } from '../../model/schemes';
import type { Calibration } from '../../scenario/calibration';
import type { Scenario } from '../../scenario/schema';

export interface CalibrationSpec {
  scenario: Scenario;
  /** As every run has them. A calibration draws nothing, and solves no scheme. */
  seed: number;
  schemes: SchemeId[];
  driveTest: DriveTest;
  /** The weakest value that the receiver reports, in the unit of the samples. */
  floor: number | 'auto' | 'none';
  /** Of the receiver, above the ground. */
  heightM: number;
  /** For samples that name no cell; null takes the strongest. */
  cell: string | null;
}

/** The samples of one cell within a few metres, averaged. Losses are between isotropic antennas. */
export interface Spot {
  xM: number;
  yM: number;
  cell: string;
  distanceM: number;
  samples: number;
  /** By the model without any calibration. */
  predictedDb: number;
  /** At the floor, the loss is at least this. */
  measuredDb: number;
  atFloor: boolean;
}

/** An error is measured loss less predicted loss. */
export interface Errors {
  biasDb: number;
  rmseDb: number;
}

/** The JSON of `beamplan calibrate`. */
export interface CalibrationResult {
  model: string;
  warnings: string[];
  /** In a scenario with `carriers`. */
  carrier?: string;
  quantity: MeasuredQuantity;
  samples: number;
  /** The side of the squares in which samples were averaged. */
  spotM: number;
  floor: { value: number; samples: number } | null;
  calibration: Calibration;
  shadowingDb: number;
  before: Errors;
  after: Errors;
  /** Each square patch of ground, predicted by a fit that did not see it. Null where all spots lie together. */
  heldOut: (Errors & { patches: number; patchM: number }) | null;
  /** Each site, predicted by the common part of a fit that did not see it. Null for one site. */
  unmeasured?: (Errors & { sites: number }) | null;
  spots: Spot[];
}
