/** What a table holds and which column is which: recognised from its header, then overruled by the user's choices. */
import { InputError } from '../../model/errors';
import { listWords, quote, suggest } from '../../text/suggest';
import { resolveCrs } from '../crs';
import { parseNumber } from '../../text/numbers';
import type { Row, Table } from '../tables/table';
import { FIELDS, fieldsOf, findUnit, headerKey, matchHeader, unitInHeader, type Field } from './fields';
import { findHeader, findShape, isComment, type Header, type Shape } from './header';
import type { ColumnRef, ImportOptions, Role, TableChoices } from './types';

/** Column indices. Several are read as one value, such as degrees, minutes, seconds and hemisphere. */
type Columns = Partial<Record<Field, number[]>>;

export interface Layout {
  table: Table;
  /** Its place among the import's tables. */
  index: number;
  role: Role;
  ignored: boolean;
  header: Header;
  shape: Shape | null;
  columns: Columns;
  /** The units that the header or the user names. */
  units: Partial<Record<Field, string>>;
  swapAxes: boolean | undefined;
  /** The first rows of data. */
  sample: Row[];
}

const USER_WORDS = /(^|[^a-z])(users?|ues?|subscribers?|customers?|clients?|demand)([^a-z]|$)/i;
const DMS_PARTS = [/min|(^|nb)mn/, /sec|(^|nb)sc/, /hem|^(lat|lon)?(ns|ew|dir|ref)$|cd(ns|ew)/];

export const namesUsers = (name: string): boolean => USER_WORDS.test(name);

export const hasPosition = ({ columns }: Pick<Layout, 'columns'>): boolean =>
  Boolean((columns.latitude && columns.longitude) ?? (columns.x && columns.y) ?? columns.position);

/** Whether a table without positions can be joined to one with them, by site or cell. */
export const isDetail = (layout: Layout): boolean => {
  const { site, name, cell, azimuth, power, height, tilt, pattern } = layout.columns;
  return (
    layout.role === 'sites' &&
    !hasPosition(layout) &&
    Boolean((site ?? cell ?? name) && (azimuth ?? power ?? height ?? tilt ?? pattern))
  );
};

/** The index of a column, or −1. */
export function findColumn(names: string[], column: ColumnRef): number {
  if (typeof column === 'string') {
    const named = names.includes(column)
      ? names.indexOf(column)
      : names.map(headerKey).indexOf(headerKey(column));
    if (named >= 0) return named;
  }
  const position = Number(column);
  return Number.isInteger(position) && position >= 1 && position <= names.length ? position - 1 : -1;
}

export function missingColumn(layouts: Layout[], column: ColumnRef): InputError {
  const tables = listWords(layouts.map(({ table }) => table.name));
  const names = layouts.flatMap(({ header }) => header.names);
  return new InputError(
    `There is no column ${quote(String(column))} in ${tables}. ${suggest(String(column), names)}`,
  );
}

/** A degrees column with its minutes, seconds and hemisphere: those named for its axis, or else those just after it. */
function withDmsParts(names: string[], degrees: number, axis: 'lat' | 'lon'): number[] {
  const keys = names.map((name) => headerKey(name).replace(/sector|admin|scheme|terminal/, ''));
  const partsAmong = (isOwn: (key: string, index: number) => boolean) =>
    DMS_PARTS.map((pattern) =>
      keys.findIndex((key, index) => index !== degrees && isOwn(key, index) && pattern.test(key)),
    );
  const named = partsAmong((key) => key.includes(axis));
  const following = partsAmong((_, index) => index > degrees && index <= degrees + 3);
  // Without minutes, a hemisphere farther on may be the other coordinate's.
  const hemisphere = following[2] === degrees + 1 ? following[2] : named[2];
  const hasBoth = ([minutes, seconds]: number[]) => minutes >= 0 && seconds >= 0;
  const parts =
    following[0] === degrees + 1 && !hasBoth(named) ? following : hasBoth(named) ? named : [hemisphere];
  return [degrees, ...parts.filter((index) => index >= 0)];
}

function recognise(names: string[], role: Role, shape: Shape | null): Columns {
  const columns: Columns = {};
  for (const field of fieldsOf(role)) {
    const ranks = names.map((name) => matchHeader(field, name)?.rank ?? Infinity);
    const best = ranks.reduce((a, b) => Math.min(a, b), Infinity);
    const own = shape?.columns?.[field]?.map((key) => findColumn(names, key));
    const found = own ?? (best < Infinity ? [ranks.indexOf(best)] : []);
    if (found.length > 0) columns[field] = found;
  }
  return columns;
}

/** Keeps one way of giving the position: the one the user chose, x and y under a projected system, or else degrees. */
function unusedPositionFields(
  columns: Columns,
  chosen: TableChoices['columns'],
  crs: string | undefined,
): Field[] {
  const ways: Field[][] = [['latitude', 'longitude'], ['x', 'y'], ['position']];
  if (crs && (crs === 'local' || !resolveCrs(crs).geographic)) ways.unshift(ways[1]);
  const complete = ways.filter((way) => way.every((field) => columns[field]));
  const kept = complete.find((way) => way.some((field) => chosen?.[field] != null)) ?? complete.at(0);
  // A half-made choice stays in view, so that its other half can be chosen.
  return kept ? ways.flat().filter((field) => !kept.includes(field) && chosen?.[field] == null) : [];
}

function mapColumns(
  names: string[],
  role: Role,
  shape: Shape | null,
  chosen: TableChoices['columns'],
  crs?: string,
): Columns {
  const mapped = new Map(Object.entries(recognise(names, role, shape)) as [Field, number[]][]);
  for (const field of fieldsOf(role)) {
    const column = chosen?.[field];
    if (column === null) mapped.delete(field);
    const index = column == null ? -1 : findColumn(names, column);
    if (index < 0) continue;
    for (const [other, [first]] of mapped)
      if (first === index && chosen?.[other] == null) mapped.delete(other);
    mapped.set(field, [index]);
  }
  for (const field of unusedPositionFields(Object.fromEntries(mapped), chosen, crs)) mapped.delete(field);
  for (const field of ['latitude', 'longitude'] as const) {
    const degrees = mapped.get(field)?.[0];
    if (degrees !== undefined)
      mapped.set(field, withDmsParts(names, degrees, field === 'latitude' ? 'lat' : 'lon'));
  }
  return Object.fromEntries(mapped);
}

function chooseUnits(names: string[], columns: Columns, chosen: TableChoices['units']): Layout['units'] {
  const entries = (Object.entries(columns) as [Field, number[]][]).map(([field, [index]]) => {
    const given = chosen?.[field];
    if (given === undefined) return [field, unitInHeader(field, names[index])];
    const known = Object.keys(FIELDS[field].units ?? {});
    if (findUnit(field, given) !== undefined) return [field, findUnit(field, given)];
    throw new InputError(
      `${quote(given)} is not a unit of ${field}. ${known.length > 0 ? `Use ${listWords(known)}.` : 'It has none.'}`,
    );
  });
  return Object.fromEntries(entries);
}

function guessRole(table: Table, names: string[]): Role {
  const has = (...fields: Field[]) => fields.some((field) => names.some((name) => matchHeader(field, name)));
  if (has('azimuth', 'power')) return 'sites';
  return namesUsers(table.part ?? '') || namesUsers(table.name) || has('rate') ? 'users' : 'sites';
}

export function layOut(
  table: Table,
  index: number,
  givenRole: Role | undefined,
  options: ImportOptions,
): Layout {
  const header = findHeader(table);
  const own = options.byTable?.[index];
  const role =
    (own?.role === 'ignore' ? undefined : own?.role) ?? givenRole ?? guessRole(table, header.names);
  const shared = options.byRole?.[role];
  const shape = role === 'sites' ? findShape(header.names) : null;
  const columns = mapColumns(header.names, role, shape, { ...shared?.columns, ...own?.columns }, options.crs);
  const layout: Layout = {
    table,
    index,
    role,
    ignored: own?.role === 'ignore',
    header,
    shape,
    columns,
    units: chooseUnits(header.names, columns, { ...shared?.units, ...own?.units }),
    swapAxes: own?.swapAxes ?? shared?.swapAxes,
    sample: [],
  };
  return { ...layout, sample: table.head.filter((row) => isData(layout, row)) };
}

/** Not a title, a comment or the header, which files joined end to end repeat. */
export function isData({ header, table }: Layout, row: Row): boolean {
  if (row.number <= header.lastRow) return false;
  if (table.headed) return true;
  const repeatsHeader = row.cells[0] === header.names[0] && row.cells[1] === header.names[1];
  return !repeatsHeader && !isComment(row);
}

/** A field's text in a row; empty where the table lacks the field. */
export function textOf({ columns }: Layout, field: Field, { cells }: Row): string {
  const indices = columns[field];
  if (!indices) return '';
  if (indices.length === 1) return cells[indices[0]] ?? '';
  // A gap must not let the seconds slip into the minutes' place.
  const parts = indices.map((index) => cells[index] ?? '');
  const last = parts.findLastIndex(Boolean);
  return parts
    .slice(0, last + 1)
    .map((part) => (/^-0/.test(part) ? part : (parseNumber(part) ?? (part || '?'))))
    .join(field === 'operator' ? '-' : ' ');
}

export const headerOf = ({ header, columns }: Layout, field: Field): string =>
  header.names[columns[field]?.[0] ?? -1] ?? field;
