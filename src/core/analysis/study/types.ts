/** Monte-Carlo studies. `StudyResult` is the JSON of `beamplan run` and `merge`, and holds no time or host. */
import type { Scenario } from '../../scenario/schema';
import type { SettingName, Settings, SettingValue } from '../../scenario/settings';
import type { ByScheme, SchemeId } from '../../model/schemes';

export interface Sweep {
  name: SettingName;
  values: SettingValue[];
}

export interface InputFile {
  name: string;
  sha256: string;
}

export interface StudySpec {
  scenario: Scenario;
  seed: number;
  drops: number;
  schemes: SchemeId[];
  /** None, one or two. Points run through the last sweep fastest. */
  sweeps: Sweep[];
  /** Picks α per scheme and point, on other drops than those reported. */
  tuneAlpha: boolean;
  /** How many drops α is tuned on. Without it, the network's size decides. */
  tuningDrops?: number;
  /** Stops early once every system outage's 95% interval is within ± this; null runs all drops. */
  targetPrecision: number | null;
  /** Present when the channels came from a `.npy` file, which the run does not keep. */
  channelFile?: InputFile;
  /** The same for the beams of the scheme `custom`. */
  beamFile?: InputFile;
}

/** Per point, the α that tuning chose for each scheme that has one. */
export type TunedAlphas = ByScheme<number>[];

/** A 95% confidence interval. */
export type Interval = [low: number, high: number];

export interface Figures {
  systemOutage: number;
  userOutage: number;
  medianPowerW: number | null;
  meanPowerW: number | null;
  /** Mean of 10 log10(power / lower bound) over the drops served fully. */
  gapDb: number | null;
  energyEfficiencyBitsPerJ: number | null;
  connectivityUsersPerW: number | null;
  /** Drawn from the mains: the mean over all drops. Studies finished by release 1.0 lack it. */
  electricalPowerW?: number | null;
}

export type FigureName = keyof Figures;

export interface SchemeFigures extends Figures {
  /** With no outage seen, an outage interval is [0, upper bound]. */
  intervals: Record<FigureName, Interval | null>;
  /** `electricalPowerW` over a year. */
  energyKwhPerYear?: number;
  /** The α used; null for a scheme that has none. */
  alpha: number | null;
  /** Drops served fully: what the median, the gap and the distribution rest on. */
  servedDrops: number;
  /** Drops in which the search ended without an answer. They count as outage. */
  unsettledDrops: number;
  /** Percentiles 0, 1, … 100 of total power over the served drops. */
  powerPercentilesW: number[] | null;
}

export interface Saving {
  scheme: SchemeId;
  over: SchemeId;
  /** 1 − mean power of `scheme` / mean power of `over`, on the `drops` that both serve fully. */
  saving: number | null;
  interval: Interval | null;
  drops: number;
}

export interface StudyPoint {
  settings: Settings;
  drops: number;
  /** The drops that the mean powers rest on. */
  commonDrops: number;
  schemes: ByScheme<SchemeFigures>;
  savings: Saving[];
  /** Least system outage, then least power; more than one where the intervals cannot separate them. */
  winners: SchemeId[];
}

export interface StudyResult {
  scenario: string;
  seed: number;
  model: string;
  /** The link in words, where it is not ideal at every point. */
  link?: string;
  warnings: string[];
  points: StudyPoint[];
}

/** One scheme's result in one drop of one point. */
export interface DropRow {
  drop: number;
  scheme: SchemeId;
  totalPowerW: number;
  lowerBoundW: number;
  users: number;
  usersInOutage: number;
  servedRateMbps: number;
}

/** Where one scheme's users fall into outage at one point, and which cells cause it. */
export interface OutageMap {
  /** How many drops were replayed for it. */
  drops: number;
  outages: { xM: number; yM: number; cell: string }[];
  /** Per cell: its own users in outage, and the outages at which it was the loudest interferer. */
  cells: { id: string; outages: number; caused: number }[];
}

export interface CapacitySpec {
  scenario: Scenario;
  seed: number;
  drops: number;
  schemes: SchemeId[];
  vary: SettingName;
  maxOutage: number;
  measure: 'systemOutage' | 'userOutage';
}

/** The outage measure at one value, over the first `drops` drops: fewer than all where the answer was clear early. */
export interface CapacityProbe {
  value: number;
  outage: number;
  interval: Interval;
  drops: number;
}

/** What a scenario asks for in each drop. */
export interface TotalDemand {
  totalUsers: number;
  totalMbps: number;
}

/** Where the load is varied, an answer also holds the demand at its value. */
export interface SchemeCapacity extends Partial<TotalDemand> {
  /** The most demanding value that keeps outage within the target; null where none does. */
  value: number | null;
  systemOutage: number | null;
  userOutage: number | null;
  /** The values that the drops cannot tell from the answer, at 95%. */
  interval: Interval | null;
  /** The search reached the end of the setting's range with outage still within the target. */
  atSearchLimit: boolean;
  /** Every value tried, ascending. */
  probes: CapacityProbe[];
}

/** Where an unfinished search has narrowed a scheme's answer to. It rests on the drops so far, and may still move. */
export interface CapacityBracket {
  /** The nearest values shown at 95% to meet the target and to miss it; null before there is one. */
  meets: number | null;
  misses: number | null;
  /** Where outage crosses the target in the drops solved so far; null before that is known. */
  estimate: number | null;
  /** The values tried so far, ascending. */
  probes: CapacityProbe[];
}

/** The JSON of `beamplan capacity`. */
export interface CapacityResult {
  scenario: string;
  seed: number;
  drops: number;
  model: string;
  /** Absent on the ideal link. */
  link?: string;
  warnings: string[];
  vary: SettingName;
  /** Whether the answer is the highest or the lowest value that works. */
  seeks: 'highest' | 'lowest';
  maxOutage: number;
  measure: CapacitySpec['measure'];
  schemes: ByScheme<SchemeCapacity>;
  /** The schemes that have no answer yet. Absent once the search is done. */
  searching?: ByScheme<CapacityBracket>;
}
