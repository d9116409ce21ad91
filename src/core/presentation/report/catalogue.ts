/** The choices that an export offers. */
import { InputError } from '../../model/errors';
import { EXPORTS, type RunKind } from '../kinds';

export const PAPER_SIZES = ['A4', 'Letter'] as const;

/** The most characters in each of a report's own texts. */
export const TEXT_LIMITS = { title: 200, author: 200, notes: 10_000 } as const;

/** As `EXPORTS` has for each kind of result: those of a network as it stands. */
const NETWORK_EXPORTS = {
  tables: { schedule: 'Site schedule' },
  sections: {
    coverage: 'Coverage',
    load: 'Load',
    schedule: 'Site schedule',
    assumptions: 'Assumptions and models',
    reproduce: 'Reproducing this result',
  },
} as const;

export type ExportKind = RunKind | 'network';

export const exportsOf = (kind: ExportKind): Record<'tables' | 'sections', Record<string, string>> =>
  kind === 'network' ? NETWORK_EXPORTS : EXPORTS[kind];

export type TableId<K extends RunKind> = keyof (typeof EXPORTS)[K]['tables'];
export type SectionId<K extends RunKind> = keyof (typeof EXPORTS)[K]['sections'];

/** `id` as a key of `choices`, or a refusal that lists them. */
export function choose<T extends object>(choices: T, id: string, noun: 'table' | 'section'): keyof T {
  if (Object.hasOwn(choices, id)) return id as keyof T;
  throw new InputError(`This result has no ${noun} "${id}". Choose from ${Object.keys(choices).join(', ')}.`);
}
