/** What a table's reading may have got wrong: units assumed, words not understood, unlikely values, unread columns. */
import { parseNumber } from '../../text/numbers';
import { listWords, quote } from '../../text/suggest';
import { formatCount, formatNumber } from '../../text/units';
import { bandNameMHz } from '../carriers';
import { filledIn, isShortAltitude } from './columns';
import { FIELDS, NUMBER_FIELDS, type Field, type NumberField } from './fields';
import type { Findings } from './findings';
import { mentions, wordsOf } from './header-words';
import { flagName, headerOf, textOf, unreadColumns, type Layout } from './layout';
import { countsBackwards } from './positions';
import type { Entry } from './scan';
import { meansOff } from './status';
import { withChoices, type ImportOptions } from './types';
import { unitOf } from './values';

const MOST_NAMED = 8;
/** Words of headers whose numbers are known to be none of the fields. */
const UNRELATED =
  /^(.*id|code|postcode|zip|plz|no|nr|number|index|pci|psc|bsic|tac|lac|rac|ci|eci|mcc|mnc|year|date|created|updated|samples|lat|lon|latitude|longitude|x|y|elevation|altitude)$/;
const UNLIKELY_HINTS: Partial<Record<Field, string>> = {
  height: 'It may be above sea level, or in another unit.',
  power: 'It may be radiated power (EIRP), or in another unit.',
  frequency: 'It may be a channel number.',
};
const HEIGHT_OF_USERS_M = [0, 150];

const named = (layout: Layout, field: Field): string =>
  `${layout.table.name}: ${quote(headerOf(layout, field))}`;

export function listHeaders({ header }: Layout, columns: number[]): string {
  const others = columns.length > MOST_NAMED ? [formatCount(columns.length - MOST_NAMED, 'other')] : [];
  return listWords(
    [...columns.slice(0, MOST_NAMED).map((column) => quote(header.names[column])), ...others],
    'and',
  );
}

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
  for (const field of ['power', 'eirp', 'erp', 'height', 'rate', 'gain'] as const) {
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
  noteAssumedUnits(layout, findings);
  if (layout.role !== 'measurements') noteHeights(layout, findings);
  for (const field of Object.keys(layout.columns) as Field[]) {
    const { unknown = [], marks = [] } = layout.said[field] ?? {};
    const label = FIELDS[field].label.toLowerCase();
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

/** Whether an unread column may hold this field, by its header or by its values. */
function mayHold(layout: Layout, column: number, field: Field): boolean {
  const [name, texts] = [layout.header.names[column], filledIn(layout.sample, column)];
  if (texts.length === 0) return false;
  if (field === 'status') return texts.some(meansOff);
  if (mentions(field, name) || (field === 'height' && /ant.*(alt|elev)/i.test(name))) return true;
  const isOther =
    wordsOf(name).some((word) => UNRELATED.test(word)) ||
    NUMBER_FIELDS.some((other) => mentions(other, name));
  if (isOther || layout.shape) return false;
  const [least, most] = FIELDS[field].range ?? [];
  const fits = (text: string) => {
    const value = parseNumber(text.replace(/[\s/;|°].*|(?<=\d)[a-z]+$/i, ''));
    if (value === null) return field === 'frequency' && bandNameMHz(text) > 0;
    return field === 'frequency' ? value > 0 : value >= Number(least) && value <= Number(most);
  };
  return texts.filter(fits).length > texts.length / 2;
}

/** Warns where `lacking` fields were filled in, or rows merged, while unread columns could have decided it. */
export function noteUnread(layout: Layout, lacking: Field[], findings: Findings): void {
  const open = lacking.filter((field) => !layout.columns[field]);
  const columns = unreadColumns(layout).filter((column) =>
    open.some((field) => mayHold(layout, column, field)),
  );
  const fields = open.filter((field) => columns.some((column) => mayHold(layout, column, field)));
  if (columns.length === 0) return;
  const pairs = fields.flatMap((field) =>
    columns.map((column) => [field, layout.header.names[column]] as const),
  );
  const [field, name] = pairs.find((pair) => mentions(...pair)) ?? ['FIELD', 'COLUMN'];
  const labels = fields.map((each) =>
    each === 'status' ? 'state of service' : FIELDS[each].label.toLowerCase(),
  );
  findings.note(
    `${layout.table.name}: ${listHeaders(layout, columns)} ${columns.length > 1 ? 'were' : 'was'} not read, and may hold what was filled in by default: the ${listWords(labels)}.`,
    `To read one, add --map ${layout.role === 'sites' ? '' : `${layout.role}.`}${field}=${name === 'COLUMN' ? name : quote(name)}.`,
    { unread: { table: layout.index, columns: columns.slice(0, MOST_NAMED) } },
  );
}
