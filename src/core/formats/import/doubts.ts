/** What a table's reading may have got wrong: units assumed, words not understood, unlikely values. */
import { parseNumber } from '../../text/numbers';
import { quote } from '../../text/suggest';
import { formatCount, formatNumber } from '../../text/units';
import { isMobileBand, resourceBlocksMHz, usualDuplex } from '../carriers';
import { completed, isShortAltitude } from './columns';
import { FIELDS, fieldsOf, NUMBER_FIELDS, type Field, type NumberField } from './fields';
import type { Findings } from './findings';
import { flagName, headerOf, textOf, unreadColumns, type Layout } from './layout';
import { countsBackwards } from './positions';
import type { Entry } from './scan';
import { withChoices, type ImportOptions } from './types';
import { unitOf } from './values';

const UNLIKELY_HINTS: Partial<Record<Field, string>> = {
  height: 'It may be above sea level, or in another unit.',
  power: 'It may be radiated power (EIRP), or in another unit.',
  frequency: 'It may be a channel number.',
};
const HEIGHT_OF_USERS_M = [0, 150];

const named = (layout: Layout, field: Field): string =>
  `${layout.table.name}: ${quote(headerOf(layout, field))}`;

/** A note with the offer to read a column in another unit. */
function offerUnit(
  layout: Layout,
  field: Field,
  [unit, label]: string[],
  text: string,
  options: ImportOptions,
  findings: Findings,
) {
  findings.note(text, `To read it ${label}, add --unit ${flagName(layout, field)}=${unit}.`, {
    answers: [
      {
        label: `Read it ${label}`,
        options: withChoices(options, layout.index, { units: { [field]: unit } }),
      },
    ],
  });
}

/** LTE ends at 20 MHz, and a paired band seldom gives more. Its 25 to 100 resource blocks look like MHz. */
function mayCountBlocks({ values: { bandwidth = 0, channel } }: Entry): boolean {
  const isNarrow =
    channel && (channel.generation === 4 || (channel.generation !== 5 && usualDuplex(channel) === 'FDD'));
  const isCount = resourceBlocksMHz(bandwidth) > 0;
  return isCount && bandwidth > (isNarrow ? 20 : channel && channel.frequencyMHz > 6000 ? 400 : 100);
}

/** Values that are possible, but unlikely for their field or more likely under another convention. */
export function noteImplausible(
  layout: Layout,
  entries: Entry[],
  options: ImportOptions,
  findings: Findings,
): void {
  for (const field of NUMBER_FIELDS) {
    const rows = entries.filter(({ values }) => values[field] !== undefined);
    if (!layout.columns[field] || rows.length === 0) continue;
    const values = rows.map((row) => Number(row.values[field]));
    const share = (test: (value: number) => boolean) => values.filter(test).length / values.length;
    const offer = (unit: string[], text: string) =>
      offerUnit(layout, field, unit, `${named(layout, field)} ${text}`, options, findings);
    const isTilt = field === 'tilt' || field === 'electricalTilt';
    const [isChosen, isBare] = [
      layout.choices.units?.[field] !== undefined,
      layout.units[field] === undefined,
    ];
    if (isTilt && !isChosen && share((value) => value < 0) > share((value) => value > 0)) {
      const other =
        layout.units[field] === 'up' ? ['deg', 'as positive downwards'] : ['up', 'as positive upwards'];
      offer(other, 'points most antennas at the sky. The file may count tilt the other way.');
    } else if (isTilt && !isChosen && share((value) => value >= 20 && value % 5 === 0) > 0.5) {
      offer(['0.1deg', 'in tenths of a degree'], 'is mostly 20° or more, which few antennas have.');
    } else if (
      field === 'azimuth' &&
      isBare &&
      share((value) => Math.abs(value) < 6.3) === 1 &&
      !values.every(Number.isInteger)
    ) {
      offer(['rad', 'in radians'], 'stays under 6.3°, as radians would.');
    } else if (field === 'frequency' && isBare && share((value) => value > 5000 && value < 24_000) > 0) {
      offer(
        ['EARFCN', 'as LTE channel numbers'],
        'holds frequencies between 5 and 24 GHz, which few networks use.',
      );
    } else if (field === 'frequency' && isBare && share((value) => !isMobileBand(value)) > 0) {
      const example = formatNumber(Number(values.find((value) => !isMobileBand(value))), 6);
      offer(
        ['EARFCN', 'as LTE channel numbers'],
        `holds ${example} MHz, which is in no mobile band’s downlink.`,
      );
    } else if (field === 'bandwidth' && isBare && rows.some(mayCountBlocks)) {
      offer(
        ['PRB', 'in resource blocks'],
        'is wider than such a carrier can be. It may count resource blocks.',
      );
    } else noteUnusual(layout, field, rows, findings);
  }
}

function noteUnusual(layout: Layout, field: NumberField, rows: Entry[], findings: Findings): void {
  const { usual = [-Infinity, Infinity], units = {} } = FIELDS[field];
  const [least, most] = field === 'height' && layout.role !== 'sites' ? HEIGHT_OF_USERS_M : usual;
  const odd = rows.filter(({ values }) => Number(values[field]) < least || Number(values[field]) > most);
  if (odd.length === 0) return;
  const example = `${formatNumber(odd[0].values[field])} ${Object.keys(units)[0]}`.replace(' °', '°');
  findings.note(
    `${named(layout, field)} is implausible in ${formatCount(odd.length, 'row')}, such as ${example} in ${layout.table.rowNoun} ${odd[0].number}. ${UNLIKELY_HINTS[field] ?? 'Check its unit.'}`,
    'Correct it with --unit or --map.',
  );
}

function noteAssumedUnits(layout: Layout, findings: Findings): void {
  for (const field of ['power', 'eirp', 'erp', 'height', 'rate', 'gain', 'radius'] as const) {
    const isBare = layout.sample.some(
      (row) =>
        parseNumber(textOf(layout, field, row)) !== null &&
        !layout.qualifiers[field]?.some((column) => row.cells[column]),
    );
    if (layout.units[field] || !isBare) continue;
    const unit = unitOf(layout, field);
    const other = Object.keys(FIELDS[field].units ?? {}).find(
      (name) => name !== unit && !/^[mk]W/.test(name),
    );
    findings.note(
      `${named(layout, field)} names no known unit, and was read in ${unit}.`,
      `For another, add --unit ${flagName(layout, field)}=${other}.`,
    );
  }
}

function noteHeights(layout: Layout, findings: Findings): void {
  const { table, header, columns, choices, index } = layout;
  const mapAs = (name: string) => `--map ${flagName(layout, 'height')}=${quote(name)}`;
  if (columns.seaHeight && !columns.height && !columns.ground) {
    findings.note(
      `${named(layout, 'seaHeight')} is above sea level, so it is not a mast’s height, and no column gives the ground’s level. The default height was used.`,
      `Name that column with --map ground=COLUMN or, if these are heights above the ground, add ${mapAs(headerOf(layout, 'seaHeight'))}.`,
    );
  }
  if (columns.height && choices.columns?.height == null && isShortAltitude(headerOf(layout, 'height'))) {
    findings.note(
      `${named(layout, 'height')} was read as the antenna’s height above the ground, but may be above sea level.`,
      'To leave it out, add --map height=.',
    );
  }
  const isGround = (column: number) => /^(site)?[_ ]?(elevation|altitude)/i.test(header.names[column]);
  const ground = columns.height || columns.seaHeight ? undefined : unreadColumns(layout).find(isGround);
  if (ground === undefined) return;
  findings.note(
    `${table.name}: ${quote(header.names[ground])} was taken for ground level, not the antenna’s height.`,
    `If it is, add ${mapAs(header.names[ground])}.`,
    { unread: { table: index, columns: [ground] } },
  );
}

/** What the headers of the columns that were read leave in doubt. */
export function noteHeaders(layout: Layout, findings: Findings): void {
  const { choices } = layout;
  noteAssumedUnits(layout, findings);
  if (layout.role !== 'measurements') noteHeights(layout, findings);
  for (const field of Object.keys(layout.columns) as Field[]) {
    const { unknown = [], marks = [] } = layout.said[field] ?? {};
    const label = FIELDS[field].label.toLowerCase();
    if (
      choices.columns?.[field] == null &&
      completed(headerOf(layout, field), fieldsOf(layout.role)) === field
    )
      findings.note(
        `${named(layout, field)} looks cut to ten letters, as shapefiles cut names, and was read as ${label}.`,
      );
    if (unknown.length > 0) {
      findings.note(
        `${named(layout, field)} was read as ${label}, but ${quote(unknown.join(' '))} in its header is not understood. Check that it changes nothing.`,
      );
    }
    if (marks.some((mark) => mark === 'south' || mark === 'west') && !countsBackwards(layout, field))
      findings.note(
        `${named(layout, field)} counts ${marks[0]}, but is negative already, and kept its sign.`,
      );
    if (field === 'power' && marks.some((mark) => mark === 'eirp' || mark === 'erp'))
      findings.note(
        `${named(layout, field)} is radiated power, but was read as the transmitter’s, as asked.`,
      );
  }
}
