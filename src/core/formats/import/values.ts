/** A row's cells as numbers in the scenario's units. */
import { quote } from '../../text/suggest';
import { formatNumber } from '../../text/units';
import { isAmbiguousNumber, parseNumber, parseQuantity, type DecimalMark } from '../../text/numbers';
import type { Row } from '../tables/table';
import { FIELD_NAMES, FIELDS, findUnit, type Field } from './fields';
import { headerOf, textOf, type Layout } from './layout';
import { RowFault, Unanswered, type ImportOptions, type Note } from './types';

/** Undefined for an empty cell. Throws RowFault for one that is not a number in the field's range. */
export type NumberReader = (field: Field, row: Row) => number | undefined;

const EMPTY_VALUE = /^(|[-–—?]+|#?n\/?[ad]|null|none|nan|omni.*)$/i;
const NUMERIC = FIELD_NAMES.filter((field) => FIELDS[field].units ?? FIELDS[field].range);
/** The fields whose values run into thousands, where "1,500" is truly in doubt. */
const LARGE: Field[] = ['x', 'y', 'power', 'frequency', 'rate'];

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

function decimalMark(layout: Layout, field: Field, options: ImportOptions): DecimalMark | undefined {
  const { table, sample } = layout;
  if (table.usualMark === null) return undefined;
  const texts = (...fields: Field[]) =>
    fields.flatMap((each) => sample.map((row) => textOf(layout, each, row)));
  const shown = options.decimalMark ?? shownMark(texts(field));
  if (shown || !LARGE.includes(field)) return shown;
  const inTable = shownMark(texts('latitude', 'longitude', ...NUMERIC));
  const doubtful = sample.find((row) => isAmbiguousNumber(textOf(layout, field, row)));
  if (inTable || !doubtful) return inTable;
  if (table.usualMark !== 'unknown') return table.usualMark;
  const text = textOf(layout, field, doubtful);
  const meaning = (mark: DecimalMark) => String(parseNumber(text, mark));
  throw new Unanswered({
    text: `${table.name}, line ${doubtful.number}: ${quote(text)} under ${quote(headerOf(layout, field))} may mean ${meaning(',')} or ${meaning('.')}.`,
    flag: `Add --decimal comma for ${meaning(',')}, or --decimal point for ${meaning('.')}.`,
    answers: ([',', '.'] as const).map((mark) => ({
      label: `It means ${meaning(mark)}`,
      options: { ...options, decimalMark: mark },
    })),
  });
}

/** The unit of a column's bare numbers: the one named, or else the likeliest. */
export function unitOf(layout: Layout, field: Field): string | undefined {
  const named = layout.units[field];
  if (named !== undefined || !FIELDS[field].units) return named;
  const values = layout.sample.flatMap((row) => parseNumber(textOf(layout, field, row), '.') ?? []);
  if (field === 'power' && values.some((value) => value < 0)) return 'dBm';
  if (field === 'frequency' && values.length > 0 && values.every((value) => value < 30)) return 'GHz';
  return Object.keys(FIELDS[field].units)[0];
}

/** A note for each column whose unit had to be assumed. */
export function assumedUnits(layout: Layout): Note[] {
  const isBare = (field: Field) =>
    layout.sample.some((row) => parseNumber(textOf(layout, field, row)) !== null);
  const fields = (['power', 'height', 'rate'] as const).filter(
    (field) => !layout.units[field] && isBare(field),
  );
  return fields.map((field) => {
    const unit = unitOf(layout, field);
    const other = Object.keys(FIELDS[field].units ?? {}).find(
      (name) => name !== unit && !/^[mk]W/.test(name),
    );
    return {
      text: `${layout.table.name}: ${quote(headerOf(layout, field))} names no known unit, and was read in ${unit}.`,
      flag: `For another, add --unit ${layout.role === 'users' ? 'users.' : ''}${field}=${other}.`,
    };
  });
}

export function createNumberReader(layout: Layout, options: ImportOptions): NumberReader {
  const present = NUMERIC.filter((field) => layout.columns[field]);
  const marks = new Map(present.map((field) => [field, decimalMark(layout, field, options)]));
  const bareUnits = new Map(present.map((field) => [field, unitOf(layout, field)]));

  function convert(field: Field, text: string): number | null {
    const { units } = FIELDS[field];
    const bare = parseNumber(text, marks.get(field));
    const quantity = bare === null ? parseQuantity(text, marks.get(field)) : { value: bare, unit: '' };
    if (!quantity || !units) return bare;
    const unit = quantity.unit ? findUnit(field, quantity.unit) : bareUnits.get(field);
    return unit === undefined ? null : units[unit](quantity.value);
  }

  return (field, row) => {
    const text = textOf(layout, field, row);
    if (text === '') return undefined;
    const value = convert(field, text);
    if (value === null && isEmptyValue(text)) return undefined;
    const { range: [least, most] = [-Infinity, Infinity], units } = FIELDS[field];
    const fault = (cause: string) => new RowFault(`${headerOf(layout, field)} is ${quote(text)}, ${cause}`);
    if (value === null) throw fault('which is not a number');
    if (!units && !Number.isInteger(value)) throw fault('which is not a whole number');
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
