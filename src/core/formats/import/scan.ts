/** Streams a table's rows into entries, holding only those that pass the filters. */
import type { Point } from '../../geometry/projection';
import { LIMITS } from '../../scenario/schema';
import { formatCount } from '../../text/units';
import type { Rings, Row } from '../tables/table';
import { areaFilter, bandFilter, rowFilter } from './filters';
import type { Findings, RowSource } from './findings';
import { hasPosition, isData, textOf, type Layout } from './layout';
import { createPositionReader } from './positions';
import { RowFault, Unanswered, type ImportRequest } from './types';
import { createRowReader, type Values } from './row-values';
import { createNumberReader } from './values';

export interface Entry extends RowSource {
  values: Values;
  /** Longitude and latitude where `geographic`, and metres otherwise; the origin in a table without positions. */
  position: Point;
  /** Like its position. */
  polygons?: Rings[];
  geographic: boolean;
}

/** Many rows may describe one cell, but not this many. */
const MOST_KEPT_ROWS = 20 * LIMITS.cells;
const MOST_SAMPLES = 100_000;
const ORIGIN: Point = [0, 0];
const HOPELESS_ROWS = 5000;

export function tooLarge(what: string): Unanswered {
  return new Unanswered({
    topic: 'size',
    text: `${what}, and a scenario holds up to ${formatCount(LIMITS.cells, 'cell')} and ${formatCount(LIMITS.users, 'user')}. Cut the file to an area or an operator.`,
    flag: 'Use --near LAT,LON,KM, --bbox WEST,SOUTH,EAST,NORTH, --operator NAME, --band MHZ or --where COLUMN=VALUE.',
  });
}

function checkShape({ header, table }: Layout, { cells, fault }: Row): void {
  if (fault) throw new RowFault(fault);
  if (/^((grand |sub)?total|sum):?$/i.test(cells[0])) throw new RowFault('it is a total');
  if (table.rowNoun === 'row') return;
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
  const reader = createRowReader(layout, numberOf, findings);
  const geographic = positions?.geographic ?? false;
  const [passes, inArea] = [
    rowFilter(layout, options),
    positions && layout.role !== 'boundary' ? areaFilter(options, geographic) : () => true,
  ];
  const isCutToArea = Boolean(options.box ?? options.near);
  const counts = findings.report.tables[layout.index];
  const entries: Entry[] = [];
  const mostKept = layout.role === 'measurements' ? MOST_SAMPLES : MOST_KEPT_ROWS;
  let kept = 0;
  if (positions) findings.report.overview.geographic = geographic;

  const isInBand = bandFilter(options);

  /** False for a row that a filter leaves out. A table without positions keeps more, for its joins to know. */
  function takeRow(row: Row): boolean {
    checkShape(layout, row);
    findings.countOperator(textOf(layout, 'operator', row));
    if (!passes(row)) return false;
    const inactive = !reader.isInService(row);
    // What is not built may lack a position, too.
    const position = inactive && !isCutToArea ? ORIGIN : (positions?.read(row) ?? ORIGIN);
    if (!inArea(position)) return false;
    if (inactive) reader.countInactive(row);
    if (inactive && positions) return true;
    const sectors = reader.read(row).filter(isWanted);
    const bands = new Set(sectors.flatMap(({ channel }) => (channel && !inactive ? channel.bandMHz : [])));
    for (const band of bands) findings.countBand(band);
    const wanted = positions ? sectors.filter(isInBand) : sectors;
    if (wanted.length === 0) return false;
    const polygons =
      positions && row.polygons?.map((rings) => rings.map((ring) => ring.map(positions.corner)));
    for (const values of kept < mostKept ? wanted : [])
      entries.push({
        layout,
        number: row.number,
        values: inactive ? { ...values, inactive } : values,
        position,
        ...(polygons && { polygons }),
        geographic,
      });
    if (positions && layout.role !== 'boundary') findings.samplePoint(position);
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
    const isHopeless = counts.rows > HOPELESS_ROWS && kept + counts.filteredRows + counts.inactiveRows === 0;
    if (isHopeless || (kept > mostKept && !survey)) break;
  }
  if (kept > mostKept && layout.role === 'measurements') {
    throw new Unanswered({
      text: `${layout.table.name} has over ${formatCount(MOST_SAMPLES)} samples, which is the limit. Keep one day or area, or every few samples.`,
    });
  }
  if (kept > MOST_KEPT_ROWS)
    throw tooLarge(
      `${layout.table.name} has ${survey ? formatCount(kept) : `over ${formatCount(MOST_KEPT_ROWS)}`} rows to import`,
    );
  findings.noteTallies();
  const doubt = entries.length > 0 && positions?.doubtAt?.(entries[entries.length >> 1].position);
  if (doubt)
    findings.note(doubt, 'Give --crs a definition with its own +towgs84, or export the positions in WGS 84.');
  return entries;
}
