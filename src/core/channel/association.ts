import type { SiteFinder } from '../geometry/site-finder';
import { cellsOf, type Scenario } from '../scenario/schema';
import { RADIANS_PER_DEGREE } from '../text/units';

/** Gives the index of the cell that faces a point most squarely, among those of its nearest site. */
export function nearestCellRule(scenario: Scenario, finder: SiteFinder): (xM: number, yM: number) => number {
  const sectors = Map.groupBy(
    cellsOf(scenario).map(({ site, cell }, index) => {
      const azimuth = cell.azimuthDeg * RADIANS_PER_DEGREE;
      return { site, index, east: Math.sin(azimuth), north: Math.cos(azimuth) };
    }),
    ({ site }) => site,
  );
  const bySite = [...sectors.values()];
  return (xM, yM) => {
    const candidates = bySite[finder.nearest(xM, yM)];
    const ahead = ({ east, north }: (typeof candidates)[number]) =>
      east * finder.eastM + north * finder.northM;
    return candidates.reduce((best, sector) => (ahead(sector) > ahead(best) ? sector : best)).index;
  };
}
