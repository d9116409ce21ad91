/** A comparison's running sums, and its result from them. Drops are added in order, so chunks and pauses change no byte. */
import { addOutcomes, emptyTallies, figuresOf, type Tallies } from '../paired';
import type { DiffHead, DropPair } from './steps';
import type { DiffResult, DiffSpec, UserMap } from './types';

/** A map takes whole drops until it has this many users. */
const MAP_USERS = 400;

export interface DiffState {
  head: DiffHead;
  drops: number;
  /** In the order of the spec's schemes. */
  schemes: { tallies: Tallies; gained: number; lost: number; map: UserMap }[];
}

export const startDiff = (spec: DiffSpec, head: DiffHead): DiffState => ({
  head,
  drops: 0,
  schemes: spec.schemes.map(() => ({
    tallies: emptyTallies(),
    gained: 0,
    lost: 0,
    map: { drops: 0, gained: [], lost: [] },
  })),
});

export function addDrop(state: DiffState, pairs: DropPair[]): void {
  state.drops++;
  pairs.forEach(({ before, after, gained, lost }, scheme) => {
    const sums = state.schemes[scheme];
    const { map } = sums;
    addOutcomes(sums.tallies, before, after);
    sums.gained += gained.length;
    sums.lost += lost.length;
    if (map.gained.length + map.lost.length >= MAP_USERS) return;
    sums.map = { drops: map.drops + 1, gained: map.gained.concat(gained), lost: map.lost.concat(lost) };
  });
}

/** A placed user stands on one spot in every drop, and may be gained in some and lost in others: it is marked once, by the balance. */
function balanced({ drops, gained, lost }: UserMap): UserMap {
  const [gains, losses] = [gained, lost].map((places) => Map.groupBy(places, String));
  const outweighing = (these: typeof gains, those: typeof gains) =>
    [...these].flatMap(([spot, places]) =>
      places.length > (those.get(spot)?.length ?? 0) ? [places[0]] : [],
    );
  return { drops, gained: outweighing(gains, losses), lost: outweighing(losses, gains) };
}

/** Needs one drop at least. */
export function diffResult(spec: DiffSpec, { head, drops, schemes }: DiffState): DiffResult {
  const { baseline, scenario, seed, ...rest } = head;
  const entries = schemes.map(({ tallies, gained, lost, map }, scheme) => [
    spec.schemes[scheme],
    { ...figuresOf(tallies), gainedUsers: gained / drops, lostUsers: lost / drops, map: balanced(map) },
  ]);
  return { baseline, scenario, seed, drops, ...rest, schemes: Object.fromEntries(entries) };
}
