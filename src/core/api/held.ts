/**
 * A region's scenario takes a third of a second to send, and every edit sends it several times. So the backend holds
 * one version of it, and a call carries only the difference. Scenarios are immutable: what is the same object is unchanged.
 */
import type { Scenario } from '../scenario/schema';

export const LONG_LISTS = ['sites', 'users', 'areas'] as const;
export type LongList = (typeof LONG_LISTS)[number];

/** So many items from this place in the held list, or with null the next of the fresh ones. */
export type Stretch = [from: number | null, count: number];

export interface ScenarioDifference {
  /** The name that `scenarios.hold` gave. */
  held: string;
  /** The fields that are as held. */
  kept: string[];
  /** The other fields, with only the new items of each long list. */
  fresh: Partial<Scenario>;
  stretches: Partial<Record<LongList, Stretch[]>>;
}

export const NO_LONGER_HELD = 'The backend no longer holds that version of the scenario.';

const placesIn = new WeakMap<object[], Map<object, number>>();

function placeOf(item: object, list: object[]): number | null {
  const places = placesIn.get(list) ?? new Map(list.map((each, place) => [each, place]));
  placesIn.set(list, places);
  return places.get(item) ?? null;
}

function compareLists(list: object[], held: object[]): { items: object[]; stretches: Stretch[] } {
  const items: object[] = [];
  const stretches: Stretch[] = [];
  for (let at = 0; at < list.length;) {
    const from = list[at] === held[at] ? at : placeOf(list[at], held);
    let count = 1;
    if (from === null) items.push(list[at]);
    else while (at + count < list.length && list[at + count] === held[from + count]) count++;
    stretches.push([from, count]);
    at += count;
  }
  return { items, stretches };
}

export function differenceFrom(base: Scenario, scenario: Scenario): Omit<ScenarioDifference, 'held'> {
  const isKept = (key: string) => scenario[key as keyof Scenario] === base[key as keyof Scenario];
  const fresh: Record<string, unknown> = Object.fromEntries(
    Object.entries(scenario).filter(([key]) => !isKept(key)),
  );
  const stretches: ScenarioDifference['stretches'] = {};
  for (const list of LONG_LISTS.filter((key) => !isKept(key))) {
    const compared = compareLists(scenario[list], base[list]);
    [fresh[list], stretches[list]] = [compared.items, compared.stretches];
  }
  return { kept: Object.keys(scenario).filter(isKept), fresh, stretches };
}

export function withDifference(base: Scenario, { kept, fresh, stretches }: ScenarioDifference): Scenario {
  const whole: Record<string, unknown> = {
    ...fresh,
    ...Object.fromEntries(Object.entries(base).filter(([key]) => kept.includes(key))),
  };
  for (const list of LONG_LISTS) {
    let next = 0;
    const parts = stretches[list]?.map(([from, count]): object[] =>
      from === null ? (fresh[list] ?? []).slice(next, (next += count)) : base[list].slice(from, from + count),
    );
    if (parts) whole[list] = ([] as object[]).concat(...parts);
  }
  return whole as Scenario;
}
