import type { Arena } from '../../kernels/arena';
import type { BeamPlan } from '../../model/problem';
import type { Network } from '../network';
import { CorrelationClusters } from './correlation-clusters';
import { RowInverter } from './row-inverter';

/** The steps that beam designs are made of, for one cell at a time. Users are counted within the cell. */
export class CellDesigner {
  index = 0;
  users = 0;
  antennas = 0;
  /** One beam is made for each picked user. */
  beams = 0;
  /** Each user's beam, or −1 where it has no slot. */
  readonly beamOf: Int32Array;

  private readonly picked: Int32Array;
  /** Of the last selection: each user's squared correlation with each pick. */
  private readonly correlation: Float64Array;
  private readonly scratch: Float64Array;
  private readonly inverter: RowInverter;
  private readonly clusters: CorrelationClusters;
  private vectorsAt = 0;

  constructor(
    arena: Arena,
    private readonly network: Network,
  ) {
    const { users, antennas } = network.shape;
    this.beamOf = new Int32Array(users);
    this.picked = arena.integers(users);
    this.correlation = arena.reals(users * antennas);
    this.scratch = arena.complexes(users * (antennas + 2));
    this.inverter = new RowInverter(arena, network.shape);
    this.clusters = new CorrelationClusters(network.shape);
  }

  /** Turns to a cell. Its beams will be written to `vectorsAt` as rows of conj(w). */
  open(cell: number, vectorsAt: number): void {
    this.index = cell;
    this.users = this.network.memberCount(cell);
    this.antennas = this.network.problem.antennas[cell];
    this.vectorsAt = vectorsAt;
  }

  pickEveryone(): void {
    for (let user = 0; user < this.users; user++) this.picked[user] = user;
    this.beams = this.users;
  }

  pickSemiOrthogonal(threshold: number, most: number): void {
    const { network, index } = this;
    this.beams = network.kernels.selectUsers(
      network.ownChannelsAt(index),
      network.ownEnergy.byteOffset + 8 * network.firstMember[index],
      this.users,
      this.antennas,
      threshold,
      most,
      this.scratch.byteOffset,
      this.picked.byteOffset,
      this.correlation.byteOffset,
    );
  }

  /** w = gᴴ / ‖g‖ for each picked user. */
  matchPicked(): void {
    this.copyPicked();
    this.network.kernels.normaliseRows(this.vectorsAt, this.beams, this.antennas);
  }

  /** The columns of Hᴴ(HHᴴ + ridge·I)⁻¹ at unit norm, where H holds the picked users' channels. */
  invertPicked(ridge: number): void {
    this.copyPicked();
    this.inverter.invert(this.vectorsAt, this.beams, this.antennas, ridge);
    this.network.kernels.normaliseRows(this.vectorsAt, this.beams, this.antennas);
  }

  /** Each picked user is alone on its beam, and the others get no slot. */
  servePickedOnly(): void {
    for (let user = 0; user < this.users; user++) this.beamOf[user] = -1;
    for (let beam = 0; beam < this.beams; beam++) this.beamOf[this.picked[beam]] = beam;
  }

  /** Follows `pickSemiOrthogonal`, whose correlations it uses. */
  clusterByCorrelation(cap: number): void {
    this.servePickedOnly();
    this.clusters.fill(this.correlation, this.users, this.beams, cap, this.beamOf);
  }

  /** The plan's beams that this cell's users are on, in the order of their first users. */
  adopt(plan: BeamPlan): void {
    const { members, firstMember, kernels } = this.network;
    const rows = new Float64Array(kernels.memory.buffer, this.vectorsAt, 2 * this.users * this.antennas);
    const placeOf = new Map([[-1, -1]]);
    this.beams = 0;
    for (let user = 0, at = 0; user < this.users; user++) {
      const index = plan.beamOf[members[firstMember[this.index] + user]];
      this.beamOf[user] = placeOf.get(index) ?? this.beams;
      if (placeOf.has(index)) continue;
      placeOf.set(index, this.beams++);
      const { re, im } = plan.beams[index];
      for (let antenna = 0; antenna < this.antennas; antenna++) {
        rows[at++] = re[antenna];
        rows[at++] = -im[antenna];
      }
    }
    kernels.normaliseRows(this.vectorsAt, this.beams, this.antennas);
  }

  private copyPicked(): void {
    const { network, picked } = this;
    const channels = network.ownChannelsAt(this.index);
    network.kernels.gatherRows(channels, picked.byteOffset, this.beams, this.antennas, this.vectorsAt);
  }
}
