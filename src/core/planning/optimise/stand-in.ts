/**
 * A cheap guess at the engine's score, which steers the search. It knows who would attach to which cell, on which
 * carrier, and how loudly the other cells are heard, but no beams and no fading. A change to a site touches only the
 * users that hear it.
 */
import { log10 } from '../../channel/fast-math';
import { noiseW, ratesMbps } from '../../channel/problem';
import { offAimLossDb } from '../../channel/terminal';
import { SCHEDULED_SINR as SINR, sinrFor } from '../../model/link';
import { carriersOf } from '../../scenario/carriers';
import { linkOf } from '../../scenario/link';
import type { Scenario, Site } from '../../scenario/schema';
import { fromDb } from '../../text/units';
import { addBeamUser, addScheduledUser, CellModel, LOAD, LOAD_SIZE } from './cell-model';
import { Noticing } from './noticing';
import type { Sample } from './sample';
import { dropScore } from './score';
import { Senders, type Sender, type Swap } from './senders';

export const NOBODY = -1;
/** A change in what a user hears from other cells, as a share of that and the noise, which is not worth following. */
const NEGLIGIBLE = { underBeams: 0.005, scheduled: 0.02, onOtherCarriers: 0.3 };
/** The cost, in dealing, of a carrier whose cell the user would fill alone. */
const LAST_RESORT = 1e12;
/** As in analysis/service/dealing.ts, which this follows one user at a time. */
const DEALING = { otherLoad: 0.5, passes: 4, passesAfterChange: 2 };

/** What one user has of one carrier. The claim, bearing and signal are those of its cell there, which has the `slot`. No other cell's claim is above `rival`. */
const ACCESS = {
  slot: 0,
  claim: 1,
  bearing: 2,
  signalW: 3,
  othersW: 4,
  time: 5,
  shortfall: 6,
  rival: 7,
  size: 8,
} as const;

export interface Guess {
  score: number;
  outage: number;
  /** The standard error, over the sample's drops, of the change in score. */
  error: number;
}

export class StandIn {
  private model: CellModel;
  private readonly senders: Senders;
  private readonly carriers: number;
  private readonly slots: number;
  private readonly sinrGap: number;
  /** Per carrier. */
  private readonly noiseW: Float64Array;
  /** Per user of a drop and carrier: its rate over η × downlink share × bandwidth, and its target under beams. */
  private readonly need: Float64Array;
  private readonly sinrTarget: Float64Array;
  /** Per user of a drop: the slot that it is pinned to while that is on air, and its terminal's gain by degrees off its aim. */
  private readonly pin: Int32Array;
  private readonly pinnedSlots: Set<number>;
  private readonly offAim: (Float32Array | null)[];

  /** Per user of the sample: its access to each carrier, and the carrier that it is dealt to. */
  private readonly access: Float64Array;
  private readonly dealt: Int8Array;
  private readonly noticing: Noticing;
  /** Per drop and slot: its load, and the model's outages and watts. */
  private readonly loads: Float64Array;
  private readonly outages: Float64Array;
  private readonly radiatedW: Float64Array;
  /** Per drop. */
  private readonly dropOutages: Float64Array;
  private readonly dropRadiatedW: Float64Array;
  /** Per slot: the ports of the cell whose users `loads` counts, which a change may be about to replace. */
  private readonly ports: Int32Array;

  /** Under a change: one user's access, and the loads of one drop's slots in `touched`. */
  private readonly mine: Float64Array;
  private readonly tried: Float64Array;
  private readonly isTouched: Uint8Array;
  private readonly touched: number[] = [];

  /** `scenario` is the sample's, and `sites` are its sites as they stand now. */
  constructor(
    scenario: Scenario,
    sites: Site[],
    private readonly sample: Sample,
    private readonly isScheduled: boolean,
  ) {
    const { size, drops, roster } = sample;
    const senders = (this.senders = new Senders(scenario, sample));
    sites.forEach((site, index) => senders.change(index, site));
    const [carriers, slots] = [senders.carriers, senders.all.length];
    [this.carriers, this.slots] = [carriers, slots];
    const { efficiency, gapDb } = linkOf(scenario);
    const usableMHz = carriersOf(scenario).map((each) => efficiency * each.downlinkShare * each.bandwidthMHz);
    this.sinrGap = fromDb(gapDb);
    this.noiseW = Float64Array.from(sample.views, ({ radio }) => noiseW(radio));
    this.need = Float64Array.from(
      [...ratesMbps(scenario, roster)].flatMap((rate) => usableMHz.map((mhz) => rate / mhz)),
    );
    this.sinrTarget = this.need.map((need) => sinrFor(need, 1, this.sinrGap));
    const slotOfCell = scenario.sites.flatMap((site, index) => senders.slotsOf(index, site));
    this.pin = Int32Array.from(roster, ({ cell }) => slotOfCell[cell] ?? NOBODY);
    this.pinnedSlots = new Set(this.pin);
    const patterns = new Map(
      [...new Set(roster.map(({ terminal }) => terminal))]
        .filter(({ beamwidthDeg }) => beamwidthDeg !== null)
        .map((type) => [
          type,
          new Float32Array(360).map((_, deg) => fromDb(-offAimLossDb(type, Math.min(deg, 360 - deg)))),
        ]),
    );
    this.offAim = roster.map(({ terminal }) => patterns.get(terminal) ?? null);
    this.access = new Float64Array(size * carriers * ACCESS.size);
    this.dealt = new Int8Array(size).fill(NOBODY);
    this.noticing = new Noticing(carriers, size);
    this.loads = new Float64Array(drops * slots * LOAD_SIZE);
    this.outages = new Float64Array(drops * slots);
    this.radiatedW = new Float64Array(drops * slots);
    this.dropOutages = new Float64Array(drops).fill(roster.length);
    this.dropRadiatedW = new Float64Array(drops);
    this.ports = Int32Array.from(senders.all, (sender) => sender?.cell.antennas ?? 0);
    this.mine = new Float64Array(carriers * ACCESS.size);
    this.tried = new Float64Array(slots * LOAD_SIZE);
    this.isTouched = new Uint8Array(slots);
    this.model = new CellModel(isScheduled, []);

    const everyone = new Int32Array(size).map((_, index) => index);
    for (const index of everyone) {
      this.attachAll(index, index % roster.length);
      this.keep(index, NOBODY);
    }
    for (let pass = 0; pass < (carriers > 1 ? DEALING.passes : 1); pass++) this.weigh(everyone, [], true);
  }

  /** The slots of a site's cells, and the slot that serves a user of the sample. */
  slotsOf(index: number, site: Site): number[] {
    return this.senders.slotsOf(index, site);
  }

  serverOf(index: number): number {
    const carrier = this.dealt[index];
    return carrier === NOBODY
      ? NOBODY
      : this.access[(index * this.carriers + carrier) * ACCESS.size + ACCESS.slot];
  }

  /** A copy of one slot's load in one of the sample's drops. */
  loadOf(drop: number, slot: number): Float64Array {
    const at = (drop * this.slots + slot) * LOAD_SIZE;
    return this.loads.slice(at, at + LOAD_SIZE);
  }

  /** Judges every load afresh under this model. */
  use(model: CellModel): void {
    this.model = model;
    for (let drop = 0; drop < this.sample.drops; drop++) {
      for (let slot = 0; slot < this.slots; slot++) this.touch(drop, slot);
      this.closeDrop(drop, true);
    }
  }

  /** Of the network as it stands. */
  guess(): Guess {
    return this.weigh(new Int32Array(), [], false);
  }

  /** Of the network with one site in another state. The site is left as it was. */
  tryOut(index: number, site: Site): Guess {
    const swaps = this.senders.change(index, site);
    const guess = swaps.length > 0 ? this.weigh(this.sample.reach[index], swaps, false) : this.guess();
    this.senders.settle(index, swaps, false);
    return guess;
  }

  set(index: number, site: Site): void {
    const reach = this.sample.reach[index];
    const swaps = this.senders.change(index, site);
    if (swaps.length === 0) return;
    this.weigh(reach, swaps, true);
    this.senders.settle(index, swaps, true);
    for (const { slot, after } of swaps) this.ports[slot] = after?.cell.antennas ?? 0;
    // Users left on the wrong carrier would make whatever touches them next look like a gain.
    for (let pass = 0; this.carriers > 1 && pass < DEALING.passesAfterChange; pass++)
      this.weigh(reach, [], true);
  }

  /** Finds a user's cell on one carrier, and what it hears there, into `mine`. */
  private attach(index: number, user: number, carrier: number): void {
    const { mine, carriers } = this;
    const { all, firstSlot } = this.senders;
    const { first, site, place } = this.sample.heard;
    const pin = this.pin[user] !== NOBODY && all[this.pin[user]] ? this.pin[user] : NOBODY;
    let best = NOBODY;
    let bestPlace = 0;
    let highest = 0;
    let rival = 0;
    let allW = 0;
    for (let link = first[index]; link < first[index + 1]; link++) {
      const at = site[link] * carriers + carrier;
      for (let slot = firstSlot[at]; slot < firstSlot[at + 1]; slot++) {
        const sender = all[slot];
        if (!sender) continue;
        allW += sender.heardW[place[link]];
        const claim = sender.claim[place[link]];
        rival = Math.max(rival, Math.min(claim, highest));
        if (claim <= highest || (pin !== NOBODY && slot !== pin)) continue;
        best = slot;
        bestPlace = place[link];
        highest = claim;
      }
    }
    const at = carrier * ACCESS.size;
    mine[at + ACCESS.slot] = best;
    mine[at + ACCESS.claim] = pin === NOBODY ? highest : Infinity;
    mine[at + ACCESS.rival] = rival;
    if (best === NOBODY) return;
    const { heardW, bearing } = all[best] as Sender;
    const pattern = this.offAim[user];
    mine[at + ACCESS.bearing] = bearing[bestPlace];
    mine[at + ACCESS.signalW] = heardW[bestPlace];
    if (pattern) allW = this.heardThrough(pattern, bearing[bestPlace], index, carrier);
    this.hear(user, carrier, allW - heardW[bestPlace]);
  }

  /** All that a terminal hears on a carrier while it points along a bearing. */
  private heardThrough(pattern: Float32Array, aim: number, index: number, carrier: number): number {
    const { all, firstSlot } = this.senders;
    const { first, site, place } = this.sample.heard;
    let sumW = 0;
    for (let link = first[index]; link < first[index + 1]; link++) {
      const at = site[link] * this.carriers + carrier;
      for (let slot = firstSlot[at]; slot < firstSlot[at + 1]; slot++) {
        const sender = all[slot];
        if (sender) sumW += sender.heardW[place[link]] * pattern[Math.abs(sender.bearing[place[link]] - aim)];
      }
    }
    return sumW;
  }

  /** Sets what the user in `mine` hears from other cells, and the share of its cell's time that it then needs. */
  private hear(user: number, carrier: number, othersW: number): void {
    const { mine } = this;
    const at = carrier * ACCESS.size;
    mine[at + ACCESS.othersW] = othersW = Math.max(0, othersW);
    if (!this.isScheduled && this.carriers === 1) return;
    const ports = (this.senders.all[mine[at + ACCESS.slot]] as Sender).cell.antennas;
    const sinr =
      (ports * mine[at + ACCESS.signalW] + 1e-30) / (this.noiseW[carrier] + DEALING.otherLoad * othersW);
    const bits =
      log10(1 + Math.min(Math.max(sinr, 1e-6), SINR.most) / this.sinrGap) / (Math.LOG10E * Math.LN2);
    const beams = this.isScheduled ? 1 : Math.max(1, Math.sqrt(ports / 4));
    const time = this.need[user * this.carriers + carrier] / (bits * beams);
    mine[at + ACCESS.time] = this.isScheduled && sinr < SINR.least ? Math.max(time, SINR.least / sinr) : time;
    mine[at + ACCESS.shortfall] = Math.min(SINR.least / sinr, 1e6);
  }

  /** The carrier on which a user raises Σ load⁴ least. Its access lies at `from`, and it is still counted on `held`, if any. */
  private deal(drop: number, access: Float64Array, from: number, held = NOBODY): number {
    let best = NOBODY;
    let least = Infinity;
    for (let carrier = 0, at = from; carrier < this.carriers; carrier++, at += ACCESS.size) {
      const slot = access[at + ACCESS.slot];
      if (slot === NOBODY) continue;
      const time = access[at + ACCESS.time];
      const counted = this.isTouched[slot]
        ? this.tried[slot * LOAD_SIZE + LOAD.time]
        : this.loads[(drop * this.slots + slot) * LOAD_SIZE + LOAD.time];
      const load = carrier === held ? counted - time : counted;
      const raised = load + time;
      const rise =
        time > 1 ? LAST_RESORT * time : raised * raised * raised * raised - load * load * load * load;
      if (rise >= least) continue;
      best = carrier;
      least = rise;
    }
    return best;
  }

  /** Adds a user to its cell in `tried`, or takes it out. Its access to that carrier lies at `at` in `access`. */
  private count(
    drop: number,
    sign: number,
    user: number,
    carrier: number,
    access: Float64Array,
    at: number,
  ): void {
    const { tried } = this;
    const slot = access[at + ACCESS.slot];
    const to = slot * LOAD_SIZE;
    // One that would fill the cell alone is lost, and takes nothing from the others.
    const needed = access[at + ACCESS.time];
    const time = needed > 1 ? 0 : needed;
    this.touch(drop, slot);
    tried[to + LOAD.users] += sign;
    tried[to + LOAD.time] += sign * time;
    if (this.isScheduled) return addScheduledUser(tried, to, sign, needed, access[at + ACCESS.shortfall]);
    const perAntenna = 1 / (sign < 0 ? this.ports[slot] : (this.senders.all[slot] as Sender).cell.antennas);
    const perSignal = 1 / (access[at + ACCESS.signalW] + 1e-30);
    const share = this.sinrTarget[user * this.carriers + carrier] * perAntenna;
    addBeamUser(
      tried,
      to,
      sign,
      perAntenna,
      share,
      this.noiseW[carrier] * perSignal,
      access[at + ACCESS.othersW] * perSignal,
    );
  }

  private touch(drop: number, slot: number): void {
    if (this.isTouched[slot]) return;
    const from = (drop * this.slots + slot) * LOAD_SIZE;
    for (let place = 0; place < LOAD_SIZE; place++)
      this.tried[slot * LOAD_SIZE + place] = this.loads[from + place];
    this.isTouched[slot] = 1;
    this.touched.push(slot);
  }

  private recall(from: number): void {
    const { mine, access } = this;
    for (let at = 0; at < mine.length; at++) mine[at] = access[from + at];
  }

  /** Follows the swaps on some carriers, given as bits, to the user in `mine`, which has `place` in their site's reach. */
  private follow(index: number, user: number, place: number, swaps: Swap[], carriers: number): void {
    const { mine } = this;
    const pattern = this.offAim[user];
    for (let next = 0; next < swaps.length;) {
      const { carrier } = swaps[next];
      if (!(carriers & (1 << carrier))) {
        next++;
        continue;
      }
      const at = carrier * ACCESS.size;
      const server = mine[at + ACCESS.slot];
      let keepsServer = true;
      let best = NOBODY;
      let highest = 0;
      let second = 0;
      let extraW = 0;
      for (; next < swaps.length && swaps[next].carrier === carrier; next++) {
        const { slot, before, after } = swaps[next];
        // A pin holds or lets go on every carrier at once.
        if (slot === this.pin[user]) return this.attachAll(index, user);
        if (slot === server) keepsServer = false;
        const claim = after ? after.claim[place] : 0;
        second = Math.max(second, Math.min(claim, highest));
        if (claim > highest) best = slot;
        highest = Math.max(highest, claim);
        const changeW = (after ? after.heardW[place] : 0) - (before ? before.heardW[place] : 0);
        const { bearing } = (after ?? before) as Sender;
        extraW += pattern ? changeW * pattern[Math.abs(bearing[place] - mine[at + ACCESS.bearing])] : changeW;
      }
      const held = keepsServer ? mine[at + ACCESS.claim] : 0;
      const rival = mine[at + ACCESS.rival];
      if (keepsServer && highest <= held) {
        mine[at + ACCESS.rival] = Math.max(rival, highest);
        if (server !== NOBODY) this.hear(user, carrier, mine[at + ACCESS.othersW] + extraW);
      } else if (highest <= rival || server === NOBODY || pattern) this.attach(index, user, carrier);
      else {
        const signalW = (this.senders.all[best] as Sender).heardW[place];
        const othersW = mine[at + ACCESS.othersW] + mine[at + ACCESS.signalW] + extraW - signalW;
        mine[at + ACCESS.slot] = best;
        mine[at + ACCESS.claim] = highest;
        mine[at + ACCESS.rival] = Math.max(rival, second, held);
        mine[at + ACCESS.signalW] = signalW;
        this.hear(user, carrier, othersW);
      }
    }
  }

  private attachAll(index: number, user: number): void {
    for (let carrier = 0; carrier < this.carriers; carrier++) this.attach(index, user, carrier);
  }

  /** Stores `mine` as a user's access. */
  private keep(index: number, dealtTo: number): void {
    const { mine, access } = this;
    const inUse = this.isScheduled ? NEGLIGIBLE.scheduled : NEGLIGIBLE.underBeams;
    this.dealt[index] = dealtTo;
    for (let at = 0; at < mine.length; at++) access[index * mine.length + at] = mine[at];
    for (let carrier = 0, at = 0; carrier < this.carriers; carrier++, at += ACCESS.size) {
      const slot = mine[at + ACCESS.slot];
      const share = carrier === dealtTo ? inUse : NEGLIGIBLE.onOtherCarriers;
      const leastW = slot === NOBODY ? Infinity : share * (mine[at + ACCESS.othersW] + this.noiseW[carrier]);
      this.noticing.note(index, carrier, slot, mine[at + ACCESS.claim], leastW);
    }
  }

  /** The drop's outages and watts with the loads in `tried`, which are then kept or forgotten. */
  private closeDrop(drop: number, keep: boolean): [outages: number, radiatedW: number] {
    const { tried, touched, model } = this;
    let [outages, radiatedW] = [this.dropOutages[drop], this.dropRadiatedW[drop]];
    for (let slot = touched.pop(); slot !== undefined; slot = touched.pop()) {
      const kept = drop * this.slots + slot;
      const at = slot * LOAD_SIZE;
      this.isTouched[slot] = 0;
      // Sums that users have left again hold only rounding errors.
      if (tried[at + LOAD.users] === 0) tried.fill(0, at, at + LOAD_SIZE);
      // Less the users that it holds, so that those whom no cell holds count as lost.
      const lost = model.outages(tried, at) - tried[at + LOAD.users];
      const sentW = (this.senders.all[slot]?.cell.budgetW ?? 0) * model.budgetShare(tried, at);
      outages += lost - this.outages[kept];
      radiatedW += sentW - this.radiatedW[kept];
      if (!keep) continue;
      this.outages[kept] = lost;
      this.radiatedW[kept] = sentW;
      for (let place = 0; place < LOAD_SIZE; place++)
        this.loads[kept * LOAD_SIZE + place] = tried[at + place];
    }
    if (keep) [this.dropOutages[drop], this.dropRadiatedW[drop]] = [outages, radiatedW];
    return [outages, radiatedW];
  }

  /** Deals anew those of `reach` who notice the swaps; without swaps, all of them. */
  private weigh(reach: Int32Array, swaps: Swap[], keep: boolean): Guess {
    const { mine, access, dealt } = this;
    const { drops } = this.sample;
    const users = this.sample.roster.length;
    const isForAll = keep || swaps.some(({ slot, before }) => !before && this.pinnedSlots.has(slot));
    if (!isForAll) this.noticing.mark(reach, swaps);
    const noticed = this.noticing.carriers;
    let [score, outage, change, squares] = [0, 0, 0, 0];
    for (let drop = 0, place = 0; drop < drops; drop++) {
      const scoreBefore = dropScore(this.dropOutages[drop] / users, this.dropRadiatedW[drop]);
      for (; place < reach.length && reach[place] < (drop + 1) * users; place++) {
        const carriers = isForAll ? -1 : noticed[place];
        if (carriers === 0) continue;
        const index = reach[place];
        const user = index - drop * users;
        const from = index * mine.length;
        const was = dealt[index];
        if (swaps.length === 0 && was !== NOBODY && this.deal(drop, access, from, was) === was) continue;
        this.recall(from);
        this.follow(index, user, place, swaps, carriers);
        if (was !== NOBODY) this.count(drop, -1, user, was, access, from + was * ACCESS.size);
        const carrier = this.deal(drop, mine, 0);
        if (carrier !== NOBODY) this.count(drop, 1, user, carrier, mine, carrier * ACCESS.size);
        if (keep) this.keep(index, carrier);
      }
      const [outages, radiatedW] = this.closeDrop(drop, keep);
      const scoreAfter = dropScore(outages / users, radiatedW);
      score += scoreAfter;
      outage += outages / users;
      change += scoreAfter - scoreBefore;
      squares += (scoreAfter - scoreBefore) ** 2;
    }
    const variance = drops > 1 ? Math.max(0, squares - change ** 2 / drops) / (drops - 1) : 0;
    return { score: score / drops, outage: outage / drops, error: Math.sqrt(variance / drops) };
  }
}
