/** What a study found, in plain sentences. */
import { describePoint } from '../../analysis/study/sweep';
import type { FigureName, SchemeFigures, StudyPoint, StudyResult } from '../../analysis/study/types';
import { firmSaving, liesAbove, pickWinners, rankAtPoint } from '../../analysis/study/winners';
import type { SchemeId } from '../../model/schemes';
import { capitalised, listWords } from '../../text/suggest';
import { formatCount, formatPercent, formatPower } from '../../text/units';
import { formatKilowatts } from '../energy';
import { againstBaseline, BASELINE, describeRatio, NO_CLEAR_DIFFERENCE } from './baseline';
import {
  BUYS_NOTHING,
  type Contrast,
  gainSentences,
  isOfPaper,
  nameOf,
  namesOf,
  savesPower,
  searchCaveat,
  simplestFirst,
} from './gains';
import { linkSentence } from './link';

function outageAndPower({ systemOutage, userOutage, medianPowerW }: SchemeFigures): string {
  if (medianPowerW === null) return `outage in every drop, for ${formatPercent(userOutage)} of users`;
  const outage = systemOutage === 0 ? 'no outage seen' : `outage in ${formatPercent(systemOutage)} of drops`;
  return `${outage}, and a median power of ${formatPower(medianPowerW)}`;
}

function leavesOut({ userOutage, electricalPowerW }: SchemeFigures): string {
  const outage =
    userOutage === 0 ? 'leaves no user out' : `leaves ${formatPercent(userOutage)} of users in outage`;
  return `${outage}, and the network draws ${formatKilowatts(electricalPowerW)}`;
}

/** What one scheme gains over another beyond the 95% intervals, or null. */
function firmGain(point: StudyPoint, { has, lacks }: Contrast): string | null {
  const [better, worse] = [point.schemes[has], point.schemes[lacks]];
  if (!better || !worse) return null;
  for (const [figure, of] of [
    ['systemOutage', 'drops'],
    ['userOutage', 'users'],
  ] as const) {
    if (liesAbove(better.intervals[figure], worse.intervals[figure])) return null;
    if (liesAbove(worse.intervals[figure], better.intervals[figure]))
      return `cuts outage from ${formatPercent(worse[figure])} to ${formatPercent(better[figure])} of ${of}`;
  }
  const { saving, interval } = firmSaving(point, has, lacks) ?? {};
  return saving && interval && interval[0] > 0 ? savesPower(saving) : null;
}

function gain(point: StudyPoint, { has, lacks }: Contrast): string {
  const loses = firmGain(point, { has: lacks, lacks: has }) !== null;
  return firmGain(point, { has, lacks }) ?? (loses ? BUYS_NOTHING : 'makes no clear difference');
}

/** In a real network someone is nearly always out. Without drops that both serve fully, power is taken for each bit served. */
function overBaseline(point: StudyPoint, id: SchemeId, scheme: SchemeFigures, today: SchemeFigures): string {
  const differ = (figure: FigureName): boolean =>
    liesAbove(scheme.intervals[figure], today.intervals[figure]) ||
    liesAbove(today.intervals[figure], scheme.intervals[figure]);
  const parts: string[] = [];
  if (differ('userOutage')) {
    if (today.userOutage === 1) return `${formatPercent(1 - scheme.userOutage)} of the users served`;
    parts.push(describeRatio((1 - scheme.userOutage) / (1 - today.userOutage), 'users served', 'fewer'));
    if (scheme.userOutage > today.userOutage) return parts[0];
  }
  const { saving, interval } = firmSaving(point, id, BASELINE) ?? {};
  const [bitsPerJ, todayBitsPerJ] = [scheme.energyEfficiencyBitsPerJ, today.energyEfficiencyBitsPerJ];
  if (saving && interval) {
    if (interval[0] > 0 || interval[1] < 0) parts.push(describeRatio(1 - saving, 'power'));
  } else if (bitsPerJ && todayBitsPerJ && differ('energyEfficiencyBitsPerJ'))
    parts.push(describeRatio(todayBitsPerJ / bitsPerJ, 'power for each bit'));
  return parts.join(' on ') || NO_CLEAR_DIFFERENCE;
}

function pointVerdict(point: StudyPoint, opening: string): string[] {
  const entries = rankAtPoint(point);
  const ranked = entries.map(([id]) => id);
  const winners = simplestFirst(pickWinners(point));
  const [best] = winners;
  const figures = outageAndPower(Object.fromEntries(entries)[best]);
  if (ranked.length === 1 && best !== BASELINE)
    return [`${opening}, ${nameOf(best)} has ${figures}.`, ...searchCaveat(best)];
  const gains = gainSentences(ranked, (contrast) => gain(point, contrast));
  const today = point.schemes[BASELINE];
  if (today) {
    const of = Object.fromEntries(entries);
    return [
      `${opening}, ${nameOf(BASELINE)} ${leavesOut(today)}.`,
      ...againstBaseline(ranked, (id) => overBaseline(point, id, of[id], today)),
      ...gains,
      ...searchCaveat(best),
    ];
  }
  const others = ranked.filter((id) => !winners.includes(id));
  const ofPaper = winners.some(isOfPaper) ? undefined : others.find(isOfPaper);
  const rival = ofPaper ?? (gains.length > 0 ? undefined : others.at(0));
  const lead = rival && firmGain(point, { has: best, lacks: rival });
  return [
    winners.length === 1
      ? `${opening}, ${nameOf(best)} does best: ${figures}.`
      : `${opening}, ${namesOf(winners)} are too close to tell apart; ${nameOf(best)}, the simplest, has ${figures}.`,
    ...gains,
    ...(lead
      ? [
          `Against ${ofPaper ? 'the paper’s best' : 'the next best'}, ${nameOf(rival)}, ${nameOf(best)} ${lead}.`,
        ]
      : []),
    ...searchCaveat(best),
  ];
}

/** A few schemes that between them are best, alone or jointly, at every point. Of equals, those that rank highest. */
function bestChoices(points: StudyPoint[]): string {
  const rankings = points.map((point) => rankAtPoint(point).map(([id]) => id));
  const placesOf = (id: SchemeId): number => rankings.reduce((sum, ranked) => sum + ranked.indexOf(id), 0);
  const all = simplestFirst(rankings[0]).sort((a, b) => placesOf(a) - placesOf(b));
  const choices: [SchemeId, number][] = [];
  let open = points.map((point) => pickWinners(point));
  const hasTies = open.some(({ length }) => length > 1);
  if (open.every(({ length }) => length === all.length)) return 'No scheme is clearly ahead of the others.';
  while (open.length > 0) {
    const counts = all.map((id) => open.filter((winners) => winners.includes(id)).length);
    const id = all[counts.indexOf(Math.max(...counts))];
    choices.push([id, Math.max(...counts)]);
    open = open.filter((winners) => !winners.includes(id));
  }
  const [[first, count], ...rest] = choices;
  const where = count === points.length ? 'every point' : `${count} of the ${points.length} points`;
  const parts = [
    `${nameOf(first)} is ${hasTies ? 'best, or too close to the best to tell,' : 'the best choice'} at ${where}`,
    ...rest.map(([id, at]) => `${nameOf(id)} at ${at}`),
  ];
  return `${capitalised(listWords(parts, 'and'))}.`;
}

/** The point where the best that any scheme does is worst. */
export function hardestPoint(points: StudyPoint[]): StudyPoint {
  const bests = points.map((point) => ({ point, best: rankAtPoint(point)[0][1] }));
  bests.sort(
    (a, b) =>
      b.best.systemOutage - a.best.systemOutage ||
      (b.best.medianPowerW ?? 0) - (a.best.medianPowerW ?? 0) ||
      b.best.userOutage - a.best.userOutage,
  );
  return bests[0].point;
}

export function studyVerdict(result: StudyResult): string[] {
  const { points } = result;
  if (points.length === 0) return [];
  const drops = formatCount(points[0].drops, 'drop');
  if (points.length === 1) return [...pointVerdict(points[0], `Over ${drops}`), linkSentence(result)];
  const hardest = hardestPoint(points);
  return [
    ...(rankAtPoint(hardest).length > 1 ? [bestChoices(points)] : []),
    ...pointVerdict(hardest, `At the hardest point (${describePoint(hardest.settings)}, ${drops})`),
    linkSentence(result),
  ];
}
