/** A drive test, read through the same tables, headers and coordinates as sites and users. */
import { type DriveTest, MEASURED_QUANTITIES, type MeasuredQuantity } from '../../model/drive-test';
import { InputError } from '../../model/errors';
import { cellsOf, type Scenario } from '../../scenario/schema';
import { baseName } from '../../text/file-name';
import { listWords, quote } from '../../text/suggest';
import { formatCount } from '../../text/units';
import type { InputFile } from '../tables/bytes';
import { FIELDS } from './fields';
import { checkFilters } from './filters';
import { describeTable, Findings } from './findings';
import { checkChoices, noteReading, openInputs } from './inputs';
import { hasPosition, headerOf, type Layout } from './layout';
import { placeEntries } from './place';
import { askColumns } from './positions';
import { scanTable, type Entry } from './scan';
import { questionOf, Unanswered, withChoices, type ImportOptions, type ImportReport } from './types';

export interface DriveTestRequest {
  file: InputFile;
  options: ImportOptions;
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

/** A file may name a cell by its id, or its site by id or name, in any case. */
function createCellFinder(scenario: Scenario): (text: string) => string | undefined {
  const names = [
    ...scenario.sites.flatMap(({ id, name }) => (name ? [[name, id]] : [])),
    ...scenario.sites.map(({ id }) => [id, id]),
    ...cellsOf(scenario).map(({ cell: { id } }) => [id, id]),
  ];
  const ids = new Map([
    ...names.map(([name, id]) => [name.toLowerCase(), id] as const),
    ...names.map(([name, id]) => [name, id] as const),
  ]);
  return (text) => ids.get(text) ?? ids.get(text.toLowerCase());
}

function samplesOf(
  entries: Entry[],
  quantity: MeasuredQuantity,
  { scenario, options }: DriveTestRequest,
  findings: Findings,
): DriveTest['samples'] {
  const findCell = createCellFinder(scenario);
  const { layout } = entries[0];
  const { name } = layout.table;
  const samples = entries.flatMap(({ position: [xM, yM], values }): DriveTest['samples'] => {
    const [value, cell] = [values[quantity], values.cell === undefined ? null : findCell(values.cell)];
    if (value === undefined) {
      findings.tally('empty', '', (rows) => ({ text: `${name}: left out ${rows} without a measurement.` }));
    } else if (cell === undefined) {
      findings.tally('cell', values.cell ?? '', (rows, examples) => ({
        text: `${name}: left out ${rows} on cells that the scenario lacks, such as ${examples}.`,
      }));
    } else return [[xM, yM, value, cell]];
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
  const quantity = chooseQuantity(used[0]);
  const entries: Entry[][] = [];
  for (const layout of used) {
    if (!hasPosition(layout)) throw askColumns(layout, options);
    if (!layout.columns[quantity]) {
      throw new InputError(
        `${layout.table.name} has no ${FIELDS[quantity].label}, which ${used[0].table.name} has. Use one of them at a time.`,
      );
    }
    keepOnly(layout, quantity, findings);
    tables[layout.index] = describeTable(layout);
    entries.push(await scanTable(layout, asImport, findings));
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
  for (const layout of layouts) noteReading(layout, findings);
  return { name: baseName(file.name), quantity, samples };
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
