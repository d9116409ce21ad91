/** The gain matrix, the largest product of a drop: four users by two beams at a time. */
import { multiplyAdd } from './lanes';
import { Complexes, Gains } from './views';

/**
 * Rearranges channels, shaped (users, antennas), into tiles of four users. For each antenna a tile holds
 * [re₀ re₁] [im₀ im₁] [re₂ re₃] [im₂ im₃]. Past the last user, that one is repeated.
 */
export function packTiles(channels: Complexes, users: i32, antennas: i32, tiles: Complexes): void {
  for (let user = 0; user < users; user += 4) {
    const a = channels.from(user * antennas);
    const b = channels.from(min(user + 1, users - 1) * antennas);
    const c = channels.from(min(user + 2, users - 1) * antennas);
    const d = channels.from(min(user + 3, users - 1) * antennas);
    for (let n = 0; n < antennas; n++, tiles = tiles.from(4)) {
      storeParts(a[n], b[n], tiles);
      storeParts(c[n], d[n], tiles.from(2));
    }
  }
}

function storeParts(a: v128, b: v128, out: Complexes): void {
  out[0] = v128.shuffle<f64>(a, b, 0, 2);
  out[1] = v128.shuffle<f64>(a, b, 1, 3);
}

function multiplySubtract(a: v128, b: v128, sum: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

function energy(re: v128, im: v128): v128 {
  return multiplyAdd(re, re, f64x2.mul(im, im));
}

/** The tile's gains on the beams v and w. Without `whole`, only its first two users are written. */
function tileGains(
  tile: Complexes,
  v: Complexes,
  w: Complexes,
  antennas: i32,
  whole: bool,
  outV: Gains,
  outW: Gains,
  width: i32,
): void {
  let reV0 = f64x2.splat(0);
  let imV0 = reV0,
    reV1 = reV0,
    imV1 = reV0,
    reW0 = reV0,
    imW0 = reV0,
    reW1 = reV0,
    imW1 = reV0;
  const end = tile.from(4 * antennas);
  do {
    const re0 = tile[0];
    const im0 = tile[1];
    const re1 = tile[2];
    const im1 = tile[3];
    let y = v.re(0);
    reV0 = multiplyAdd(re0, y, reV0);
    imV0 = multiplyAdd(im0, y, imV0);
    reV1 = multiplyAdd(re1, y, reV1);
    imV1 = multiplyAdd(im1, y, imV1);
    y = v.im(0);
    reV0 = multiplyAdd(im0, y, reV0);
    imV0 = multiplySubtract(re0, y, imV0);
    reV1 = multiplyAdd(im1, y, reV1);
    imV1 = multiplySubtract(re1, y, imV1);
    y = w.re(0);
    reW0 = multiplyAdd(re0, y, reW0);
    imW0 = multiplyAdd(im0, y, imW0);
    reW1 = multiplyAdd(re1, y, reW1);
    imW1 = multiplyAdd(im1, y, imW1);
    y = w.im(0);
    reW0 = multiplyAdd(im0, y, reW0);
    imW0 = multiplySubtract(re0, y, imW0);
    reW1 = multiplyAdd(im1, y, reW1);
    imW1 = multiplySubtract(re1, y, imW1);
    v = v.from(1);
    w = w.from(1);
    tile = tile.from(4);
  } while (tile !== end);
  outV.setPair(0, width, energy(reV0, imV0));
  outW.setPair(0, width, energy(reW0, imW0));
  if (!whole) return;
  outV.setPair(2, width, energy(reV1, imV1));
  outW.setPair(2, width, energy(reW1, imW1));
}

/** The same on one beam. */
function loneTileGains(
  tile: Complexes,
  v: Complexes,
  antennas: i32,
  whole: bool,
  out: Gains,
  width: i32,
): void {
  let re0 = f64x2.splat(0);
  let im0 = re0,
    re1 = re0,
    im1 = re0;
  for (const end = v.from(antennas); v !== end; v = v.from(1), tile = tile.from(4)) {
    re0 = multiplyAdd(tile[1], v.im(0), multiplyAdd(tile[0], v.re(0), re0));
    im0 = multiplySubtract(tile[0], v.im(0), multiplyAdd(tile[1], v.re(0), im0));
    re1 = multiplyAdd(tile[3], v.im(0), multiplyAdd(tile[2], v.re(0), re1));
    im1 = multiplySubtract(tile[2], v.im(0), multiplyAdd(tile[3], v.re(0), im1));
  }
  out.setPair(0, width, energy(re0, im0));
  if (whole) out.setPair(2, width, energy(re1, im1));
}

/** out[beam, user] = |g[user]·w[beam]|², given conj(w) and g in tiles. `stride` is `users` rounded up to even. */
export function beamGains(
  tiles: Complexes,
  users: i32,
  conjugateBeams: Complexes,
  beams: i32,
  antennas: i32,
  out: Gains,
  width: i32,
  stride: i32,
): void {
  for (let user = 0; user < users; user += 4) {
    const tile = tiles.from(user * antennas);
    const whole = user + 4 <= stride;
    let v = conjugateBeams;
    let row = out.from(user, width);
    for (let left = beams; left >= 2; left -= 2, v = v.from(2 * antennas), row = row.from(2 * stride, width))
      inline.always(
        tileGains(tile, v, v.from(antennas), antennas, whole, row, row.from(stride, width), width),
      );
    if (beams & 1) inline.always(loneTileGains(tile, v, antennas, whole, row, width));
  }
}
