/** The search for a better network. `OptimiseResult` is the JSON of `beamplan optimise`. */
import type { SchemeId } from '../../model/schemes';
import type { Scenario, Site } from '../../scenario/schema';
import type { Paired, PairedFigures } from '../paired';

export const CHANGE_KINDS = ['tilt', 'azimuth', 'height', 'upgrade', 'sites', 'sleep'] as const;
export const GOALS = ['outage', 'energy', 'cost'] as const;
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
  /** By default `scheduled` on a real network, and otherwise PCUC. */
  scheme?: SchemeId;
  /** By default `outage`: the least user outage, then the least radiated power. */
  goal?: Goal;
  /** The share of users that may be in outage. By default 0.01 for the goal `energy`, and 0.02 for `cost`. */
  maxOutage?: number;
  maxChanges?: number | null;
  /** The most candidates to build. By default 1, or `maxChanges` where only sites may change; for `cost`, any number. */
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
  /** For the goals `energy` and `cost`: the share of users that may be in outage. */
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

export const FIELDS = ['downtiltDeg', 'azimuthDeg', 'heightM', 'asleep', 'status', 'upgrade'] as const;
export type Field = (typeof FIELDS)[number];
export type Value = number | boolean | string;

export interface Change {
  site: string;
  /** Null for a site's `status`, and for an `upgrade`. */
  cell: string | null;
  /** Where a sector has several carriers, all its cells: they turn and rise together. */
  cells?: string[];
  field: Field;
  /** Of an `upgrade`. It goes from `none`, `other` or an equipment, to an equipment or a `copy` of the site's first carrier. */
  carrier?: string;
  from: Value;
  to: Value;
}

/** A row of the list. */
export interface ListedChange extends Change {
  /** A site's visit is charged to the first change to its antennas. Absent in results of release 1.1. */
  cost?: number;
  /** How one of the scenario's own candidates is aimed and equipped as it is built. */
  includes?: Change[];
}

/** The network with the first `changes` of the list made, against the network as it was. */
export interface CurvePoint extends PairedFigures {
  changes: number;
  cost?: number;
}

/** The cheapest plan for `scheduled`, beside that for another scheme. */
export interface ScheduledPlan {
  cost: number;
  changes: number;
  userOutage: Paired;
  meetsTarget: boolean;
  /** Its cost less the other's. Null unless both meet the target. */
  saving: number | null;
}

export interface OptimiseResult extends PairedFigures {
  scenario: string;
  seed: number;
  scheme: SchemeId;
  goal: Goal;
  /** Null for the goal `outage`. */
  maxOutage: number | null;
  drops: number;
  model: string;
  /** Unless it is the ideal one. */
  link?: string;
  warnings: string[];
  /** False while the search runs: the changes are then unranked, and the figures come from the search's own drops. */
  finished: boolean;
  /** Best first. Empty where no change is worth making. */
  changes: ListedChange[];
  /** The proposed candidates that `changes` builds, already aimed. The scenario does not hold them. */
  newSites: Site[];
  /** After each change, or after some where the list is long. */
  curve: CurvePoint[];
  /** Of all the changes. `placeholders` is true where a price that the scenario does not state went into it. */
  cost?: number;
  currency?: string;
  placeholders?: boolean;
  /** For the goal `cost`: the years of growth, and whether outage on the reported drops is within the target. */
  year?: number;
  meetsTarget?: boolean;
  scheduled?: ScheduledPlan;
}

/** What workers need to make any plan's scenario. A plan is a list of changes. */
export interface Question {
  /** Names the search, so that a thread keeps its sample from one round to the next. */
  key: string;
  spec: OptimiseSpec;
  /** The candidates that the search made up. */
  proposed: Site[];
}

/** The search takes the kinds of change in groups; for the goal `cost`, all together. */
export type Stage = 'sites' | 'upgrade' | 'antennas' | 'sleep' | 'cost';
