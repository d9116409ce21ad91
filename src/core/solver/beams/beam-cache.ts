import type { Arena } from '../../kernels/arena';
import type { Network } from '../network';
import { METHODS } from '../methods';
import { BeamSet } from './beam-set';
import { CellDesigner } from './cell-designer';
import type { BeamDesign } from './designs';
import { GainStore } from './gain-store';

const schemes = Object.values(METHODS);
const DESIGNS = new Set(schemes.map(({ beams }) => beams).filter(({ isHandedIn }) => !isHandedIn));
/** A scheme that regroups makes close calls all the time, so its gains are never rounded. */
const EXACT_DESIGNS = new Set(
  schemes.filter(({ adapts }) => adapts === 'clusters').map(({ beams }) => beams),
);

/** A design, and the set that it is about to be made in. */
interface Order {
  design: BeamDesign;
  beams: BeamSet;
}

/**
 * The beams and gains of a drop's designs, kept for the next scheme and the next point of a sweep. Designs are made
 * together, cell by cell, so that channels that are not held are generated once for all of them.
 */
export class BeamCache {
  /** Always in double precision: for `coordinated`, for beams handed in, and for a design whose rounded gains would not do. */
  readonly spare: BeamSet;

  private readonly sets: Map<BeamDesign, BeamSet>;
  private readonly designer: CellDesigner;
  private readonly store: GainStore;

  constructor(
    arena: Arena,
    private readonly network: Network,
  ) {
    this.designer = new CellDesigner(arena, network);
    this.sets = new Map([...DESIGNS].map((design) => [design, new BeamSet(arena, network)]));
    this.spare = new BeamSet(arena, network);
    this.store = new GainStore(arena, network.layout.gainStoreBytes);
  }

  /** Has the network read a new drop, and makes as many of `designs` on the way as there is room for. */
  readChannels(designs: BeamDesign[]): void {
    this.clear();
    const orders = this.order(designs);
    this.make(orders, (cell) => this.network.read(cell));
  }

  /** A design's beams and gains. If they have to be made, so are those that follow it in `expected`. */
  get(design: BeamDesign, expected: BeamDesign[]): BeamSet {
    if (design.isHandedIn) return this.getExact(design);
    const beams = this.setOf(design);
    if (beams.holds(design, this.network.problem)) return beams;
    if (!this.house(beams, design)) this.clear();
    this.make(this.order([design, ...expected.slice(expected.indexOf(design) + 1)]));
    return beams;
  }

  /** The same in double precision. */
  getExact(design: BeamDesign): BeamSet {
    const { spare } = this;
    if (spare.holds(design, this.network.problem)) return spare;
    this.houseSpare();
    this.make([{ design, beams: spare }]);
    return spare;
  }

  /** The beams of a design without their gains, in a set that the caller may overwrite. */
  draft(design: BeamDesign): BeamSet {
    this.houseSpare();
    for (let cell = 0; cell < this.network.cells; cell++) this.spare.design(cell, design, this.designer);
    return this.spare;
  }

  private setOf(design: BeamDesign): BeamSet {
    const beams = this.sets.get(design);
    if (!beams) throw new Error('No scheme has this beam design.');
    return beams;
  }

  /** Those of `designs` that are not at hand, and that there is room for. */
  private order(designs: BeamDesign[]): Order[] {
    const orders: Order[] = [];
    for (const design of designs) {
      if (design.isHandedIn) continue;
      const beams = this.setOf(design);
      if (beams.holds(design, this.network.problem) || orders.some((order) => order.beams === beams))
        continue;
      if (this.house(beams, design)) orders.push({ design, beams });
    }
    return orders;
  }

  private make(orders: Order[], beforeCell?: (cell: number) => void): void {
    const { cells, problem } = this.network;
    for (let cell = 0; cell < cells; cell++) {
      beforeCell?.(cell);
      for (const { design, beams } of orders) {
        beams.design(cell, design, this.designer);
        beams.measureGains(cell);
      }
    }
    for (const { design, beams } of orders) beams.made = { design, problem };
  }

  /** Finds a set room in the store, unless it has some. Without a design it is the spare. Returns false if none is left. */
  private house(beams: BeamSet, design?: BeamDesign): boolean {
    if (beams.hasRoom) return true;
    const { users, cells, stride, layout } = this.network;
    const rows = design?.oneBeamPerCell ? Math.min(cells, users) : users;
    const rounded = layout.roundsGains && design !== undefined && !EXACT_DESIGNS.has(design);
    beams.gain = this.store.take(rows * stride, rounded) ?? beams.gain;
    return beams.hasRoom;
  }

  private houseSpare(): void {
    if (this.house(this.spare)) return;
    this.clear();
    this.house(this.spare);
  }

  private clear(): void {
    this.store.clear();
    for (const beams of this.sets.values()) beams.vacate();
    this.spare.vacate();
  }
}
