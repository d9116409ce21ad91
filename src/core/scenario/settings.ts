/** The settings that `--set`, `--sweep` and `--vary` name: each changes one thing across a whole scenario. */
import type { Point } from '../geometry/polygon';
import { EQUIPMENT_IDS, type EquipmentId } from '../model/equipment';
import { InputError } from '../model/errors';
import { type Link, LINK_FIELDS, LINK_PRESETS, type LinkPreset, presetOf } from '../model/link';
import { isAmbiguousNumber, parseNumber, parsePower } from '../text/numbers';
import { formatNumber } from '../text/units';
import { carrierOf } from './carriers';
import { rateFault, sizeFault } from './consistency';
import { equipmentOf, withEquipment, withPorts } from './equipment';
import { LINK_RANGES, linkOf, withLink } from './link';
import {
  attachSchema,
  cellsOf,
  LIMITS,
  LOAD_RANGE,
  type Area,
  type Cell,
  type Radio,
  type Scenario,
} from './schema';
import { loadOf, trafficOf } from './traffic';
import { listWords, quote, suggest } from '../text/suggest';

export type SettingName =
  | 'rateMbps'
  | 'usersPerCell'
  | 'load'
  | 'antennas'
  | 'budgetW'
  | 'alpha'
  | 'maxClusterSize'
  | 'bandwidthMHz'
  | 'isdM'
  | 'shadowingDb'
  | 'shadowing'
  | 'downtiltDeg'
  | 'heightM'
  | 'carrierGHz'
  | 'equipment'
  | 'attach'
  | 'gbPerMonth'
  | 'year'
  | 'link'
  | keyof Link;
export type SettingValue = number | string | null;
export type Settings = Partial<Record<SettingName, SettingValue>>;

export interface SettingInfo {
  label: string;
  /** Of the value as it is stored, and typed on the command line. Empty for a count, a ratio or a choice. */
  unit: string;
  help: string;
  /** Inclusive; null for a setting with only `choices`. */
  range: { min: number; max: number } | null;
  integer?: boolean;
  choices?: readonly string[];
  /** What null stands for, in a setting that takes it. */
  nullLabel?: string;
  /** Whether a Drop depends on it. */
  redraws: boolean;
  /** Which direction is harder to serve; null where neither always is. */
  demanding: 'higher' | 'lower' | null;
}

/** The unit of a share from 0 to 1, which is shown in per cent. */
const FRACTION = 'fraction';

export const SETTINGS: Record<SettingName, SettingInfo> = {
  rateMbps: {
    label: 'Rate per user',
    unit: 'Mbit/s',
    help: 'The rate that every user must get: placed, random and in demand areas.',
    range: { min: 1e-6, max: 1e5 },
    redraws: false,
    demanding: 'higher',
  },
  usersPerCell: {
    label: 'Users per cell',
    unit: '',
    help: 'Random users drawn in each cell in every drop, besides placed users and demand areas.',
    range: { min: 0, max: LIMITS.users },
    integer: true,
    redraws: true,
    demanding: 'higher',
  },
  load: {
    label: 'Load',
    unit: '×',
    help: 'Scales the whole demand: the number of random and area users, and the rate of placed ones.',
    range: LOAD_RANGE,
    redraws: true,
    demanding: 'higher',
  },
  antennas: {
    label: 'Antennas per cell',
    unit: '',
    help: 'Transmit antennas in every cell’s array.',
    range: { min: 1, max: LIMITS.antennas },
    integer: true,
    redraws: true,
    demanding: 'lower',
  },
  budgetW: {
    label: 'Power budget per cell',
    unit: 'W',
    help: 'The most power that each cell may send, over all its beams.',
    range: { min: 1e-12, max: 1e6 },
    redraws: false,
    demanding: 'lower',
  },
  alpha: {
    label: 'Selection threshold α',
    unit: '',
    help: 'CCUC and PCUC give two users their own beams only if their channels correlate less than this.',
    range: { min: 1e-6, max: 1 },
    redraws: false,
    demanding: null,
  },
  maxClusterSize: {
    label: 'Largest cluster',
    unit: '',
    help: 'The most users that may share one beam in CCUC and PCUC; “none” sets no cap.',
    range: { min: 1, max: LIMITS.users },
    integer: true,
    nullLabel: 'none',
    redraws: false,
    demanding: 'lower',
  },
  bandwidthMHz: {
    label: 'Bandwidth',
    unit: 'MHz',
    help: 'The width of every carrier.',
    range: { min: 0.001, max: 10_000 },
    redraws: false,
    demanding: 'lower',
  },
  isdM: {
    label: 'Site spacing',
    unit: 'm',
    help: 'The distance between neighbouring sites of a hexagonal grid. Placed users and areas move with them.',
    range: { min: 1, max: 1e5 },
    redraws: true,
    demanding: 'higher',
  },
  shadowingDb: {
    label: 'Shadowing spread',
    unit: 'dB',
    help: 'The standard deviation of log-normal shadowing; “model” takes the path-loss model’s own.',
    range: { min: 0, max: 30 },
    nullLabel: 'model',
    redraws: true,
    demanding: 'higher',
  },
  shadowing: {
    label: 'Shadowing mode',
    unit: '',
    help: 'Whether a link’s antennas share one shadowing value, as they physically do, or each draws its own.',
    range: null,
    choices: ['per-link', 'per-antenna'],
    redraws: true,
    demanding: null,
  },
  downtiltDeg: {
    label: 'Downtilt',
    unit: '°',
    help: 'The mechanical tilt of every cell; positive is downwards.',
    range: { min: -90, max: 90 },
    redraws: true,
    demanding: null,
  },
  heightM: {
    label: 'Antenna height',
    unit: 'm',
    help: 'The height of every cell’s antennas above the ground.',
    range: { min: 0, max: 1000 },
    redraws: true,
    demanding: null,
  },
  carrierGHz: {
    label: 'Carrier',
    unit: 'GHz',
    help: 'The carrier frequency. The paper’s and the log-distance path loss do not depend on it.',
    range: { min: 0.03, max: 100 },
    redraws: true,
    demanding: null,
  },
  equipment: {
    label: 'Equipment',
    unit: '',
    help: 'The radio of every cell. It sets the ports, their array, the budget and the electrical power.',
    range: null,
    choices: EQUIPMENT_IDS,
    redraws: true,
    demanding: null,
  },
  attach: {
    label: 'Attachment check',
    unit: '',
    help: 'Whether a user must hear its cell, and be heard by it, before any scheme may serve it.',
    range: null,
    choices: ['on', 'off'],
    redraws: true,
    demanding: null,
  },
  gbPerMonth: {
    label: 'Data per subscriber',
    unit: 'GB/month',
    help: 'What one subscriber uses in a month. It scales the areas that have subscribers, and the population.',
    range: { min: 0.001, max: 1e5 },
    redraws: true,
    demanding: 'higher',
  },
  year: {
    label: 'Year',
    unit: '',
    help: 'Years from now. All demand grows by the traffic’s yearly growth.',
    range: { min: 0, max: LIMITS.years },
    redraws: true,
    demanding: 'higher',
  },
  link: {
    label: 'Link',
    unit: '',
    help: 'The paper’s ideal link, or a practical one. It sets efficiency, SINR gap, time slots, residual and channel error at once.',
    range: null,
    choices: Object.keys(LINK_PRESETS),
    redraws: false,
    demanding: null,
  },
  efficiency: {
    label: 'Link efficiency',
    unit: FRACTION,
    help: 'The share of Shannon’s rate that overheads and coding leave.',
    range: LINK_RANGES.efficiency,
    redraws: false,
    demanding: 'lower',
  },
  gapDb: {
    label: 'Gap in SINR',
    unit: 'dB',
    help: 'How much more SINR a rate needs than Shannon’s formula says.',
    range: LINK_RANGES.gapDb,
    redraws: false,
    demanding: 'higher',
  },
  slots: {
    label: 'Time slots',
    unit: '',
    help: 'Equal turns in time, with each user served in one. “best” tries 1, 2, 3, 4, 6 and 8 for each scheme and drop.',
    range: LINK_RANGES.slots,
    integer: true,
    choices: ['best'],
    redraws: false,
    demanding: null,
  },
  sicResidual: {
    label: 'Cancellation residual',
    unit: FRACTION,
    help: 'The share of a cancelled signal’s power that a user still hears.',
    range: LINK_RANGES.sicResidual,
    redraws: false,
    demanding: 'higher',
  },
  channelError: {
    label: 'Channel error',
    unit: FRACTION,
    help: 'The share of a channel estimate’s power that is error. Beams are made from the estimates.',
    range: LINK_RANGES.channelError,
    redraws: false,
    demanding: 'higher',
  },
};

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

export const isShare = (name: SettingName): boolean => SETTINGS[name].unit === FRACTION;

export const shownUnit = (name: SettingName): string => (isShare(name) ? '%' : SETTINGS[name].unit);

/** A stored value in `shownUnit`. */
export const toShown = (name: SettingName, value: number): number =>
  isShare(name) ? Number((value * 100).toPrecision(15)) : value;

export const fromShown = (name: SettingName, shown: number): number =>
  isShare(name) ? Number((shown / 100).toPrecision(15)) : shown;

export function parseSettingName(text: string): SettingName {
  const name = SETTING_NAMES.find((known) => known === text.trim());
  if (!name)
    throw new InputError(`There is no setting ${quote(text)}. ${suggest(text.trim(), SETTING_NAMES)}`);
  return name;
}

function checkValue(name: SettingName, value: SettingValue): void {
  const { range, integer, choices = [], nullLabel, unit } = SETTINGS[name];
  if (value === null ? nullLabel : typeof value === 'string' && choices.includes(value)) return;
  if (range && typeof value === 'number' && value >= range.min && value <= range.max) {
    if (!integer || Number.isInteger(value)) return;
  }
  const allowed = range
    ? `a ${integer ? 'whole ' : ''}number from ${formatNumber(range.min)} to ${formatNumber(range.max)} ${isShare(name) ? '' : unit}`
    : listWords(choices);
  const shown = typeof value === 'string' ? quote(value) : value;
  const word = nullLabel ?? (range && choices.at(0));
  throw new InputError(`${name} cannot be ${shown}. Use ${allowed.trim()}${word ? `, or ${word}` : ''}.`);
}

/** Refuses "1,500", which is one and a half to some people and fifteen hundred to others. */
export function checkUnambiguous(name: SettingName, text: string): void {
  const number = /^[^a-z]*/i.exec(text)?.[0].trim() ?? '';
  if (!number.includes(',') || !isAmbiguousNumber(number)) return;
  const [large, small] = [parseNumber(number, '.'), parseNumber(number, ',')];
  throw new InputError(`${name} ${quote(number)} may mean ${large} or ${small}. Write one of those.`);
}

/** A checked value from its text. Takes a decimal comma, and a budget in W, mW, dBm or dBW. */
export function parseSetting(name: string, text: string): SettingValue {
  const setting = parseSettingName(name);
  const word = text.trim().toLowerCase();
  const { nullLabel, choices } = SETTINGS[setting];
  if (nullLabel && (word === 'null' || word === nullLabel)) return null;
  checkUnambiguous(setting, text);
  const choice = choices?.find((known) => known.toLowerCase() === word);
  const value = choice ?? (setting === 'budgetW' ? parsePower(text) : parseNumber(text)) ?? word;
  checkValue(setting, value);
  return value;
}

/** A value with its unit: "1.4 Mbit/s", "5%", "none", "per-link". */
export function formatSetting(name: SettingName, value: SettingValue): string {
  if (value === null) return SETTINGS[name].nullLabel ?? 'none';
  if (typeof value === 'string') return value;
  const unit = shownUnit(name);
  return `${formatNumber(toShown(name, value), 6)}${unit === '°' || unit === '%' ? '' : ' '}${unit}`.trim();
}

/** Several values, with a unit that stands apart only after the last number: "1 to 1.4 Mbit/s", "1%, 5%". */
export function formatSettings(name: SettingName, values: SettingValue[], separator: string): string {
  const last = values.findLastIndex((value) => typeof value === 'number');
  return values
    .map((value) => formatSetting(name, value))
    .map((text, index) => (index < last ? text.split(' ')[0] : text))
    .join(separator);
}

export function commonest<T>(values: T[]): T | null {
  const groups = [...Map.groupBy(values, (value) => value).values()];
  return groups.sort((a, b) => b.length - a.length).at(0)?.[0] ?? null;
}

export const isLinkField = (name: SettingName): name is keyof Link =>
  (LINK_FIELDS as string[]).includes(name);

/** The scenario's value: the commonest where users or cells differ, and null where it has no cell or grid. */
export function readSetting(scenario: Scenario, name: SettingName): SettingValue {
  const { radio, solver, randomUsers, users, areas } = scenario;
  if (isLinkField(name)) return linkOf(scenario)[name];
  switch (name) {
    case 'link':
      return presetOf(linkOf(scenario)) ?? 'custom';
    case 'rateMbps': {
      const placed = randomUsers.perCell > 0 ? [] : [...users, ...areas];
      return commonest(placed.map(({ rateMbps }) => rateMbps)) ?? randomUsers.rateMbps;
    }
    case 'usersPerCell':
      return randomUsers.perCell;
    case 'load':
      return loadOf(scenario);
    case 'antennas':
    case 'budgetW':
    case 'downtiltDeg':
    case 'heightM':
      return commonest(cellsOf(scenario).map(({ cell }) => cell[name]));
    case 'alpha':
    case 'maxClusterSize':
      return solver[name];
    case 'isdM':
      return scenario.grid?.isdM ?? null;
    case 'equipment':
      return commonest(cellsOf(scenario).map(({ cell }) => equipmentOf(cell)));
    case 'attach':
      return scenario.attach ? 'on' : 'off';
    case 'gbPerMonth':
      return trafficOf(scenario).gbPerMonth;
    case 'year':
      return scenario.year ?? 0;
    case 'carrierGHz':
    case 'bandwidthMHz':
      return carrierOf(scenario)[name];
    default:
      return radio[name];
  }
}

function withSpacing(scenario: Scenario, isdM: number): Scenario {
  if (!scenario.grid) {
    throw new InputError(
      `isdM rescales a hexagonal grid, and the sites of ${quote(scenario.name)} are not one. Generate a grid first, or choose another setting.`,
    );
  }
  const factor = isdM / scenario.grid.isdM;
  const move = <T extends { xM: number; yM: number }>(at: T): T => ({
    ...at,
    xM: at.xM * factor,
    yM: at.yM * factor,
  });
  const scale = (points: Point[]): Point[] => points.map(([x, y]) => [x * factor, y * factor]);
  const stretch = (shape: Area['shape']): Area['shape'] =>
    shape.type === 'circle'
      ? { ...move(shape), radiusM: shape.radiusM * factor }
      : { ...shape, points: scale(shape.points) };
  return {
    ...scenario,
    grid: { ...scenario.grid, isdM },
    sites: scenario.sites.map(move),
    ...(scenario.demandSites && { demandSites: scenario.demandSites.map(move) }),
    users: scenario.users.map(move),
    areas: scenario.areas.map((area) => ({ ...area, shape: stretch(area.shape) })),
    ...(scenario.boundary && {
      boundary: {
        polygons: scenario.boundary.polygons.map(({ points, holes }) => ({
          points: scale(points),
          ...(holes && { holes: holes.map(scale) }),
        })),
      },
    }),
  };
}

function withSetting(scenario: Scenario, name: SettingName, value: SettingValue): Scenario {
  const { sites, users, areas, randomUsers, carriers } = scenario;
  const set = <T>(target: T): T => ({ ...target, [name]: value });
  const withCells = (change: (cell: Cell) => Cell): Scenario => ({
    ...scenario,
    sites: sites.map((site) => ({ ...site, cells: site.cells.map(change) })),
  });
  if (isLinkField(name)) return withLink(scenario, set(linkOf(scenario)));
  switch (name) {
    case 'link':
      return withLink(scenario, LINK_PRESETS[value as LinkPreset]);
    case 'rateMbps':
      return { ...scenario, users: users.map(set), areas: areas.map(set), randomUsers: set(randomUsers) };
    case 'usersPerCell':
      return { ...scenario, randomUsers: { ...randomUsers, perCell: Number(value) } };
    case 'load':
    case 'year':
      return set(scenario);
    case 'gbPerMonth':
      return { ...scenario, traffic: set(trafficOf(scenario)) };
    case 'attach': {
      const { attach = attachSchema.parse({}), ...unchecked } = scenario;
      return value === 'on' ? { ...scenario, attach } : unchecked;
    }
    case 'equipment':
      return withCells((cell) => withEquipment(cell, value as EquipmentId));
    case 'antennas':
      return withCells((cell) => withPorts(cell, Number(value)));
    case 'carrierGHz':
    case 'bandwidthMHz':
      if (name === 'carrierGHz' && carriers && carriers.length > 1) {
        throw new InputError(
          `carrierGHz sets the one carrier of a scenario, and ${quote(scenario.name)} has ${carriers.length}. Change one of its carriers instead.`,
        );
      }
      return { ...scenario, radio: set(scenario.radio), ...(carriers && { carriers: carriers.map(set) }) };
    case 'budgetW':
    case 'downtiltDeg':
    case 'heightM':
      return withCells(set);
    case 'alpha':
    case 'maxClusterSize':
      return { ...scenario, solver: set(scenario.solver) };
    case 'isdM':
      return withSpacing(scenario, Number(value));
    default:
      return { ...scenario, radio: set<Radio>(scenario.radio) };
  }
}

/** A copy with the settings applied. Refuses a value out of range, or a result beyond the limits. */
export function applySettings(scenario: Scenario, settings: Settings): Scenario {
  const entries = Object.entries(settings).filter(([, value]) => value !== undefined);
  // Presets come first, so that single settings refine them.
  const isPreset = (name: string) => Number(name === 'link' || name === 'equipment');
  entries.sort(([a], [b]) => isPreset(b) - isPreset(a));
  const changed = entries.reduce((sofar, [key, value]) => {
    const name = parseSettingName(key);
    checkValue(name, value);
    return withSetting(sofar, name, value);
  }, scenario);
  const fault = entries.length > 0 ? (sizeFault(changed) ?? rateFault(changed)) : null;
  if (fault) throw new InputError(`With ${entries.map((entry) => entry.join('=')).join(' and ')}, ${fault}`);
  return changed;
}
