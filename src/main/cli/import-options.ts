/** The options of `beamplan import` and `calibrate`, turned into what the table reader takes. */
import { InputError } from '@core/model/errors';
import { parseAngle } from '@core/formats/angles';
import { bareBand, namedChannel } from '@core/formats/carriers';
import { FIELDS, fieldsOf, ROLES, type Field } from '@core/formats/import/fields';
import type { Box, Defaults, ImportOptions, Role, TableChoices } from '@core/formats/import/types';
import { parseNumber, parsePower } from '@core/text/numbers';
import { quote, suggest } from '@core/text/suggest';
import type { GroundFlags } from './import-ground';
import { splitPair } from './options';

/** How to read any table. */
export interface TableFlags {
  crs?: string;
  map?: string[];
  unit?: string[];
  swap?: string | boolean;
  sheet?: string[];
  encoding?: string;
  decimal?: 'point' | 'comma';
  where?: string[];
}

export interface ImportFlags extends GroundFlags, TableFlags {
  sites?: string[];
  users?: string[];
  areas?: string[];
  boundary?: string[];
  remember?: boolean;
  forget?: boolean;
  pattern?: string[];
  background?: string[];
  into?: string;
  out: string;
  name?: string;
  default?: string[];
  operator?: string;
  band?: string;
  realistic?: boolean;
  bbox?: string;
  near?: string;
  set?: string[];
  strict?: boolean;
  json?: boolean;
}

export const MAPPED_ROLES = ['sites', 'users', 'areas'] as const;
const DEFAULT_FIELDS = [
  'height',
  'power',
  'antennas',
  'tilt',
  'gain',
  'rate',
] as const satisfies (keyof Defaults)[];
const SHORT_NAMES = new Map([
  ['lat', 'latitude'],
  ['lon', 'longitude'],
]);

function known<T extends string>(flag: string, name: string, names: readonly T[]): T {
  const found = names.find((each) => each === name);
  if (!found) throw new InputError(`${flag} has no field ${quote(name)}. ${suggest(name, names)}`);
  return found;
}

/** "users.height" is a field of the users' tables. A bare name is that of the first kind of file given that has it. */
function roleAndField(flag: string, name: string, flags: ImportFlags): [Role, Field] {
  const [, prefix, typed = ''] = /^(?:(sites|users|areas)\.)?(.*)$/.exec(name) ?? [];
  const bare = SHORT_NAMES.get(typed) ?? typed;
  const roles = [...MAPPED_ROLES.filter((role) => flags[role]), ...MAPPED_ROLES];
  const owner = roles.find((role) => fieldsOf(role).some((field) => field === bare));
  const role = (prefix as Role | undefined) ?? owner ?? roles[0];
  return [role, known(flag, bare, fieldsOf(role))];
}

function choicesByRole(
  flags: TableFlags,
  find: (flag: string, name: string) => [Role, Field],
): Record<Role, TableChoices> {
  const choices = (role: Role) => ({
    columns: {} as NonNullable<TableChoices['columns']>,
    units: {} as NonNullable<TableChoices['units']>,
    swapAxes:
      flags.swap === false
        ? false
        : [role, ...(role === 'boundary' ? [] : ['both']), true].includes(flags.swap ?? '') || undefined,
  });
  const byRole = Object.fromEntries(ROLES.map((role) => [role, choices(role)])) as Record<
    Role,
    ReturnType<typeof choices>
  >;
  for (const text of flags.map ?? []) {
    const [name, column] = splitPair('--map', text, 'height="Mast (m)"');
    const [role, field] = find('--map', name);
    byRole[role].columns[field] = column || null;
  }
  for (const text of flags.unit ?? []) {
    const [name, unit] = splitPair('--unit', text, 'power=dBm');
    const [role, field] = find('--unit', name);
    byRole[role].units[field] = unit;
  }
  return byRole;
}

function parseDefault(text: string): [keyof Defaults, number] {
  const [name, written] = splitPair('--default', text, 'height=30');
  const field = known('--default', name, DEFAULT_FIELDS);
  const value = field === 'power' ? parsePower(written) : parseNumber(written);
  const [least, most] = FIELDS[field].range ?? [0, Infinity];
  if (value !== null && value >= least && value <= most && (field !== 'antennas' || Number.isInteger(value)))
    return [field, value];
  throw new InputError(
    `--default ${field} cannot be ${quote(written)}. Give a ${field === 'antennas' ? 'whole ' : ''}number from ${least} to ${most}.`,
  );
}

const parseList = (text: string): number[] => text.split(',').map((part) => parseAngle(part)?.degrees ?? NaN);

function parseBox(text: string): Box {
  const [west, south, east, north, ...extra] = parseList(text);
  if (south <= north && !Number.isNaN(west + east) && extra.length === 0) return [west, south, east, north];
  throw new InputError(
    `--bbox ${quote(text)} is not WEST,SOUTH,EAST,NORTH. Write it as in --bbox 2.25,48.81,2.42,48.90.`,
  );
}

function parseNear(text: string): ImportOptions['near'] {
  const [latitude, longitude, radiusKm, ...extra] = parseList(text);
  if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && radiusKm > 0 && extra.length === 0) {
    return { centre: [longitude, latitude], radiusM: radiusKm * 1000 };
  }
  throw new InputError(`--near ${quote(text)} is not LAT,LON,KM. Write it as in --near 48.86,2.35,3.`);
}

/** A frequency stands for its whole band, and a 3GPP band for its own part of that. */
function parseBand(text: string): ImportOptions['band'] {
  if (text.toLowerCase() === 'all') return 'all';
  const band = namedChannel(text) ?? bareBand(parseNumber(text) ?? NaN);
  if (band && band.frequencyMHz >= 30) return band.spanMHz[0] < band.spanMHz[1] ? band : band.frequencyMHz;
  throw new InputError(
    `--band ${quote(text)} is not a band. Write it as in --band 1800, --band B3, --band n78 or --band all.`,
  );
}

function tableOptions({ crs, encoding, sheet, decimal, where }: TableFlags): ImportOptions {
  return {
    crs: crs?.toLowerCase() === 'local' ? 'local' : crs,
    encoding,
    sheets: sheet,
    decimalMark: decimal && (decimal === 'comma' ? ',' : '.'),
    where: where
      ?.map((text) => splitPair('--where', text, 'radio=LTE'))
      .map(([column, value]) => ({ column, value })),
  };
}

export function driveTestOptions(flags: TableFlags): ImportOptions {
  const byRole = choicesByRole(flags, (flag, name) => {
    const bare = name.replace(/^measurements\./, '');
    return ['measurements', known(flag, SHORT_NAMES.get(bare) ?? bare, fieldsOf('measurements'))];
  });
  return { ...tableOptions(flags), byRole };
}

export function importOptions(flags: ImportFlags): ImportOptions {
  const { name, operator, bbox, near } = flags;
  return {
    ...tableOptions(flags),
    name,
    operator,
    realistic: flags.realistic,
    forgets: flags.forget,
    band: flags.band === undefined ? undefined : parseBand(flags.band),
    box: bbox === undefined ? undefined : parseBox(bbox),
    near: near === undefined ? undefined : parseNear(near),
    defaults: Object.fromEntries((flags.default ?? []).map(parseDefault)),
    byRole: choicesByRole(flags, (flag, name) => roleAndField(flag, name, flags)),
  };
}
