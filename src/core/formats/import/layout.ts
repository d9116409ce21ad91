/** What a table holds and which column is which: recognised from its header, then overruled by the user's choices. */
import { InputError } from '../../model/errors';
import { parseNumber } from '../../text/numbers';
import { listWords, quote, suggest } from '../../text/suggest';
import { resolveCrs } from '../crs';
import type { Row, Table } from '../tables/table';
import { findColumn, findQualifiers, recognise, withDmsParts, type Columns } from './columns';
import { FIELDS, fieldsOf, type Field } from './fields';
import { findHeader, findShape, isComment, type Header, type Shape } from './header';
import { readHeader, type Qualifiers } from './header-words';
import { mappingKey, withMapping } from './mappings';
import { roleOf } from './roles';
import {
  isByCarrier,
  type ColumnRef,
  type ImportOptions,
  type Mapping,
  type Role,
  type TableChoices,
} from './types';
import { findUnit } from './units';

export interface Layout {
  table: Table;
  /** Its place among the import's tables. */
  index: number;
  role: Role;
  /** The role that its file was given. */
  given?: Role;
  ignored: boolean;
  header: Header;
  shape: Shape | null;
  columns: Columns;
  /** The columns that give a field's unit or kind, row by row. */
  qualifiers: Columns;
  /** What each field's header says beyond its name. */
  said: Partial<Record<Field, Qualifiers>>;
  /** The units that the header or the user names. */
  units: Partial<Record<Field, string>>;
  /** The user's word on this table. */
  choices: TableChoices;
  /** What was remembered for its headers, and is among the choices. */
  remembered?: Mapping;
  swapAxes: boolean | undefined;
  /** The first rows of data. */
  sample: Row[];
}

const SECTOR_FIELDS: Field[] = ['azimuth', 'power', 'eirp', 'erp', 'height', 'tilt', 'pattern'];

export const hasPosition = ({ columns }: Pick<Layout, 'columns'>): boolean =>
  Boolean((columns.latitude && columns.longitude) ?? (columns.x && columns.y) ?? columns.position);

export const holdsDemand = ({ columns }: Layout): boolean =>
  Boolean(columns.subscribers ?? columns.people ?? columns.users);

/** Whether a table without positions can be joined to one with them, by site or cell. */
export function isDetail(layout: Layout): boolean {
  const { site, name, cell, frequency } = layout.columns;
  const addsToSites = (site ?? cell ?? name) && SECTOR_FIELDS.some((field) => layout.columns[field]);
  return layout.role === 'sites' && !hasPosition(layout) && Boolean(addsToSites || (cell && frequency));
}

export function missingColumn(layouts: Layout[], column: ColumnRef): InputError {
  const tables = listWords(layouts.map(({ table }) => table.name));
  const names = layouts.flatMap(({ header }) => header.names);
  return new InputError(
    `There is no column ${quote(String(column))} in ${tables}. ${suggest(String(column), names)}`,
  );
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
  { header: { names }, role, shape, sample, table, choices }: Layout,
  options: ImportOptions,
): Columns {
  const chosen = choices.columns;
  const wanted = {
    equipment: shape?.exact ?? options.realistic,
    carriers: shape?.exact ?? isByCarrier(options),
  };
  const fields = fieldsOf(role).filter((field) => !FIELDS[field].needs || wanted[FIELDS[field].needs]);
  const mapped = new Map(Object.entries(recognise(names, fields, sample)) as [Field, number[]][]);
  for (const [field, keys] of Object.entries(shape?.columns ?? {}) as [Field, string[]][]) {
    if (keys.length === 0) mapped.delete(field);
    else
      mapped.set(
        field,
        keys.map((key) => findColumn(names, key)),
      );
  }
  for (const field of fieldsOf(role)) {
    const column = chosen?.[field];
    if (column === null) mapped.delete(field);
    const index = column == null ? -1 : findColumn(names, column);
    if (index < 0) continue;
    for (const [other, [first]] of mapped)
      if (first === index && chosen?.[other] == null) mapped.delete(other);
    mapped.set(field, [index]);
  }
  // A polygon lies where its corners do, whatever its attributes say.
  for (const field of table.outlined ? (['latitude', 'longitude', 'x', 'y', 'position'] as const) : [])
    if (Number(mapped.get(field)?.[0]) > 1) mapped.delete(field);
  // Rows that are picked by their state are wanted, whatever it is.
  if (options.where?.some(({ column }) => mapped.get('status')?.includes(findColumn(names, column))))
    mapped.delete('status');
  for (const field of unusedPositionFields(Object.fromEntries(mapped), chosen, table.crs ?? options.crs))
    mapped.delete(field);
  for (const field of ['latitude', 'longitude'] as const) {
    const degrees = mapped.get(field)?.[0];
    if (degrees !== undefined)
      mapped.set(field, withDmsParts(names, degrees, field === 'latitude' ? 'lat' : 'lon', sample));
  }
  return Object.fromEntries(mapped);
}

function chosenUnit(field: Field, given: string): string {
  const { units = {} } = FIELDS[field];
  const [unit, known] = [findUnit(units, given), Object.keys(units)];
  if (unit !== undefined) return unit;
  throw new InputError(
    `${quote(given)} is not a unit of ${field}. ${known.length > 0 ? `Use ${listWords(known)}.` : 'It has none.'}`,
  );
}

function withColumns(layout: Layout, options: ImportOptions): Layout {
  const { header, sample, choices } = layout;
  const columns = mapColumns(layout, options);
  const qualifiers = findQualifiers(header.names, columns, sample);
  // The ground's level only serves to bring a height above the sea down to one above the ground.
  if (!columns.seaHeight && !qualifiers.height && choices.columns?.ground == null) {
    delete columns.ground;
    delete qualifiers.ground;
  }
  const [said, units]: [Layout['said'], Layout['units']] = [{}, {}];
  for (const [field, [first]] of Object.entries(columns) as [Field, number[]][]) {
    const given =
      choices.units?.[field] ?? (field === 'eirp' || field === 'erp' ? choices.units?.power : undefined);
    said[field] = readHeader(field, header.names[first]);
    units[field] = given === undefined ? said[field].unit : chosenUnit(field, given);
  }
  return { ...layout, columns, qualifiers, said, units };
}

export function layOut(
  table: Table,
  index: number,
  givenRole: Role | undefined,
  options: ImportOptions,
): Layout {
  const header = findHeader(table);
  const own = options.byTable?.[index];
  const sample = table.head.filter((row) => isData({ header, table }, row));
  const known = own?.forgets || options.forgets ? undefined : options.remembered?.[mappingKey(header) ?? ''];
  const role =
    (own?.role === 'ignore' ? undefined : own?.role) ??
    (known && (givenRole ?? known.role) === known.role
      ? known.role
      : roleOf(table, header.names, sample, givenRole, options));
  const shared = options.byRole?.[role];
  const chosen = {
    columns: { ...shared?.columns, ...own?.columns },
    units: { ...shared?.units, ...own?.units },
  };
  const remembered = known?.role === role ? known : undefined;
  const layout: Layout = {
    table,
    index,
    role,
    ignored: own?.role === 'ignore',
    header,
    shape: role === 'sites' ? findShape(header.names) : null,
    columns: {},
    qualifiers: {},
    said: {},
    units: {},
    choices: remembered ? withMapping(chosen, remembered, header) : chosen,
    remembered,
    swapAxes: own?.swapAxes ?? shared?.swapAxes,
    sample,
  };
  return withColumns(layout, options);
}

/** Not a title, a comment or the header, which files joined end to end repeat. */
export function isData({ header, table }: Pick<Layout, 'header' | 'table'>, row: Row): boolean {
  if (row.number <= header.lastRow) return false;
  if (table.headed) return true;
  const repeatsHeader = row.cells[0] === header.names[0] && row.cells[1] === header.names[1];
  return !repeatsHeader && !isComment(row);
}

/** A field's text in a row; empty where the table lacks the field. */
export function textOf({ columns }: Layout, field: Field, { cells }: Row): string {
  const indices = columns[field];
  if (!indices) return '';
  if (indices.length === 1 || FIELDS[field].range) return cells[indices[0]] ?? '';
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

/** The indices of the columns that nothing is taken from, but for those with neither a header nor a value. */
export function unreadColumns({ header, columns, qualifiers, sample }: Layout): number[] {
  const read = new Set([...Object.values(columns), ...Object.values(qualifiers)].flat());
  const isThere = (index: number) =>
    header.names[index] !== `Column ${index + 1}` || sample.some(({ cells }) => cells[index]);
  return [...header.names.keys()].filter((index) => !read.has(index) && isThere(index));
}

/** A field as `--map` and `--unit` name it. */
export const flagName = ({ role }: Layout, field: Field): string =>
  role === 'sites' ? field : `${role}.${field}`;
