/** Finds where a table's data starts and what its columns are called, past any titles and comments. */
import { parseAngle } from '../angles';
import type { Row, Table } from '../tables/table';
import { FIELD_NAMES, FIELDS, type Field } from './fields';
import { matchHeader, qualify, wordsOf } from './header-words';
import { findUnit, headerKey } from './units';

export interface Header {
  /** "Column 1" and so on where the file has none. */
  names: string[];
  /** The number of the last row above the data. */
  lastRow: number;
  found: boolean;
}

export interface Shape {
  name: string;
  /** Header keys that together tell it from any other. */
  signature: string[];
  /** Header keys for the fields that it names in its own way; several are read as one, and none drops the field. */
  columns?: Partial<Record<Field, string[]>>;
  note?: string;
  /** Whether its power is EIRP, though the header does not say so. */
  radiated?: boolean;
  /** Whether its other columns are known to hold no field. */
  closed?: boolean;
  /** Whether each row is one cell, to be taken as it stands. */
  exact?: boolean;
}

const OPENCELLID_HEADER =
  'radio,mcc,net,area,cell,unit,lon,lat,range,samples,changeable,created,updated,averageSignal';
const HEADER_SEARCH_ROWS = 40;

const SHAPES: Shape[] = [
  {
    name: 'Beamplan site schedule',
    signature: ['site', 'cell', 'carrier', 'duplex', 'equipment', 'feederlossdb', 'othersettings'],
    columns: { equipment: ['equipment'], details: ['othersettings'] },
    exact: true,
  },
  {
    name: 'OpenCelliD',
    signature: ['radio', 'mcc', 'net', 'cell'],
    columns: { operator: ['mcc', 'net'], name: ['radio', 'cell'], cell: [] },
    closed: true,
    note: 'OpenCelliD estimates where each cell is heard, not where its mast stands; each position became a site',
  },
  { name: 'Atoll sites', signature: ['name', 'x', 'y', 'altitudem'] },
  { name: 'Atoll transmitters', signature: ['site', 'transmitter'] },
  { name: 'Atoll cells', signature: ['name', 'transmitter'], columns: { name: [] } },
  {
    name: 'Ofcom Sitefinder',
    signature: ['opref', 'sitelat'],
    radiated: true,
    closed: true,
    note: 'Sitefinder’s power is radiated power (EIRP), so it already holds the antenna’s gain',
  },
  { name: 'ISED', signature: ['licensee', 'txantazim'] },
  {
    name: 'Anatel',
    signature: ['numestacao', 'azimute'],
    note: 'Anatel’s angles of elevation are often filing defaults, so they are not read as tilts unless they are mapped',
  },
  { name: 'ANFR', signature: ['supid', 'cornbdglat'] },
  { name: 'UKE', signature: ['nazwaoperatora', 'szergeogrstacji'] },
];

export function findShape(names: string[]): Shape | null {
  const keys = new Set(names.map(headerKey));
  return SHAPES.find(({ signature }) => signature.every((key) => keys.has(key))) ?? null;
}

export const isComment = ({ cells }: Row): boolean =>
  /^(#|\/\/|```)/.test(cells[0]) && !cells.slice(1).some((cell) => parseAngle(cell));

const filled = ({ cells }: Row): string[] => cells.filter((cell) => cell !== '');
const numbersIn = (row: Row): number => filled(row).filter((cell) => parseAngle(cell)).length;

function knownNames(row: Row): number {
  const words = row.cells.slice(0, 200).filter((cell) => cell.length < 100 && /\p{L}/u.test(cell));
  return FIELD_NAMES.filter((field) => words.some((cell) => matchHeader(field, cell))).length;
}

const isUnit = (text: string): boolean =>
  FIELD_NAMES.some((field) => {
    const { unit, unknown } = qualify(field, wordsOf(text));
    return findUnit(FIELDS[field].units, text) !== undefined || (unit !== undefined && unknown.length === 0);
  }) || /^[([]?(°|deg\w*) ?[NSEW][)\]]?$/.test(text);

/** A second header row that holds only units, and the headers of cells merged across both. */
const isUnitRow = ({ cells }: Row, header: Row): boolean =>
  cells.every((cell, index) => cell === '' || cell === header.cells[index] || isUnit(cell));

/** The row above the data that names most fields, or else the words just above the first numbers. */
function findHeaderRow(rows: Row[]): Row | undefined {
  const firstData = rows.findIndex((row) => numbersIn(row) >= 2);
  const above = rows.slice(
    0,
    firstData < 0 ? HEADER_SEARCH_ROWS : Math.min(firstData + 1, HEADER_SEARCH_ROWS),
  );
  const scores = above.map((row) => (filled(row).length > 1 || rows[0] === row ? knownNames(row) : 0));
  const best = Math.max(0, ...scores);
  if (best >= 2) return above[scores.lastIndexOf(best)];
  if (firstData < 0) return above[scores.indexOf(best)];
  return above.findLast(
    (row) => numbersIn(row) === 0 && filled(row).length >= Math.max(2, filled(rows[firstData]).length / 2),
  );
}

export function findHeader({ head, headed, rowNoun }: Table): Header {
  const row = headed ? head[0] : findHeaderRow(head);
  if (row) {
    const next = head.at(head.indexOf(row) + 1);
    const units = next && !headed && isUnitRow(next, row) ? next : null;
    // In a workbook, a row's length is only that of its last value.
    const width = Math.max(...(rowNoun === 'row' ? head : [row]).map(({ cells }) => cells.length));
    const names = Array.from({ length: width }, (_, index) => {
      const name = row.cells[index] ?? '';
      const unit = units?.cells[index] === name ? '' : units?.cells[index]?.replace(/[()[\]]/g, '');
      return `${name.replace(/\s+/g, ' ') || `Column ${index + 1}`}${unit ? ` (${unit})` : ''}`;
    });
    return { names, lastRow: (units ?? row).number, found: true };
  }
  const first = head.find((candidate) => numbersIn(candidate) >= 2) ?? head[0];
  const isOpenCelliD = head.some(
    (each) => /^(GSM|UMTS|LTE|NR|CDMA|NBIOT)$/i.test(each.cells[0]) && numbersIn(each) >= 8,
  );
  const width = head.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const names = isOpenCelliD
    ? OPENCELLID_HEADER.split(',')
    : Array.from({ length: width }, (_, index) => `Column ${index + 1}`);
  return { names, lastRow: first.number - 1, found: isOpenCelliD };
}
