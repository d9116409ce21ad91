import type { Arena } from '../../kernels/arena';
import type { Kernels } from '../../kernels/kernels';
import { copyStart } from './cell-design';
import { CellSearch } from './cell-search';
import type { Cell, Cells } from './cells';

const LEAST_PIVOT = 1e-15;
/** Stands in for a gain of zero, so that a level is never infinite. */
const LEAST_GAIN = 1e-30;

/** Carries a cell between the network's channels and the search within it, which sees only their response. */
export class CellReviser {
  readonly search: CellSearch;
  residual = 0;
  /** Whether a beam pays for what other cells' users hear of it. Otherwise a cell minds only its own power. */
  coordinates = false;

  private readonly kernels: Kernels;
  private readonly rootPrice: Float64Array;
  private readonly covariance: Float64Array;
  private readonly scratch: Float64Array;
  /** conj(A₀⁻¹ g_iᴴ) of each user of the cell. */
  private readonly directions: Float64Array;

  constructor(
    arena: Arena,
    private readonly cells: Cells,
    mostAntennas: number,
  ) {
    const { mostUsers, mostListeners } = cells;
    this.kernels = arena.kernels;
    this.rootPrice = arena.reals(mostListeners);
    this.covariance = arena.complexes(mostAntennas ** 2);
    this.scratch = arena.complexes((mostListeners + 3) * mostAntennas);
    this.directions = arena.complexes(mostUsers * mostAntennas);
    this.search = new CellSearch(arena, mostUsers);
  }

  /** Hands a cell to the search, and settles its beams. Returns false if the numbers break down. */
  open(cell: Cell): boolean {
    const { kernels, search } = this;
    const { users, antennas } = cell;
    const [own, directions] = [cell.channels.byteOffset, this.directions.byteOffset];
    if (!this.coordinates) kernels.copyComplexes(own, users * antennas, directions);
    else if (!this.whiten(cell, cell.multiplier + this.cells.farPrice(cell))) return false;
    kernels.innerProducts(own, users, directions, users, antennas, search.solver.response.byteOffset);
    search.solver.open(cell.outside, cell.target, this.residual);
    search.design.startFrom(cell, cell.clusters.list, users);
    return search.settle(cell.share);
  }

  /** Takes the search's design as the cell's. */
  close(cell: Cell): void {
    const { design, solver } = this.search;
    solver.express(design, this.directions.byteOffset, cell.antennas, cell.beams.byteOffset);
    cell.clusters.set(design.clusters.list);
    copyStart(design, cell, cell.users);
    this.measureGains(cell);
  }

  /** Scales a cell's beams to unit norm, and finds how its listeners hear them. */
  measureGains(cell: Cell): void {
    const { kernels } = this;
    const { antennas, clusters, gain, stride } = cell;
    const [beams, tiles, listeners] = [cell.beams.byteOffset, this.scratch.byteOffset, cell.listeners.length];
    kernels.normaliseRows(beams, clusters.count, antennas);
    kernels.packTiles(cell.channels.byteOffset, listeners, antennas, tiles);
    kernels.beamGains(tiles, listeners, beams, clusters.count, antennas, gain.byteOffset, 8, stride);
    cell.ownGain.fill(1);
    clusters.list.forEach((cluster, beam) => {
      for (const user of cluster) {
        cell.ownGain[user] = Math.max(gain[beam * stride + user], LEAST_GAIN);
        gain[beam * stride + user] = 0;
      }
    });
    this.search.solver.work += listeners * antennas * clusters.count;
  }

  /** The directions under A₀ = ridge·I + Σ λ_k g_kᴴ g_k over the listeners of other cells. */
  private whiten({ users, antennas, listeners, channels }: Cell, ridge: number): boolean {
    const { kernels, rootPrice } = this;
    const [scratch, factor] = [this.scratch.byteOffset, this.covariance.byteOffset];
    const others = listeners.length - users;
    for (let i = 0; i < others; i++) rootPrice[i] = Math.sqrt(this.cells.price[listeners[users + i]]);
    if (others === 0) this.covariance.fill(0);
    else {
      kernels.transpose(
        channels.byteOffset + 16 * users * antennas,
        others,
        antennas,
        rootPrice.byteOffset,
        scratch,
      );
      kernels.conjugateGram(scratch, antennas, others, factor);
    }
    this.search.solver.work += antennas ** 2 * (others / 2 + users + antennas / 6);
    if (!kernels.choleskyFactor(factor, antennas, ridge, LEAST_PIVOT)) return false;
    kernels.transpose(channels.byteOffset, users, antennas, 0, scratch);
    kernels.choleskySolve(factor, antennas, scratch, users);
    kernels.transpose(scratch, antennas, users, 0, this.directions.byteOffset);
    return true;
  }
}
