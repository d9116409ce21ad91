/** What a column can mean, the headers that say so, and the units it may be in. */
import { LIMITS } from '../../scenario/schema';
import { RADIANS_PER_DEGREE } from '../../text/units';
import { POWER_UNITS } from '../../text/numbers';

/** Each turns a value into the first of them, which is also the unit taken where a header names none. */
type Units = Record<string, (value: number) => number>;

export type Role = 'sites' | 'users';

export interface FieldInfo {
  label: string;
  roles: readonly Role[];
  /** Matched against `headerKey`, the surest first. */
  headers: readonly RegExp[];
  units?: Units;
  /** Inclusive, in the first unit. */
  range?: readonly [number, number];
}

const times = (factor: number) => (value: number) => value * factor;
const per = (divisor: number) => (value: number) => value / divisor;
const LENGTH: Units = { m: times(1), ft: times(0.3048), km: times(1e3) };
const ANGLE: Units = { '°': times(1), rad: per(RADIANS_PER_DEGREE) };
const FREQUENCY: Units = { MHz: times(1), GHz: times(1e3), kHz: per(1e3), Hz: per(1e6) };
const RATE: Units = {
  'Mbit/s': times(1),
  'kbit/s': per(1e3),
  'Gbit/s': times(1e3),
  'bit/s': per(1e6),
  'MB/s': times(8),
  'kB/s': per(125),
};

const BOTH = ['sites', 'users'] as const;
const SITES = ['sites'] as const;
const USERS = ['users'] as const;

const whole = (...patterns: string[]): RegExp[] => patterns.map((pattern) => new RegExp(`^(${pattern})$`));
const OWNER = '(site|cell|user|ue|tx|bs|gps|geo|wgs84|pos|point|coord)?';
const DEGREES = '(wgs|dec|decimal|dd|dms|\\d+)*';

const TABLE = {
  site: {
    label: 'Site id',
    roles: SITES,
    headers: whole(
      'site(id|code|no|number|ref)|supid|opref|idstacji',
      'site|(station|tower|mast|bs|bts|enodeb|enb|gnodeb|gnb|standort)(id|code)?',
      'id|code|ref',
    ),
  },
  id: {
    label: 'User id',
    roles: USERS,
    headers: whole('(user|ue|subscriber|customer|client)(id|no)?', 'id'),
  },
  name: {
    label: 'Name',
    roles: BOTH,
    headers: whole(
      '(site|station|user|enodeb)name',
      'name|nom|nombre|nome|nazwa|label|title',
      'lokalizacja|adrlblieu',
    ),
  },
  cell: {
    label: 'Cell id',
    roles: BOTH,
    headers: whole('transmitter(id|name)?', 'cell(id|name)?', 'sect(or|eur)(id|name|no|number)?'),
  },
  latitude: {
    label: 'Latitude',
    roles: BOTH,
    headers: whole(
      `${OWNER}lat(itude|itud|itudine)?${DEGREES}n?`,
      'cornbdglat|szer(okosc)?geo.*|breite(ngrad)?|широта',
    ),
  },
  longitude: {
    label: 'Longitude',
    roles: BOTH,
    headers: whole(
      `${OWNER}(lon|lng|long|longitude|longitud|longitudine)${DEGREES}e?`,
      'cornbdglon|d.?(ugosc)?geo.*|lange(ngrad)?|долгота',
    ),
  },
  position: {
    label: 'Both coordinates',
    roles: BOTH,
    headers: whole('lat(itude)?(lon|lng|long|longitude)|coord(s|inates|onnees)|position|gps|wkt|geom(etry)?'),
  },
  x: {
    label: 'x (east)',
    roles: BOTH,
    units: LENGTH,
    headers: whole(`${OWNER}(utm)?(x|east(ing)?)(coord(inate)?|pos|utm)?|rechtswert`),
  },
  y: {
    label: 'y (north)',
    roles: BOTH,
    units: LENGTH,
    headers: whole(`${OWNER}(utm)?(y|north(ing)?)(coord(inate)?|pos|utm)?|hochwert`),
  },
  // Elevation and altitude are absent on purpose: registers give the ground's height above the sea under those names.
  height: {
    label: 'Height',
    roles: BOTH,
    units: LENGTH,
    range: [0, 1000],
    headers: whole(
      '(tx)?ant(enna)?(height|hgt|ht)(agl)?|aernbaltbas',
      '(user|ue)?height(agl|aboveground)?|agl|hauteur|hohe|altura|wysokosc',
      '(mast|tower|pylon|site|structure|support)height|supnmhaut',
    ),
  },
  azimuth: {
    label: 'Azimuth',
    roles: SITES,
    units: ANGLE,
    range: [-360, 360],
    headers: whole(
      '((tx)?ant(enna)?|sector|aernb)?(az|azi|azim|azimuth?|azymut)',
      'bearing|direction|orientation',
    ),
  },
  tilt: {
    label: 'Downtilt',
    roles: SITES,
    units: ANGLE,
    range: [-90, 90],
    headers: whole('m(ech|echanical)?(down)?tilt', '(ant|antenna|total)?(down)?tilt'),
  },
  electricalTilt: {
    label: 'Electrical tilt',
    roles: SITES,
    units: ANGLE,
    range: [-90, 90],
    headers: whole('(additional)?e(lec|lectrical)?(down)?tilt'),
  },
  power: {
    label: 'Power',
    roles: SITES,
    units: POWER_UNITS,
    range: [1e-9, 1e6],
    headers: whole(
      '(tx|transmit|cell|output)?(power|pwr)|(power)?budget|ptx|puissance|leistung|moc',
      'max(imum)?(tx)?(power|pwr)|pmax',
    ),
  },
  antennas: {
    label: 'Antenna count',
    roles: SITES,
    range: [1, LIMITS.antennas],
    headers: whole('(n|num|number|numberof|tx|txnumber)?(antennas|ports)|antenna(count|ports)|ntx'),
  },
  pattern: {
    label: 'Antenna model',
    roles: SITES,
    headers: whole('(tx)?ant(enna)?(model|name|type|pattern)?|pattern'),
  },
  frequency: {
    label: 'Frequency',
    roles: SITES,
    units: FREQUENCY,
    range: [30, 1e5],
    headers: whole('(tx|transmit|carrier|dl)?freq(uency)?|freqband'),
  },
  bandwidth: {
    label: 'Bandwidth',
    roles: SITES,
    units: FREQUENCY,
    range: [0.1, 2000],
    headers: whole('(channel)?bandwidth'),
  },
  operator: {
    label: 'Operator',
    roles: SITES,
    headers: whole('operat(or|eur)(name)?|licensee(name)?|nazwaoperatora|betreiber|mno|admlbnom'),
  },
  rate: {
    label: 'Rate',
    roles: USERS,
    units: RATE,
    range: [1e-6, 1e5],
    headers: whole('(required|target|min|dl)?(data|bit)?(rate|throughput)|demand|debit'),
  },
  indoor: { label: 'Indoors', roles: USERS, headers: whole('(is)?indoors?') },
} satisfies Record<string, FieldInfo>;

export type Field = keyof typeof TABLE;
export const FIELDS: Record<Field, FieldInfo> = TABLE;
export const FIELD_NAMES = Object.keys(FIELDS) as Field[];

export const fieldsOf = (role: Role): Field[] =>
  FIELD_NAMES.filter((field) => FIELDS[field].roles.includes(role));

/** Lower-case letters and digits only, without accents. */
export const headerKey = (header: string): string =>
  header
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('ł', 'l')
    .replace(/[^\p{L}\p{N}]/gu, '');

/** Other ways to write a unit, as header keys. */
const SPELLINGS: Record<string, string> = {
  m: 'met(er|re)s?|m(agl)?',
  ft: 'ft|feet|foot',
  '°': 'deg(ree)?s?|o|',
  W: 'w|watts?',
  'Mbit/s': 'mb(it)?p?s|mbit',
  'kbit/s': 'kb(it)?p?s|kbit',
  'Gbit/s': 'gb(it)?p?s|gbit',
  'bit/s': 'bps|bits',
};

/** The field's unit that `text` spells. */
export function findUnit(field: Field, text: string): string | undefined {
  // Only the capital tells bytes from bits.
  if (field === 'rate' && /^[kKM]B\/s$/.test(text.trim())) return text.trim().replace('K', 'k');
  const key = text === "'" ? 'ft' : headerKey(text);
  return Object.keys(FIELDS[field].units ?? {}).find((unit) =>
    new RegExp(`^(${SPELLINGS[unit] ?? unit})$`, 'i').test(key),
  );
}

const BRACKETS = /[([{]([^)\]}]*)[)\]}]/g;
const LONGEST_UNIT = 7;

/** The unit that a header names in brackets or as its last word: "Height (ft)", "power_dbm", "rateMbps". */
export function unitInHeader(field: Field, header: string): string | undefined {
  const lastWords = [/[\s_,/-]([^\s_,-]+)$/, /(?<=[a-z])([A-Z][a-zA-Z]*)$/, /(dbm|dbw|[kmg]hz|[kmg]bps)$/i];
  const candidates = [...header.matchAll(BRACKETS), ...lastWords.map((pattern) => pattern.exec(header))];
  const written = candidates.flatMap((match) => (match ? [findUnit(field, match[1])] : [])).find(Boolean);
  return written ?? matchHeader(field, header)?.unit;
}

/** How surely a header names a field (0 is surest), and any unit that is joined on to it, as in "Powerdbw". */
export function matchHeader(field: Field, header: string): { rank: number; unit?: string } | null {
  const key = headerKey(header.replace(BRACKETS, '')).slice(0, 60);
  const isAngle = field === 'latitude' || field === 'longitude';
  for (let cut = 0; cut <= Math.min(LONGEST_UNIT, key.length - 1); cut++) {
    const [stem, ending] = [key.slice(0, key.length - cut), key.slice(key.length - cut)];
    const rank = FIELDS[field].headers.findIndex((pattern) => pattern.test(stem));
    if (rank < 0) continue;
    if (cut === 0) return { rank };
    const unit = findUnit(isAngle ? 'azimuth' : field, ending);
    if (unit) return { rank, unit: isAngle ? undefined : unit };
  }
  return null;
}
