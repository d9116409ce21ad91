/** Edits change an Immer draft of the scenario, or any plain copy of one. */
import { InputError } from '@core/model/errors';
import type { Point } from '@core/geometry/polygon';
import { consistencyFault, countFault, maxRateMbps, rateFault, widestMHz } from '@core/scenario/consistency';
import type { Scenario } from '@core/scenario/schema';
import { countUsers } from '@core/scenario/traffic';
import { formatNumber } from '@core/text/units';
import { current, isDraft } from 'immer';
import { clamp } from '../map/camera';
import type { Target } from '../map/scene';

export type Recipe = (draft: Scenario) => void;

/** The draft as plain data. Reading thousands of users through the draft itself would make a proxy of each. */
export const peek = (draft: Scenario): Scenario => (isDraft(draft) ? current(draft) : draft);

/** Makes the draft that scenario, keeping whatever the two share. */
export function replaceWith(draft: Scenario, next: Scenario): void {
  for (const key of Object.keys(draft)) if (!(key in next)) Reflect.deleteProperty(draft, key);
  Object.assign(draft, next);
}

/** The fault in the words of the forms, where `fault` itself names the keys of a scenario file. */
function reword(fault: string, scenario: Scenario): string {
  const { indoor } = scenario.radio;
  if (fault === rateFault(scenario)) {
    return `No link carries over ${formatNumber(maxRateMbps(scenario), 6)} Mbit/s in ${formatNumber(widestMHz(scenario), 6)} MHz. Lower the rate or widen the band.`;
  }
  if (indoor.minFloors > indoor.maxFloors) return 'The fewest floors cannot exceed the most.';
  return `With that change ${countFault('user', countUsers(scenario)) ?? fault}`;
}

/** Refuses an edit whose outcome could not be saved: too many users or cells, or an impossible rate. */
export function checkDraft(draft: Scenario): void {
  const scenario = peek(draft);
  const fault = consistencyFault(scenario);
  if (fault) throw new InputError(reword(fault, scenario));
}

export const idsOf = (targets: Target[], kind: Target['kind']): Set<string> =>
  new Set(targets.filter((target) => target.kind === kind).map(({ id }) => id));

export const targetsOf = (kind: Target['kind'], items: { id: string }[]): Target[] =>
  items.map(({ id }) => ({ kind, id }));

/** Hands out prefix + number, counting on from the highest number in use. */
export function idMaker(prefix: string, existing: { id: string }[]): () => string {
  const numbered = new RegExp(`^${prefix}(\\d{1,9})$`);
  const taken = new Set(existing.map(({ id }) => id));
  let last = existing.reduce((most, { id }) => Math.max(most, Number(numbered.exec(id)?.[1] ?? 0)), 0);
  return () => {
    while (taken.has(prefix + ++last));
    return prefix + last;
  };
}

const LONGEST_STEM = 190;

/** `wanted`, or else `wanted-2`, `wanted-3`…; the answer is added to `taken`. */
export function claimId(wanted: string, taken: Set<string>): string {
  const stem = wanted.slice(0, LONGEST_STEM);
  let id = stem;
  for (let count = 2; taken.has(id); count++) id = `${stem}-${count}`;
  taken.add(id);
  return id;
}

export const PLANE_LIMIT_M = 1e7;

/** To the centimetre, and on the plane. */
export const tidyM = (metres: number): number =>
  clamp(Math.round(metres * 100) / 100, -PLANE_LIMIT_M, PLANE_LIMIT_M) || 0;

export const spotAt = ([x, y]: Point): { xM: number; yM: number } => ({ xM: tidyM(x), yM: tidyM(y) });

/** The list with the chosen items changed; the very same list where none is chosen. */
export function changeSome<T extends { id: string }>(
  list: T[],
  ids: Set<string>,
  change: (item: T) => T,
): T[] {
  return list.some(({ id }) => ids.has(id))
    ? list.map((item) => (ids.has(item.id) ? change(item) : item))
    : list;
}
