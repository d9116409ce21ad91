/** A row's carriers and bandwidth, however its table writes them: frequencies, channel numbers or band names. */
import { isAmbiguousNumber, parseNumber, parseQuantity } from '../../text/numbers';
import { bandNameMHz, resourceBlocksMHz } from '../carriers';
import type { Row } from '../tables/table';
import { filledIn } from './columns';
import { FIELDS } from './fields';
import { readHeader } from './header-words';
import type { Layout } from './layout';
import { findUnit, FREQUENCY } from './units';
import { rowQualifiers, unitOf } from './values';

const CHANNELS_BY_TECHNOLOGY: [name: RegExp, unit: string][] = [
  [/^(4g|lte([-_ ]?[ft]dd)?|e-?utran?)$/i, 'EARFCN'],
  [/^(3g|umts|wcdma|utran?)$/i, 'UARFCN'],
  [/^(2g|gsm)$/i, 'GSM-ARFCN'],
];
/** A bare comma parts only round numbers, as in "800,1800"; elsewhere it is a decimal or thousands mark. */
const LIST_MARK = /\s*[/;|+&]\s*|,\s+|,(?=[a-z])|(?<=\d[05]0),(?=[1-9]\d?[05]0\b)/i;

/** The unit of the bare numbers in one of a table's columns of carriers. */
export function carrierUnit(layout: Layout, column: number): string {
  const isFirst = column === layout.columns.frequency?.[0];
  const unit = isFirst
    ? unitOf(layout, 'frequency')
    : readHeader('frequency', layout.header.names[column]).unit;
  const isInMHz = filledIn(layout.sample, column).every((text) => (parseNumber(text, '.') ?? 0) >= 300);
  return unit === undefined || (unit === 'band' && isInMHz) ? 'MHz' : unit;
}

function carrierMHz(text: string, bareUnit: string): number {
  const span = /^([\d.]+)\s*[-–]\s*([\d.]+)(\s*[a-z]*)$/i.exec(text);
  if (span && Number(span[2]) > Number(span[1]))
    return carrierMHz(
      `${(Number(span[1]) + Number(span[2])) / 2}${span[3]}`,
      bareUnit === 'band' ? 'MHz' : bareUnit,
    );
  const [least, most] = FIELDS.frequency.range ?? [];
  // Of the two readings of "3,550", only one is a carrier.
  const readings = (isAmbiguousNumber(text) ? (['.', ','] as const) : [undefined]).map((mark) => {
    const quantity = parseQuantity(text, mark);
    const unit = quantity?.unit ? findUnit(FREQUENCY, quantity.unit) : bareUnit;
    return quantity && unit ? FREQUENCY[unit](quantity.value) : bandNameMHz(text);
  });
  const found = readings.find((value) => value >= Number(least) && value <= Number(most));
  return Number((found ?? NaN).toPrecision(12));
}

/** Gives a row's carriers in MHz, from the first of its columns that holds any. Empty where none does. */
export function createCarrierReader(layout: Layout): (row: Row) => number[] {
  const columns = (layout.columns.frequency ?? []).map((column) => ({
    column,
    unit: carrierUnit(layout, column),
  }));
  return (row) => {
    for (const { column, unit: named } of columns) {
      const text = row.cells[column] ?? '';
      if (text === '') continue;
      const ofTechnology = () =>
        CHANNELS_BY_TECHNOLOGY.find(([name]) => row.cells.some((cell) => name.test(cell)))?.[1];
      const unit =
        (named === 'ARFCN' ? ofTechnology() : rowQualifiers(layout, 'frequency', row)?.unit) ?? named;
      const parts =
        /hz$/i.test(unit) && unit !== 'MHz' && parseNumber(text) !== null
          ? [text]
          : text.split(LIST_MARK).filter(Boolean);
      const carriers = parts.map((part) => carrierMHz(part, unit));
      if (carriers.length > 0 && carriers.every(Number.isFinite)) return carriers;
    }
    return [];
  };
}

/** "20M" and "CELL_BW_N100", as base stations' own exports write a bandwidth; undefined for anything else. */
export function namedBandwidthMHz(text: string): number | undefined {
  const [, blocks, megahertz] = /^(?:cell_?)?(?:bw_?)?(?:n(\d+)|(\d+(?:\.\d)?) ?m)$/i.exec(text) ?? [];
  return (blocks ? resourceBlocksMHz(Number(blocks)) : Number(megahertz)) || undefined;
}
