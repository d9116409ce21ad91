/** What the user has said of a table's columns, kept for the next table with the same headers. */
import { z } from 'zod';
import { listWords, quote } from '../../text/suggest';
import { findColumn } from './columns';
import { FIELD_NAMES, FIELDS, ROLES, type Field } from './fields';
import type { Header } from './header';
import type { Mapping, Mappings, TableChoices } from './types';
import { findUnit, headerKey } from './units';

const MOST_KEPT = 40;

const mappingSchema = z.object({
  role: z.enum(ROLES),
  columns: z.partialRecord(z.enum(FIELD_NAMES), z.string().nullable()),
  units: z.partialRecord(z.enum(FIELD_NAMES), z.string()),
});

/** The same in any order and letter case. Null for a table without headers, which any other would match. */
export const mappingKey = ({ names, found }: Header): string | null =>
  found ? names.map(headerKey).sort().join(' ').slice(0, 2000) : null;

/** By header, since the next file may have its columns in another order. Null where nothing was chosen. */
export function toMapping(
  role: Mapping['role'],
  { columns = {}, units = {} }: TableChoices,
  { names }: Header,
): Mapping | null {
  const named = Object.entries(columns)
    .map(([field, column]) => [field, column === null ? null : names[findColumn(names, column)]] as const)
    .filter(([, name]) => name !== undefined);
  return named.length + Object.keys(units).length > 0
    ? { role, columns: Object.fromEntries(named), units }
    : null;
}

/** What is chosen now wins, for its field and for its column. */
export function withMapping(
  choices: Required<Pick<TableChoices, 'columns' | 'units'>>,
  mapping: Mapping,
  { names }: Header,
) {
  const taken = Object.values(choices.columns).map((column) => column !== null && findColumn(names, column));
  const columns = Object.entries(mapping.columns).filter(
    ([, name]) => name === null || !taken.includes(findColumn(names, name)),
  );
  const units = Object.entries(mapping.units).filter(
    ([field, unit]) => !(field in choices.columns) && findUnit(FIELDS[field as Field].units, unit),
  );
  return {
    columns: { ...Object.fromEntries(columns), ...choices.columns },
    units: { ...Object.fromEntries(units), ...choices.units },
  };
}

export function describeMapping({ columns, units }: Mapping): string {
  const label = (field: string) => FIELDS[field as Field].label.toLowerCase();
  return listWords(
    [
      ...Object.entries(columns).map(([field, name]) =>
        name === null ? `no ${label(field)}` : `${label(field)} from ${quote(name)}`,
      ),
      ...Object.entries(units).map(([field, unit]) => `${label(field)} in ${unit}`),
    ],
    'and',
  );
}

/** Text that is damaged holds none. */
export function parseMappings(text: string | undefined): Mappings {
  try {
    return z.record(z.string(), mappingSchema).parse(JSON.parse(text ?? '{}'));
  } catch {
    return {};
  }
}

/** The text to keep: the latest few, less those that are now null. */
export function writeMappings(known: Mappings, latest: Record<string, Mapping | null>): string {
  const all = [
    ...Object.entries(known).filter(([key]) => !Object.hasOwn(latest, key)),
    ...Object.entries(latest),
  ];
  return JSON.stringify(Object.fromEntries(all.filter(([, mapping]) => mapping).slice(-MOST_KEPT)));
}
