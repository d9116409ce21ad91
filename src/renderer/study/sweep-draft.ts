/** A sweep as it is typed, with shares in per cent, and where it starts out for each setting. */
import { InputError } from '@core/model/errors';
import { BEST_SLOTS } from '@core/model/link';
import { isAmbiguousNumber } from '@core/text/numbers';
import { quote } from '@core/text/suggest';
import { readTypedNumber, type NumberRules } from '@core/text/typed-number';
import { LIMITS, type Scenario } from '@core/scenario/schema';
import { countUsers } from '@core/scenario/traffic';
import {
  fromShown,
  isShare,
  readSetting,
  SETTINGS,
  shownUnit,
  toShown,
  type SettingName,
} from '@core/scenario/settings';
import { sweepValues } from '@core/analysis/study/sweep';
import type { Sweep } from '@core/analysis/study/types';

export interface SweepDraft {
  name: SettingName;
  form: 'range' | 'list';
  from: string;
  to: string;
  step: string;
  list: string;
}

type Start = { range: [from: number, to: number, step: number]; list?: (number | string)[] };

const short = (value: number | string): string =>
  typeof value === 'number' ? String(Number(value.toPrecision(6))) : value;

/** Values around `now`, the scenario's own. A `list` is offered first where there is one. */
function startFor(name: SettingName, now: number, scenario: Scenario): Start {
  const times = (...factors: number[]): number[] => factors.map((factor) => factor * now);
  switch (name) {
    case 'rateMbps':
      return { range: [0.2 * now, 1.4 * now, 0.2 * now] };
    case 'usersPerCell': {
      if (now === 0) return { range: [countUsers(scenario) > 0 ? 0 : 2, 10, 2] };
      const step = Math.ceil(now / 6);
      return { range: [Math.max(1, now - 3 * step), now + 2 * step, step] };
    }
    case 'load':
    case 'gbPerMonth':
      return { range: [0.5 * now, 2 * now, 0.25 * now] };
    case 'antennas': {
      const counts = times(0.5, 0.75, 1, 1.5, 2).map((count) => Math.min(LIMITS.antennas, Math.ceil(count)));
      return { range: [4, 32, 4], list: [...new Set(counts)] };
    }
    case 'budgetW':
      return { range: [0.5 * now, 2 * now, 0.25 * now], list: times(0.1, 0.3, 1, 3, 10) };
    case 'alpha':
      return { range: [0.1, 0.8, 0.1] };
    case 'maxClusterSize':
      return { range: [1, 6, 1], list: [1, 2, 3, 4, 'none'] };
    case 'bandwidthMHz':
      return { range: [0.5 * now, 2 * now, 0.25 * now], list: times(0.5, 1, 2, 4) };
    case 'isdM':
      return { range: [0.5 * now, 2 * now, 0.25 * now] };
    case 'shadowingDb':
      return { range: [0, 12, 2] };
    case 'year':
      return { range: [0, 5, 1] };
    case 'equipment':
    case 'attach':
    case 'shadowing':
    case 'link':
      return { range: [0, 0, 0], list: [...(SETTINGS[name].choices ?? [])] };
    case 'downtiltDeg':
      return { range: [0, 14, 2] };
    case 'heightM':
      return { range: [10, 50, 10] };
    case 'carrierGHz':
      return { range: [1, 6, 1], list: [0.7, 0.9, 1.8, 2.6, 3.5] };
    case 'efficiency':
      return { range: [40, 100, 10] };
    case 'gapDb':
      return { range: [0, 6, 1] };
    case 'slots':
      return { range: [1, 8, 1], list: [...BEST_SLOTS, 'best'] };
    case 'sicResidual':
    case 'channelError':
      return { range: [0, 20, 5], list: [0, 1, 2, 5, 10, 20] };
  }
}

/** For a scenario without the setting: no grid, or no cell yet. */
const TYPICAL: Partial<Record<SettingName, number>> = { isdM: 500, antennas: 12, budgetW: 0.1 };

export function defaultDraft(name: SettingName, scenario: Scenario): SweepDraft {
  const now = readSetting(scenario, name);
  const { range, list } = startFor(name, typeof now === 'number' ? now : (TYPICAL[name] ?? 0), scenario);
  const [from, to, step] = range.map(short);
  const listed = list ?? sweepRange(...range);
  return { name, form: list ? 'list' : 'range', from, to, step, list: listed.map(short).join(', ') };
}

const sweepRange = (from: number, to: number, step: number): number[] =>
  Array.from({ length: Math.floor((to - from) / step + 1e-9) + 1 }, (_, i) => from + i * step);

function readNumber(text: string, rules: NumberRules, place: string): number {
  const reading = readTypedNumber(text, rules);
  if ('refusal' in reading) throw new InputError(`${place}: ${reading.refusal}`);
  return reading.value;
}

/** Semicolons part the values, or else commas before a space; bare commas only where they cannot be inside a number. */
function splitList(list: string): string[] {
  if (/;|,\s/.test(list)) return list.split(list.includes(';') ? ';' : /,(?:\s|$)/);
  if (/^\d{1,3},000\D*$/.test(list)) return [list];
  if (!/,0\d/.test(list) && !isAmbiguousNumber(list.replace(/\D+$/, ''))) return list.split(',');
  throw new InputError(
    'A comma here may part two values or lie inside one. Put a space after each that parts two.',
  );
}

export const listOf = ({ name, values }: Sweep): string =>
  values.map((value) => (typeof value === 'number' ? toShown(name, value) : value)).join(', ');

/** Throws an InputError with the reason if the draft is no sweep. */
export function readDraft({ name, form, from, to, step, list }: SweepDraft): Sweep {
  const { label, integer, range } = SETTINGS[name];
  const unit = shownUnit(name);
  const limits = range && { min: toShown(name, range.min), max: toShown(name, range.max) };
  const rules = { unit, label, integer, ...limits };
  const read = (text: string, place: string, within: NumberRules = rules): number =>
    fromShown(name, readNumber(text, within, place));
  if (form === 'range') {
    if (unit === 'W' && /dB/i.test(step))
      throw new InputError('Step: Enter it in W, or list the values in dBm.');
    const ends = [read(from, 'From'), read(to, 'To')];
    const by = read(step, 'Step', { unit, label, integer, max: limits?.max });
    return { name, values: sweepValues(name, [...ends, by].join(':')) };
  }
  if (list.includes(':')) {
    const parts = list
      .split(':')
      .map((part) => (isShare(name) ? read(part, quote(part.trim()), { unit }) : part));
    return { name, values: sweepValues(name, parts.join(':')) };
  }
  const items = splitList(list.trim()).map((item) =>
    range && /\d/.test(item) ? read(item, quote(item.trim())) : item,
  );
  return { name, values: sweepValues(name, `${items.join(';')};`) };
}
