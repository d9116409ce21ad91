/** The plans of one search differ in a few sites. Where they meet a drop in turn, each traces only the sites that no earlier one had. */
import type { Scenario } from '../scenario/schema';
import type { Links } from './links';
import type { PlacedLinks } from './placed-links';
import { Terminal } from './terminal';
import type { DrawnUser } from './types';

/** 130 MB of them. */
const MOST_LINKS = 8e6;

const areAlike = (a: DrawnUser, b: DrawnUser): boolean => a.keyA === b.keyA && a.xM === b.xM && a.yM === b.yM;

/** For scenarios that differ in their sites alone. It holds one drop. */
export class SharedLinks {
  private users: DrawnUser[] = [];
  /** By site as it stands on one carrier, shaped (users, cells, [gain, shadowing]); NaN until traced. */
  private readonly known = new Map<string, Float64Array>();
  private links = 0;

  /** Gives `PlacedLinks.trace` for a user of `users`, by its index. */
  tracer(view: Scenario, links: Links, placed: PlacedLinks, users: DrawnUser[]): (index: number) => Terminal {
    const { firstCell, sitesOnAir, gainDb, shadowingDb } = links;
    if (users.length * gainDb.length > MOST_LINKS / 2) return (index) => placed.trace(users[index]);
    const isSameDrop =
      users.length === this.users.length && users.every((user, at) => areAlike(user, this.users[at]));
    if (!isSameDrop || this.links > MOST_LINKS) {
      this.known.clear();
      [this.users, this.links] = [users, 0];
    }
    const columns = view.sites.map((site) => this.columnOf(JSON.stringify(site), site.cells.length));
    const [terminal, missing] = [new Terminal(view.radio), sitesOnAir.slice()];
    return (index) => {
      let count = 0;
      for (let next = 0; next < sitesOnAir.length; next++) {
        const site = sitesOnAir[next];
        const column = columns[site];
        const end = firstCell[site + 1];
        let at = 2 * index * (end - firstCell[site]);
        if (Number.isNaN(column[at])) missing[count++] = site;
        else {
          for (let cell = firstCell[site]; cell < end; cell++) {
            gainDb[cell] = column[at++];
            shadowingDb[cell] = column[at++];
          }
        }
      }
      terminal.become(users[index]);
      if (count === sitesOnAir.length) placed.trace(users[index]);
      else if (count > 0) links.trace(terminal, missing.subarray(0, count));
      for (let next = 0; next < count; next++) {
        const site = missing[next];
        const column = columns[site];
        const end = firstCell[site + 1];
        for (let cell = firstCell[site], at = 2 * index * (end - cell); cell < end; cell++) {
          column[at++] = gainDb[cell];
          column[at++] = shadowingDb[cell];
        }
      }
      return terminal;
    };
  }

  private columnOf(site: string, cells: number): Float64Array {
    const known = this.known.get(site);
    if (known) return known;
    const column = new Float64Array(2 * cells * this.users.length).fill(NaN);
    this.known.set(site, column);
    this.links += cells * this.users.length;
    return column;
  }
}
