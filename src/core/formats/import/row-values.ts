/** What one row says. It may say it of several sectors and several carriers. */
import { quote } from '../../text/suggest';
import { formatNumber, fromDb } from '../../text/units';
import type { Channel } from '../carriers';
import { withoutFormulaGuard } from '../csv';
import { DIPOLE_GAIN_DBI } from '../pattern/cuts';
import type { Row } from '../tables/table';
import { createCarrierReader } from './carrier-values';
import { PER_SECTOR } from './columns';
import { NUMBER_FIELDS, namesRoofAntenna, portsNamed, type Field, type NumberField } from './fields';
import type { Findings } from './findings';
import { markedField } from './header-words';
import { headerOf, textOf, type Layout } from './layout';
import { readDetails, type Details } from './schedule-details';
import { isInService } from './status';
import { RowFault } from './types';
import { isEmptyValue, rowQualifiers, tableMark, type NumberReader } from './values';

const TEXTS = ['site', 'id', 'name', 'cell', 'pattern', 'carrier', 'terminal'] as const;
/** Read together, by the reader of carriers. */
const OF_CARRIERS: Field[] = ['frequency', 'upperFrequency', 'bandwidth'];
const LONGEST_ID = 180;
const MOST_SECTORS = 24;

/** In metres, degrees, watts, MHz and Mbit/s. What a row leaves empty is absent. ERP has become EIRP. */
export type Values = Partial<
  Record<(typeof TEXTS)[number], string> &
    Record<NumberField, number> & {
      channel: Channel;
      /** The ports of the radio that the row names. */
      radioPorts: number;
      /** Of a site schedule's row, which is one cell. */
      exact: Details;
      indoor: boolean;
      inactive: boolean;
      /** Electrical tilt on top of a pattern's own. */
      addedTilt: boolean;
    }
>;

function readIndoor(layout: Layout, text: string): boolean {
  if (/^(1|y|yes|true|in|indoors?|oui|ja|tak|vrai|wahr)$/i.test(text)) return true;
  if (/^(0|n|no|false|out|outdoors?|non|nein|nie|faux|falsch)$/i.test(text)) return false;
  throw new RowFault(`${headerOf(layout, 'indoor')} is ${quote(text)}, but must be yes or no`);
}

/** Splits "0/120/240" and its like. One comma parts two values only where it cannot be the decimal mark. */
function createListSplitter(layout: Layout): (text: string) => string[] {
  const padsDecimals = layout.sample.some((row) => /^\d+,0\d\d$/.test(textOf(layout, 'azimuth', row)));
  const hasPoints =
    tableMark(layout) === '.' || (tableMark(layout) === undefined && layout.table.usualMark === '.');
  const pair = padsDecimals ? null : hasPoints ? /^\d+,([1-9]\d\d?|0)$/ : /^\d+,[1-3]\d\d$/;
  return (text) => {
    if (!/[^\d.]/.test(text) || isEmptyValue(text)) return [text];
    const inner = text.replace(/^[[({]\s*|\s*[\])}]$/g, '');
    const marks = [/\s*[/;|&\\\n]\s*|(?<=\d)\s*\+\s*/, /,\s+/, /(?<=[\d°])\s+(?=-?\d)/];
    if (/,.*,/.test(inner) || pair?.test(inner)) marks.push(/,/);
    if (/^\d+(-\d+){2,}$/.test(inner)) marks.push(/-/);
    return marks.map((mark) => inner.split(mark)).find(({ length }) => length > 1) ?? [text];
  };
}

/** Brings the other ways to give a height, a power or a tilt to the plain ones. */
function settle(layout: Layout, values: Values): Values {
  const { seaHeight, ground, erp, power, tilt, electricalTilt } = values;
  if (erp !== undefined) values.eirp ??= erp * fromDb(DIPOLE_GAIN_DBI);
  if (layout.shape?.radiated && power !== undefined && layout.choices.columns?.power == null) {
    values.eirp = power;
    delete values.power;
  }
  if (values.height === undefined && seaHeight !== undefined && ground !== undefined) {
    values.height = Number((seaHeight - ground).toFixed(6));
    if (values.height < 0 || values.height > 1000)
      throw new RowFault(`its antenna is ${formatNumber(values.height)} m above its ground level`);
  }
  if (electricalTilt === undefined) return values;
  if (tilt !== undefined && layout.said.tilt?.marks.includes('total')) values.tilt = tilt - electricalTilt;
  if (layout.said.electricalTilt?.marks.includes('additional')) values.addedTilt = true;
  return values;
}

export function createRowReader(layout: Layout, numberOf: NumberReader, findings: Findings) {
  const { table, header, columns, index } = layout;
  const carriersOf = createCarrierReader(layout, numberOf, findings);
  const split = createListSplitter(layout);
  const numbers = NUMBER_FIELDS.filter((field) => columns[field] && !OF_CARRIERS.includes(field));
  const texts = TEXTS.filter((field) => columns[field]);
  const isPerSector = (field: Field) => PER_SECTOR.some((each) => each === field);

  function partsOf(field: Field, row: Row): string[] {
    const own = columns[field] ?? [];
    return own.length > 1 ? own.map((column) => row.cells[column] ?? '') : split(textOf(layout, field, row));
  }

  function readShared(row: Row): Values {
    const values: Values = {};
    for (const field of texts) {
      const text = textOf(layout, field, row).replace(/\s+/g, ' ');
      if (text.includes('\uFFFD'))
        findings.note(
          `${table.name}: some text under ${quote(headerOf(layout, field))} is damaged, and shows \uFFFD.`,
        );
      // pandas writes the id 12 as 12.0 once its column has a gap.
      const plain = layout.shape?.exact ? withoutFormulaGuard(text) : text.replace(/^(\d+)\.0$/, '$1');
      if (text !== '') values[field] = plain.slice(0, LONGEST_ID);
    }
    const kind = headerOf(layout, 'terminal');
    const hasIt = values.terminal && namesRoofAntenna(kind) ? isInService(kind, values.terminal) : undefined;
    if (hasIt !== undefined) values.terminal = hasIt ? 'roof' : 'phone';
    const radio = textOf(layout, 'equipment', row);
    const ports = radio === '' ? undefined : portsNamed(radio);
    if (ports) values.radioPorts = ports;
    else if (!isEmptyValue(radio)) {
      findings.tally('equipment', radio, (rows, examples) => ({
        text: `${table.name}: in ${rows}, ${quote(headerOf(layout, 'equipment'))} does not say how many ports the radio has, such as ${examples}, and was passed over.`,
      }));
    }
    if (layout.shape?.exact) values.exact = readDetails(textOf(layout, 'details', row));
    const indoor = textOf(layout, 'indoor', row);
    if (!isEmptyValue(indoor)) values.indoor = readIndoor(layout, indoor);
    return values;
  }

  function readSector(row: Row, shared: Values, sector: number, count: number): Values {
    const values = { ...shared };
    for (const field of numbers) {
      const parts = count > 1 && isPerSector(field) ? partsOf(field, row) : [textOf(layout, field, row)];
      if (parts.length !== 1 && parts.length !== count)
        throw new RowFault(
          `it has ${count} azimuths, but ${parts.length} values under ${quote(headerOf(layout, field))}`,
        );
      const value = numberOf(field, row, parts[parts.length > 1 ? sector : 0]);
      const marks = rowQualifiers(layout, field, row)?.marks ?? [];
      if (value !== undefined) values[markedField(field, marks) as NumberField] = value;
    }
    for (const field of count > 1 ? (['cell', 'pattern'] as const) : []) {
      const names = shared[field]?.split(/\s*[/;|,]\s*/);
      if (names?.length === count) values[field] = names[sector];
      else if (field === 'cell') delete values.cell;
    }
    if (values.radioPorts && (values.antennas ?? values.radioPorts) !== values.radioPorts) {
      findings.tally('ports', textOf(layout, 'equipment', row), (rows, examples) => ({
        text: `${table.name}: in ${rows}, ${quote(headerOf(layout, 'antennas'))} disagrees with the equipment, such as ${examples}, which was kept.`,
      }));
    }
    if (values.radioPorts) values.antennas = values.radioPorts;
    return settle(layout, values);
  }

  function read(row: Row): Values[] {
    const shared = readShared(row);
    const azimuths = partsOf('azimuth', row);
    const listed = textOf(layout, 'azimuth', row);
    if (azimuths.length > MOST_SECTORS) throw new RowFault(`it lists ${azimuths.length} azimuths`);
    const filled = [...azimuths.keys()].filter((sector) => !isEmptyValue(azimuths[sector]));
    const sectors = (filled.length > 0 ? filled : [0]).map((sector) =>
      readSector(row, shared, sector, azimuths.length),
    );
    if (azimuths.length > 1 && columns.azimuth?.length === 1) {
      findings.tally('azimuths', listed, (rows, examples) => ({
        text: `${table.name}: ${rows} listed several azimuths, such as ${examples}. Each azimuth became a cell.`,
      }));
    }
    return carriersOf(row).flatMap((carrier) => sectors.map((sector) => ({ ...sector, ...carrier })));
  }

  const offColumn = ({ cells }: Row) =>
    columns.status?.find((column) => isInService(header.names[column], cells[column] ?? '') === false);

  return {
    read,
    isInService(row: Row): boolean {
      if (offColumn(row) !== undefined) return false;
      for (const column of columns.status ?? []) {
        const [name, text = ''] = [header.names[column], row.cells[column]];
        if (isEmptyValue(text) || isInService(name, text)) continue;
        findings.tally(`state ${column}`, text, (rows, examples) => ({
          text: `${table.name}: ${rows} with a ${quote(name)} that is not known, such as ${examples}, counted as in service.`,
          flag: `Keep one kind with --where ${quote(`${name}=VALUE`)}.`,
        }));
      }
      return true;
    },
    countInactive(row: Row): void {
      const column = offColumn(row) ?? 0;
      findings.report.tables[index].inactiveRows++;
      findings.tally('inactive', row.cells[column], (rows, examples) => ({
        text: `${table.name}: left out ${rows} not in service, where ${quote(header.names[column])} is ${examples}.`,
        flag: 'To import every row, add --map status=.',
      }));
    },
  };
}
