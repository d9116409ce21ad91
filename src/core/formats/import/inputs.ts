/** Opens an import's files, and sorts them into tables, antenna patterns and background maps. */
import { InputError } from '../../model/errors';
import { quote, suggest } from '../../text/suggest';
import { describeGuess } from '../../text/decoding';
import { readPatterns, type NamedPattern } from '../pattern';
import { readWhole, type InputFile } from '../tables/bytes';
import { openFile } from '../tables/open';
import type { Table } from '../tables/table';
import { findColumn } from './columns';
import { noteHeaders } from './doubts';
import type { Findings } from './findings';
import { hasPosition, isDetail, layOut, missingColumn, namesUsers, type Layout } from './layout';
import type { ImportOptions, ImportRequest, Role } from './types';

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
  const isForUsers = (table: Table) => namesUsers(table.part ?? '');
  const layouts = tables.map((table, index) =>
    layOut(table, firstIndex + index, isForUsers(table) ? 'users' : role, options),
  );
  const onlyUserSheets = role === 'users' && tables.some(isForUsers);
  const isHidden = ({ table }: Layout) => Boolean(table.hidden) && !options.sheets;
  const isUseful = (layout: Layout) =>
    !isHidden(layout) &&
    (!onlyUserSheets || isForUsers(layout.table)) &&
    (hasPosition(layout) || isDetail(layout)) &&
    layout.sample.some(({ fault }) => !fault);
  const useful = layouts.some(isUseful)
    ? layouts.filter(isUseful)
    : [layouts.find((layout) => !isHidden(layout))];
  return layouts.map((layout) =>
    options.byTable?.[layout.index]?.role ? layout : { ...layout, ignored: !useful.includes(layout) },
  );
}

export async function openInputs({ files, options }: ImportRequest): Promise<Inputs> {
  const inputs: Inputs = { layouts: [], patterns: [], backgrounds: [] };
  const patternFiles: { name: string; bytes: Uint8Array }[] = [];
  for (const { file, role } of files) {
    const contents =
      role === 'pattern' || role === 'background'
        ? { kind: role, file }
        : await openFile(file, options.encoding);
    const tableRole = role === 'pattern' || role === 'background' ? undefined : role;
    if (contents.kind === 'tables') {
      const tables = chooseSheets(file, contents.tables, options);
      const layouts = layOutFile(tables, inputs.layouts.length, tableRole, options);
      // One workbook may be named for both its sites and its users.
      const isRepeat = (layout: Layout) =>
        tables.length > 1 &&
        inputs.layouts.some(
          ({ table, role, ignored }) => !ignored && role === layout.role && table.name === layout.table.name,
        );
      inputs.layouts.push(
        ...layouts.map((layout) => ({ ...layout, ignored: layout.ignored || isRepeat(layout) })),
      );
    } else if (tableRole) {
      const found = contents.kind === 'pattern' ? 'is an antenna pattern' : 'has no points';
      throw new InputError(`${file.name} ${found}. Choose a file that lists ${role}.`);
    } else if (contents.kind === 'pattern') {
      patternFiles.push({ name: file.name, bytes: await readWhole(contents.file) });
    } else inputs.backgrounds.push(contents.file);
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
