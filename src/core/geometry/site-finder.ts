import type { Layout } from './layout';
import { wrapShifts } from './hex';
import { PointTree } from './point-tree';

/** Keeps a site that ties with the nearest within reach of the search. */
const ROUNDING = 1 + 1e-9;

/** Measures from a site to a point; under wrap-around, from whichever of the site and its images is nearest. */
export class SiteFinder {
  /** Where the point lies from the site, after `measure` or `nearest`. */
  eastM = NaN;
  northM = NaN;
  private readonly sitesM: Float64Array;
  /** Three of the six shifts, as x and y; the other three are their opposites. */
  private readonly shiftsM: Float64Array;
  private readonly halfShiftSquared: number;
  private tree?: PointTree;

  /** With `sites`, it knows only those, by their index in that list. */
  constructor(layout: Layout, sites = layout.sites) {
    this.sitesM = Float64Array.from(sites.flatMap((site) => [site.xM, site.yM]));
    this.shiftsM = Float64Array.from(wrapShifts(layout).slice(0, 3).flat());
    this.halfShiftSquared = this.shiftsM.length ? (this.shiftsM[0] ** 2 + this.shiftsM[1] ** 2) / 2 : 0;
  }

  /** Returns the squared distance. The image shifted by s is nearer than the site when offset · s > |s|² / 2. */
  measure(site: number, xM: number, yM: number): number {
    const { sitesM, shiftsM } = this;
    const x = xM - sitesM[2 * site];
    const y = yM - sitesM[2 * site + 1];
    let east = x;
    let north = y;
    let best = this.halfShiftSquared;
    for (let k = 0; k < shiftsM.length; k += 2) {
      const along = x * shiftsM[k] + y * shiftsM[k + 1];
      if (Math.abs(along) <= best) continue;
      best = Math.abs(along);
      const sign = along > 0 ? 1 : -1;
      east = x - sign * shiftsM[k];
      north = y - sign * shiftsM[k + 1];
    }
    this.eastM = east;
    this.northM = north;
    return east * east + north * north;
  }

  /** The index of the nearest site; of several, the first. */
  nearest(xM: number, yM: number): number {
    const { shiftsM } = this;
    const tree = (this.tree ??= new PointTree(this.sitesM));
    let nearest = 0;
    let least = Infinity;
    const visit = (site: number): number => {
      const squared = this.measure(site, xM, yM);
      if (squared < least || (squared === least && site < nearest)) {
        least = squared;
        nearest = site;
      }
      return least * ROUNDING;
    };
    tree.search(xM, yM, Infinity, visit);
    for (let k = 0; k < shiftsM.length; k += 2) {
      tree.search(xM + shiftsM[k], yM + shiftsM[k + 1], least * ROUNDING, visit);
      tree.search(xM - shiftsM[k], yM - shiftsM[k + 1], least * ROUNDING, visit);
    }
    this.measure(nearest, xM, yM);
    return nearest;
  }
}
