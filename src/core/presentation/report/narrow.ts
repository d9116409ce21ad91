/** A result with only some of its schemes, for tables and charts. Figures that rest on all of them stay as they are. */
import { type ByScheme, schemeEntries, type SchemeId } from '../../model/schemes';
import type { RunKind } from '../kinds';
import type { Subject } from './subject';

export function withSchemes<Result extends { schemes: ByScheme<unknown> }>(
  result: Result,
  shown: readonly SchemeId[],
): Result {
  const entries = schemeEntries(result.schemes).filter(([id]) => shown.includes(id));
  return { ...result, schemes: Object.fromEntries(entries) };
}

/** The kinds that set schemes side by side. */
export const canNarrow = (kind: RunKind): boolean => ['drop', 'study', 'capacity'].includes(kind);

export function narrowSubject(whole: Subject, shown: readonly SchemeId[]): Subject {
  if (!canNarrow(whole.kind)) return whole;
  const subject = whole as Subject<'drop' | 'study' | 'capacity'>;
  const spec = { ...subject.spec, schemes: subject.spec.schemes.filter((id) => shown.includes(id)) };
  const result =
    subject.kind === 'study'
      ? { ...subject.result, points: subject.result.points.map((point) => withSchemes(point, shown)) }
      : withSchemes(subject.result, shown);
  return { ...subject, spec, result } as Subject;
}
