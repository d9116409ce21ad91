/** Semi-orthogonal user selection: Algorithm 1 of Fu et al. */
import { join, joinConjugate, multiplyAdd, sumOfLanes } from './lanes';
import { TIED } from './ties';
import { Complexes, Integers, Reals } from './views';

/** Stands for the energy of a user who is no candidate any more. */
const RULED_OUT = -1.0;

/** overlaps[user] = Σₙ channels[user, n]·conj(pick[n]), two users at a time. */
function measureOverlaps(
  channels: Complexes,
  users: i32,
  pick: Complexes,
  antennas: i32,
  overlaps: Complexes,
): void {
  for (let user = 0; user < users; user += 2) {
    const next = min(user + 1, users - 1);
    const a = channels.from(user * antennas);
    const b = channels.from(next * antennas);
    let reA = f64x2.splat(0);
    let imA = reA,
      reB = reA,
      imB = reA;
    for (let n = 0; n < antennas; n++) {
      const re = pick.re(n);
      const im = pick.im(n);
      reA = multiplyAdd(a[n], re, reA);
      imA = multiplyAdd(a[n], im, imA);
      reB = multiplyAdd(b[n], re, reB);
      imB = multiplyAdd(b[n], im, imB);
    }
    overlaps[user] = joinConjugate(reA, imA);
    overlaps[next] = joinConjugate(reB, imB);
  }
}

/** out = row − share·pick, for a complex share. Returns the energy that is left. */
function deflate(row: Complexes, pick: Complexes, share: v128, antennas: i32, out: Complexes): f64 {
  const re = v128.shuffle<f64>(share, share, 0, 0);
  const im = v128.shuffle<f64>(share, share, 1, 1);
  let energy = f64x2.splat(0);
  for (let n = 0; n < antennas; n++) {
    const rest = f64x2.sub(row[n], join(f64x2.mul(pick[n], re), f64x2.mul(pick[n], im)));
    out[n] = rest;
    energy = multiplyAdd(rest, rest, energy);
  }
  return sumOfLanes(energy);
}

/** The first of the candidates that tie for the most energy, or −1 where none is left. */
function strongest(energy: Reals, users: i32): i32 {
  let most = RULED_OUT;
  for (let user = 0; user < users; user++) if (energy[user] > most) most = energy[user];
  if (most < 0) return -1;
  let first = 0;
  while (energy[first] < most * TIED) first++;
  return first;
}

/**
 * Picks up to `most` of a cell's users, each the candidate with the largest residual, and returns how many. After a
 * pick the candidates are those whose correlation with it is below the threshold, less their part along its channel.
 * `correlation` gets |g_i g_sᴴ|² / (‖g_i‖²‖g_s‖²), shaped (picks, users). `scratch` holds users × (antennas + 2).
 */
export function selectUsers(
  channels: Complexes,
  energy: Reals,
  users: i32,
  antennas: i32,
  threshold: f64,
  most: i32,
  scratch: Complexes,
  picked: Integers,
  correlation: Reals,
): i32 {
  const overlaps = scratch;
  const residualEnergy = changetype<Reals>(scratch.from(users));
  const residuals = scratch.from(2 * users);
  for (let user = 0; user < users; user++) residualEnergy[user] = energy[user];

  for (let count = 0; count < most; count++) {
    const best = strongest(residualEnergy, users);
    if (best < 0) return count;
    picked[count] = best;
    residualEnergy[best] = RULED_OUT;
    const pick = channels.from(best * antennas);
    const perEnergy = 1 / energy[best];
    const rows = count === 0 ? channels : residuals;
    measureOverlaps(channels, users, pick, antennas, overlaps);
    for (let user = 0; user < users; user++) {
      const overlap = overlaps[user];
      const ratio = (sumOfLanes(f64x2.mul(overlap, overlap)) * perEnergy) / energy[user];
      // Parallel channels, as all are with one antenna, tie at exactly 1 instead of being ranked by rounding.
      const squared = ratio > TIED ? 1 : ratio;
      correlation[count * users + user] = squared;
      if (count + 1 === most || residualEnergy[user] < 0) continue;
      const share = f64x2.mul(overlap, f64x2.splat(perEnergy));
      const at = user * antennas;
      residualEnergy[user] =
        squared < threshold * threshold
          ? deflate(rows.from(at), pick, share, antennas, residuals.from(at))
          : RULED_OUT;
    }
  }
  return most;
}
