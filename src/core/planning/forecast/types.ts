import type { Limit } from '../../analysis/drop/types';
import type { ByScheme, SchemeId } from '../../model/schemes';
import type { Scenario } from '../../scenario/schema';

export interface ForecastSpec {
  scenario: Scenario;
  seed: number;
  schemes: SchemeId[];
  /** In each year. */
  drops: number;
  /** After year 0, which is the scenario as it stands. */
  years: number;
  /** The share of users that may be in outage. */
  maxOutage: number;
}

/** A cell in the busy hour, as means over drops. */
export interface CellLoad {
  id: string;
  /** Power over budget, which under `scheduled` is the share of its time in use. */
  load: number;
  /** What its users ask for. */
  trafficMbps: number;
  userOutage: number;
  outOfReach: number;
  /** What loses it the most users; null where it loses none. */
  limit: Limit | null;
}

/** A network in the busy hour under one scheme. */
export interface BusyHour {
  userOutage: number;
  /** The part of `userOutage` that has no signal or no uplink, which more capacity does not mend. */
  outOfReach: number;
  /** In the order of `cellsOf`. */
  cells: CellLoad[];
}

export interface ForecastYear {
  year: number;
  subscribers: number;
  /** What is asked for. */
  trafficMbps: number;
  schemes: ByScheme<BusyHour>;
}

/** A year is the first over the outage target, or null where none is. */
export interface Outlook {
  fullInYear: number | null;
  /** Counting only the users within reach. */
  congestedInYear: number | null;
  /**
   * How much later than `scheduled` it misses the target, interpolated between years. It is a bound where one of them
   * misses it already or not at all, and null where both do; also for `scheduled`, and without it.
   */
  yearsBought: { years: number; bound: 'at least' | 'at most' | null } | null;
  cells: { id: string; fullInYear: number | null; congestedInYear: number | null }[];
}

/** The JSON of `beamplan forecast`. */
export interface ForecastResult {
  scenario: string;
  seed: number;
  drops: number;
  maxOutage: number;
  growthPerYear: number;
  model: string;
  /** The link in words, where it is not ideal. */
  link?: string;
  warnings: string[];
  years: ForecastYear[];
  schemes: ByScheme<Outlook>;
}

/** Sums over drops, as whole numbers: see tally.ts. */
export interface Tally {
  drops: number;
  sums: number[];
}

export interface MeanLoadRequest {
  scenario: Scenario;
  seed: number;
  scheme: SchemeId;
  /** The last answer's `tally`, or null after an edit. */
  earlier: Tally | null;
}

/** Year 0 of a forecast, while drops are being added to it. */
export interface MeanLoad extends BusyHour {
  drops: number;
  /** The drops of a forecast by default. At that many it is steady, and equals the forecast's year 0. */
  steadyDrops: number;
  /** To hand back for the next step. */
  tally: Tally;
}
