/** The units that a column may be in, and the ways to write them. */
import { POWER_UNITS } from '../../text/numbers';
import { dbmToWatts, RADIANS_PER_DEGREE } from '../../text/units';
import {
  bareBand,
  gsmChannelMHz,
  lteChannelMHz,
  nrChannelMHz,
  resourceBlocksMHz,
  umtsChannelMHz,
} from '../carriers';
import { DIPOLE_GAIN_DBI } from '../pattern/cuts';

/** Each turns a value into the first of them, which is also the unit taken where a header names none. */
export type Units = Record<string, (value: number) => number>;

const times = (factor: number) => (value: number) => value * factor;
const per = (divisor: number) => (value: number) => value / divisor;
export const HERTZ: Units = { MHz: times(1), GHz: times(1e3), kHz: per(1e3), Hz: per(1e6) };

export const LENGTH: Units = { m: times(1), ft: times(0.3048), km: times(1e3), dm: per(10), cm: per(100) };
export const ANGLE: Units = { '°': times(1), rad: per(RADIANS_PER_DEGREE), gon: times(0.9), '0.1°': per(10) };
export const TILT: Units = { '°': times(1), up: (value) => 0 - value, '0.1°': per(10), rad: ANGLE.rad };
export const POWER: Units = { ...POWER_UNITS, '0.1dBm': (value) => dbmToWatts(value / 10) };
export const LEVEL: Units = { dBm: times(1), dBW: (value) => value + 30 };
export const SHARE: Units = { share: times(1), '%': per(100) };
export const LOSS: Units = { dB: times(1) };
export const GAIN: Units = { dBi: times(1), dBd: (value) => value + DIPOLE_GAIN_DBI };
export const BANDWIDTH: Units = { ...HERTZ, PRB: (count) => resourceBlocksMHz(count) };
export const FREQUENCY: Units = {
  ...HERTZ,
  EARFCN: lteChannelMHz,
  'NR-ARFCN': nrChannelMHz,
  UARFCN: umtsChannelMHz,
  'GSM-ARFCN': gsmChannelMHz,
  // Of a technology that is not named. Only NR's numbers are too large to be another's.
  ARFCN: nrChannelMHz,
  band: (value) => bareBand(value)?.frequencyMHz ?? NaN,
};
export const RATE: Units = {
  'Mbit/s': times(1),
  'kbit/s': per(1e3),
  'Gbit/s': times(1e3),
  'bit/s': per(1e6),
  'MB/s': times(8),
  'kB/s': per(125),
};

/** Lower-case letters and digits only, without accents. */
export const headerKey = (header: string): string =>
  header
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('ł', 'l')
    .replaceAll('ø', 'o')
    .replace(/[^\p{L}\p{N}]/gu, '');

/** Other ways to write a unit, as header keys. "Grad" is the degree in German. */
const SPELLINGS = new Map(
  Object.entries({
    m: 'met(er|re|ro)s?|metri|m(agl)?|м',
    ft: 'ft|feet|foot|pieds|pies',
    '°': 'deg(ree|re)?s?|grad(i|os|en)?|graus|stopnie|o|',
    rad: 'rad(ian)?s?',
    '0.1°': '(01|110|tenths?(of)?a?)(deg(ree)?s?)?',
    up: 'up(wards?|tilt)?|elevationangle|pos(itive)?(is)?up(wards?)?|up(is)?pos(itive)?|neg(ative)?(is)?down(wards?|tilt)?|down(is)?neg(ative)?',
    W: 'w|watts?|txw|вт',
    MHz: 'mhz|мгц',
    PRB: 'n?p?rbs?|resourceblocks',
    'GSM-ARFCN': 'gsmarfcn|bcch',
    ARFCN: 'arfcn|channelnumber',
    band: '(freq|frequency|frequenz|operating|lte|nr)?band(name|number|indicator)?|band[ae](defrequence|defrecuencia)?|pasmo|диапазон',
    dBi: 'dbi?',
    'Mbit/s': 'mb(it)?p?s|mbit',
    'kbit/s': 'kb(it)?p?s|kbit',
    'Gbit/s': 'gb(it)?p?s|gbit',
    'bit/s': 'bps|bits',
  }).map(([unit, pattern]) => [unit, new RegExp(`^(${pattern})$`)]),
);

/** The one of `units` that `text` spells. */
export function findUnit(units: Units | undefined, text: string): string | undefined {
  // Only the capital tells bytes from bits.
  if (units === RATE && /^[kKM]B\/s$/.test(text.trim())) return text.trim().replace('K', 'k');
  if (units === SHARE) return /%|percent/i.test(text) ? '%' : undefined;
  const key = text === "'" ? 'ft' : headerKey(text);
  return Object.keys(units ?? {}).find(
    (unit) =>
      !unit.endsWith('B/s') &&
      (SPELLINGS.get(unit)?.test(key) ?? unit.toLowerCase().replace(/\W/g, '') === key),
  );
}
