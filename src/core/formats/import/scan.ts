/** Streams a table's rows into entries, holding only those that pass the filters. */
import type { Point } from '../../geometry/projection';
import { LIMITS } from '../../scenario/schema';
import { quote } from '../../text/suggest';
import { formatCount } from '../../text/units';
import type { Row } from '../tables/table';
import { areaFilter, rowFilter } from './filters';
import type { Findings, RowSource } from './findings';
import { hasPosition, headerOf, isData, textOf, type Layout } from './layout';
import { createPositionReader } from './positions';
import { RowFault, Unanswered, type ImportRequest } from './types';
import { createNumberReader, isEmptyValue, type NumberReader } from './values';

const TEXTS = ['site', 'id', 'name', 'cell', 'pattern'] as const;
const NUMBERS = ['height', 'azimuth', 'tilt', 'electricalTilt', 'power', 'antennas', 'rate'] as const;
/** These set the scenario's one carrier, so a cell that names a band instead does not spoil its row. */
const ADVISORY = ['frequency', 'bandwidth'] as const;

/** What a row says, in metres, degrees, watts, MHz and Mbit/s. What it leaves empty is absent. */
export type Values = Partial<
  Record<(typeof TEXTS)[number], string> &
    Record<(typeof NUMBERS | typeof ADVISORY)[number], number> & { indoor: boolean }
>;

export interface Entry extends RowSource {
  values: Values;
  /** Longitude and latitude where `geographic`, and metres otherwise; the origin in a table without positions. */
  position: Point;
  geographic: boolean;
}

/** Many rows may describe one cell, but not this many. */
const MOST_KEPT_ROWS = 100 * LIMITS.cells;
const HOPELESS_ROWS = 5000;
const LONGEST_ID = 180;

export function tooLarge(what: string): Unanswered {
  return new Unanswered({
    topic: 'size',
    text: `${what}, and a scenario holds up to ${formatCount(LIMITS.cells, 'cell')} and ${formatCount(LIMITS.users, 'user')}. Cut the file to an area or an operator.`,
    flag: 'Use --near LAT,LON,KM, --bbox WEST,SOUTH,EAST,NORTH, --operator NAME or --where COLUMN=VALUE.',
  });
}

function readIndoor(layout: Layout, text: string): boolean {
  if (/^(1|y|yes|true|in|indoors?|oui|ja|tak|vrai|wahr)$/i.test(text)) return true;
  if (/^(0|n|no|false|out|outdoors?|non|nein|nie|faux|falsch)$/i.test(text)) return false;
  throw new RowFault(`${headerOf(layout, 'indoor')} is ${quote(text)}, but must be yes or no`);
}

function readValues(layout: Layout, numberOf: NumberReader, row: Row, findings: Findings): Values {
  const values: Values = {};
  for (const field of TEXTS) {
    const text = textOf(layout, field, row).replace(/\s+/g, ' ');
    if (text.includes('\uFFFD'))
      findings.note(
        `${layout.table.name}: some text under ${quote(headerOf(layout, field))} is damaged, and shows \uFFFD.`,
      );
    // pandas writes the id 12 as 12.0 once its column has a gap.
    if (text !== '') values[field] = text.replace(/^(\d+)\.0$/, '$1').slice(0, LONGEST_ID);
  }
  for (const field of NUMBERS) {
    const value = numberOf(field, row);
    if (value !== undefined) values[field] = value;
  }
  for (const field of ADVISORY) {
    try {
      const value = numberOf(field, row);
      if (value !== undefined) values[field] = value;
    } catch {
      findings.note(
        `${layout.table.name}: values under ${quote(headerOf(layout, field))} that are not a ${field} were passed over.`,
      );
    }
  }
  const indoor = textOf(layout, 'indoor', row);
  if (!isEmptyValue(indoor)) values.indoor = readIndoor(layout, indoor);
  return values;
}

function checkShape({ header }: Layout, { cells, fault }: Row): void {
  if (fault) throw new RowFault(fault);
  if (/^((grand |sub)?total|sum):?$/i.test(cells[0])) throw new RowFault('it is a total');
  if (cells.length <= header.names.length || cells.slice(header.names.length).every((cell) => cell === ''))
    return;
  throw new RowFault(
    `it has ${cells.length} cells under ${header.names.length} headers; put quotes round any value that holds the separator`,
  );
}

/** `isWanted` cuts a table without positions down to the rows that belong to kept sites. */
export async function scanTable(
  layout: Layout,
  { options, survey }: ImportRequest,
  findings: Findings,
  isWanted: (values: Values) => boolean = () => true,
): Promise<Entry[]> {
  const numberOf = createNumberReader(layout, options);
  const positions = hasPosition(layout) ? createPositionReader(layout, numberOf, options) : null;
  const geographic = positions?.geographic ?? false;
  const [passes, inArea] = [
    rowFilter(layout, options),
    positions ? areaFilter(options, geographic) : () => true,
  ];
  const counts = findings.report.tables[layout.index];
  const entries: Entry[] = [];
  let kept = 0;
  if (positions) findings.report.overview.geographic = geographic;

  function takeRow(row: Row): boolean {
    checkShape(layout, row);
    findings.countOperator(textOf(layout, 'operator', row));
    if (!passes(row)) return false;
    const position = positions?.read(row) ?? [0, 0];
    if (!inArea(position)) return false;
    if (kept < MOST_KEPT_ROWS) {
      const values = readValues(layout, numberOf, row, findings);
      if (!isWanted(values)) return false;
      entries.push({ layout, number: row.number, values, position, geographic });
    }
    if (positions) findings.samplePoint(position);
    kept++;
    return true;
  }

  for await (const rows of layout.table.batches()) {
    for (const row of rows) {
      if (!isData(layout, row)) continue;
      counts.rows++;
      try {
        if (!takeRow(row)) counts.filteredRows++;
      } catch (error) {
        if (!(error instanceof RowFault)) throw error;
        findings.badRow({ layout, number: row.number }, error.message);
      }
    }
    const isHopeless = counts.rows > HOPELESS_ROWS && kept + counts.filteredRows === 0;
    if (isHopeless || (kept > MOST_KEPT_ROWS && !survey)) break;
  }
  if (kept > MOST_KEPT_ROWS)
    throw tooLarge(
      `${layout.table.name} has ${survey ? formatCount(kept) : `over ${formatCount(MOST_KEPT_ROWS)}`} rows to import`,
    );
  return entries;
}
