/** Which schemes win at one point of a study. */
import { schemeEntries, type SchemeId } from '../../model/schemes';
import { MIN_DROPS_FOR_MEAN } from './figures';
import type { Interval, Saving, SchemeFigures, StudyPoint } from './types';

type Compared = Pick<StudyPoint, 'schemes' | 'savings'>;
type Entry = [SchemeId, SchemeFigures];

export const liesAbove = (a: Interval | null, b: Interval | null): boolean =>
  a !== null && b !== null && a[0] > b[1];

/** The saving of one scheme over another, where it rests on enough drops to base a claim on. */
export function firmSaving(point: Compared, scheme: SchemeId, over: SchemeId): Saving | undefined {
  return point.savings.find((s) => s.scheme === scheme && s.over === over && s.drops >= MIN_DROPS_FOR_MEAN);
}

/** Least system outage first, then least power, then least user outage. */
export function rankAtPoint(point: Compared, among?: SchemeId[]): Entry[] {
  const power = (figures: SchemeFigures): number => figures.medianPowerW ?? Number.MAX_VALUE;
  return schemeEntries(point.schemes)
    .filter(([id]) => !among || among.includes(id))
    .sort(
      ([, a], [, b]) => a.systemOutage - b.systemOutage || power(a) - power(b) || a.userOutage - b.userOutage,
    );
}

/** Between schemes whose system outages cannot be told apart, power decides; without common drops, user outage. */
function beats(point: Compared, [id, figures]: Entry, [otherId, other]: Entry): boolean {
  const interval = firmSaving(point, id, otherId)?.interval;
  return interval ? interval[0] > 0 : liesAbove(other.intervals.userOutage, figures.intervals.userOutage);
}

/** The schemes that the 95% intervals cannot separate from the best, optionally `among` some of them. */
export function pickWinners(point: Compared, among?: SchemeId[]): SchemeId[] {
  const ranked = rankAtPoint(point, among);
  const least = ranked[0]?.[1].intervals.systemOutage ?? null;
  const contenders = ranked.filter(([, figures]) => !liesAbove(figures.intervals.systemOutage, least));
  const unbeaten = contenders.filter((entry) => !contenders.some((other) => beats(point, other, entry)));
  return (unbeaten.length > 0 ? unbeaten : contenders).map(([id]) => id);
}
