/** Placed users stand still, so over many drops their distances and losses are worked out once. */
import type { Scenario } from '../scenario/schema';
import type { Links } from './links';
import { modelOf } from './path-loss';
import { Terminal } from './terminal';
import type { DrawnUser } from './types';

/** 24 MB of them. */
const MOST_LINKS = 500_000;

export class PlacedLinks {
  private readonly terminal: Terminal;
  private readonly keepsAny: boolean;
  private readonly drawsAboveM: number;
  /** By user: missing until its first drop, and null until its second, since a single drop would not repay keeping. */
  private readonly kept: (Float64Array | null | undefined)[] = [];

  constructor(
    { users, radio }: Scenario,
    private readonly links: Links,
  ) {
    this.terminal = new Terminal(radio);
    this.keepsAny = users.length * links.gainDb.length <= MOST_LINKS;
    this.drawsAboveM = modelOf(radio.pathLoss).drawsAboveM ?? Infinity;
  }

  /** As `Links.trace`, for any user of a drop. Returns its terminal, which the next call overwrites. */
  trace(user: DrawnUser): Terminal {
    const { links, terminal } = this;
    terminal.become(user);
    // Indoors, the floor and the depth are drawn anew.
    const standsStill = user.source === 'placed' && !user.indoor && user.heightM <= this.drawsAboveM;
    if (this.keepsAny && standsStill) this.traceKept(user.sourceIndex);
    else links.trace(terminal);
    return terminal;
  }

  private traceKept(index: number): void {
    const { links, terminal } = this;
    const kept = this.kept[index];
    if (kept) links.retrace(terminal, kept);
    else if (kept === null) this.kept[index] = links.traceAndKeep(terminal);
    else {
      links.trace(terminal);
      this.kept[index] = null;
    }
  }
}
