/** A drive test, read through the same tables, headers and coordinates as sites and users. */
import { type DriveTest, MEASURED_QUANTITIES, type MeasuredQuantity } from '../../model/drive-test';
import { InputError } from '../../model/errors';
import type { Scenario } from '../../scenario/schema';
import { baseName } from '../../text/file-name';
import { listWords, quote } from '../../text/suggest';
import { formatCount } from '../../text/units';
import type { InputFile } from '../tables/bytes';
import type { Row } from '../tables/table';
import { filledIn } from './columns';
import { type DriveTestOptions, keepOneCarrier } from './drive-test-carrier';
import {
  type CellFinder,
  ColumnWatcher,
  createCellFinder,
  findSender,
  findServingFlag,
  findTechnology,
  type RowTest,
} from './drive-test-columns';
import { FIELDS } from './fields';
import { checkFilters } from './filters';
import { describeTable, Findings } from './findings';
import { checkChoices, noteChoices, noteReading, openInputs } from './inputs';
import { hasPosition, headerOf, isData, type Layout } from './layout';
import { placeEntries } from './place';
import { askColumns } from './positions';
import { scanTable, type Entry } from './scan';
import { questionOf, Unanswered, withChoices, type ImportOptions, type ImportReport } from './types';

export interface DriveTestRequest {
  file: InputFile;
  options: DriveTestOptions;
  scenario: Scenario;
}

/** Exactly one of `driveTest` and `question` is null. */
export type DriveTestReport = ImportReport & { driveTest: DriveTest | null };

/** The user's choice, or else the first that the table has. The others are named as not read. */
function chooseQuantity(layout: Layout): MeasuredQuantity {
  const present = MEASURED_QUANTITIES.filter((quantity) => layout.columns[quantity]);
  const chosen = present.find((quantity) => layout.choices.columns?.[quantity] != null) ?? present.at(0);
  if (chosen) return chosen;
  throw new Unanswered({
    topic: 'columns',
    table: layout.index,
    text: `${layout.table.name}: which column holds the RSRP, the received power or the path loss? Its columns are ${layout.header.names.slice(0, 30).map(quote).join(', ')}.`,
    flag: 'Name it, as in --map rsrp=COLUMN, --map receivedPower=COLUMN or --map pathLoss=COLUMN.',
  });
}

function keepOnly(layout: Layout, quantity: MeasuredQuantity, findings: Findings): void {
  const others = MEASURED_QUANTITIES.filter((other) => other !== quantity && layout.columns[other]);
  if (others.length === 0) return;
  const headers = others.map((other) => quote(headerOf(layout, other)));
  findings.note(
    `${layout.table.name}: the fit uses ${quote(headerOf(layout, quantity))}, and not ${listWords(headers)}.`,
    `To use another, add --map ${others[0]}=${headers[0]}.`,
  );
  for (const other of others) Reflect.deleteProperty(layout.columns, other);
}

/** Loggers call the serving cell's signal its level, which on 4G and 5G is RSRP and not all the power received. */
function settleLevel(layout: Layout, options: ImportOptions, findings: Findings): void {
  const { columns, choices, table, index } = layout;
  const header = headerOf(layout, 'receivedPower');
  if (!columns.receivedPower || columns.rsrp || choices.columns?.receivedPower != null) return;
  if (/rssi|power|pwr|prx/i.test(header)) return;
  const channels = (columns.frequency ?? []).map((column) => layout.header.names[column]);
  const isRsrp = findTechnology(layout)?.hasRsrp ?? channels.some((name) => /(e|nr.?)arfcn/i.test(name));
  const [other, label] = isRsrp ? (['receivedPower', 'all the power'] as const) : (['rsrp', 'RSRP'] as const);
  findings.note(
    isRsrp
      ? `${table.name}: ${quote(header)} was read as RSRP, as 4G and 5G phones log it.`
      : `${table.name}: ${quote(header)} was read as all the power received. A 4G or 5G phone logs RSRP, which is about 30 dB less.`,
    `If it is ${label}, add --map ${other}=${quote(header)}.`,
    {
      answers: [
        { label: `It is ${label}`, options: withChoices(options, index, { columns: { [other]: header } }) },
      ],
    },
  );
  if (!isRsrp) return;
  [columns.rsrp, layout.units.rsrp] = [columns.receivedPower, layout.units.receivedPower];
  delete columns.receivedPower;
}

/** A serving flag is no cell's name, whatever its header. Where no column names the sender by its header, one may by its values. */
function settleSender(layout: Layout, flag: RowTest | null, findCell: CellFinder, findings: Findings): void {
  const { columns, choices, sample, table } = layout;
  if (choices.columns?.cell !== undefined) return;
  if (flag && columns.cell?.[0] === flag.column) delete columns.cell;
  if (columns.cell && filledIn(sample, columns.cell[0]).some(findCell)) return;
  const sender = findSender(layout, findCell);
  if (sender === undefined) return;
  columns.cell = [sender];
  findings.note(
    `${table.name}: ${quote(headerOf(layout, 'cell'))} holds the scenario’s cells or sites, and was read as the sender.`,
    'To take the strongest cell at each spot instead, add --map cell=.',
  );
}

/** The layout with only the rows of a serving cell, and for RSRP only those of 4G and 5G. `watcher` sees them go by. */
function servingRows(
  layout: Layout,
  quantity: MeasuredQuantity,
  request: DriveTestRequest,
  findings: Findings,
) {
  const { table, header } = layout;
  const findCell = createCellFinder(request.scenario);
  const flag = findServingFlag(layout, request.options, findCell);
  settleSender(layout, flag, findCell, findings);
  const tests = Object.entries({
    'of neighbouring cells': flag,
    'of 2G or 3G, which have no RSRP': quantity === 'rsrp' ? findTechnology(layout) : null,
  }).flatMap(([what, test]) => (test ? { what, ...test } : []));
  const watcher = new ColumnWatcher(layout);
  function isWanted(row: Row): boolean {
    if (!isData(layout, row)) return true;
    const failed = tests.find(({ column, rejects }) => rejects(row.cells[column] ?? ''));
    if (!failed) watcher.see(row);
    else {
      const counts = findings.report.tables[layout.index];
      counts.rows++;
      counts.filteredRows++;
      findings.tally(failed.what, row.cells[failed.column], (rows, examples) => ({
        text: `${table.name}: left out ${rows} ${failed.what}, where ${quote(header.names[failed.column])} is ${examples}.`,
      }));
    }
    return !failed;
  }
  async function* batches() {
    for await (const rows of table.batches()) yield rows.filter(isWanted);
  }
  return {
    serving: { ...layout, table: { ...table, batches } },
    watcher,
    tested: tests.map(({ column }) => header.names[column]),
  };
}

function samplesOf(
  entries: Entry[],
  quantity: MeasuredQuantity,
  { scenario, options }: DriveTestRequest,
  findings: Findings,
) {
  const findCell = createCellFinder(scenario);
  const { layout } = entries[0];
  const { name } = layout.table;
  const samples = entries.flatMap((entry, index) => {
    const { values, number } = entry;
    // A row that lists several bands was read on the first.
    if (index > 0 && entries[index - 1].number === number && entries[index - 1].layout === entry.layout)
      return [];
    const [value, cell] = [values[quantity], values.cell === undefined ? null : findCell(values.cell)];
    if (value === undefined) {
      findings.tally('empty', '', (rows) => ({ text: `${name}: left out ${rows} without a measurement.` }));
    } else if (cell === undefined) {
      findings.tally('cell', values.cell ?? '', (rows, examples) => ({
        text: `${name}: left out ${rows} on cells that the scenario lacks, such as ${examples}.`,
      }));
    } else return { position: entry.position, number, value, cell, channel: values.channel };
    return [];
  });
  const named = entries.find(({ values }) => values.cell !== undefined && values[quantity] !== undefined);
  if (samples.length === 0 && named) {
    throw new Unanswered({
      table: layout.index,
      text: `${name}: ${quote(headerOf(layout, 'cell'))} names none of the scenario’s cells or sites. It holds ${quote(named.values.cell ?? '')}, and the first cell is ${quote(scenario.sites[0].cells[0].id)}.`,
      flag: 'To take the strongest cell at each spot instead, add --map cell=.',
      answers: [
        {
          label: 'Take the strongest cell',
          options: withChoices(options, layout.index, { columns: { cell: null } }),
        },
      ],
    });
  }
  findings.noteTallies();
  return samples;
}

async function read(request: DriveTestRequest, findings: Findings): Promise<DriveTest> {
  const { file, options, scenario } = request;
  if (scenario.sites.length === 0)
    throw new InputError('The scenario has no sites to calibrate. Add them first.');
  const asImport = { files: [{ file, role: 'measurements' as const }], options, base: scenario };
  const { layouts } = await openInputs(asImport);
  const { tables, badRows } = findings.report;
  tables.push(...layouts.map(describeTable));
  const used = layouts.filter(({ ignored }) => !ignored);
  checkChoices(used, options);
  checkFilters(used, options);
  for (const layout of used) {
    noteChoices(layout, used, options, findings);
    settleLevel(layout, options, findings);
  }
  const quantity = chooseQuantity(used[0]);
  const entries: Entry[][] = [];
  const watchers: ColumnWatcher[] = [];
  for (const layout of used) {
    if (!hasPosition(layout)) throw askColumns(layout, options);
    if (!layout.columns[quantity]) {
      throw new InputError(
        `${layout.table.name} has no ${FIELDS[quantity].label}, which ${used[0].table.name} has. Use one of them at a time.`,
      );
    }
    keepOnly(layout, quantity, findings);
    const { serving, watcher, tested } = servingRows(layout, quantity, request, findings);
    const described = describeTable(layout);
    tables[layout.index] = {
      ...described,
      unread: described.unread.filter((name) => !tested.includes(name)),
    };
    watchers.push(watcher);
    entries.push(await scanTable(serving, asImport, findings));
  }
  if (!scenario.origin && entries.flat().some(({ geographic }) => geographic)) {
    throw new InputError(
      `${file.name} has places on Earth, but the scenario has none. Import its sites with their coordinates, or give the drive test as x and y in metres.`,
    );
  }
  const { placed } = placeEntries(entries.flat(), asImport, findings);
  const samples = placed.length > 0 ? samplesOf(placed, quantity, request, findings) : [];
  if (samples.length === 0) {
    const why = badRows.length > 0 ? ` In ${badRows[0].place}, ${badRows[0].cause}.` : '';
    const rows = formatCount(tables[used[0].index].rows, 'row');
    throw new InputError(`${file.name} has no measurement that can be used in its ${rows}.${why}`);
  }
  const source = { name: used[0].table.name, table: used[0].index, scenario, options };
  const { carrier, kept } = keepOneCarrier(samples, source, findings);
  for (const layout of layouts) noteReading(layout, findings);
  return {
    name: baseName(file.name),
    quantity,
    samples: kept.map(({ position: [xM, yM], value, cell }) => [xM, yM, value, cell]),
    ...(scenario.carriers && { carrier }),
    // Several sheets need not have the same columns.
    unread: watchers.length === 1 ? watchers[0].columnsOf(kept.map(({ number }) => number)) : [],
    notes: findings.report.notes.map(({ text }) => text),
  };
}

/** Never throws for bad input: the report then holds a question. */
export async function readDriveTest(request: DriveTestRequest): Promise<DriveTestReport> {
  const findings = new Findings();
  try {
    return { driveTest: await read(request, findings), ...findings.report };
  } catch (error) {
    return { ...findings.report, driveTest: null, question: questionOf(error) };
  }
}
