/** The cells as the stand-in has them: how loudly each reaches the sample's users, and whom it may serve. */
import { Attachment } from '../../channel/attachment';
import { carrierIdOf, carriersOf } from '../../scenario/carriers';
import { isOnAir, type Cell, type Scenario, type Site } from '../../scenario/schema';
import { fromDb, RADIANS_PER_DEGREE } from '../../text/units';
import type { Sample } from './sample';

/** Under association by distance, a sector that faces the user counts as nearer by this share, to break the tie. */
const FACING = 0.001;

/** A cell on air. The arrays are per user in its site's reach. */
export interface Sender {
  cell: Cell;
  heardW: Float32Array;
  /** The highest claim on a carrier serves. It is 0 where the user cannot attach. */
  claim: Float32Array;
  bearing: Uint16Array;
}

/** A change to one slot. Null is a cell that is off the air, or not there. */
export interface Swap {
  slot: number;
  carrier: number;
  before: Sender | null;
  after: Sender | null;
}

/** Whether two states of one cell sound the same. Its other fields change only with its ports. */
const isAlike = (a?: Cell, b?: Cell): boolean =>
  a?.azimuthDeg === b?.azimuthDeg &&
  a?.downtiltDeg === b?.downtiltDeg &&
  a?.heightM === b?.heightM &&
  a?.antennas === b?.antennas;

/** Every cell that a site has, or could gain by an upgrade, has a slot of its own. */
export class Senders {
  readonly all: (Sender | null)[];
  readonly carriers: number;
  /** Site s has on carrier c the slots from firstSlot[s × carriers + c] up to the next entry. */
  readonly firstSlot: Int32Array;
  private readonly carrierOfSlot: Int32Array;
  private readonly carrierIds: string[];
  /** Per user of the sample: one over its terminal's power. */
  private readonly perMilliwatt: Float32Array;
  /** Per site: arrays that no sender holds. */
  private readonly spare: Float32Array[][];

  constructor(
    private readonly scenario: Scenario,
    private readonly sample: Sample,
  ) {
    this.carrierIds = carriersOf(scenario).map(({ id }) => id);
    this.carriers = this.carrierIds.length;
    const counts = scenario.sites.flatMap((site) => {
      const own = this.byCarrier(site).map(({ length }) => length);
      return own.map((count) => count || (own.find(Boolean) ?? 0));
    });
    this.firstSlot = new Int32Array(counts.length + 1);
    counts.forEach((count, at) => (this.firstSlot[at + 1] = this.firstSlot[at] + count));
    this.carrierOfSlot = Int32Array.from(
      counts.flatMap((count, at) => Array(count).fill(at % this.carriers)),
    );
    this.all = Array.from(this.carrierOfSlot, () => null);
    const powers = sample.roster.map(({ terminal }) => fromDb(-terminal.powerDbm));
    this.perMilliwatt = new Float32Array(sample.size).map((_, index) => powers[index % powers.length]);
    this.spare = scenario.sites.map(() => []);
  }

  /** The slot of each of a site's cells. */
  slotsOf(index: number, site: Site): number[] {
    const next = this.firstSlot.slice(index * this.carriers, (index + 1) * this.carriers);
    return site.cells.map((cell) => next[this.carrierIds.indexOf(carrierIdOf(this.scenario, cell))]++);
  }

  /** Puts the site in this state. Returns what that changed, in the order of slots. */
  change(index: number, site: Site): Swap[] {
    const { all, firstSlot, carriers } = this;
    const wanted = new Map(this.slotsOf(index, site).map((slot, nth) => [slot, site.cells[nth]]));
    const swaps: Swap[] = [];
    for (let slot = firstSlot[index * carriers]; slot < firstSlot[(index + 1) * carriers]; slot++) {
      const own = wanted.get(slot);
      const cell = own && isOnAir({ site, cell: own }) ? own : undefined;
      if (isAlike(cell, all[slot]?.cell)) continue;
      const carrier = this.carrierOfSlot[slot];
      const after = cell ? this.senderOf(index, carrier, site, cell) : null;
      swaps.push({ slot, carrier, before: all[slot], after });
      all[slot] = after;
    }
    return swaps;
  }

  /** Ends a change: it stays, or is taken back. */
  settle(index: number, swaps: Swap[], stays: boolean): void {
    for (const { slot, before, after } of swaps) {
      const spent = stays ? before : after;
      if (spent) this.spare[index].push(spent.heardW, spent.claim);
      if (!stays) this.all[slot] = before;
    }
  }

  private byCarrier({ cells }: Site): Cell[][] {
    return this.carrierIds.map((id) => cells.filter((cell) => carrierIdOf(this.scenario, cell) === id));
  }

  private senderOf(index: number, carrier: number, site: Site, cell: Cell): Sender {
    const { sample, perMilliwatt } = this;
    const reach = sample.reach[index];
    const [heardW, claim] = [0, 1].map(() => this.spare[index].pop() ?? new Float32Array(reach.length));
    const paths = sample.pathsFrom(index, carrier, cell);
    const { distanceM, bearing } = paths;
    sample.receive(paths, cell, heardW);
    const attachment = new Attachment({ ...sample.views[carrier], sites: [{ ...site, cells: [cell] }] });
    const leastW = cell.budgetW * fromDb(attachment.leastGainDb[0]);
    const uplinkW = cell.budgetW * fromDb(attachment.leastUplinkDbm[0]);
    const beacon = fromDb(cell.broadcastGainDb ?? 0);
    const facing =
      this.scenario.association === 'nearest' &&
      Float64Array.from(
        { length: 360 },
        (_, deg) => 1 + FACING * Math.cos((deg - cell.azimuthDeg) * RADIANS_PER_DEGREE),
      );
    for (let place = 0; place < claim.length; place++) {
      const heard = heardW[place];
      if (heard < leastW || heard < uplinkW * perMilliwatt[reach[place]]) claim[place] = 0;
      else claim[place] = facing ? facing[bearing[place]] / (1 + distanceM[place]) : heard * beacon;
    }
    return { cell, heardW, claim, bearing };
  }
}
