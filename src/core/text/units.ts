/** Conversions between units, and numbers written with their unit and sensible digits. */

export const toDb = (ratio: number): number => 10 * Math.log10(ratio);
export const fromDb = (db: number): number => 10 ** (db / 10);
export const wattsToDbm = (watts: number): number => toDb(watts) + 30;
export const dbmToWatts = (dbm: number): number => fromDb(dbm - 30);
export const RADIANS_PER_DEGREE = Math.PI / 180;

/** Stands for a figure that does not exist. */
export const NO_VALUE = '–';

type Maybe = number | null | undefined;

const PREFIXES = ['a', 'f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T', 'P'];
const UNPREFIXED = PREFIXES.indexOf('');

/** By significant digits. Making one costs far more than using it. */
const numberFormats: Intl.NumberFormat[] = [];

const withTrueMinus = (text: string): string => text.replace(/^-/, '−');

/** Up to `digits` significant digits, with thousands separated: 1,230 or 0.0123. */
export function formatNumber(value: Maybe, digits = 3): string {
  if (value == null) return NO_VALUE;
  numberFormats[digits] ??= new Intl.NumberFormat('en-US', { maximumSignificantDigits: digits });
  return withTrueMinus(numberFormats[digits].format(value || 0));
}

/** "1 user", "1,200 users". */
export function formatCount(count: number, noun?: string): string {
  // Not through Intl, whose first use would add a tenth to the start of every command.
  const number = String(count).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
  return noun ? `${number} ${noun}${count === 1 ? '' : 's'}` : number;
}

/** With the SI prefix that leaves one to three digits before the point: 22.5 mW. */
export function formatSi(value: Maybe, unit: string, digits = 3): string {
  if (value == null) return NO_VALUE;
  if (value === 0) return `0 ${unit}`;
  const rounded = Number(value.toPrecision(digits));
  const step = Math.floor(Math.log10(Math.abs(rounded)) / 3);
  const prefix = PREFIXES[UNPREFIXED + step];
  if (prefix === undefined) return `${rounded.toExponential(digits - 1)} ${unit}`;
  return `${formatNumber(rounded / 1000 ** step, digits)} ${prefix}${unit}`;
}

export const formatPower = (watts: Maybe): string => formatSi(watts, 'W');

export const formatRate = (mbps: Maybe): string => formatSi(mbps == null ? null : mbps * 1e6, 'bit/s');

export function formatDb(db: Maybe, unit = 'dB'): string {
  return db == null ? NO_VALUE : `${withTrueMinus((Number(db.toFixed(1)) || 0).toFixed(1))} ${unit}`;
}

export function formatDistance(metres: number): string {
  return Math.abs(metres) >= 1000 ? `${formatNumber(metres / 1000)} km` : `${formatNumber(metres)} m`;
}

/** A share as a percentage. One just short of 1 gets the digits that keep it from reading "100%". */
export function formatPercent(share: Maybe): string {
  if (share == null) return NO_VALUE;
  const nearlyAll = share < 1 && share >= 0.9995;
  return `${formatNumber(share * 100, nearlyAll ? 6 : 3)}%`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 59) return `${Math.max(1, Math.ceil(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  const hours = Math.floor(minutes / 60);
  return hours < 72 ? `${hours} h ${minutes % 60} min` : formatCount(Math.round(hours / 24), 'day');
}
