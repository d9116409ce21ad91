import { boundsOf, type Bounds } from '../geometry/polygon';
import { InputError } from '../model/errors';
import type { Scenario } from '../scenario/schema';
import { formatDistance } from '../text/units';

const spanM = ({ westM, eastM, southM, northM }: Bounds): number =>
  Math.max(eastM - westM, northM - southM, 0);

/** Refuses to cut `what` for `needed` where that is over `mostM` a side. */
export function checkSpan({ sites, users }: Scenario, needed: Bounds, mostM: number, what: string): void {
  if (spanM(needed) <= mostM) return;
  const own = formatDistance(spanM(boundsOf([...sites, ...users].map(({ xM, yM }) => [xM, yM]))));
  throw new InputError(
    `The network spans ${own}, or ${formatDistance(spanM(needed))} with the ground round it, and the limit for ${what} is ${formatDistance(mostM)}. Split it, or look for a site or user far from the rest.`,
  );
}
