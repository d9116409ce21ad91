/** The guard that needs no list of headers: where a default was filled in, an unread column's values may fit that field. */
import { parseNumber } from '../../text/numbers';
import { listWords, quote } from '../../text/suggest';
import { formatCount } from '../../text/units';
import { bandNameMHz, duplexIn, isMobileBand, lteChannelMHz, nrChannelMHz } from '../carriers';
import { filledIn } from './columns';
import { FIELDS, fieldsOf, NUMBER_FIELDS, portsNamed, type Field } from './fields';
import type { Findings } from './findings';
import { mentions, wordsOf } from './header-words';
import { flagName, unreadColumns, type Layout } from './layout';
import { meansOff } from './status';

const MOST_NAMED = 8;
const MOST_OFFERED = 4;
/** Words of headers whose numbers are known to be none of the fields. */
const UNRELATED =
  /^(f?id|[a-z]{3,}id|code|postcode|zip|plz|no|nr|number|index|pci|psc|bsic|tac|lac|rac|ci|eci|mcc|mnc|year|date|created|updated|samples|lat|lon|latitude|longitude|x|y|elevation|altitude)$/;

const within = (least: number, most: number) => (value: number) => value >= least && value <= most;

/** What most values of a field look like, the most telling first. */
const TYPICAL: Partial<Record<Field, (value: number) => boolean>> = {
  subscribers: (value) => Number.isInteger(value) && value >= 10,
  frequency: (value) =>
    isMobileBand(value) || (value > 1000 && (lteChannelMHz(value) || nrChannelMHz(value)) > 0),
  antennas: (value) => [2, 4, 8, 16, 32, 64].includes(value),
  bandwidth: (value) => [1.4, 3, 5, 10, 15, 20, 40, 80, 100].includes(value),
  tilt: within(-5, 14),
  electricalTilt: within(0, 14),
  loss: within(0, 6),
  gain: (value) => within(10, 25)(value) && !Number.isInteger(value),
  height: within(6, 120),
  beamwidth: within(30, 120),
  power: within(5, 320),
  azimuth: within(0, 360),
};

/** Fields whose absence is usual, so that only a header or typical values make an offer. */
const SILENT: Partial<Record<Layout['role'], Field[]>> = {
  sites: ['status', 'tilt', 'electricalTilt', 'loss'],
  users: ['gain'],
  areas: ['rate'],
};

const TEXT_TESTS: Partial<Record<Field, (text: string) => boolean>> = {
  frequency: (text) => bandNameMHz(text) > 0,
  duplex: (text) => duplexIn(text) !== undefined,
  equipment: (text) => portsNamed(text) !== undefined,
};

/** How well a column fits a field: 3 by its header, 2 by typical values, 1 by possible ones, or 0. */
function fitOf(layout: Layout, column: number, field: Field, isSilent: boolean): number {
  const [name, texts] = [layout.header.names[column], filledIn(layout.sample, column)];
  if (texts.length === 0) return 0;
  if (field === 'status') return texts.some(meansOff) ? 2 : 0;
  if (mentions(field, name) || (field === 'height' && /ant.*(alt|elev)/i.test(name))) return 3;
  if (field === 'rate' && /[kmg]b(ps|it|\/s)/i.test(name)) return 3;
  const mostly = <T>(items: T[], test: (item: T) => boolean) => items.filter(test).length > texts.length / 2;
  const [ofText, typical, { range }] = [TEXT_TESTS[field], TYPICAL[field], FIELDS[field]];
  if (ofText && mostly(texts, (text) => parseNumber(text) === null && ofText(text))) return 2;
  // An elevation of a few degrees is no ground level, and a number may count ports.
  const excused = field === 'tilt' ? 'elevation' : field === 'antennas' ? 'number' : '';
  const words = wordsOf(name);
  const isOther =
    words.some((word) => word !== excused && UNRELATED.test(word)) ||
    NUMBER_FIELDS.some((other) => other !== 'ground' && mentions(other, name));
  if (!range || isOther || layout.shape?.closed) return 0;
  const values = texts.flatMap((text) => parseNumber(text.replace(/[\s/;|°].*|(?<=\d)[a-z]+$/i, '')) ?? []);
  if (values.every((value) => value === 0)) return 0;
  if (typical && mostly(values, typical)) return 2;
  if (isSilent) return 0;
  const [least, most] = words.includes(excused) ? (FIELDS[field].usual ?? range) : range;
  return mostly(values, field === 'frequency' ? (value) => value > 0 : within(least, most)) ? 1 : 0;
}

function listHeaders({ header }: Layout, columns: number[]): string {
  const others = columns.length > MOST_NAMED ? [formatCount(columns.length - MOST_NAMED, 'other')] : [];
  return listWords(
    [...columns.slice(0, MOST_NAMED).map((column) => quote(header.names[column])), ...others],
    'and',
  );
}

/** Warns where fields were filled in, or rows merged, while unread columns could have decided it. `all` are the import's tables. */
export function noteUnread(layout: Layout, all: Layout[], findings: Findings): void {
  const { lacking } = findings;
  const isRead = (field: Field) => all.some(({ role, columns }) => role === layout.role && columns[field]);
  const isSilent = (field: Field) => !lacking.has(field) && Boolean(SILENT[layout.role]?.includes(field));
  const isLacking = (field: Field) => lacking.has(field === 'equipment' ? 'antennas' : field);
  const open = fieldsOf(layout.role).filter(
    (field) =>
      !layout.columns[field] &&
      (isLacking(field) || (isSilent(field) && (field === 'status' || !isRead(field)))),
  );
  const order = Object.keys(TYPICAL);
  const pairs = unreadColumns(layout)
    .flatMap((column) =>
      open.map((field) => ({ column, field, fit: fitOf(layout, column, field, isSilent(field)) })),
    )
    .filter(({ fit }) => fit > 0)
    .sort((a, b) => b.fit - a.fit || order.indexOf(a.field) - order.indexOf(b.field));
  if (pairs.length === 0) return;
  const byColumn = Map.groupBy(pairs, ({ column }) => column);
  const likeliest = [...byColumn.values()].flatMap((own) => own.filter(({ fit }) => fit === own[0].fit));
  const offers: typeof pairs = [];
  for (const pair of likeliest)
    if (!offers.some(({ column, field }) => column === pair.column || field === pair.field))
      offers.push(pair);
  const columns = [...byColumn.keys()];
  const labels = open
    .filter((field) => likeliest.some((pair) => pair.field === field))
    .map((field) => (field === 'status' ? 'state of service' : FIELDS[field].label.toLowerCase()));
  const flags = offers
    .slice(0, MOST_OFFERED)
    .map(({ field, column }) => `--map ${flagName(layout, field)}=${quote(layout.header.names[column])}`);
  findings.note(
    `${layout.table.name}: ${listHeaders(layout, columns)} ${columns.length > 1 ? 'were' : 'was'} not read, and may hold what was filled in by default: the ${listWords(labels)}.`,
    `To read one, name its field, as in ${listWords(flags)}.`,
    { unread: { table: layout.index, columns: columns.slice(0, MOST_NAMED) } },
  );
}
