/** The kinds of run, as the backend and the window both know them: their types, and what they export. */
import type { DropRequest, DropResult } from '../analysis/drop/types';
import type { StudyData } from '../analysis/study/result';
import type { CapacityResult, CapacitySpec, StudyResult, StudySpec } from '../analysis/study/types';
import type { CalibrationResult, CalibrationSpec } from '../planning/calibration/types';
import type { DiffResult, DiffSpec } from '../planning/diff/types';
import type { ForecastResult, ForecastSpec } from '../planning/forecast/types';
import type { OptimiseResult, OptimiseSpec } from '../planning/optimise/types';

/**
 * Every spec has `scenario`, `seed` and `schemes`, and every result `model` and `warnings`. Both are JSON.
 * `data` is whatever else the kind's tables and report need.
 */
export interface RunKinds {
  study: { spec: StudySpec; result: StudyResult; data: StudyData };
  capacity: { spec: CapacitySpec; result: CapacityResult };
  forecast: { spec: ForecastSpec; result: ForecastResult };
  optimise: { spec: OptimiseSpec; result: OptimiseResult };
  /** Before and after a change. */
  diff: { spec: DiffSpec; result: DiffResult };
  /** One drop kept from Compare. */
  drop: { spec: DropRequest; result: DropResult };
  calibration: { spec: CalibrationSpec; result: CalibrationResult };
}

export type RunKind = keyof RunKinds;
export type SpecOf<K extends RunKind> = RunKinds[K]['spec'];
export type ResultOf<K extends RunKind> = RunKinds[K]['result'];

export type RunRequest<K extends RunKind = RunKind> = { [P in K]: { kind: P; spec: SpecOf<P> } }[K];

const CLOSING_SECTIONS = {
  assumptions: 'Assumptions and models',
  reproduce: 'Reproducing this result',
} as const;

/** The sections that are printed only when they are asked for. */
export const OPTIONAL_SECTIONS: readonly string[] = ['iterations'];

/**
 * The CSV tables, of which the first is the default, and the PDF sections that may follow page one, in order.
 * The ids are the values of command-line flags.
 */
export const EXPORTS = {
  study: {
    tables: {
      points: 'Per sweep point',
      drops: 'Per snapshot',
      savings: 'Pairwise savings',
      percentiles: 'Power percentiles',
    },
    sections: {
      charts: 'Charts',
      points: 'Results by point',
      savings: 'Power savings',
      cells: 'Outages by cell',
      coverage: 'Coverage',
      ...CLOSING_SECTIONS,
    },
  },
  capacity: {
    tables: { schemes: 'Per scheme', probes: 'Every value tried' },
    sections: { charts: 'Charts', probes: 'Values tried', coverage: 'Coverage', ...CLOSING_SECTIONS },
  },
  forecast: {
    tables: { cells: 'Per cell and year', years: 'Per year', schemes: 'Per scheme' },
    sections: { charts: 'Outage over the years', cells: 'Which cells fill first', ...CLOSING_SECTIONS },
  },
  optimise: {
    tables: { changes: 'The changes', curve: 'Gain by number of changes', schedule: 'Site schedule' },
    sections: {
      gain: 'What the changes gain',
      changes: 'Every change',
      coverage: 'Coverage',
      load: 'Load',
      schedule: 'The sites, as they are to be',
      ...CLOSING_SECTIONS,
    },
  },
  diff: {
    tables: {
      schemes: 'Per scheme',
      coverage: 'Coverage',
      edits: 'Edits by site',
      users: 'Users gained and lost',
    },
    sections: { edits: 'Edits', schemes: 'Other schemes', ...CLOSING_SECTIONS },
  },
  drop: {
    tables: { users: 'Per user', cells: 'Per cell', schemes: 'Per scheme' },
    sections: {
      coverage: 'Coverage',
      charts: 'Charts',
      maps: 'Maps by scheme',
      cells: 'Results by cell',
      outages: 'Users in outage',
      iterations: 'Power by iteration',
      ...CLOSING_SECTIONS,
    },
  },
  calibration: {
    tables: { spots: 'Per spot' },
    sections: { charts: 'Errors against distance', ...CLOSING_SECTIONS },
  },
} as const satisfies Record<RunKind, Record<'tables' | 'sections', Record<string, string>>>;
