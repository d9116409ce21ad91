import type { Arena } from '../../kernels/arena';
import type { BeamSet } from '../beams/beam-set';
import type { Block, Network } from '../network';
import type { OutageCause } from '../../model/problem';
import { tiesFrom } from '../../model/ties';
import { ResidualPowers } from './residual';

/** Stands in for a gain of zero, in units of the noise, so that a level is never infinite. */
export const LEAST_GAIN = 1e-30;

/**
 * Who is on which beam, in what order and with what power.
 *
 * While a user is on a beam, that entry of the gain matrix is held here and zero there. The matrix then
 * gives interference directly, where subtracting the user's own beam from the total would lose every
 * digit for a user next to its site.
 */
export class Allocation {
  /** −1 for a user in outage. */
  readonly beamOf: Int32Array;
  /** Holds for the users in outage only. */
  readonly cause: OutageCause[];
  /** Cell m serves servedCount[m] users from served[firstMember[m]] on, the last decoded first. */
  readonly served: Int32Array;
  readonly servedCount: Int32Array;
  readonly target: Float64Array;
  readonly ownGain: Float64Array;
  /** Noise plus every other beam, and that over the user's own gain. */
  readonly heardW: Float64Array;
  readonly level: Float64Array;
  readonly userPowerW: Float64Array;
  readonly cellPowerW: Float64Array;

  private readonly inverseGain: Float64Array;
  private readonly residualPowers: ResidualPowers;
  /** The kernels' whole memory, to reach the doubles at an address. */
  private readonly memory: Float64Array;
  private sharesBeams = false;
  /** ε, or 0 where nobody cancels anything. */
  private residual = 0;

  constructor(
    arena: Arena,
    readonly network: Network,
    public beams: BeamSet,
  ) {
    const { users, cells, stride } = network;
    this.beamOf = arena.integers(users).fill(-1);
    this.cause = new Array<OutageCause>(users).fill('no-signal');
    this.served = arena.integers(users);
    this.servedCount = arena.integers(cells);
    this.ownGain = arena.reals(users);
    this.heardW = arena.reals(stride);
    this.level = arena.reals(stride);
    this.userPowerW = arena.reals(users);
    this.cellPowerW = arena.reals(cells);
    this.inverseGain = arena.reals(stride).fill(0);
    this.target = arena.reals(users);
    this.residualPowers = new ResidualPowers(users);
    this.memory = new Float64Array(this.target.buffer);
  }

  /** Gives the gain matrix back its entries. Call before its beams change. */
  release(): void {
    const { beamOf, ownGain } = this;
    const { users, stride } = this.network;
    const { gain } = this.beams;
    for (let user = 0; user < users; user++) {
      if (beamOf[user] < 0) continue;
      gain[beamOf[user] * stride + user] = ownGain[user];
      beamOf[user] = -1;
    }
  }

  /**
   * Starts on a set of beams. Users on none are in outage for the cause `unplaced`; with `everyone`, they wait on
   * their cell's first beam to be regrouped.
   */
  begin(beams: BeamSet, everyone: boolean, unplaced: OutageCause = 'no-slot'): void {
    const { network, served } = this;
    this.release();
    this.beams = beams;
    this.target.set(network.problem.sinrTarget);
    this.cause.fill('no-signal');
    this.sharesBeams = everyone;
    for (let cell = 0; cell < network.cells; cell++) {
      const first = network.firstMember[cell];
      let count = 0;
      for (let i = first; i < network.firstMember[cell + 1]; i++) {
        const user = network.members[i];
        const beam = everyone
          ? Math.max(beams.initialBeam[user], beams.firstBeam[cell])
          : beams.initialBeam[user];
        this.cause[user] = unplaced;
        if (beam < 0) continue;
        this.move(user, beam);
        served[first + count++] = user;
      }
      this.servedCount[cell] = count;
      if (count > beams.firstBeam[cell + 1] - beams.firstBeam[cell]) this.sharesBeams = true;
    }
    this.residual = this.sharesBeams ? (network.problem.sicResidual ?? 0) : 0;
  }

  /** Puts a user on a beam, or with −1 on none. */
  move(user: number, beam: number): void {
    const { gain } = this.beams;
    const { stride, problem } = this.network;
    if (this.beamOf[user] >= 0) gain[this.beamOf[user] * stride + user] = this.ownGain[user];
    this.beamOf[user] = beam;
    if (beam < 0) return;
    this.ownGain[user] = gain[beam * stride + user];
    this.inverseGain[user] = 1 / Math.max(this.ownGain[user], LEAST_GAIN * problem.noiseW);
    gain[beam * stride + user] = 0;
  }

  /** Puts a served user into outage for good. */
  drop(user: number, cause: OutageCause): void {
    const { served, network } = this;
    const cell = network.problem.userCell[user];
    const end = network.firstMember[cell] + this.servedCount[cell]--;
    const place = served.indexOf(user, network.firstMember[cell]);
    served.copyWithin(place, place + 1, end);
    this.move(user, -1);
    this.cause[user] = cause;
  }

  countOutages(): number {
    return this.servedCount.reduce((left, served) => left - served, this.network.users);
  }

  servesEveryone(): boolean {
    return !this.beamOf.includes(-1);
  }

  /** The served user of a cell with the largest power, ties to the lower index. */
  costliest(cell: number): number {
    const { served, userPowerW } = this;
    const first = this.network.firstMember[cell];
    const end = first + this.servedCount[cell];
    let worst = served[first];
    for (let i = first + 1; i < end; i++) if (userPowerW[served[i]] > userPowerW[worst]) worst = served[i];
    const tiedW = tiesFrom(userPowerW[worst]);
    for (let i = first; i < end; i++)
      if (served[i] < worst && userPowerW[served[i]] >= tiedW) worst = served[i];
    return worst;
  }

  /** Fills `heardW` for the beam powers at address `powersAt`. */
  measureInterference(powersAt: number, noiseW: number): void {
    const { network, beams } = this;
    network.kernels.sumInterference(
      beams.gain.byteOffset,
      beams.gain.BYTES_PER_ELEMENT,
      network.stride,
      powersAt,
      beams.count,
      noiseW,
      this.heardW.byteOffset,
    );
  }

  /** Turns `heardW` into levels, and with `reorder` into a new decoding order. */
  computeLevels(reorder: boolean, { cell, endCell, user, endUser }: Block = this.network.whole): void {
    const { kernels, firstMember } = this.network;
    const level = this.level.byteOffset;
    kernels.computeLevels(
      this.heardW.byteOffset + 8 * user,
      this.inverseGain.byteOffset + 8 * user,
      endUser - user,
      level + 8 * user,
    );
    if (!reorder || !this.sharesBeams) return;
    kernels.sortByLevel(
      this.served.byteOffset,
      firstMember.byteOffset + 4 * cell,
      this.servedCount.byteOffset + 4 * cell,
      endCell - cell,
      level,
    );
  }

  /** The least powers for the present levels and order, in the cells from `cell` up to `end`. Beam powers go to `powersAt`. */
  computePowers(powersAt: number, cell = 0, end = this.network.cells): void {
    if (this.residual > 0)
      return this.residualPowers.compute(this, this.residual, this.memory, powersAt / 8, cell, end);
    this.network.kernels.stackPowers(
      this.served.byteOffset,
      this.network.firstMember.byteOffset,
      this.servedCount.byteOffset,
      this.beams.firstBeam.byteOffset,
      cell,
      end,
      this.beamOf.byteOffset,
      this.target.byteOffset,
      this.level.byteOffset,
      this.userPowerW.byteOffset,
      powersAt,
      this.cellPowerW.byteOffset,
    );
  }

  /** One iteration with no regrouping and no budgets: to ← T(from). */
  respond(fromAt: number, toAt: number): void {
    this.measureInterference(fromAt, this.network.problem.noiseW);
    this.computeLevels(true);
    this.computePowers(toAt);
  }

  /** to ← D·from: the same for the present order, without noise. */
  couple(from: Float64Array, to: Float64Array): void {
    this.measureInterference(from.byteOffset, 0);
    this.computeLevels(false);
    this.computePowers(to.byteOffset);
  }
}
