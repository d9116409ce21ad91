/**
 * The passes of ITU-R P.1812 over a profile of `points` distances x and heights h, which has at least five. The path is
 * d = x[points − 1] long, and a straight line joins the antennas at heights `start` and `end`. Maxima cover the interior
 * points two at a time; where their number is odd, the last pair overlaps the one before.
 */
import { multiplyAdd, sumOfLanes } from './lanes';

function greaterLane(a: v128): f64 {
  return max(f64x2.extract_lane(a, 0), f64x2.extract_lane(a, 1));
}

/** Writes the greater lane of `best`, then the point that has it; on a tie the lower point, or else the higher. */
function storeBest(out: usize, best: v128, pairs: v128, lowerOnTie: bool): void {
  const a = f64x2.extract_lane(best, 0);
  const b = f64x2.extract_lane(best, 1);
  const pointA = i32x4.extract_lane(pairs, 0);
  const pointB = i32x4.extract_lane(pairs, 2) + 1;
  store<f64>(out, max(a, b));
  store<f64>(
    out,
    a > b || (a === b && (lowerOnTie ? pointA < pointB : pointA > pointB)) ? pointA : pointB,
    8,
  );
}

/**
 * With c = h + clutterShare × clutter + bulge × x (d − x) − line, writes three maxima, each followed by its point:
 * of c / x, of c / (d − x), and of c |c| / (x (d − x)).
 */
export function findHorizons(
  distances: usize,
  heights: usize,
  clutter: usize,
  points: i32,
  clutterShare: f64,
  bulge: f64,
  start: f64,
  end: f64,
  out: usize,
): void {
  const d = load<f64>(distances + ((points - 1) << 3));
  const fall = f64x2.splat((start - end) / d);
  const lengths = f64x2.splat(d);
  const starts = f64x2.splat(start);
  const shares = f64x2.splat(clutterShare);
  const bulges = f64x2.splat(bulge);
  let fromStart = f64x2.splat(-Infinity);
  let fromEnd = fromStart;
  let intrusion = fromStart;
  let startPoint = i32x4.splat(0);
  let endPoint = startPoint;
  let intrusionPoint = startPoint;
  for (let next = 1; next < points - 1; next += 2) {
    const i = min(next, points - 3);
    const pair = i32x4.splat(i);
    const x = v128.load(distances + (i << 3));
    const rest = f64x2.sub(lengths, x);
    const product = f64x2.mul(x, rest);
    const top = multiplyAdd(shares, v128.load(clutter + (i << 3)), v128.load(heights + (i << 3)));
    const above = multiplyAdd(bulges, product, multiplyAdd(fall, x, f64x2.sub(top, starts)));
    const scaled = f64x2.div(above, product);
    // Each lane keeps where its best pair began. Pairs only rise, so the greater of two is the later.
    const a = f64x2.mul(scaled, rest);
    startPoint = i32x4.max_s(startPoint, v128.and(pair, f64x2.gt(a, fromStart)));
    fromStart = f64x2.pmax(fromStart, a);
    const b = f64x2.mul(scaled, x);
    endPoint = i32x4.max_s(endPoint, v128.and(pair, f64x2.ge(b, fromEnd)));
    fromEnd = f64x2.pmax(fromEnd, b);
    const c = f64x2.mul(scaled, f64x2.pmax(above, f64x2.sub(f64x2(0, 0), above)));
    intrusionPoint = i32x4.max_s(intrusionPoint, v128.and(pair, f64x2.ge(c, intrusion)));
    intrusion = f64x2.pmax(intrusion, c);
  }
  storeBest(out, fromStart, startPoint, true);
  storeBest(out + 16, fromEnd, endPoint, false);
  storeBest(out + 32, intrusion, intrusionPoint, false);
}

/** With H = h − line, writes the maxima of H, H / x and H / (d − x), none below 0. */
export function findObstacle(
  distances: usize,
  heights: usize,
  points: i32,
  start: f64,
  end: f64,
  out: usize,
): void {
  const d = load<f64>(distances + ((points - 1) << 3));
  const fall = f64x2.splat((start - end) / d);
  const lengths = f64x2.splat(d);
  const starts = f64x2.splat(start);
  let highest = f64x2.splat(0);
  let fromStart = highest;
  let fromEnd = highest;
  for (let next = 1; next < points - 1; next += 2) {
    const i = min(next, points - 3);
    const x = v128.load(distances + (i << 3));
    const rest = f64x2.sub(lengths, x);
    const above = multiplyAdd(fall, x, f64x2.sub(v128.load(heights + (i << 3)), starts));
    const scaled = f64x2.div(above, f64x2.mul(x, rest));
    highest = f64x2.pmax(highest, above);
    fromStart = f64x2.pmax(fromStart, f64x2.mul(scaled, rest));
    fromEnd = f64x2.pmax(fromEnd, f64x2.mul(scaled, x));
  }
  store<f64>(out, greaterLane(highest));
  store<f64>(out, greaterLane(fromStart), 8);
  store<f64>(out, greaterLane(fromEnd), 16);
}

/**
 * Writes 2 ∫ h dx and 6 ∫ h x dx, for straight lines between the points. With a and b the distances of a point's
 * neighbours, or its own at an end, the point adds h (b − a) to the first and h (b − a) (a + x + b) to the second.
 */
export function integrateProfile(distances: usize, heights: usize, points: i32, out: usize): void {
  let areas = f64x2.splat(0);
  let moments = areas;
  let i = 1;
  for (; i + 2 < points; i += 2) {
    const at = distances + (i << 3);
    const before = v128.load(at - 8);
    const after = v128.load(at, 8);
    const strip = f64x2.mul(v128.load(heights + (i << 3)), f64x2.sub(after, before));
    areas = f64x2.add(areas, strip);
    moments = multiplyAdd(strip, f64x2.add(f64x2.add(before, after), v128.load(at)), moments);
  }
  let area = sumOfLanes(areas);
  let moment = sumOfLanes(moments);
  // The one or two points that are left, and then the first.
  for (; i <= points; i++) {
    const point = i < points ? i : 0;
    const before = load<f64>(distances + (max(point - 1, 0) << 3));
    const after = load<f64>(distances + (min(point + 1, points - 1) << 3));
    const strip = load<f64>(heights + (point << 3)) * (after - before);
    area += strip;
    moment += strip * (before + after + load<f64>(distances + (point << 3)));
  }
  store<f64>(out, area);
  store<f64>(out, moment, 8);
}

/** The greatest h − rise × x among the points from `first` to `last`. */
export function highestAbove(distances: usize, heights: usize, first: i32, last: i32, rise: f64): f64 {
  let highest = f64x2.splat(load<f64>(heights + (last << 3)) - rise * load<f64>(distances + (last << 3)));
  const falls = f64x2.splat(-rise);
  for (let i = first; i < last; i += 2) {
    const above = multiplyAdd(falls, v128.load(distances + (i << 3)), v128.load(heights + (i << 3)));
    highest = f64x2.pmax(highest, above);
  }
  return greaterLane(highest);
}
