/** A row's cells as numbers in the scenario's units. */
import { quote } from '../../text/suggest';
import { formatNumber } from '../../text/units';
import { isAmbiguousNumber, parseNumber, parseQuantity, type DecimalMark } from '../../text/numbers';
import type { Row } from '../tables/table';
import { filledIn } from './columns';
import { FIELD_NAMES, FIELDS, type Field } from './fields';
import { qualify, readHeader, wordsOf, type Qualifiers } from './header-words';
import { headerOf, textOf, type Layout } from './layout';
import { RowFault, Unanswered, type ImportOptions } from './types';
import { findUnit } from './units';

/** Undefined for an empty cell. Throws RowFault for one that is not a number in the field's range. `text` is a part of its cell. */
export type NumberReader = (field: Field, row: Row, text?: string) => number | undefined;

const EMPTY_VALUE = /^(|[-–—?]+|#?n\/?[ad]|null|none|nan|omni.*)$/i;
const NUMERIC = FIELD_NAMES.filter((field) => FIELDS[field].units ?? FIELDS[field].range);
/** The fields whose values run into thousands, where "1,500" is truly in doubt. */
const LARGE: Field[] = [
  'x',
  'y',
  'power',
  'eirp',
  'erp',
  'seaHeight',
  'ground',
  'rate',
  'radius',
  'subscribers',
  'people',
];

export const isEmptyValue = (text: string): boolean => EMPTY_VALUE.test(text);

/** The decimal mark that these numbers show, where they show exactly one. */
function shownMark(texts: string[]): DecimalMark | undefined {
  const marks = texts
    .filter((text) => parseNumber(text) !== null && !isAmbiguousNumber(text))
    .map((text) => {
      const found = text.match(/[.,]/g) ?? [];
      const last = found.at(-1);
      const groupsOnly = found.length > 1 && found[0] === last;
      return groupsOnly ? (last === ',' ? '.' : ',') : last;
    });
  const distinct = [...new Set(marks.filter(Boolean))];
  return distinct.length === 1 ? (distinct[0] as DecimalMark) : undefined;
}

/** The decimal mark that a table's numbers show. Azimuths have no say, since they may be lists. */
export function tableMark(layout: Layout): DecimalMark | undefined {
  const fields: Field[] = ['latitude', 'longitude', ...NUMERIC.filter((field) => field !== 'azimuth')];
  return shownMark(fields.flatMap((field) => textsOf(layout, field)));
}

/** Among real numbers, which have a point and no trailing zero, only a cell typed as text can be in doubt. */
const isTyped = ({ table }: Layout, text: string): boolean =>
  table.usualMark !== null || text.includes(',') || (table.rowNoun === 'row' && text.endsWith('0'));

const textsOf = (layout: Layout, field: Field): string[] =>
  layout.sample.map((row) => textOf(layout, field, row)).filter((text) => isTyped(layout, text));

function decimalMark(layout: Layout, field: Field, options: ImportOptions): DecimalMark | undefined {
  const { table, sample } = layout;
  const shown = options.decimalMark ?? shownMark(textsOf(layout, field));
  if (shown || !LARGE.includes(field)) return shown;
  const inTable = tableMark(layout);
  const isDoubtful = (text: string) => isAmbiguousNumber(text) && isTyped(layout, text);
  const doubtful = sample.find((row) => isDoubtful(textOf(layout, field, row)));
  if (inTable || !doubtful) return inTable;
  if (table.usualMark !== null && table.usualMark !== 'unknown') return table.usualMark;
  const text = textOf(layout, field, doubtful);
  const meaning = (mark: DecimalMark) => String(parseNumber(text, mark));
  throw new Unanswered({
    text: `${table.name}, ${table.rowNoun} ${doubtful.number}: ${quote(text)} under ${quote(headerOf(layout, field))} may mean ${meaning(',')} or ${meaning('.')}.`,
    flag: `Add --decimal comma for ${meaning(',')}, or --decimal point for ${meaning('.')}.`,
    answers: ([',', '.'] as const).map((mark) => ({
      label: `It means ${meaning(mark)}`,
      options: { ...options, decimalMark: mark },
    })),
  });
}

/** The unit of a column's bare numbers: the one named, or else the likeliest. */
export function unitOf(layout: Layout, field: Field): string | undefined {
  const { units } = FIELDS[field];
  const named = layout.units[field];
  if (named !== undefined || !units) return named;
  const values = layout.sample.flatMap((row) => parseNumber(textOf(layout, field, row), '.') ?? []);
  const all = (test: (value: number) => boolean) => values.length > 0 && values.every(test);
  if (Object.hasOwn(units, 'dBm') && values.some((value) => value < 0)) return 'dBm';
  const isFrequency = field === 'frequency' || field === 'upperFrequency';
  if (isFrequency && all((value) => value < 30)) return 'GHz';
  if (Object.hasOwn(units, '%') && all((value) => value > 1)) return '%';
  if (Object.hasOwn(units, 'Hz') && all((value) => value >= (isFrequency ? 1e8 : 1e6))) return 'Hz';
  if (field === 'bandwidth' && all((value) => value > 2000)) return 'kHz';
  return Object.keys(units)[0];
}

/** The unit of the bare numbers in one of a table's columns of carriers. */
export function carrierUnit(layout: Layout, column: number): string {
  const isFirst = column === layout.columns.frequency?.[0];
  const unit = isFirst
    ? unitOf(layout, 'frequency')
    : readHeader('frequency', layout.header.names[column]).unit;
  const isInMHz = filledIn(layout.sample, column).every((text) => (parseNumber(text, '.') ?? 0) >= 300);
  return unit === undefined || (unit === 'band' && isInMHz) ? 'MHz' : unit;
}

/** What a row's own columns of units and kinds say about a field. */
export function rowQualifiers(
  { qualifiers, header }: Layout,
  field: Field,
  { cells }: Row,
): Qualifiers | undefined {
  const columns = qualifiers[field]?.filter((column) => !isEmptyValue(cells[column] ?? ''));
  if (!columns?.length) return undefined;
  const text = columns.map((column) => cells[column]).join(' ');
  const found = qualify(field, wordsOf(text));
  if (found.unknown.length === 0)
    return { ...found, unit: findUnit(FIELDS[field].units, text) ?? found.unit };
  throw new RowFault(
    `${header.names[columns[0]]} is ${quote(text)}, which is not a unit of ${FIELDS[field].label.toLowerCase()}`,
  );
}

export function createNumberReader(layout: Layout, options: ImportOptions): NumberReader {
  const present = NUMERIC.filter((field) => layout.columns[field]);
  const marks = new Map(present.map((field) => [field, decimalMark(layout, field, options)]));
  const bareUnits = new Map(present.map((field) => [field, unitOf(layout, field)]));

  function convert(field: Field, row: Row, text: string): number | null {
    const { units } = FIELDS[field];
    const mark = isTyped(layout, text) ? marks.get(field) : undefined;
    const bare = parseNumber(text, mark);
    const quantity = bare === null ? parseQuantity(text, mark) : { value: bare, unit: '' };
    if (!quantity || !units) return bare;
    const inRow = layout.choices.units?.[field] ? undefined : rowQualifiers(layout, field, row)?.unit;
    const written = quantity.unit ? findUnit(units, quantity.unit) : undefined;
    // A degree sign does not undo a header's "positive up".
    const unit =
      quantity.unit && (written !== '°' || bareUnits.get(field) !== 'up')
        ? written
        : (inRow ?? bareUnits.get(field));
    return unit === undefined ? null : units[unit](quantity.value);
  }

  return (field, row, text = textOf(layout, field, row)) => {
    if (text === '') return undefined;
    const value = convert(field, row, text);
    if (value === null && isEmptyValue(text)) return undefined;
    const { range: [least, most] = [-Infinity, Infinity], units } = FIELDS[field];
    const fault = (cause: string) => new RowFault(`${headerOf(layout, field)} is ${quote(text)}, ${cause}`);
    if (value === null || Number.isNaN(value)) throw fault('which is not a number');
    if (field === 'antennas' && !Number.isInteger(value)) throw fault('which is not a whole number');
    if (value >= least && value <= most) return Number(value.toPrecision(12));
    const limit =
      value > most
        ? `at most ${formatNumber(most)}`
        : least > 0 && least < 1
          ? 'above 0'
          : `at least ${formatNumber(least)}`;
    throw fault(`but must be ${limit} ${Object.keys(units ?? {})[0] ?? ''}`.trim());
  };
}
