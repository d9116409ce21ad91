/** Which column holds which field, as far as the headers and the first rows tell. */
import { parseNumber } from '../../text/numbers';
import type { Row } from '../tables/table';
import { FIELDS, namesRoofAntenna, type Field } from './fields';
import { matchHeader, mentions, qualify, wordsOf } from './header-words';
import { areStates } from './status';
import type { ColumnRef } from './types';
import { headerKey } from './units';

/**
 * Column indices. A field may have several: the parts of an angle, one for each sector of a site, the ways to give
 * a carrier, or several states.
 */
export type Columns = Partial<Record<Field, number[]>>;

/** The fields that a row may give once for each of its site's sectors. */
export const PER_SECTOR = [
  'azimuth',
  'tilt',
  'electricalTilt',
  'height',
  'power',
  'eirp',
  'erp',
  'gain',
] as const;

const DMS_PARTS = [
  /min|(^|nb)mn|^(lat|lon)m$/,
  /sec|(^|nb)sc|^(lat|lon)s$/,
  /hem|^(lat|lon|long|latitude|longitude)?(ns|ew|dir|ref)$|cd(ns|ew)/,
];
const SECTOR_NUMBER =
  /((?<![a-z])s(ec)?[\s_]?)?(?<![\d.])[1-9](?!\d|db)|(?<![a-z'])([abc]|alpha|beta|gamma)(?![a-z])/i;
const UNIT_WORD = /^(units?|uom|einheit|unite|unidad|unidade|unita|jednostka|eenheid|enhet)$/;
const PLACE_WORD =
  /^(place|town|village|hamlet|community|city|district|locality|settlement|suburb|neighbou?rhood|municipality|ort|gemeinde|commune|comune|municipio|localidade?|bairro|barrio)$/;
const TERMINAL_WORD = /^(customer|subscriber|user)?(antenna|aerial|equipment|receiver)s?(type|kind)?$/;
const DBF_NAME_LENGTH = 10;
const LAST_WORDS = (
  'height azimuth tilt downtilt power gain beamwidth bandwidth frequency latitude longitude model loss name ' +
  'subscribers inhabitants'
).split(' ');
/** No mast is this high, so an "alt" beyond it is above the sea. */
const TALLEST_ALT_M = 150;

/** The index of a column, or −1. */
export function findColumn(names: string[], column: ColumnRef): number {
  if (typeof column === 'string') {
    const named = names.includes(column)
      ? names.indexOf(column)
      : names.map(headerKey).indexOf(headerKey(column));
    if (named >= 0) return named;
  }
  const position = Number(column);
  return Number.isInteger(position) && position >= 1 && position <= names.length ? position - 1 : -1;
}

export const filledIn = (sample: Row[], column: number): string[] =>
  sample.map(({ cells }) => cells[column] ?? '').filter(Boolean);

/** A degrees column with its minutes, seconds and hemisphere: those named for its axis, or else those just after it. */
export function withDmsParts(names: string[], degrees: number, axis: 'lat' | 'lon', sample: Row[]): number[] {
  const keys = names.map((name) => headerKey(name).replace(/sector|admin|scheme|terminal/, ''));
  const holdsWords = (index: number) => !filledIn(sample, index).some((text) => /\d/.test(text));
  const partsAmong = (isOwn: (key: string, index: number) => boolean) =>
    DMS_PARTS.map((pattern, part) =>
      keys.findIndex(
        (key, index) =>
          index !== degrees && isOwn(key, index) && pattern.test(key) && (part < 2 || holdsWords(index)),
      ),
    );
  const named = partsAmong((key) => key.includes(axis));
  const following = partsAmong((_, index) => index > degrees && index <= degrees + 3);
  // Without minutes, a hemisphere farther on may be the other coordinate's.
  const hemisphere = following[2] === degrees + 1 ? following[2] : named[2];
  const hasBoth = ([minutes, seconds]: number[]) => minutes >= 0 && seconds >= 0;
  const parts =
    following[0] === degrees + 1 && !hasBoth(named) ? following : hasBoth(named) ? named : [hemisphere];
  const found = [degrees, ...parts.filter((index) => index >= 0)];
  // Letters alone in the next column are the hemisphere, whatever its header.
  const next = found[found.length - 1] + 1;
  const letters = filledIn(sample, next);
  const isHemisphere =
    letters.length > 0 && letters.every((text) => (axis === 'lat' ? /^[NS]$/ : /^[EW]$/).test(text));
  return isHemisphere ? [...found, next] : found;
}

/** The columns that name a field, the surest first. */
function naming(field: Field, names: string[]): number[] {
  const ranks = names.map((name) => matchHeader(field, name)?.rank ?? Infinity);
  return [...names.keys()].filter((index) => ranks[index] < Infinity).sort((a, b) => ranks[a] - ranks[b]);
}

/** "Azimuth 1", "Azimuth 2" and so on, in a table with one row for each site. */
function numbered(field: Field, names: string[]): number[] {
  const bare = names.map((name) => name.replace(SECTOR_NUMBER, ' '));
  const found = naming(field, bare);
  const alike = found.filter((index) => headerKey(bare[index]) === headerKey(bare[found[0]]));
  return alike.length > 1 && alike.some((index) => bare[index] !== names[index]) ? alike : [];
}

/** The one field whose name a header of ten letters may have been, before a shapefile cut it. */
export function completed(header: string, fields: Field[]): Field | undefined {
  const namedBy = (name: string) => fields.filter((field) => matchHeader(field, name));
  if (header.length !== DBF_NAME_LENGTH || namedBy(header).length > 0) return undefined;
  const lower = header.toLowerCase();
  const names = LAST_WORDS.flatMap((word) =>
    [...word].flatMap((_, length) =>
      length > 0 && lower.endsWith(word.slice(0, length)) ? header + word.slice(length) : [],
    ),
  );
  const [field, other] = new Set([...names, `${header} tilt`].flatMap(namedBy));
  return other === undefined ? field : undefined;
}

export const isShortAltitude = (header: string): boolean =>
  /(^|[._ ])alt( ?[([].*)?$/i.test(header) && !/ground|terrain|sl\b/i.test(header);

export function recognise(names: string[], fields: Field[], sample: Row[]): Columns {
  const columns: Columns = {};
  for (const field of fields) {
    const { fits } = FIELDS[field];
    const found = naming(field, names).filter((column) => !fits || filledIn(sample, column).some(fits));
    if (found.length > 0) columns[field] = field === 'frequency' || field === 'status' ? found : [found[0]];
  }
  for (const [column, name] of names.entries()) {
    const field = completed(name, fields);
    if (field) columns[field] ??= [column];
  }
  // Plain "Users" are active at once if each has a rate, and otherwise subscribers.
  if (columns.users && columns.users[0] === columns.subscribers?.[0])
    Reflect.deleteProperty(
      columns,
      names.some((name) => matchHeader('rate', name)) ? 'subscribers' : 'users',
    );
  const place = fields.includes('radius') ? names.findIndex((name) => PLACE_WORD.test(headerKey(name))) : -1;
  if (place >= 0) columns.name ??= [place];
  // "Antenna" may hold anything, so only its values show that it names terminals.
  const terminal = names.findIndex(
    (name, index) => TERMINAL_WORD.test(headerKey(name)) && filledIn(sample, index).some(namesRoofAntenna),
  );
  if (terminal >= 0 && fields.includes('terminal')) columns.terminal ??= [terminal];
  // A place's plain "Height" may be its ground's.
  if (fields.includes('radius') && !/ant|agl/i.test(names[columns.height?.[0] ?? -1] ?? ''))
    delete columns.height;
  if (!fields.includes('azimuth')) return columns;
  for (const field of numbered('azimuth', names).length > 0 ? PER_SECTOR : []) {
    const found = numbered(field, names);
    if (found.length > 0) columns[field] = found;
  }
  // "State" may as well be Victoria.
  const state = names.findIndex((name, index) => /^state$/i.test(name) && areStates(filledIn(sample, index)));
  if (state >= 0) (columns.status ??= []).push(state);
  const alt = names.findIndex(isShortAltitude);
  const isLow = (text: string) => Math.abs(parseNumber(text) ?? Infinity) <= TALLEST_ALT_M;
  if (!columns.height && !columns.seaHeight && alt >= 0 && filledIn(sample, alt).every(isLow))
    columns.height = [alt];
  return columns;
}

/** For each field, the columns that say row by row what its value is: its unit, EIRP, or above sea level. */
export function findQualifiers(names: string[], columns: Columns, sample: Row[]): Columns {
  const taken = new Set(Object.values(columns).flat());
  const found: Columns = {};
  const measured = (Object.entries(columns) as [Field, number[]][]).filter(([field]) => FIELDS[field].units);
  for (const [index, name] of names.entries()) {
    if (taken.has(index)) continue;
    const texts = [...new Set(filledIn(sample, index))];
    const namesUnit = wordsOf(name).some((word) => UNIT_WORD.test(word));
    const tells = (field: Field) => (text: string) => {
      // A number is a value of some other field, though 11.0 has the digits of the unit 1/10.
      if (parseNumber(text) !== null) return false;
      const { unit, marks, unknown } = qualify(field, wordsOf(text));
      return unknown.length === 0 && (unit !== undefined || marks.some((mark) => mark !== 'other'));
    };
    const owner =
      measured.find(([field]) => mentions(field, name) && (namesUnit || texts.some(tells(field)))) ??
      measured.find(([field, [own]]) => namesUnit && own === index - 1 && texts.some(tells(field))) ??
      measured.find(
        ([field, [own]]) => (namesUnit || own === index - 1) && texts.length > 0 && texts.every(tells(field)),
      );
    if (owner) (found[owner[0]] ??= []).push(index);
  }
  return found;
}
