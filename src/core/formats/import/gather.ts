/** Reads all of an import's tables, and gathers their rows into sites and users on one plane. */
import { InputError } from '../../model/errors';
import type { Origin } from '../../geometry/projection';
import { parseNumber } from '../../text/numbers';
import { quote, suggest } from '../../text/suggest';
import { formatCount } from '../../text/units';
import { checkBand, keepBands } from './bands';
import { filledIn } from './columns';
import { noteImplausible } from './doubts';
import { ROLES } from './fields';
import type { Findings } from './findings';
import { hasPosition, holdsDemand, isDetail, unreadColumns, type Layout } from './layout';
import { placeEntries } from './place';
import { askColumns } from './positions';
import type { Values } from './row-values';
import { scanTable, type Entry } from './scan';
import { groupSites, joinCells, joinKey, joinSectors, siteRefOf, type SiteDraft } from './sectors';
import { Unanswered, withChoices, type ImportOptions, type ImportRequest } from './types';

export interface Gathered {
  origin: Origin | null;
  sites: SiteDraft[];
  users: Entry[];
  areas: Entry[];
  boundary: Entry[];
}

function nothingLeft(layout: Layout, { options }: ImportRequest, findings: Findings): InputError {
  checkBand(options, findings, layout.role === 'sites');
  const { name, rows, filteredRows, inactiveRows } = findings.report.tables[layout.index];
  if (rows === 0)
    return new InputError(`${name} has a header but no rows. Choose a file that lists ${layout.role}.`);
  if (inactiveRows === rows) {
    return new Unanswered({
      table: layout.index,
      text: `Every row of ${name} is marked as not in service.`,
      flag: 'To import them all the same, add --map status=.',
      answers: [
        { label: 'Import them', options: withChoices(options, layout.index, { columns: { status: null } }) },
      ],
    });
  }
  const bad = findings.report.badRows.find(({ table }) => table === name);
  if (filteredRows === 0 && bad)
    return new InputError(`${name} has no row that can be read. In ${bad.place}, ${bad.cause}.`);
  const operators = findings.operators().map((operator) => operator.name);
  const isUnknown =
    options.operator && !operators.some((known) => joinKey(known).startsWith(joinKey(options.operator)));
  const fix =
    options.operator && isUnknown
      ? suggest(options.operator, operators)
      : 'Widen the area, or take a filter away.';
  return new Unanswered({
    topic: 'size',
    text: `None of the ${formatCount(rows, 'row')} of ${name} passes the filters. ${fix}`,
  });
}

function askCount(layout: Layout, options: ImportOptions): Unanswered {
  const { table, header, sample, index } = layout;
  const numeric = unreadColumns(layout).filter((column) =>
    filledIn(sample, column).some((text) => parseNumber(text) !== null),
  );
  return new Unanswered({
    topic: 'columns',
    table: index,
    text: `${table.name}: which column holds the subscribers? Its columns are ${header.names.slice(0, 30).map(quote).join(', ')}.`,
    flag: `Name it, as in --map subscribers=${numeric.length > 0 ? quote(header.names[numeric[0]]) : 'COLUMN'}, or --map people=COLUMN for inhabitants.`,
    answers: numeric.slice(0, 4).map((column) => ({
      label: header.names[column],
      options: withChoices(options, index, { columns: { subscribers: column + 1 } }),
    })),
  });
}

async function scanPositions(
  layouts: Layout[],
  request: ImportRequest,
  findings: Findings,
): Promise<Entry[]> {
  const positioned = layouts
    .filter(hasPosition)
    .sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
  const canJoin = positioned.some(({ role }) => role === 'sites');
  const lost = layouts.find((layout) => !hasPosition(layout) && !(canJoin && isDetail(layout)));
  if (lost?.shape?.name.startsWith('Atoll')) {
    throw new InputError(
      `${lost.table.name} has no positions. Import it together with Atoll’s table of sites.`,
    );
  }
  if (lost) throw askColumns(lost, request.options);
  const uncounted = layouts.find(
    (layout) => layout.role === 'areas' && !layout.table.outlined && !holdsDemand(layout),
  );
  if (uncounted) throw askCount(uncounted, request.options);
  const scanned: Entry[][] = [];
  for (const layout of positioned) {
    const entries = await scanTable(layout, request, findings);
    const isCut = findings.report.tables[layout.index].filteredRows > 0;
    // One of several files may lie wholly outside the chosen area.
    if (entries.length === 0 && !(isCut && positioned.length > 1))
      throw nothingLeft(layout, request, findings);
    noteImplausible(layout, entries, request.options, findings);
    scanned.push(entries);
  }
  if (positioned.length > 0 && scanned.every(({ length }) => length === 0))
    throw nothingLeft(positioned[0], request, findings);
  return scanned.flat();
}

/** Joins a table without positions: its rows are either sectors of sites, or more about known sectors. */
async function joinTable(layout: Layout, sites: SiteDraft[], request: ImportRequest, findings: Findings) {
  const { site, cell, azimuth } = layout.columns;
  const cellIds = sites.flatMap(({ sectors }) => sectors.flatMap((sector) => sector.cell ?? []));
  const addsToSectors = cell && (!site || (!azimuth && cellIds.length > 0));
  const known = new Set((addsToSectors ? cellIds : sites.flatMap(({ id, name }) => [id, name])).map(joinKey));
  // Once a filter has cut sites away, a row that belongs to none is theirs rather than a bad row.
  const isCut = findings.report.tables.some(
    ({ filteredRows, inactiveRows }) => filteredRows + inactiveRows > 0,
  );
  const isWanted = (values: Values) =>
    !isCut || known.has(joinKey(addsToSectors ? values.cell : siteRefOf(values)));
  const entries = await scanTable(layout, request, findings, isWanted);
  noteImplausible(layout, entries, request.options, findings);
  (addsToSectors ? joinCells : joinSectors)(sites, entries, findings);
}

export async function gather(
  layouts: Layout[],
  request: ImportRequest,
  findings: Findings,
): Promise<Gathered> {
  const { origin, placed } = placeEntries(await scanPositions(layouts, request, findings), request, findings);
  const byRole = Object.groupBy(placed, ({ layout }) => layout.role);
  const sites = groupSites(byRole.sites ?? [], findings);
  // Tables with azimuths or site ids come first, since they make the sectors that the others name.
  const rank = ({ columns }: Layout) => (columns.azimuth ? 0 : columns.site ? 1 : 2);
  for (const layout of layouts.filter(isDetail).sort((a, b) => rank(a) - rank(b))) {
    await joinTable(layout, sites, request, findings);
  }
  const bare = sites.some(({ joined }) => joined) ? sites.filter(({ joined }) => !joined) : [];
  const example = bare.at(0)?.id ?? 'one without an id';
  findings.noteCount(
    bare.length,
    'site',
    `had no row in the table of sectors, such as ${example}, and got one cell.`,
  );
  const { users = [], areas = [], boundary = [] } = byRole;
  const lost = layouts.find(({ role }) => role === 'boundary');
  if (lost && boundary.length === 0) throw nothingLeft(lost, request, findings);
  return { origin, sites: keepBands(sites, request, findings), users, areas, boundary };
}
