/** The search for a better network. `OptimiseResult` is the JSON of `beamplan optimise`. */
import type { SchemeId } from '../../model/schemes';
import type { Scenario, Site } from '../../scenario/schema';
import type { PairedFigures } from '../paired';

export const CHANGE_KINDS = ['tilt', 'azimuth', 'height', 'sites', 'sleep'] as const;
export const GOALS = ['outage', 'energy'] as const;
export const PLACEMENTS = ['grid', 'high-ground'] as const;
export const EFFORTS = ['quick', 'normal', 'thorough'] as const;

export type ChangeKind = (typeof CHANGE_KINDS)[number];
export type Goal = (typeof GOALS)[number];
export type Placement = (typeof PLACEMENTS)[number];
export type Effort = (typeof EFFORTS)[number];

export interface Limits {
  /** Mechanical downtilt. A cell that lies outside may stay as it is. */
  minTiltDeg: number;
  maxTiltDeg: number;
  /** Either way from the present azimuth and height. */
  maxTurnDeg: number;
  maxHeightChangeM: number;
}

/** What a planner asks for. The rest has defaults. */
export interface SearchOptions extends Partial<Limits> {
  change: readonly ChangeKind[];
  /** By default PCUC. */
  scheme?: SchemeId;
  /** By default `outage`: the least user outage, then the least radiated power. */
  goal?: Goal;
  /** For the goal `energy`: the share of users that may be in outage. By default 0.01. */
  maxOutage?: number;
  maxChanges?: number | null;
  /** The most candidates to build. By default 1, or `maxChanges` where only sites may change. */
  addSites?: number;
  /** Where to make up candidates. By default, only if the scenario has none. */
  propose?: Placement | null;
  effort?: Effort;
  /** To measure the gain on. By default by the network's size. */
  drops?: number;
}

export interface OptimiseSpec {
  scenario: Scenario;
  seed: number;
  /** Exactly one. */
  schemes: SchemeId[];
  change: ChangeKind[];
  goal: Goal;
  /** For the goal `energy`: the share of users that may be in outage. */
  maxOutage: number;
  maxChanges: number | null;
  /** The most candidates to build. */
  addSites: number;
  /** Where to propose candidates, besides those of the scenario. */
  propose: Placement | null;
  limits: Limits;
  effort: Effort;
  /** The result is measured on drops 0, 1, … as many as this, which the search never sees. */
  drops: number;
}

export type Field = 'downtiltDeg' | 'azimuthDeg' | 'heightM' | 'asleep' | 'status';
export type Value = number | boolean | string;

export interface Change {
  site: string;
  /** Null for a site's `status`. */
  cell: string | null;
  field: Field;
  from: Value;
  to: Value;
}

/** The network with the first `changes` of the list made, against the network as it was. */
export interface CurvePoint extends PairedFigures {
  changes: number;
}

export interface OptimiseResult extends PairedFigures {
  scenario: string;
  seed: number;
  scheme: SchemeId;
  goal: Goal;
  /** Null unless the goal is `energy`. */
  maxOutage: number | null;
  drops: number;
  model: string;
  /** Unless it is the ideal one. */
  link?: string;
  warnings: string[];
  /** False while the search runs: the changes are then unranked, and the figures come from the search's own drops. */
  finished: boolean;
  /** Best first. Empty where no change is worth making. */
  changes: Change[];
  /** The proposed candidates that `changes` builds, which the scenario does not hold. */
  newSites: Site[];
  /** After each change, or after some where the list is long. */
  curve: CurvePoint[];
}

/** What workers need to make any plan's scenario. A plan is a list of changes. */
export interface Question {
  /** Names the search, so that a thread keeps its sample from one round to the next. */
  key: string;
  spec: OptimiseSpec;
  /** The candidates that the search made up. */
  proposed: Site[];
}

/** The search takes the kinds of change in groups. */
export type Stage = 'sites' | 'antennas' | 'sleep';
