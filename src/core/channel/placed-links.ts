/** Placed users stand still, so over many drops their distances, losses and directions are worked out once. */
import { cellsOf, type Scenario } from '../scenario/schema';
import type { Links } from './links';
import { modelOf } from './path-loss';
import type { Terminal } from './terminal';

/** 28 MB of them. */
const MOST_LINKS = 500_000;

export class PlacedLinks {
  /** The placed users, who come first in a drop; none where there are too many to keep. */
  private readonly users: number;
  private readonly drawsAboveM: number;
  /** By user: missing until its first drop, and null until its second, since a single drop would not repay keeping. */
  private readonly kept: (Float64Array | null | undefined)[] = [];
  private readonly azimuthsRad: (Float64Array | undefined)[] = [];

  constructor(
    scenario: Scenario,
    private readonly links: Links,
  ) {
    const { users, radio } = scenario;
    this.users = users.length * cellsOf(scenario).length <= MOST_LINKS ? users.length : 0;
    this.drawsAboveM = modelOf(radio.pathLoss).drawsAboveM ?? Infinity;
  }

  /** As `Links.trace`, for any user of a drop. */
  trace(index: number, user: Terminal): void {
    const { links } = this;
    // Indoors, the floor and the depth are drawn anew.
    if (index >= this.users || user.indoor || user.heightM > this.drawsAboveM) return links.trace(user);
    const kept = this.kept[index];
    if (kept) links.retrace(user, kept);
    else if (kept === null) this.kept[index] = links.traceAndKeep(user);
    else {
      links.trace(user);
      this.kept[index] = null;
    }
  }

  /** Writes every user's direction from a cell to `out`. */
  fillAzimuths(cell: number, users: number, azimuthRad: (user: number) => number, out: Float64Array): void {
    const known = this.azimuthsRad[cell];
    if (known) out.set(known);
    for (let user = known?.length ?? 0; user < users; user++) out[user] = azimuthRad(user);
    if (!known && this.users > 0) this.azimuthsRad[cell] = out.slice(0, this.users);
  }
}
