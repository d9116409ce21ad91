/** What a study or a capacity search found, in plain sentences. */
import { formatSetting } from '../../scenario/settings';
import { capitalised, listWords } from '../../text/suggest';
import { schemeEntries, SCHEMES, type SchemeId } from '../../model/schemes';
import { formatCount, formatDb, formatPercent, formatPower } from '../../text/units';
import { describePoint, settingInSentence } from '../../analysis/study/sweep';
import type {
  CapacityResult,
  SchemeCapacity,
  SchemeFigures,
  StudyPoint,
  StudyResult,
} from '../../analysis/study/types';
import { formatTotalRate } from '../capacity';
import { firmSaving, pickWinners, rankAtPoint } from '../../analysis/study/winners';

/** A name that is a word, not initials, reads as one inside a sentence. */
const nameOf = (id: SchemeId): string =>
  SCHEMES[id].local ? SCHEMES[id].shortName : `the ${SCHEMES[id].name.toLowerCase()}`;
const namesOf = (ids: SchemeId[]): string => listWords(ids.map(nameOf), 'and');
const schemesOf = (point: StudyPoint): SchemeId[] => schemeEntries(point.schemes).map(([id]) => id);
const isLocal = (id: SchemeId): boolean => SCHEMES[id].local;

function outageAndPower({ systemOutage, userOutage, intervals, medianPowerW, gapDb }: SchemeFigures): string {
  const outage =
    systemOutage === 0
      ? `no outage (under ${formatPercent(intervals.systemOutage?.[1])} at 95% confidence)`
      : `outage in ${formatPercent(systemOutage)} of drops`;
  if (medianPowerW === null) return `outage in every drop, for ${formatPercent(userOutage)} of users`;
  const gap = gapDb === null ? '' : `, on average ${formatDb(gapDb)} above the lower bound`;
  return `${outage} and a median power of ${formatPower(medianPowerW)}${gap}`;
}

function leaders(point: StudyPoint, among: SchemeId[]): string {
  const winners = pickWinners(point, among);
  const [[best, figures]] = rankAtPoint(point, winners);
  if (among.length === 1) return `${nameOf(best)} has ${outageAndPower(figures)}.`;
  if (winners.length === 1) return `${nameOf(best)} does best, with ${outageAndPower(figures)}.`;
  return `${namesOf(winners)} do best and cannot be told apart; ${nameOf(best)} has ${outageAndPower(figures)}.`;
}

function lead(point: StudyPoint, among: SchemeId[]): string[] {
  const [best] = pickWinners(point, among);
  const runnerUp = rankAtPoint(point, among).find(([id]) => id !== best)?.[0];
  const firm = runnerUp && firmSaving(point, best, runnerUp);
  if (!firm?.interval || firm.interval[0] <= 0) return [];
  return [
    `${capitalised(nameOf(best))} needs ${formatPercent(firm.saving)} less power than ${nameOf(firm.over)}, over the ${formatCount(firm.drops, 'drop')} that both serve fully.`,
  ];
}

function pointVerdict(point: StudyPoint, opening: string): string[] {
  const all = schemesOf(point);
  const local = all.filter(isLocal);
  const first = `${opening}, ${leaders(point, all)}`;
  if (local.length === 0 || pickWinners(point).every(isLocal)) return [first, ...lead(point, all)];
  return [
    first,
    `Of the schemes that need only local knowledge, ${leaders(point, local)}`,
    ...lead(point, local),
  ];
}

function tally(points: StudyPoint[], among: SchemeId[]): string {
  const outcomes = Map.groupBy(points, (point) => {
    const winners = pickWinners(point, among);
    return winners.length === 1 ? `${nameOf(winners[0])} does best` : 'the best cannot be told apart';
  });
  const parts = [...outcomes]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(
      ([outcome, at]) =>
        `${outcome} at ${at.length === points.length ? 'all ' : ''}${formatCount(at.length, 'point')}`,
    );
  return `${listWords(parts, 'and')}.`;
}

/** The point where the best that any scheme does is worst. */
export function hardestPoint(points: StudyPoint[]): StudyPoint {
  const bests = points.map((point) => ({ point, best: rankAtPoint(point)[0][1] }));
  bests.sort(
    (a, b) =>
      b.best.systemOutage - a.best.systemOutage || (b.best.medianPowerW ?? 0) - (a.best.medianPowerW ?? 0),
  );
  return bests[0].point;
}

export function studyVerdict({ points }: StudyResult): string[] {
  if (points.length === 0) return [];
  const drops = formatCount(points[0].drops, 'drop');
  if (points.length === 1) return pointVerdict(points[0], `Over ${drops}`);
  const all = schemesOf(points[0]);
  const local = all.filter(isLocal);
  const hardest = hardestPoint(points);
  return [
    ...(all.length > 1 ? [`Over ${drops} a point, ${tally(points, all)}`] : []),
    ...(local.length > 1 && local.length < all.length
      ? [`With local knowledge only, ${tally(points, local)}`]
      : []),
    ...pointVerdict(hardest, `At the hardest point (${describePoint(hardest.settings)})`),
  ];
}

type Answer = [SchemeId, SchemeCapacity & { value: number }];

function capacityLeaders(result: CapacityResult, answers: Answer[]): string {
  const [, best] = answers[0];
  const { value, interval, atSearchLimit } = best;
  const equal = answers.filter(([, answer]) => answer.value === value).map(([id]) => id);
  const show = (number: number): string => formatSetting(result.vary, number);
  const range =
    interval && interval[0] < interval[1]
      ? ` (95% interval ${show(interval[0])} to ${show(interval[1])})`
      : '';
  const demand =
    best.totalUsers === undefined
      ? ''
      : `, or ${formatCount(best.totalUsers, 'user')} and ${formatTotalRate(best)} in all`;
  return `${show(value)}${demand}, with ${namesOf(equal)}${atSearchLimit ? ', where the search ends' : range}.`;
}

export function capacityVerdict(result: CapacityResult): string[] {
  const { vary, seeks, measure, maxOutage } = result;
  const entries = schemeEntries(result.schemes);
  const answers = entries.filter((entry): entry is Answer => entry[1].value !== null);
  answers.sort(([, a], [, b]) => (seeks === 'highest' ? b.value - a.value : a.value - b.value));
  const failed = entries.filter(([, answer]) => answer.value === null).map(([id]) => id);
  const local = answers.filter(([id]) => isLocal(id));
  const target = `${measure === 'systemOutage' ? 'system' : 'user'} outage within ${formatPercent(maxOutage)}`;
  const sentences: string[] = [];
  const open = schemeEntries(result.searching ?? {}).length;
  if (open > 0) {
    const done = `${entries.length} of ${formatCount(entries.length + open, 'scheme')}`;
    sentences.push(
      `The search is unfinished: ${entries.length > 0 ? `it is done with ${done}` : 'no scheme has its answer yet'}.`,
    );
  }
  if (answers.length > 0) {
    sentences.push(
      `${open > 0 ? 'So far, the' : 'The'} ${seeks} ${settingInSentence(vary)} that keeps ${target} is ${capacityLeaders(result, answers)}`,
    );
  }
  if (local.length > 0 && local[0][1].value !== answers[0][1].value) {
    sentences.push(`With local knowledge only, it is ${capacityLeaders(result, local)}`);
  }
  if (failed.length > 0) {
    sentences.push(`No value of ${settingInSentence(vary)} keeps ${target} with ${namesOf(failed)}.`);
  }
  return sentences;
}
