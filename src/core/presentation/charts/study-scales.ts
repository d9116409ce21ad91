/** Axes with a known extent, so that bands can be cut at the floor and a growing study does not jump about. */
import {
  formatSetting,
  SETTINGS,
  shownUnit,
  toShown,
  type SettingName,
  type SettingValue,
} from '../../scenario/settings';
import { formatNumber } from '../../text/units';
import { logAxis, valueAxis, type ChartTheme } from './theme';

export interface Scale {
  name: string;
  log: boolean;
  min: number;
  max: number;
  ticks: number[];
  format(value: number): string;
}

/** An axis along which values of a setting, or schemes, are placed. */
export interface Positions<T> extends Scale {
  /** Whether the space between two values means anything, so that a line may cross it. */
  continuous: boolean;
  place(value: T): number;
}

type Ticks = Pick<Scale, 'log' | 'min' | 'max' | 'ticks'>;

const MOST_TICKS = 8;
const MOST_LABELLED_VALUES = 12;

const clean = (value: number): number => Number(value.toPrecision(12));

/** The ticks from the last at or under `low` to the first at or over `high`. */
function enclose(candidates: number[], low: number, high: number, log: boolean): Ticks {
  const first = candidates.findLastIndex((tick) => tick <= low);
  const last = candidates.findIndex((tick) => tick >= high);
  const ticks = candidates.slice(first === last ? first - 1 : first, last + 1);
  return { log, min: ticks[0], max: ticks[ticks.length - 1], ticks };
}

function evenTicks(low: number, high: number): Ticks {
  const rough = (high - low) / (MOST_TICKS - 2);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const start = Math.floor(low / step) - 1;
  const candidates = Array.from({ length: MOST_TICKS + 3 }, (_, i) => clean((start + i) * step));
  return enclose(candidates, low, high, false);
}

/** Even steps over a range that includes zero. */
export const linearTicks = (values: number[]): Ticks =>
  evenTicks(Math.min(0, ...values), Math.max(0, ...values) || 1);

/** Whole decades, or steps of 1, 2 and 5 over a short range. Values of zero are passed over. */
export function logTicks(values: number[]): Ticks {
  const positive = values.filter((value) => value > 0);
  const low = positive.length > 0 ? positive.reduce((a, b) => Math.min(a, b)) : 1;
  const high = positive.reduce((a, b) => Math.max(a, b), low);
  const start = Math.floor(Math.log10(low)) - 1;
  const decades = Array.from(
    { length: Math.ceil(Math.log10(high)) - start + 2 },
    (_, i) => 10 ** (start + i),
  );
  const candidates = decades.flatMap((decade) => [1, 2, 5].map((factor) => clean(decade * factor)));
  const fine = enclose(candidates, low, high, true);
  if (fine.ticks.length <= MOST_TICKS) return fine;
  return { ...fine, ticks: decades.map(clean).filter((decade) => fine.ticks.includes(decade)) };
}

/** A log axis has no place for zero, so it gets one more step at the bottom, labelled 0. */
export function withZeroFloor(scale: Scale): Scale {
  if (!scale.log) return scale;
  const [first, second = 10 * first] = scale.ticks;
  const min = clean(scale.min / (second >= 10 * first ? 10 : 2));
  const format = (value: number): string => (value < 1.5 * min ? '0' : scale.format(value));
  return { ...scale, min, ticks: [min, ...scale.ticks], format };
}

/** One slot for each value, in the order given. */
export function slots<T>(name: string, values: T[], label: (value: T) => string): Positions<T> {
  return {
    name,
    log: false,
    min: -0.5,
    max: values.length - 0.5,
    ticks: values.map((_, index) => index),
    format: (index) => label(values[index]),
    continuous: false,
    place: (value) => values.indexOf(value),
  };
}

export function settingTitle(name: SettingName): string {
  const [{ label }, unit] = [SETTINGS[name], shownUnit(name)];
  return unit ? `${label} (${unit})` : label;
}

/** A setting's value without its unit, which the axis title carries. */
export function bareSetting(name: SettingName, value: SettingValue): string {
  return typeof value === 'number' ? formatNumber(toShown(name, value), 6) : formatSetting(name, value);
}

/** Values that crowd the low end of a wide range read better on a logarithmic axis. */
function spreadsByRatio(ascending: number[]): boolean {
  const low = ascending[0];
  const high = ascending[ascending.length - 1];
  const middle = ascending[Math.floor((ascending.length - 1) / 2)];
  return ascending.length > 2 && low > 0 && high >= 16 * low && middle - low < (high - low) / 4;
}

export function settingPositions(name: SettingName, values: SettingValue[]): Positions<SettingValue> {
  const distinct = [...new Set(values)];
  const numbers = distinct.filter((value) => typeof value === 'number').sort((a, b) => a - b);
  const words = distinct.filter((value) => typeof value !== 'number');
  if (words.length > 0 || numbers.length < 2) {
    return slots(settingTitle(name), [...numbers, ...words], (value) => bareSetting(name, value));
  }
  const log = spreadsByRatio(numbers);
  const [low, high] = [numbers[0], numbers[numbers.length - 1]];
  const margin = 0.05 * (log ? Math.log(high / low) : high - low);
  const [min, max] = log ? [low / Math.exp(margin), high * Math.exp(margin)] : [low - margin, high + margin];
  const round = (log ? logTicks(numbers) : evenTicks(low, high)).ticks;
  const ticks = numbers.length <= MOST_LABELLED_VALUES ? numbers : round.filter((t) => t >= min && t <= max);
  const format = (value: number): string => bareSetting(name, value);
  return { name: settingTitle(name), log, min, max, ticks, format, continuous: true, place: Number };
}

export function axisOf({ name, log, min, max, ticks, format }: Scale, theme: ChartTheme) {
  const axis = log ? logAxis(theme, name, format) : valueAxis(theme, name, format);
  return {
    ...axis,
    min,
    max,
    axisLine: { ...axis.axisLine, show: true, onZero: false },
    axisTick: { show: false, customValues: ticks },
    axisLabel: { ...axis.axisLabel, customValues: ticks, lineHeight: theme.fontSize + 2 },
  };
}
