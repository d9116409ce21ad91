/** Sweeps: reading them, checking them and laying out their points. */
import { CUSTOM_NEEDS_BEAMS, InputError } from '../../model/errors';
import { parseNumber } from '../../text/numbers';
import type { Scenario } from '../../scenario/schema';
import { countUsers } from '../../scenario/traffic';
import {
  applySettings,
  checkUnambiguous,
  formatSetting,
  parseSetting,
  parseSettingName,
  SETTINGS,
  type SettingName,
  type Settings,
  type SettingValue,
} from '../../scenario/settings';
import { SCHEMES, type SchemeId } from '../../model/schemes';
import { formatCount, formatSi } from '../../text/units';
import { checkBeamLimits } from '../service/size';
import { bytesPerDrop } from './summaries';
import type { StudySpec, Sweep } from './types';

export const STUDY_LIMITS = { sweeps: 2, points: 1000, drops: 10_000_000, summaryBytes: 300e6 } as const;

/** The values of α that tuning tries, as the paper does. */
export const TUNING_ALPHAS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8];

/** Digits that survive the rounding errors of A + i × STEP. */
const CLEAN_DIGITS = 12;

function tooManyPoints(subject: string, count: number): InputError {
  return new InputError(
    `${subject} has ${formatCount(count, 'point')}, and the most is ${formatCount(STUDY_LIMITS.points)}. Take a larger step or a shorter range.`,
  );
}

function rangeValues(name: SettingName, text: string): number[] {
  const words = text.split(':');
  for (const word of words) checkUnambiguous(name, word);
  const parts = words.map((part) => parseNumber(part) ?? NaN);
  if (parts.length !== 3 || !parts.every(Number.isFinite)) {
    throw new InputError(`The sweep of ${name}, "${text}", is not a range. Write FROM:TO:STEP, as in 1:5:2.`);
  }
  const [from, to, step] = parts;
  if (step === 0) throw new InputError(`The sweep of ${name} has a step of zero. Give a step above zero.`);
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (count < 1) {
    throw new InputError(
      `The sweep of ${name} is empty: steps of ${step} lead away from ${to}, starting at ${from}. Swap the two ends.`,
    );
  }
  if (count > STUDY_LIMITS.points) throw tooManyPoints(`The sweep of ${name}`, count);
  const scale = Math.max(Math.abs(from), Math.abs(step));
  const decimals = Math.min(100, Math.max(0, CLEAN_DIGITS - Math.ceil(Math.log10(scale))));
  return Array.from({ length: count }, (_, i) => Number((from + i * step).toFixed(decimals)) || 0);
}

/** The values of `A:B:STEP` or `a,b,c`. A list with decimal commas takes semicolons: `0,5; 1; 1,5`. */
export function sweepValues(name: SettingName, text: string): SettingValue[] {
  const items = text.includes(':')
    ? rangeValues(name, text).map(String)
    : text.split(text.includes(';') ? ';' : ',');
  const values = items.filter((item) => item.trim() !== '').map((item) => parseSetting(name, item.trim()));
  checkSweep({ name, values });
  return values;
}

/** Reads `NAME=A:B:STEP` or `NAME=a,b,c`. */
export function parseSweep(text: string): Sweep {
  const equals = text.indexOf('=');
  if (equals < 0) {
    throw new InputError(`The sweep "${text}" has no values. Write NAME=FROM:TO:STEP or NAME=a,b,c.`);
  }
  const name = parseSettingName(text.slice(0, equals).trim());
  return { name, values: sweepValues(name, text.slice(equals + 1)) };
}

function checkSweep({ name, values }: Sweep): void {
  if (values.length === 0) {
    throw new InputError(
      `The sweep of ${name} is empty. Give a list such as 1,2,3 or a range such as 1:5:2.`,
    );
  }
  if (values.length > STUDY_LIMITS.points) throw tooManyPoints(`The sweep of ${name}`, values.length);
  const repeated = values.findIndex((value, i) => values.indexOf(value) !== i);
  if (repeated >= 0) {
    throw new InputError(
      `The sweep of ${name} lists ${formatSetting(name, values[repeated])} twice. Give each value once.`,
    );
  }
}

export const countPoints = ({ sweeps }: Pick<StudySpec, 'sweeps'>): number =>
  sweeps.reduce((product, sweep) => product * sweep.values.length, 1);

/** Each point's settings, in sweep order, with the last sweep running fastest. */
export function pointSettings({ sweeps }: Pick<StudySpec, 'sweeps'>): Settings[] {
  return sweeps.reduce<Settings[]>(
    (points, { name, values }) =>
      points.flatMap((point) => values.map((value) => ({ ...point, [name]: value }))),
    [{}],
  );
}

/** A point in words: "rate per user 1.4 Mbit/s, users per cell 12". */
export function describePoint(settings: Settings): string {
  return (Object.entries(settings) as [SettingName, SettingValue][])
    .map(([name, value]) => `${settingInSentence(name)} ${formatSetting(name, value)}`)
    .join(', ');
}

/** A setting's label as it reads inside a sentence. */
export function settingInSentence(name: SettingName): string {
  const { label } = SETTINGS[name];
  return label[0].toLowerCase() + label.slice(1);
}

export function checkDrops(
  drops: number,
  most: number = STUDY_LIMITS.drops,
  subject = 'The number of drops',
): void {
  if (!Number.isInteger(drops) || drops < 1 || drops > most) {
    throw new InputError(`${subject} must be a whole number from 1 to ${formatCount(most)}, not ${drops}.`);
  }
}

export function checkSchemes(schemes: SchemeId[]): void {
  if (schemes.length === 0) throw new InputError('No scheme is chosen. Choose at least one.');
  if (new Set(schemes).size < schemes.length)
    throw new InputError('A scheme is listed twice. List each once.');
}

/** Refuses a network in which there is nothing to measure. */
export function checkNetwork(scenario: Scenario): void {
  if (scenario.sites.length === 0) throw new InputError('The scenario has no sites. Add at least one.');
  if (countUsers(scenario) === 0) {
    throw new InputError(
      'The scenario has no users. Place some, draw a demand area, or set users per cell above 0.',
    );
  }
}

function checkSize({ sweeps, schemes, drops }: StudySpec): void {
  const points = countPoints({ sweeps });
  if (points > STUDY_LIMITS.points) throw tooManyPoints('The study', points);
  const perDrop = bytesPerDrop(points, schemes.length);
  if (perDrop * drops > STUDY_LIMITS.summaryBytes) {
    const most = Math.floor(STUDY_LIMITS.summaryBytes / perDrop);
    throw new InputError(
      `The study is too large: ${formatCount(drops, 'drop')} at ${formatCount(points, 'point')} would keep ${formatSi(perDrop * drops, 'B')} of results. Take at most ${formatCount(most, 'drop')}, or fewer points or schemes.`,
    );
  }
}

function checkTuning(spec: StudySpec): void {
  const tuned = spec.schemes.filter((id) => SCHEMES[id].usesAlpha).length;
  const perDrop = bytesPerDrop(countPoints(spec) * TUNING_ALPHAS.length, tuned);
  checkDrops(
    spec.tuningDrops ?? 1,
    Math.floor(STUDY_LIMITS.summaryBytes / perDrop),
    'The number of drops to tune α on',
  );
  if (spec.channelFile) {
    throw new InputError('Tuning α needs other drops than those in the channel file. Sweep alpha instead.');
  }
  if (spec.sweeps.some((sweep) => sweep.name === 'alpha')) {
    throw new InputError('α cannot be both swept and tuned. Leave out one of the two.');
  }
  if (tuned === 0) {
    throw new InputError('None of the chosen schemes has an α to tune. Add CCUC or PCUC, or do not tune.');
  }
}

/** Throws an InputError with the reason if the study cannot be run. */
export function checkStudy(spec: StudySpec): void {
  const { sweeps, targetPrecision } = spec;
  checkDrops(spec.drops);
  checkSchemes(spec.schemes);
  if (sweeps.length > STUDY_LIMITS.sweeps) {
    throw new InputError(
      `A study sweeps one or two settings, not ${sweeps.length}. Run the others as separate studies.`,
    );
  }
  if (sweeps.length === 2 && sweeps[0].name === sweeps[1].name) {
    throw new InputError(`${sweeps[0].name} is swept twice. Join its values in one sweep.`);
  }
  sweeps.forEach(checkSweep);
  checkSize(spec);
  const redrawn = (spec.channelFile ?? spec.beamFile) && sweeps.find(({ name }) => SETTINGS[name].redraws);
  if (redrawn) {
    const fixed = spec.channelFile
      ? 'which come from a file here'
      : 'for which the beams in the file were made';
    throw new InputError(`${redrawn.name} changes the channels, ${fixed}. Sweep another setting.`);
  }
  if (spec.schemes.includes('custom') && !spec.beamFile) throw new InputError(CUSTOM_NEEDS_BEAMS);
  if (spec.tuneAlpha) checkTuning(spec);
  if (targetPrecision !== null && !(targetPrecision > 0 && targetPrecision < 0.5)) {
    throw new InputError(
      'The target precision must lie above 0 and below 0.5: 0.01 means ±1 percentage point.',
    );
  }
  for (const settings of pointSettings(spec)) {
    const scenario = applySettings(spec.scenario, settings);
    checkNetwork(scenario);
    checkBeamLimits(scenario, spec.schemes);
  }
}
