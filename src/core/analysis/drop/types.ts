/** One drop, every scheme side by side. `DropResult` is the JSON of `beamplan solve`. */
import type { Scenario } from '../../scenario/schema';
import type { ByScheme, SchemeId } from '../../model/schemes';
import type { Optimality, OutageCause } from '../../model/problem';
import type { DropFiles } from '../drop-files';

export interface DropRequest extends DropFiles {
  scenario: Scenario;
  seed: number;
  /** Counts from 0. */
  drop: number;
  schemes: SchemeId[];
  /** Overrides the scenario's α for a scheme, to replay a drop of a tuned study. */
  alphas?: ByScheme<number>;
}

/** What keeps a user in outage. */
export const LIMITS = ['power', 'interference', 'slots', 'signal', 'load', 'uplink'] as const;
export type Limit = (typeof LIMITS)[number];

/** A result that release 1.0 stored has no `limit`, `signalW` or `interferenceW`. */
export interface UserResult {
  id: string;
  /** The cell that serves it under this scheme, or that would. */
  cell: string;
  /** Under `scheduled`: the share of its cell's time that it takes, 0 in outage. */
  share?: number;
  beam: number | null;
  order: number | null;
  /** The time slot that it is served in, from 0. */
  slot: number | null;
  powerW: number;
  /** Achieved, computed from gains and powers. */
  rateMbps: number;
  outage: OutageCause | null;
  /** Null where it is served. */
  limit: Limit | null;
  /** Received during its slot. The interference is all that it cannot cancel, without the noise. */
  signalW: number;
  interferenceW: number;
}

export interface CellResult {
  id: string;
  powerW: number;
  /** In its busiest slot, which is what the budget limits. Absent with one slot. */
  peakPowerW?: number;
  budgetW: number;
  /** Under `scheduled`: the share of its time in use, which is power over budget. */
  load?: number;
  users: number;
  servedUsers: number;
}

/** The power to set against a cell's budget. */
export const peakPowerW = (cell: Pick<CellResult, 'powerW' | 'peakPowerW'>): number =>
  cell.peakPowerW ?? cell.powerW;

/** Powers are averages over time. A result stored before there were slots has no `slots` or `slot`, and means one. */
export interface SchemeResult {
  /** The most that any carrier has. */
  slots: number;
  totalPowerW: number;
  /** Drawn from the mains, and that over a year. Drops kept by release 1.0 have neither. */
  electricalPowerW?: number;
  energyKwhPerYear?: number;
  iterations: number;
  servedUsers: number;
  /** 10 log10(total power / lower bound); null unless everyone is served. */
  gapDb: number | null;
  /** Below 1; the nearer to 1, the nearer the interference limit. Null under `scheduled`, and from the reference engine. */
  spectralRadius: number | null;
  optimality: Optimality | null;
  cells: CellResult[];
  /** `re` and `im` are empty unless weights were asked for. */
  beams: { cell: string; slot: number; re: number[]; im: number[] }[];
  users: UserResult[];
  /** Each cell's power by iteration, shaped [iteration][cell], where asked for. */
  traceW?: number[][];
}

export interface DropResult {
  seed: number;
  drop: number;
  /** The propagation model with the version of its source. */
  model: string;
  /** The link in words, where it is not ideal. */
  link?: string;
  warnings: string[];
  lowerBoundW: number;
  /** In the same order as each scheme's `users`. `rateMbps` is the required rate, `area` the demand area that a user is from, and `cell` that of the first scheme. */
  users: {
    id: string;
    xM: number;
    yM: number;
    cell: string;
    rateMbps: number;
    placed: boolean;
    area?: string;
    /** Of the loudest cell that it may use; null where none is on air, and absent with a channel file. */
    rsrpDbm?: number | null;
  }[];
  schemes: ByScheme<SchemeResult>;
}

export interface SolveOptions {
  engine?: 'fast' | 'reference';
  weights?: boolean;
  trace?: boolean;
}

/** The figures behind an outage. */
export interface Shortfall {
  /** On a beam pointed straight at it, with nobody else sending: in its slot, and if served all the time. Null without a channel. */
  aloneW: number | null;
  aloneAllTimeW: number | null;
  /** Of its cell, in the busiest slot. */
  cellPowerW: number;
  budgetW: number;
  cellUsers: number;
  /** Those of them that the scheme put on a beam. */
  cellPlaces: number;
}

/** A user's link with its cell, on large-scale gains. Null figures are those of a link without a channel. */
export interface Access {
  /** The carrier's id. */
  carrier: string;
  terminal: string;
  rsrpDbm: number | null;
  uplinkMbps: number;
}

/** Under `scheduled`. */
export interface TimeFacts {
  /** Of its cell. */
  load: number;
  /** The share of its cell's time that it takes or would take: at the SINR that it has, and with all other cells silent. Null under −10 dB. */
  neededShare: number | null;
  neededShareAlone: number | null;
  /** The SINR that it has, or would have if it were served. */
  sinrDb: number | null;
}

/** Received powers are in W, during its slot. For a user in outage, signal is 0 and the rest is what it would hear on average. */
export interface UserFacts {
  user: UserResult;
  requiredRateMbps: number;
  slots: number;
  /** Everyone on its beam in decoding order, itself included. */
  cluster: string[];
  signalW: number;
  noiseW: number;
  /** From its cluster mates, after cancellation, from its cell's other beams, and from other cells. */
  clusterInterferenceW: number;
  ownCellInterferenceW: number;
  otherCellsInterferenceW: number;
  sinrDb: number | null;
  targetSinrDb: number;
  /** The other cells that it hears loudest, loudest first. */
  interferers: { cell: string; powerW: number }[];
  /** Null where it is served, under `scheduled`, and for a user that cannot attach. */
  shortfall: Shortfall | null;
  access?: Access;
  time?: TimeFacts;
}

export interface UserExplanation extends UserFacts {
  /** Why it is in outage, and what would help. */
  outageReason: string | null;
  advice: string | null;
}

export interface CellExplanation {
  cell: string;
  powerW: number;
  peakPowerW?: number;
  budgetW: number;
  /** Under `scheduled`, where each served user has a beam of its own, in turn. */
  load?: number;
  slots: number;
  /** `users` is in decoding order. */
  beams: { beam: number; slot: number; powerW: number; users: string[]; re: number[]; im: number[] }[];
  outages: string[];
}

export interface SchemeVerification {
  passed: boolean;
  /** What the audit or the comparison with the reference engine found wrong, in plain words. */
  findings: string[];
  /** What was not checked, and why. */
  notes: string[];
  /** Relative; null where the reference engine was not run. */
  largestPowerDifference: number | null;
  largestRateShortfall: number;
}

/** Whether any of these schemes serves its users in more than one slot. */
export const hasSlots = (schemes: Pick<SchemeResult, 'slots'>[]): boolean =>
  schemes.some(({ slots }) => slots > 1);
