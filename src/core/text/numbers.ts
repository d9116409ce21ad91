/** Numbers as people type them. Each parser returns null for text that is not one. */
import { dbmToWatts, fromDb } from './units';

export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*(?:(?!\1)[.,]\d*)?$/;

/** Folds full-width digits, no-break spaces and typographic minus signs into ASCII. */
const tidy = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/[−–‒‑‐]/g, '-')
    .replace(/’/g, "'")
    .replace(/\p{Cf}/gu, '')
    .trim();

/** "1,234" and "1.234" read either way; every other spelling shows which mark it uses. */
export const isAmbiguousNumber = (text: string): boolean => /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(tidy(text));

/**
 * Takes a decimal point or comma, and thousands separators: "1,5", "1 234,5", "1,234.5".
 * A lone mark is the decimal mark, unless `decimalMark` says that the other one is.
 */
export function parseNumber(text: string, decimalMark?: DecimalMark): number | null {
  let digits = text;
  if (decimalMark === ',' || !PLAIN.test(text)) {
    digits = tidy(text);
    const separator = GROUPED.exec(digits)?.[1];
    const isDecimal = isAmbiguousNumber(digits) && (decimalMark ?? separator) === separator;
    if (separator && !isDecimal) digits = digits.replaceAll(separator, '');
    digits = digits.replace(',', '.');
    if (!PLAIN.test(digits)) return null;
  }
  const value = Number(digits);
  return Number.isFinite(value) ? value : null;
}

/** A number and the unit written after it; the unit is empty where there is none. */
export function parseQuantity(
  text: string,
  decimalMark?: DecimalMark,
): { value: number; unit: string } | null {
  const tidied = tidy(text);
  const unitStart = tidied.search(/\D*$/);
  const value = parseNumber(tidied.slice(0, unitStart), decimalMark);
  const unit = tidied.slice(unitStart).replace(/^[.,]/, '').trim();
  return value === null ? null : { value, unit };
}

export const POWER_UNITS = {
  W: (value: number) => value,
  mW: (value: number) => value / 1e3,
  kW: (value: number) => value * 1e3,
  dBm: dbmToWatts,
  dBW: fromDb,
} as const;

export type PowerUnit = keyof typeof POWER_UNITS;

/** Watts from "20", "100 mW", "43 dBm" or "13dBW". A bare number is in `bareUnit`. */
export function parsePower(text: string, bareUnit: PowerUnit = 'W'): number | null {
  const quantity = parseQuantity(text);
  if (!quantity) return null;
  const wanted = (quantity.unit || bareUnit).toLowerCase();
  const toWatts = Object.entries(POWER_UNITS).find(([unit]) => unit.toLowerCase() === wanted)?.[1];
  const watts = toWatts?.(quantity.value);
  return watts !== undefined && Number.isFinite(watts) ? watts : null;
}
