/** What can be exported from each kind of result. The ids are the values of command-line flags. */
import { InputError } from '../../model/errors';
import type { SubjectKind } from './subject';

export const PAPER_SIZES = ['A4', 'Letter'] as const;

/** The most characters in each of a report's own texts. */
export const TEXT_LIMITS = { title: 200, author: 200, notes: 10_000 } as const;

/** Ids with their labels. The first table of a kind is its default. */
export const CSV_TABLES = {
  drop: { users: 'Per user', cells: 'Per cell', schemes: 'Per scheme' },
  study: {
    points: 'Per sweep point',
    drops: 'Per drop',
    savings: 'Pairwise savings',
    percentiles: 'Power percentiles',
  },
  capacity: { schemes: 'Per scheme', probes: 'Every value tried' },
} as const satisfies Record<SubjectKind, Record<string, string>>;

const CLOSING_SECTIONS = {
  assumptions: 'Assumptions and models',
  reproduce: 'Reproducing this result',
} as const;

/** What may follow page one, in order, with its heading. */
export const PDF_SECTIONS = {
  drop: {
    charts: 'Charts',
    maps: 'Maps by scheme',
    cells: 'Results by cell',
    outages: 'Users in outage',
    ...CLOSING_SECTIONS,
  },
  study: {
    charts: 'Charts',
    points: 'Results by point',
    savings: 'Power savings',
    cells: 'Outages by cell',
    ...CLOSING_SECTIONS,
  },
  capacity: { charts: 'Charts', probes: 'Values tried', ...CLOSING_SECTIONS },
} as const satisfies Record<SubjectKind, Record<string, string>>;

export type TableId<K extends SubjectKind> = keyof (typeof CSV_TABLES)[K];
export type SectionId<K extends SubjectKind> = keyof (typeof PDF_SECTIONS)[K];

/** `id` as a key of `choices`, or a refusal that lists them. */
export function choose<T extends object>(choices: T, id: string, noun: 'table' | 'section'): keyof T {
  if (Object.hasOwn(choices, id)) return id as keyof T;
  throw new InputError(`This result has no ${noun} "${id}". Choose from ${Object.keys(choices).join(', ')}.`);
}
