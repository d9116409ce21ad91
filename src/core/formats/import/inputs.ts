/** Opens an import's files, and sorts them into tables, antenna patterns and background maps. */
import { InputError } from '../../model/errors';
import { quote, suggest } from '../../text/suggest';
import { describeGuess } from '../../text/decoding';
import { readPatterns, type NamedPattern } from '../pattern';
import { readWhole, type InputFile } from '../tables/bytes';
import { openFile } from '../tables/open';
import { isPartOf, SIDECAR } from '../tables/shapefile';
import type { Table } from '../tables/table';
import { findColumn } from './columns';
import { noteHeaders } from './doubts';
import type { Findings } from './findings';
import { hasPosition, holdsDemand, isDetail, layOut, missingColumn, type Layout } from './layout';
import { describeMapping, mappingKey, toMapping } from './mappings';
import { findHeadCount, namesUsers } from './roles';
import { withChoices, type ImportOptions, type ImportRequest, type Role } from './types';

export interface Inputs {
  layouts: Layout[];
  patterns: NamedPattern[];
  backgrounds: InputFile[];
}

function chooseSheets(file: InputFile, tables: Table[], { sheets }: ImportOptions): Table[] {
  const filled = tables.filter(({ head }) => head.length > 0);
  if (filled.length === 0)
    throw new InputError(`${file.name} has no rows or points. Choose a file that lists sites or users.`);
  if (!sheets && filled.every(({ hidden }) => hidden))
    throw new InputError(
      `${file.name} has rows only on hidden sheets, such as ${quote(filled[0].part ?? '')}. Show the sheet, or name it with --sheet.`,
    );
  if (!sheets || filled.length === 1) return filled;
  const chosen = filled.filter(({ part }) =>
    sheets.some((sheet) => sheet.toLowerCase() === part?.toLowerCase()),
  );
  if (chosen.length > 0) return chosen;
  throw new InputError(
    `${file.name} has no sheet ${quote(sheets[0])}. ${suggest(
      sheets[0],
      filled.map(({ part }) => part ?? ''),
    )}`,
  );
}

/** In a workbook, a sheet named for users holds users, and sheets of notes or figures are passed over. */
function layOutFile(
  tables: Table[],
  firstIndex: number,
  role: Role | undefined,
  options: ImportOptions,
): Layout[] {
  if (tables.length === 1) return [layOut(tables[0], firstIndex, role, options)];
  const isForUsers = (table: Table) =>
    !table.outlined && role !== 'areas' && role !== 'measurements' && namesUsers(table.part ?? '');
  const layouts = tables.map((table, index) =>
    layOut(table, firstIndex + index, isForUsers(table) ? 'users' : role, options),
  );
  const onlyUserSheets = role === 'users' && tables.some(isForUsers);
  const onlyCounted = role === 'areas' && layouts.some(holdsDemand);
  const isHidden = ({ table }: Layout) => Boolean(table.hidden) && !options.sheets;
  const isUseful = (layout: Layout) =>
    !isHidden(layout) &&
    (!onlyUserSheets || isForUsers(layout.table)) &&
    (!onlyCounted || holdsDemand(layout)) &&
    (hasPosition(layout) || isDetail(layout)) &&
    layout.sample.some(({ fault }) => !fault);
  const useful = layouts.some(isUseful)
    ? layouts.filter(isUseful)
    : [layouts.find((layout) => !isHidden(layout))];
  return layouts.map((layout) =>
    options.byTable?.[layout.index]?.role ? layout : { ...layout, ignored: !useful.includes(layout) },
  );
}

/** Of a file that has both, the points serve sites and users, and the polygons a boundary. */
function tablesFor(role: Role | undefined, file: InputFile, tables: Table[]): Table[] {
  const { outlines = [], others = [] } = Object.groupBy(tables, ({ outlined }) =>
    outlined ? 'outlines' : 'others',
  );
  if (role === 'boundary' && outlines.length === 0)
    throw new InputError(
      `${file.name} has no polygons. Give the boundary as polygons or closed lines, in GeoJSON, KML, a shapefile or a GeoPackage.`,
    );
  if (role === 'boundary') return outlines;
  if (role === 'areas') return tables;
  if (role === undefined)
    return tables.filter(({ outlined, name }) => !outlined || !others.some((other) => other.name === name));
  if (others.length > 0 || outlines.length === 0) return others;
  throw new InputError(
    `${file.name} has no points, only polygons. Choose a file that lists ${role}, or give this one to --boundary or --areas.`,
  );
}

export async function openInputs({ files, options }: ImportRequest): Promise<Inputs> {
  const inputs: Inputs = { layouts: [], patterns: [], backgrounds: [] };
  const patternFiles: { name: string; bytes: Uint8Array }[] = [];
  const all = files.map(({ file }) => file);
  for (const { file, role } of files) {
    if (SIDECAR.test(file.name) && all.some((shapes) => isPartOf(shapes, file))) continue;
    if (role === 'pattern') patternFiles.push({ name: file.name, bytes: await readWhole(file) });
    if (role === 'background') inputs.backgrounds.push(file);
    if (role === 'pattern' || role === 'background') continue;
    const contents = await openFile(file, all, options.encoding);
    if (contents.kind === 'pattern') {
      if (role) throw new InputError(`${file.name} is an antenna pattern. Choose a file that lists ${role}.`);
      patternFiles.push({ name: file.name, bytes: await readWhole(contents.file) });
      continue;
    }
    const isMap = contents.kind === 'map' && !role;
    const usable = tablesFor(role, file, contents.tables);
    const tables = isMap ? usable : chooseSheets(file, usable, options);
    const layouts = layOutFile(tables, inputs.layouts.length, role, options);
    if (isMap && !layouts.some(holdsDemand)) {
      inputs.backgrounds.push(contents.file);
      continue;
    }
    // One workbook may be named for both its sites and its users.
    const isRepeat = (layout: Layout) =>
      tables.length > 1 &&
      inputs.layouts.some(
        ({ table, role, ignored }) => !ignored && role === layout.role && table.name === layout.table.name,
      );
    inputs.layouts.push(
      ...layouts.map((layout) => ({ ...layout, given: role, ignored: layout.ignored || isRepeat(layout) })),
    );
  }
  return { ...inputs, patterns: readPatterns(patternFiles) };
}

/** Refuses a choice for all site or user tables that none of them can follow. */
export function checkChoices(layouts: Layout[], { byRole = {} }: ImportOptions): void {
  for (const [role, { columns = {} }] of Object.entries(byRole)) {
    const own = layouts.filter((layout) => layout.role === role);
    const missing = Object.values(columns).find(
      (column) => column !== null && own.every(({ header }) => findColumn(header.names, column) < 0),
    );
    if (missing != null && own.length > 0) throw missingColumn(own, missing);
  }
}

/** Says where a table was read as something else than it was given as, or by a mapping from before. */
export function noteChoices(layout: Layout, all: Layout[], options: ImportOptions, findings: Findings): void {
  const { table, header, role, given, remembered, sample, index, choices } = layout;
  const key = mappingKey(header);
  if (key !== null) findings.report.mappings[key] = toMapping(role, choices, header);
  if (remembered) {
    findings.note(
      `${table.name} was read with the mapping remembered for its headers: ${describeMapping(remembered)}.`,
      'To forget it, add --forget.',
      { answers: [{ label: 'Forget it', options: withChoices(options, index, { forgets: true }) }] },
    );
  }
  const [, column] = findHeadCount(header.names, sample, options) ?? [];
  if (column === undefined) return;
  const counts = `${table.name}: ${quote(header.names[column])} counts people`;
  if (role === 'areas' && given && given !== role)
    findings.note(
      `${counts}, so its rows became demand areas, and not ${given}.`,
      `To import them as ${given}, add --map subscribers=.`,
    );
  else if (role === 'sites' && !all.some((other) => other.role === 'areas'))
    findings.note(
      `${counts}, and was not read, since the rows are masts.`,
      'To make them demand as well, give the file to --areas too.',
    );
}

export function noteReading(layout: Layout, findings: Findings): void {
  const { table, shape, ignored } = layout;
  const isRead = findings.report.tables.some(({ name, role }) => name === table.name && role !== 'ignore');
  if (ignored && !isRead && table.hidden)
    return findings.note(
      `${table.name} is hidden, and was not imported.`,
      `To import it, add --sheet ${quote(table.part ?? '')}.`,
    );
  if (ignored) return isRead ? undefined : findings.note(`${table.name} was not imported.`);
  if (shape?.note) findings.note(`${shape.note}.`);
  noteHeaders(layout, findings);
  for (const remark of table.remarks?.() ?? []) findings.note(remark);
  const encoding = table.guessedEncoding();
  findings.report.tables[layout.index].guessedEncoding = encoding;
  if (encoding)
    findings.note(describeGuess(table.name, encoding), 'If names look wrong, add --encoding NAME.');
}
