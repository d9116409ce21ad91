/**
 * A cheap guess at the engine's score, which steers the search. It knows who would attach to which cell and how loudly
 * all cells are heard, but no beams and no fading. A change touches only the users that hear its cells.
 */
import { noiseW } from '../../channel/problem';
import { rosterOf, UNPINNED } from '../../channel/roster';
import { withDemandOf } from '../../scenario/demand';
import { cellsOf, isOnAir, type Cell, type Scenario, type Site } from '../../scenario/schema';
import { RADIANS_PER_DEGREE } from '../../text/units';
import { addUser, CellModel, LOAD, LOAD_SIZE } from './cell-model';
import type { Lever } from './levers';
import type { Sample } from './sample';
import { dropScore } from './score';
import type { Value } from './types';

const NOBODY = -1;
/** A change in what a user hears from other cells, as a share of that, which is not worth following. */
const NEGLIGIBLE = 0.005;
/** Under association by distance, a sector that faces the user counts as nearer by this share, to break the tie. */
const FACING = 0.001;

/** A cell as it stands, or as it would after a change. */
interface Sender {
  index: number;
  site: Site;
  cell: Cell;
  onAir: boolean;
  /** Per user of the sample: the power heard, and the cell's claim to the user. The highest claim serves. */
  heardW: Float32Array;
  claim: Float32Array;
}

export interface Guess {
  score: number;
  outage: number;
}

export class StandIn {
  model = new CellModel([]);
  private readonly senders: Sender[];
  private readonly silence: Float32Array;
  /** Arrays that no sender holds. */
  private readonly spare: Float32Array[] = [];
  private readonly noiseW: number;
  private readonly byDistance: boolean;
  private readonly perAntenna: Float64Array;
  /** Per user of a drop: the cell that it is pinned to while that is on air. */
  private readonly pin: Int32Array;

  /** Per user of the sample: who serves it, with what power and claim, and what it hears from all other cells. */
  private readonly server: Int32Array;
  private readonly signalW: Float32Array;
  private readonly serverClaim: Float32Array;
  private readonly othersW: Float64Array;
  /** Per drop and cell: its load, and the model's outages and watts. */
  private readonly loads: Float64Array;
  private readonly outages: Float64Array;
  private readonly radiatedW: Float64Array;
  /** Per drop. */
  private readonly dropOutages: Float64Array;
  private readonly dropRadiatedW: Float64Array;

  /** The loads of one drop under a change, of the cells in `touched`. */
  private readonly tried: Float64Array;
  private readonly isTouched: Uint8Array;
  private readonly touched: number[] = [];

  /** `sinrTarget` is per user of a drop. */
  constructor(
    scenario: Scenario,
    private readonly sample: Sample,
    private readonly sinrTarget: Float64Array,
  ) {
    const { size, drops } = sample;
    const cells = cellsOf(scenario);
    this.noiseW = noiseW(scenario.radio);
    this.byDistance = scenario.association === 'nearest';
    this.perAntenna = Float64Array.from(cells, ({ cell }) => 1 / cell.antennas);
    this.pin = Int32Array.from(rosterOf(withAllOnAir(scenario)), ({ cell }) => cell);
    this.silence = new Float32Array(size);
    this.senders = cells.map(({ site, cell }, index) => this.senderOf(index, site, cell));
    this.server = new Int32Array(size);
    this.signalW = new Float32Array(size);
    this.serverClaim = new Float32Array(size);
    this.othersW = new Float64Array(size);
    this.loads = new Float64Array(drops * cells.length * LOAD_SIZE);
    this.outages = new Float64Array(drops * cells.length);
    this.radiatedW = new Float64Array(drops * cells.length);
    this.dropOutages = new Float64Array(drops);
    this.dropRadiatedW = new Float64Array(drops);
    this.tried = new Float64Array(cells.length * LOAD_SIZE);
    this.isTouched = new Uint8Array(cells.length);
    this.use(this.model);
  }

  cellAt(index: number): Pick<Sender, 'site' | 'cell' | 'onAir'> {
    return this.senders[index];
  }

  /** A copy of one cell's load in one of the sample's drops. */
  loadOf(drop: number, cell: number): Float64Array {
    const at = (drop * this.senders.length + cell) * LOAD_SIZE;
    return this.loads.slice(at, at + LOAD_SIZE);
  }

  /** Works everything out afresh under this model. */
  use(model: CellModel): void {
    const { senders, sample, loads } = this;
    this.model = model;
    loads.fill(0);
    for (let index = 0; index < sample.size; index++) {
      const [drop, user] = [Math.floor(index / sample.users), index % sample.users];
      const server = this.attach(index, user);
      this.keepUser(index, server, this.sumOthers(index, server));
      if (server !== NOBODY) this.count(loads, drop * senders.length + server, 1, server, user, index);
    }
    for (let drop = 0; drop < sample.drops; drop++) this.sumDrop(drop);
  }

  /** Of the network as it stands. */
  guess(): Guess {
    return this.weigh([], false);
  }

  /** Of the network with one lever moved, which is left as it was. */
  tryOut(lever: Lever, value: Value): Guess {
    const before = this.move(lever, value);
    const guess = this.weigh(before, false);
    this.replace(before).forEach((sender) => this.release(sender));
    return guess;
  }

  set(lever: Lever, value: Value): void {
    const before = this.move(lever, value);
    this.weigh(before, true);
    before.forEach((sender) => this.release(sender));
  }

  /** Puts the changed senders in place, and returns those that they replace. */
  private move({ cells, field }: Lever, value: Value): Sender[] {
    return this.replace(
      cells.map((index) => {
        const { site, cell } = this.senders[index];
        return field === 'status'
          ? this.senderOf(index, { ...site, [field]: value } as Site, cell)
          : this.senderOf(index, site, { ...cell, [field]: value });
      }),
    );
  }

  private replace(senders: Sender[]): Sender[] {
    return senders.map((sender) => this.senders.splice(sender.index, 1, sender)[0]);
  }

  private senderOf(index: number, site: Site, cell: Cell): Sender {
    const { sample, silence } = this;
    if (!isOnAir({ site, cell })) return { index, site, cell, onAir: false, heardW: silence, claim: silence };
    const take = () => this.spare.pop() ?? new Float32Array(sample.size);
    const heardW = take();
    sample.receive(site, cell, heardW);
    if (!this.byDistance) return { index, site, cell, onAir: true, heardW, claim: heardW };
    const { distanceM, bearing } = sample.pathsFrom(site, cell.heightM);
    const facing = Float64Array.from(
      { length: 360 },
      (_, deg) => 1 + FACING * Math.cos((deg - cell.azimuthDeg) * RADIANS_PER_DEGREE),
    );
    const claim = take();
    for (let user = 0; user < claim.length; user++)
      claim[user] = facing[bearing[user]] / (1 + distanceM[user]);
    return { index, site, cell, onAir: true, heardW, claim };
  }

  private release({ onAir, heardW, claim }: Sender): void {
    if (onAir) this.spare.push(...new Set([heardW, claim]));
  }

  private attach(index: number, user: number): number {
    const { senders } = this;
    const pin = this.pin[user];
    if (pin !== UNPINNED && senders[pin].onAir) return pin;
    let [best, highest] = [NOBODY, 0];
    for (let cell = 0; cell < senders.length; cell++) {
      const claim = senders[cell].claim[index];
      if (claim > highest) {
        best = cell;
        highest = claim;
      }
    }
    return best;
  }

  private sumOthers(index: number, server: number): number {
    const { senders } = this;
    let sumW = 0;
    for (let cell = 0; cell < senders.length; cell++)
      if (cell !== server) sumW += senders[cell].heardW[index];
    return sumW;
  }

  private keepUser(index: number, server: number, othersW: number): void {
    this.server[index] = server;
    this.signalW[index] = server === NOBODY ? 0 : this.senders[server].heardW[index];
    this.serverClaim[index] = server === NOBODY ? 0 : this.senders[server].claim[index];
    this.othersW[index] = othersW;
  }

  /** Adds a user to the load in `slot`, or takes it out. By default it hears what it does as things stand. */
  private count(
    loads: Float64Array,
    slot: number,
    sign: number,
    cell: number,
    user: number,
    index: number,
    signalW = this.signalW[index],
    othersW = this.othersW[index],
  ): void {
    const perAntenna = this.perAntenna[cell];
    const perSignal = 1 / (signalW + 1e-30);
    const share = this.sinrTarget[user] * perAntenna;
    addUser(loads, slot * LOAD_SIZE, sign, perAntenna, share, this.noiseW * perSignal, othersW * perSignal);
  }

  private sumDrop(drop: number): void {
    const { senders, loads, model } = this;
    let [outages, radiatedW] = [this.sample.users, 0];
    for (let cell = 0; cell < senders.length; cell++) {
      const slot = drop * senders.length + cell;
      // Less the users that it holds, so that those whom no cell holds count as lost.
      this.outages[slot] = model.outages(loads, slot * LOAD_SIZE) - loads[slot * LOAD_SIZE + LOAD.users];
      this.radiatedW[slot] = senders[cell].cell.budgetW * model.budgetShare(loads, slot * LOAD_SIZE);
      outages += this.outages[slot];
      radiatedW += this.radiatedW[slot];
    }
    this.dropOutages[drop] = outages;
    this.dropRadiatedW[drop] = radiatedW;
  }

  private touch(drop: number, cell: number): void {
    if (this.isTouched[cell]) return;
    const [from, to] = [(drop * this.senders.length + cell) * LOAD_SIZE, cell * LOAD_SIZE];
    for (let place = 0; place < LOAD_SIZE; place++) this.tried[to + place] = this.loads[from + place];
    this.isTouched[cell] = 1;
    this.touched.push(cell);
  }

  /** Follows a change of the senders from `before` to the present ones through one drop's users, into `tried`. */
  private followUsers(drop: number, before: Sender[], after: Sender[], keep: boolean): void {
    const { senders, tried, pin } = this;
    const { users } = this.sample;
    for (let user = 0, index = drop * users; user < users; user++, index++) {
      const was = this.server[index];
      let [reattaches, extraW] = [false, 0];
      for (let k = 0; k < after.length; k++) {
        const sender = after[k];
        extraW += sender.heardW[index] - before[k].heardW[index];
        if (sender.index === was || sender.index === pin[user]) reattaches = true;
        else if (sender.claim[index] > this.serverClaim[index] && was !== pin[user]) reattaches = true;
        else if (was === NOBODY) reattaches = true;
      }
      if (!reattaches && !keep && Math.abs(extraW) <= NEGLIGIBLE * this.othersW[index]) continue;
      const server = reattaches ? this.attach(index, user) : was;
      const othersW = reattaches ? this.sumOthers(index, server) : Math.max(0, this.othersW[index] + extraW);
      if (was !== NOBODY) {
        this.touch(drop, was);
        this.count(tried, was, -1, was, user, index);
      }
      if (server !== NOBODY) {
        this.touch(drop, server);
        this.count(tried, server, 1, server, user, index, senders[server].heardW[index], othersW);
      }
      if (keep) this.keepUser(index, server, othersW);
    }
  }

  private weigh(before: Sender[], keep: boolean): Guess {
    const { senders, tried, touched, model } = this;
    const { drops, users } = this.sample;
    const after = before.map(({ index }) => senders[index]);
    let [score, outage] = [0, 0];
    for (let drop = 0; drop < drops; drop++) {
      if (before.length > 0) this.followUsers(drop, before, after, keep);
      let [outages, radiatedW] = [this.dropOutages[drop], this.dropRadiatedW[drop]];
      for (let cell = touched.pop(); cell !== undefined; cell = touched.pop()) {
        const [slot, at] = [drop * senders.length + cell, cell * LOAD_SIZE];
        this.isTouched[cell] = 0;
        outages += model.outages(tried, at) - tried[at + LOAD.users] - this.outages[slot];
        radiatedW += senders[cell].cell.budgetW * model.budgetShare(tried, at) - this.radiatedW[slot];
        if (keep) for (let k = 0; k < LOAD_SIZE; k++) this.loads[slot * LOAD_SIZE + k] = tried[at + k];
      }
      if (keep) this.sumDrop(drop);
      score += dropScore(outages / users, radiatedW);
      outage += outages / users;
    }
    return { score: score / drops, outage: outage / drops };
  }
}

/** Its roster tells whom each user is pinned to, whatever is asleep now. */
function withAllOnAir(scenario: Scenario): Scenario {
  const sites = scenario.sites.map((site): Site => ({
    ...site,
    status: 'on',
    cells: site.cells.map((cell) => ({ ...cell, asleep: false })),
  }));
  return withDemandOf({ ...scenario, sites }, scenario);
}
