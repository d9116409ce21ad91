/** What a capacity search found, in plain sentences. */
import { settingInSentence } from '../../analysis/study/sweep';
import type { CapacityResult, SchemeCapacity } from '../../analysis/study/types';
import { liesAbove } from '../../analysis/study/winners';
import { schemeEntries, type SchemeId } from '../../model/schemes';
import { formatSetting, type SettingName } from '../../scenario/settings';
import { listWords } from '../../text/suggest';
import { formatCount, formatNumber, formatPercent } from '../../text/units';
import { formatAnswer, formatTotalRate } from '../capacity';
import { againstBaseline, BASELINE, describeRatio, NO_CLEAR_DIFFERENCE } from './baseline';
import {
  BUYS_NOTHING,
  type Contrast,
  gainSentences,
  nameOf,
  namesOf,
  searchCaveat,
  simplestFirst,
} from './gains';
import { linkSentence } from './link';

type Answer = [SchemeId, SchemeCapacity & { value: number }];

const leadingSchemes = (answers: Answer[]): SchemeId[] =>
  simplestFirst(answers.filter(([, { value }]) => value === answers[0][1].value).map(([id]) => id));

function leaders({ vary }: CapacityResult, answers: Answer[]): string {
  const [[, best]] = answers;
  const { value, interval, atSearchLimit, totalUsers } = best;
  const show = (number: number): string => formatSetting(vary, number);
  const range =
    interval && interval[0] < interval[1]
      ? ` (95% interval ${show(interval[0])} to ${show(interval[1])})`
      : '';
  const demand =
    totalUsers === undefined
      ? ''
      : `, or ${formatCount(totalUsers, 'user')} and ${formatTotalRate(best)} in all`;
  return `${show(value)}${demand}, with ${namesOf(leadingSchemes(answers))}${atSearchLimit ? ', where the search ends' : range}.`;
}

function gain({ schemes, seeks, vary }: CapacityResult, { has, lacks }: Contrast): string {
  const [to = null, from = null] = [schemes[has]?.value, schemes[lacks]?.value];
  if (to === null) return BUYS_NOTHING;
  if (from === null) return 'brings the target within reach';
  if (seeks === 'highest' ? to <= from : to >= from) return BUYS_NOTHING;
  const verb = seeks === 'highest' ? 'raises' : 'lowers';
  const [a = null, b = null] = [schemes[has]?.interval, schemes[lacks]?.interval];
  const doubt = a && b && !liesAbove(a, b) && !liesAbove(b, a) ? ', but the 95% intervals overlap' : '';
  return `${verb} it from ${formatSetting(vary, from)} to ${formatSetting(vary, to)}${doubt}`;
}

/** What a setting is in proportion to. */
const MEASURES: Partial<Record<SettingName, string>> = {
  rateMbps: 'traffic',
  usersPerCell: 'traffic',
  load: 'traffic',
  gbPerMonth: 'traffic',
  budgetW: 'power',
  bandwidthMHz: 'bandwidth',
};

function overBaseline(result: CapacityResult, [, scheme]: Answer, [, today]: Answer): string {
  const isApart = liesAbove(scheme.interval, today.interval) || liesAbove(today.interval, scheme.interval);
  if (scheme.value === today.value) return NO_CLEAR_DIFFERENCE;
  const measure = MEASURES[result.vary];
  const years = scheme.value - today.value;
  const gain = measure
    ? describeRatio(scheme.value / today.value, measure)
    : result.vary === 'year'
      ? `${formatNumber(Math.abs(years), 2)} ${years > 0 ? 'more' : 'fewer'} years`
      : formatAnswer(result, scheme);
  if (scheme.atSearchLimit || today.atSearchLimit) return `${gain} (where the search ends)`;
  return isApart || !scheme.interval || !today.interval ? gain : `${gain} (within the 95% intervals)`;
}

export function capacityVerdict(result: CapacityResult): string[] {
  const { vary, seeks, measure, maxOutage } = result;
  const entries = schemeEntries(result.schemes);
  const answers = entries.filter((entry): entry is Answer => entry[1].value !== null);
  answers.sort(([, a], [, b]) => (seeks === 'highest' ? b.value - a.value : a.value - b.value));
  const failed = entries.filter(([, answer]) => answer.value === null).map(([id]) => id);
  const target = `${measure === 'systemOutage' ? 'system' : 'user'} outage within ${formatPercent(maxOutage)}`;
  const setting = settingInSentence(vary);
  const open = schemeEntries(result.searching ?? {}).length;
  const sentences: string[] = [];
  if (open > 0) {
    const done = `${entries.length} of ${formatCount(entries.length + open, 'scheme')}`;
    sentences.push(
      `The search is unfinished: ${entries.length > 0 ? `it is done with ${done}` : 'no scheme has its answer yet'}.`,
    );
  }
  if (answers.length > 0) {
    const ranked = [...answers.map(([id]) => id), ...failed];
    const today = answers.find(([id]) => id === BASELINE);
    const of = new Map(answers.map((answer) => [answer[0], today && overBaseline(result, answer, today)]));
    sentences.push(
      `${open > 0 ? 'So far, the' : 'The'} ${seeks} ${setting} that keeps ${target} is ${leaders(result, today ? [today] : answers)}`,
      ...againstBaseline([...of.keys()], (id) => of.get(id) ?? ''),
      ...(open > 0 ? [] : gainSentences(ranked, (contrast) => gain(result, contrast))),
      ...(failed.length > 0
        ? [`The target is out of reach with ${listWords(failed.map(nameOf), 'and')}.`]
        : []),
      ...searchCaveat(leadingSchemes(answers)[0]),
    );
  } else if (failed.length > 0)
    sentences.push(`No value of ${setting} keeps ${target} with ${namesOf(failed)}.`);
  return sentences.length > 0 ? [...sentences, linkSentence(result)] : [];
}
