import { SiteFinder } from '../geometry/site-finder';
import { cellsOf, isOnAir, type Scenario } from '../scenario/schema';
import { RADIANS_PER_DEGREE } from '../text/units';

/** Whether any users go to a cell because of where they stand, and not of what they hear. */
export const attachesByPlace = ({ association, randomUsers }: Scenario): boolean =>
  association === 'nearest' || (randomUsers.perCell > 0 && randomUsers.pinned);

/**
 * Gives the index of the cell that faces a point most squarely, among those of its nearest site. Only cells on air
 * count, unless there are none.
 */
export function nearestCellRule(scenario: Scenario): (xM: number, yM: number) => number {
  const all = cellsOf(scenario).map(({ site, cell }, index) => {
    const azimuth = cell.azimuthDeg * RADIANS_PER_DEGREE;
    return { site, cell, index, east: Math.sin(azimuth), north: Math.cos(azimuth) };
  });
  const sectors = Map.groupBy(all.some(isOnAir) ? all.filter(isOnAir) : all, ({ site }) => site);
  const finder = new SiteFinder(scenario, [...sectors.keys()]);
  const bySite = [...sectors.values()];
  return (xM, yM) => {
    const candidates = bySite[finder.nearest(xM, yM)];
    const ahead = ({ east, north }: (typeof candidates)[number]) =>
      east * finder.eastM + north * finder.northM;
    return candidates.reduce((best, sector) => (ahead(sector) > ahead(best) ? sector : best)).index;
  };
}

/** The association rule where it goes by place, as it must where no cell is on air; otherwise null. */
export const placeRule = (view: Scenario): ReturnType<typeof nearestCellRule> | null =>
  view.association === 'nearest' || !cellsOf(view).some(isOnAir) ? nearestCellRule(view) : null;
