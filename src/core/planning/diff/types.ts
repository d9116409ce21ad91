/** What a change does, on the same drops. `DiffResult` is the JSON of `beamplan diff`. */
import type { Surroundings } from '../../analysis/coverage/types';
import type { Point } from '../../geometry/polygon';
import type { ByScheme, SchemeId } from '../../model/schemes';
import type { Scenario } from '../../scenario/schema';
import type { Measure, Thresholds } from '../../scenario/thresholds';
import type { Paired, PairedFigures } from '../paired';

export interface DiffSpec {
  /** Before the change. */
  baseline: Scenario;
  /** After it. */
  scenario: Scenario;
  seed: number;
  drops: number;
  schemes: SchemeId[];
}

export type EditValue = number | boolean | string | Point | null;

/** One difference at a site. `field` is one of the scenario file's, or `position`, or `exists` for what is added or removed. */
export interface Edit {
  site: string;
  /** Null where the whole site is meant. */
  cell: string | null;
  field: string;
  /** Of an optimiser's `upgrade`. */
  carrier?: string;
  from: EditValue;
  to: EditValue;
}

/** Where users stood whom the change serves or no longer serves, in the first `drops` drops. */
export interface UserMap {
  drops: number;
  gained: Point[];
  lost: Point[];
}

export interface SchemeDiff extends PairedFigures {
  /** In the mean drop: the users in outage before and served after, and the other way round. */
  gainedUsers: number;
  lostUsers: number;
  map: UserMap;
}

type Shares = Record<'area' | 'demand', Paired | null>;

/** The shares of area and of demand that meet each threshold. Null where there is nothing to count. */
export interface CoverageDiff extends Record<
  Surroundings,
  Record<Measure, Shares> & { uplinkMbps?: Shares }
> {
  /** The uplink is there if either scenario checks attachment. */
  thresholds: Thresholds & { uplinkMbps?: number };
}

export interface DiffResult {
  baseline: string;
  scenario: string;
  seed: number;
  drops: number;
  model: string;
  /** That of the changed scenario, unless it is the ideal one. */
  link?: string;
  warnings: string[];
  /** Whether the changed scenario, opened alone, would draw its users elsewhere than they were drawn here. */
  demandHeld: boolean;
  edits: Edit[];
  /** What else differs, in words. */
  settings: { label: string; before: string; after: string }[];
  coverage: CoverageDiff;
  schemes: ByScheme<SchemeDiff>;
}
