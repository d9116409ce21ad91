/** The arrays of one cell's search, as records of addresses. solver/optimised fills them in the order of their fields. */
import { Complexes, Integers, Reals } from '../views';

/** A cell's problem, and room to work on it. See `CellSolver`. */
@unmanaged
export class CellRecord {
  users!: i32;
  response!: Complexes;
  outside!: Reals;
  target!: Reals;
  /** The share of the targets, and the residual of cancellation. */
  factors!: Reals;
  amplitude!: Complexes;
  level!: Reals;
  need!: Reals;
  system!: Reals;
  pivot!: Complexes;
  cluster!: ClusterRecord;

  @inline get share(): f64 {
    return this.factors[0];
  }
  @inline get residual(): f64 {
    return this.factors[1];
  }
}

/** Room to shape one cluster's beam. Arrays are indexed by place in the cluster. */
@unmanaged
export class ClusterRecord {
  response!: Complexes;
  refund!: Reals;
  target!: Reals;
  heard!: Reals;
  level!: Reals;
  weight!: Reals;
  order!: Integers;
  goal!: Complexes;
  mix!: Complexes;
  amplitude!: Complexes;
  spareMix!: Complexes;
  spareAmplitude!: Complexes;
}

/** See `CellDesign`. Beam b has the users from members[first[b]] up to members[first[b + 1]]. */
@unmanaged
export class DesignRecord {
  members!: Integers;
  first!: Integers;
  mix!: Complexes;
  price!: Reals;
  heard!: Reals;
  power!: Reals;
  beamPrice!: Reals;
  gain!: Reals;
  priced!: Complexes;
}
