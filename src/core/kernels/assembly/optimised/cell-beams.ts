/** The best beams of a cell's clusters, for the prices of a design. */
import { join, multiplyAdd } from '../lanes';
import { Complexes, Integers } from '../views';
import { openCluster, shapeCluster } from './cluster-beam';
import { conjugate, projection, scaled } from './complex';
import { CellRecord, DesignRecord } from './records';

const SHAPING_STEPS = 3;
/** wᴴA₀w is found as a difference, which has no digits left below this share of its terms. */
const LEAST_NORM = 1e-13;

/** out = Σ coefficient[i] × rows[members[i]], or with `members` at address 0 over the first `size` rows. */
function combine(
  rows: Complexes,
  length: i32,
  members: Integers,
  size: i32,
  coefficient: Complexes,
  out: Complexes,
): void {
  for (let k = 0; k < length; k++) {
    let byRe = f64x2.splat(0);
    let byIm = byRe;
    for (let i = 0; i < size; i++) {
      const entry = rows[(changetype<usize>(members) ? members[i] : i) * length + k];
      byRe = multiplyAdd(entry, coefficient.re(i), byRe);
      byIm = multiplyAdd(entry, coefficient.im(i), byIm);
    }
    out[k] = join(byRe, byIm);
  }
}

/**
 * Shapes a beam of a priced design, and leaves every user's g·w in the cell's `amplitude`. Returns the beam's coefficients
 * under an A that prices its own users too, which are a + λ·(g·w).
 */
function aim(cell: CellRecord, design: DesignRecord, members: Integers, size: i32): Complexes {
  const cluster = cell.cluster;
  const coefficient = cluster.goal;
  if (size === 1) {
    coefficient[0] = f64x2(1, 0);
    design.mix[members[0]] = coefficient[0];
  } else {
    openCluster(cell, design, members, size);
    shapeCluster(cluster, size, cell.residual, SHAPING_STEPS);
    for (let i = 0; i < size; i++) {
      design.mix[members[i]] = cluster.mix[i];
      coefficient[i] = f64x2.add(cluster.mix[i], scaled(cluster.amplitude[i], design.price[members[i]]));
    }
  }
  combine(design.priced, cell.users, members, size, coefficient, cell.amplitude);
  return coefficient;
}

/** Fills a priced design's gains, for beams scaled to wᴴA₀w = 1. */
export function aimBeams(cell: CellRecord, design: DesignRecord, beams: i32): void {
  const users = cell.users;
  const amplitude = cell.amplitude;
  const price = design.price;
  for (let beam = 0; beam < beams; beam++) {
    const members = design.members.from(design.first[beam]);
    const size = design.first[beam + 1] - design.first[beam];
    const gain = design.gain.from(beam * users);
    const coefficient = aim(cell, design, members, size);
    let whole = 0.0;
    let inside = 0.0;
    for (let i = 0; i < size; i++) whole += projection(coefficient[i], amplitude[members[i]]);
    for (let k = 0; k < users; k++) {
      gain[k] = projection(amplitude[k], amplitude[k]);
      inside += price[k] * gain[k];
    }
    const scale = 1 / max(whole - inside, LEAST_NORM * whole);
    for (let k = 0; k < users; k++) gain[k] *= scale;
  }
}

/** Writes conj(w) of each beam of a priced design, not yet of unit norm, from each user's direction conj(A₀⁻¹ gᴴ). */
export function expressBeams(
  cell: CellRecord,
  design: DesignRecord,
  beams: i32,
  directions: Complexes,
  antennas: i32,
  out: Complexes,
): void {
  const part = cell.amplitude;
  for (let beam = 0; beam < beams; beam++) {
    const members = design.members.from(design.first[beam]);
    const size = design.first[beam + 1] - design.first[beam];
    const coefficient = aim(cell, design, members, size);
    for (let k = 0; k < cell.users; k++) part[k] = scaled(conjugate(part[k]), -design.price[k]);
    for (let i = 0; i < size; i++) part[members[i]] = f64x2.add(part[members[i]], conjugate(coefficient[i]));
    combine(directions, antennas, changetype<Integers>(0), cell.users, part, out.from(beam * antennas));
  }
}
