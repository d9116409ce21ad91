import type { Scenario } from '../../scenario/schema';

/** A base map is drawn only for a scenario that has a place on Earth. */
export const baseMapOf = ({ origin, background: { baseMap } }: Scenario) =>
  origin && baseMap ? { ...baseMap, origin } : null;

/** What every map that shows the base map says of it. */
export const creditOf = ({ attribution, source }: { attribution: string; source: string }): string =>
  attribution || `Map: ${source}`;
