/** One drop, every scheme side by side. `DropResult` is the JSON of `beamplan solve`. */
import type { Scenario } from '../../scenario/schema';
import type { ByScheme, SchemeId } from '../../model/schemes';
import type { Optimality, OutageCause } from '../../model/problem';

export interface DropRequest {
  scenario: Scenario;
  seed: number;
  /** Counts from 0. */
  drop: number;
  schemes: SchemeId[];
  /** Overrides the scenario's α for a scheme, to replay a drop of a tuned study. */
  alphas?: ByScheme<number>;
  /** The bytes of a `.npy` file whose channels replace the generated ones. */
  channelsNpy?: Uint8Array;
}

export interface UserResult {
  id: string;
  cell: string;
  beam: number | null;
  order: number | null;
  /** The time slot that it is served in, from 0. */
  slot: number | null;
  powerW: number;
  /** Achieved, computed from gains and powers. */
  rateMbps: number;
  outage: OutageCause | null;
}

export interface CellResult {
  id: string;
  powerW: number;
  /** In its busiest slot, which is what the budget limits. Absent with one slot. */
  peakPowerW?: number;
  budgetW: number;
  users: number;
  servedUsers: number;
}

/** The power to set against a cell's budget. */
export const peakPowerW = (cell: Pick<CellResult, 'powerW' | 'peakPowerW'>): number =>
  cell.peakPowerW ?? cell.powerW;

/** Powers are averages over time. A result stored before there were slots has no `slots` or `slot`, and means one. */
export interface SchemeResult {
  slots: number;
  totalPowerW: number;
  iterations: number;
  servedUsers: number;
  /** 10 log10(total power / lower bound); null unless everyone is served. */
  gapDb: number | null;
  /** Below 1; the nearer to 1, the nearer the interference limit. Null from the reference engine. */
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
  /** In the same order as each scheme's `users`. `rateMbps` is the required rate. */
  users: { id: string; xM: number; yM: number; cell: string; rateMbps: number; placed: boolean }[];
  schemes: ByScheme<SchemeResult>;
}

export interface SolveOptions {
  engine?: 'fast' | 'reference';
  weights?: boolean;
  trace?: boolean;
}

/** Received powers are in W, during its slot. For a user in outage, signal is 0 and the rest is what it would hear on average. */
export interface UserExplanation {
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
  outageReason: string | null;
}

export interface CellExplanation {
  cell: string;
  powerW: number;
  peakPowerW?: number;
  budgetW: number;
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
