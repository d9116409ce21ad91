/** Cutting a large file down to an operator, an area, or the rows with a given value. */
import { InputError } from '../../model/errors';
import { roughDistanceM, wrapLongitude, type Point } from '../../geometry/projection';
import { parseNumber } from '../../text/numbers';
import { quote } from '../../text/suggest';
import { formatCount } from '../../text/units';
import { channelAt, mayCoincide, type Channel } from '../carriers';
import type { Row } from '../tables/table';
import { findColumn } from './columns';
import type { Findings } from './findings';
import { missingColumn, textOf, type Layout } from './layout';
import type { Values } from './row-values';
import { Unanswered, type ImportOptions } from './types';

/** Refuses a filter that no table could apply, which would otherwise pass every row. */
export function checkFilters(layouts: Layout[], { operator, where = [] }: ImportOptions): void {
  if (operator !== undefined && !layouts.some(({ columns }) => columns.operator)) {
    throw new Unanswered({
      text: 'No column is known to hold the operator.',
      flag: 'Name it with --map operator=COLUMN.',
    });
  }
  for (const { column } of where) {
    if (layouts.every(({ header }) => findColumn(header.names, column) < 0))
      throw missingColumn(layouts, column);
  }
}

/** Registers spell one company with and without its accents. */
const plain = (name: string): string => name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

export function noteOperators({ operator, where }: ImportOptions, findings: Findings): void {
  const names = [...new Map(findings.operators().map(({ name }) => [plain(name), name])).values()];
  if (operator !== undefined || where?.length || names.length < 2) return;
  findings.note(
    `The rows are those of ${formatCount(names.length, 'operator')}, such as ${quote(names[0])} and ${quote(names[1])}, and became one network.`,
    'Keep one with --operator NAME.',
  );
}

/** "Telus" is "TELUS Communications", but "262-1" is not "262-10". */
function isOperator(name: string, wanted: string): boolean {
  const lower = plain(name);
  return lower.startsWith(wanted) && !/[\p{L}\p{N}]/u.test(lower.charAt(wanted.length));
}

/** A table that lacks a filter's column passes that filter. */
export function rowFilter(layout: Layout, { operator, where = [] }: ImportOptions): (row: Row) => boolean {
  const wanted = layout.columns.operator ? operator && plain(operator.trim()) : undefined;
  const tests = where
    .map(({ column, value }) => ({
      index: findColumn(layout.header.names, column),
      text: value.trim().toLowerCase(),
      number: parseNumber(value),
    }))
    .filter(({ index }) => index >= 0);
  return (row) =>
    (wanted === undefined || isOperator(textOf(layout, 'operator', row), wanted)) &&
    tests.every(({ index, text, number }) => {
      const cell = row.cells[index] ?? '';
      return cell.toLowerCase() === text || (number !== null && parseNumber(cell) === number);
    });
}

export function chosenBand({ band }: ImportOptions): Channel | undefined {
  if (typeof band === 'number') return { ...channelAt(band), spanMHz: [0, Infinity] };
  return band === 'all' ? undefined : band;
}

/** A row that names no band passes. */
export function bandFilter(options: ImportOptions): (row: Values) => boolean {
  const chosen = chosenBand(options);
  return ({ channel }) => !chosen || !channel || mayCoincide(chosen, channel);
}

/** A box whose east edge is less than its west edge crosses the antimeridian. */
export function areaFilter({ box, near }: ImportOptions, geographic: boolean): (point: Point) => boolean {
  if (near && !geographic) {
    throw new InputError(
      'The file is in local metres, so it cannot be cut round a latitude and longitude. Give a box in metres.',
    );
  }
  const eastOf = (west: number, x: number) => (geographic ? wrapLongitude(x - west - 180) + 180 : x - west);
  return ([x, y]) => {
    if (near && roughDistanceM([x, y], near.centre) > near.radiusM) return false;
    if (!box) return true;
    const [west, south, east, north] = box;
    const width = east >= west ? east - west : eastOf(west, east);
    return y >= south && y <= north && eastOf(west, x) >= 0 && eastOf(west, x) <= width;
  };
}
