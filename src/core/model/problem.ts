import type { Slots } from './link';
import type { BeamSchemeId, SchemeId } from './schemes';

/** The other cells that each user hears: entries start[user] up to end[user], each with β, the mean gain to one port. */
export interface AudibleCells {
  start: Int32Array;
  end: Int32Array;
  cell: Int32Array;
  gain: Float64Array;
}

/** The complex amplitude gains g[user, cell, antenna] of one drop, path loss included. */
export interface Channels {
  /**
   * Writes one cell's channels to `out`, shaped (users, that cell's antennas, [re, im]).
   * Every call gives the same values, so a large drop is regenerated rather than held whole.
   */
  read(cell: number, out: Float64Array): void;
  /** The rows of `read` for some of the cell's own users, at the cost of only those. The next call overwrites them. */
  readOwn?: (cell: number, users: number[]) => Float64Array;
  /** Without fast fading. Where it is absent, β = ‖g‖² / N. */
  audible?: AudibleCells;
}

/** Cells know each channel only as ĝ = √(1 − τ²) g + τ ‖g‖ e / √N. */
export interface Estimates {
  /** τ². */
  errorShare: number;
  /** Writes one link's e, complex normal and of unit power, shaped (antennas, [re, im]). The same on every call. */
  readError(user: number, cell: number, out: Float64Array): void;
}

/** Beams and clusters chosen outside power control. A beam need not have unit norm, and one without users is not sent. */
export interface BeamPlan {
  beams: Beam[];
  /** Per user: an index into `beams`, or −1 for one that was left out to keep the budgets. */
  beamOf: ArrayLike<number>;
}

/** What an engine is asked: everything in SI units, users and cells by index. */
export interface Problem {
  channels: Channels;
  /** Per user: the serving cell, and γ = Γ(2^(rate / (η × downlink share × bandwidth)) − 1), its target with one slot. */
  userCell: Int32Array;
  sinrTarget: Float64Array;
  /** Per cell. */
  antennas: Int32Array;
  budgetW: Float64Array;
  noiseW: number;
  alpha: number;
  maxClusterSize: number | null;
  /** The link, where it is not ideal. `sinrGap` is Γ as a ratio. */
  sinrGap?: number;
  slots?: Slots;
  sicResidual?: number;
  estimates?: Estimates;
  /** For the scheme `custom`. */
  customBeams?: BeamPlan;
}

/** `low-sinr` and `overload` are those of `scheduled`. An `unattached` user reaches no solver. */
export const OUTAGE_CAUSES = [
  'budget',
  'no-slot',
  'no-signal',
  'infeasible',
  'unsettled',
  'low-sinr',
  'overload',
  'unattached',
] as const;

/** The step of the solver that left a user out. */
export type OutageCause = (typeof OUTAGE_CAUSES)[number];

/** A unit-norm beam. A user hears it with gain |g · w|², a plain product with no conjugate. */
export interface Beam {
  cell: number;
  re: number[];
  im: number[];
  /** When it is sent, from 0. Absent means 0. */
  slot?: number;
}

export interface UserAllocation {
  /** Index into `beams`, and place in the cluster's decoding order from 1; both null in outage. */
  beam: number | null;
  order: number | null;
  powerW: number;
  outage: OutageCause | null;
}

/**
 * What the coordinated scheme established about serving everyone: the least power was found,
 * no linear beams can do it, or the search ended without showing either.
 */
export type Optimality = 'optimal' | 'impossible' | 'unsettled';

/** Powers are averages over time: within its slot, a user has `slots` times as much. */
export interface Solution {
  /** Absent means 1. */
  slots?: number;
  totalPowerW: number;
  iterations: number;
  beams: Beam[];
  users: UserAllocation[];
  /** Of the slots as they were dealt. Null for the schemes that make no such claim, and for all on estimates. */
  optimality: Optimality | null;
}

export const planOf = ({ beams, users }: Solution): BeamPlan => ({
  beams,
  beamOf: users.map(({ beam }) => beam ?? -1),
});

/** The claim for all slots together. */
export function jointOptimality(claims: (Optimality | null)[]): Optimality | null {
  return (['impossible', 'unsettled', 'optimal'] as const).find((claim) => claims.includes(claim)) ?? null;
}

/** The part of a solution that a study keeps. */
export interface Summary {
  totalPowerW: number;
  /** Indices of the users in outage, ascending. */
  outages: number[];
  optimality: Optimality | null;
}

export interface Engine<Id extends SchemeId = SchemeId> {
  /** Takes a problem. Work is kept from the previous one when both hold the same `channels` object. */
  load(problem: Problem): void;
  solve(scheme: Id): Solution;
}

/** `scheduled` has a fast solver of its own. */
export interface FastEngine<Id extends SchemeId = BeamSchemeId> extends Engine<Id> {
  /** `schemes` are those about to be asked for, in order. Naming them saves work, and changes no result. */
  load(problem: Problem, schemes?: readonly Id[]): void;
  /** Without `weights`, a beam's `re` and `im` may be empty. */
  solve(scheme: Id, weights?: boolean): Solution;
  /** The same answer as `solve`, without building beams and per-user records. */
  summarise(scheme: Id): Summary;
  /** How many users the scheme loses, without the work that could only change the others' powers. */
  countOutages(scheme: Id): number;
  /** Whether the scheme loses nobody. It stops at the first user lost, so it is quick far into overload. */
  servesEveryone(scheme: Id): boolean;
  /** Σ γ σ² / ‖g‖² over the users that hear their cell at all. */
  lowerBoundW(): number;
  /** Of the scheme solved last: the spectral radius of D in (I − D)q = d, for the users it serves, in its worst slot. */
  spectralRadius(): number | null;
  /** Of the scheme solved last: the rate over η × bandwidth that each user gets, from its gains and powers. */
  spectralEfficiencies(): Float64Array;
  /** Of the scheme solved last: all that each user hears in its slot and cannot cancel, besides its signal and the noise. */
  interferenceW(): Float64Array;
  /** Each cell's power in W after each plain iteration, shaped [iteration][cell]. Empty for `coordinated`. */
  trace(scheme: Id, maxIterations: number): number[][];
}

/** An engine that holds its problem. */
export type LoadedEngine = Omit<FastEngine<SchemeId>, 'load'>;
