/** A number typed into a field: in any unit of the field's quantity, with either decimal mark. */
import { parseQuantity, POWER_UNITS } from './numbers';
import { listWords } from './suggest';
import { formatNumber, RADIANS_PER_DEGREE } from './units';

export interface NumberRules {
  unit?: string;
  /** Words that may follow a number without a unit, as in "1,000 drops". */
  label?: string;
  min?: number;
  max?: number;
  /** An exclusive minimum. */
  above?: number;
  integer?: boolean;
}

export type Reading = { value: number } | { refusal: string };

interface Unit {
  symbol: string;
  spelling: RegExp;
  /** To the first unit of its quantity. */
  convert(value: number): number;
}

const unit = (symbol: string, spelling: RegExp, size = 1): Unit => ({
  symbol,
  spelling,
  convert: (value) => value * size,
});

const QUANTITIES: Unit[][] = [
  [
    unit('m', /^(m|met(er|re)s?)$/i),
    unit('km', /^(km|kilomet(er|re)s?)$/i, 1e3),
    unit('cm', /^cm$/i, 0.01),
    unit('ft', /^(ft|feet|foot|['′])$/i, 0.3048),
    unit('mi', /^(mi|miles?)$/i, 1609.344),
  ],
  [unit('Hz', /^hz$/i), unit('kHz', /^khz$/i, 1e3), unit('MHz', /^mhz$/i, 1e6), unit('GHz', /^ghz$/i, 1e9)],
  // Only a capital B before "/s" means bytes.
  [
    unit('bit/s', /^b(its?)?[/p]s$/),
    unit('kB/s', /^[kK]B\/s$/, 8e3),
    unit('MB/s', /^[mM]B\/s$/, 8e6),
    unit('GB/s', /^[gG]B\/s$/, 8e9),
    unit('kbit/s', /^kb(its?([/p]s)?|[/p]s)$/i, 1e3),
    unit('Mbit/s', /^mb(its?([/p]s)?|[/p]s)$/i, 1e6),
    unit('Gbit/s', /^gb(its?([/p]s)?|[/p]s)$/i, 1e9),
  ],
  // Keyboards without a degree sign offer º and ˚, which arrive here as "o" and a combining ring.
  [unit('°', /^(°|o|\u030a|deg(rees?)?)$/i), unit('rad', /^rad(ians?)?$/i, 1 / RADIANS_PER_DEGREE)],
  Object.entries(POWER_UNITS).map(([symbol, convert]) => ({
    symbol,
    spelling: symbol === 'W' ? /^(w|watts?)$/i : new RegExp(`^${symbol}$`, 'i'),
    convert,
  })),
  [unit('dBi', /^dbi?$/i), { symbol: 'dBd', spelling: /^dbd$/i, convert: (dbd) => dbd + 2.15 }],
  [unit('%', /^(%|per ?cent)$/i)],
  [unit('×', /^(×|x|times)$/i)],
  [unit('λ', /^(λ|lambda|wavelengths?)$/i)],
];

const unitsLike = (symbol: string | undefined): Unit[] =>
  QUANTITIES.find((units) => units.some((each) => each.symbol === symbol)) ?? [];

/** From the written unit to the field's; null where they measure different things. */
function conversion(written: string, { unit: symbol = '', label = '' }: NumberRules) {
  const units = unitsLike(symbol);
  const [from, to] = [
    units.find(({ spelling }) => spelling.test(written.replaceAll(' ', ''))),
    units.find((each) => each.symbol === symbol),
  ];
  if (from && to && from !== to)
    return (value: number) => Number((from.convert(value) / to.convert(1)).toPrecision(15));
  const words = (symbol || label).toLowerCase().split(' ');
  const same =
    !written || from || words.some((word) => [word, word.replace(/s$/, '')].includes(written.toLowerCase()));
  return same ? (value: number) => value : null;
}

function rangeFault(value: number, { min, max, above, integer, unit: symbol }: NumberRules): string | null {
  const bound = (limit: number) => `${formatNumber(limit, 12)}${symbol ? ` ${symbol}` : ''}`;
  if (integer && !Number.isInteger(value)) return 'Enter a whole number.';
  if (above !== undefined && value <= above) return `Enter more than ${bound(above)}.`;
  if (min !== undefined && value < min) return `Enter at least ${bound(min)}.`;
  if (max !== undefined && value > max) return `Enter at most ${bound(max)}.`;
  return Number.isFinite(value) ? null : 'Enter a smaller number.';
}

/**
 * What a number with one mark before three digits can mean. "1,000" is a thousand, as the window writes it, and
 * so is "1.000" in a count. "1.125" is how fields show their own values. "1,500" and "1.500" may be either.
 */
function meanings(text: string, withPoint: number, withComma: number, { integer }: NumberRules): number[] {
  if (withPoint === withComma) return [withPoint];
  const [small, large] = [withPoint, withComma].sort((a, b) => Math.abs(a) - Math.abs(b));
  if (integer || text.includes(',000')) return [large];
  return /\.\d\d[1-9]/.test(text) ? [small] : [large, small];
}

/** The value in the field's unit. A number with two meanings that both fit the field is refused. */
export function readTypedNumber(text: string, rules: NumberRules): Reading {
  const [withPoint, withComma] = [parseQuantity(text, '.'), parseQuantity(text, ',')];
  if (!withPoint || !withComma) return { refusal: 'Enter a number.' };
  const convert = conversion(withPoint.unit, rules);
  if (!convert) {
    const symbols = unitsLike(rules.unit).map(({ symbol }) => symbol);
    if (symbols.length === 0 && rules.unit) symbols.push(rules.unit);
    return { refusal: `Enter a number ${symbols.length ? `in ${listWords(symbols)}` : 'without a unit'}.` };
  }
  const meant = meanings(text.normalize('NFKC'), withPoint.value, withComma.value, rules);
  const fitting = meant.filter((number) => rangeFault(convert(number), rules) === null);
  if (fitting.length > 1) return { refusal: `That may mean ${meant.join(' or ')}. Type one of those.` };
  const value = convert(fitting[0] ?? meant[0]);
  const refusal = rangeFault(value, rules);
  return refusal ? { refusal } : { value };
}
