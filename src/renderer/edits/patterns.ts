import { cellsOf, type Pattern, type Scenario } from '@core/scenario/schema';
import { claimId, peek } from './draft';

const gainsOf = ({ gainDbi, horizontalDb, verticalDb }: Pattern): string =>
  [gainDbi, horizontalDb, verticalDb].join();

/** Returns the pattern's id in the scenario: that of an equal pattern already there, or a free one. */
export function addPattern(draft: Scenario, pattern: Pattern): string {
  const { patterns } = peek(draft);
  const same = patterns.find((other) => gainsOf(other) === gainsOf(pattern));
  if (same) return same.id;
  const id = claimId(pattern.id, new Set(patterns.map((other) => other.id)));
  draft.patterns.push({ ...pattern, id });
  return id;
}

export function patternsInUse(scenario: Pick<Scenario, 'sites'>): Set<string> {
  return new Set(
    cellsOf(scenario).flatMap(({ cell: { antenna } }) =>
      antenna.type === 'pattern' ? [antenna.pattern] : [],
    ),
  );
}
