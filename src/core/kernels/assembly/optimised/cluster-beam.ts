/**
 * The beam of one cluster S. With A pricing everyone outside S, it lowers (Σ c_i J_i / |g_i w|²)·wᴴAw over
 * w = A⁻¹ Σ a_i g_iᴴ, by steps toward a_i = c_i J_i / (|g_i w|² conj(g_i w)). The coefficients a are the `mix`.
 */
import { join, multiplyAdd } from '../lanes';
import { Complexes, Integers } from '../views';
import { conjugate, projection, scaled, times } from './complex';
import { addPrices } from './pricing';
import { CellRecord, ClusterRecord, DesignRecord } from './records';
import { weighCluster } from './weights';

const LONGEST_STEP = 0.4;
const SHORTEST_STEP = 0.02;
/** Shaping stops at a step that saves less than this share. */
const LEAST_SAVING = 2e-4;
const JOINING_STEPS = 8;

/** Takes a cluster's part of a priced design, with the cluster's own prices taken out. */
export function openCluster(cell: CellRecord, design: DesignRecord, members: Integers, size: i32): void {
  const cluster = cell.cluster;
  for (let i = 0; i < size; i++) {
    const user = members[i];
    for (let k = 0; k <= i; k++)
      cluster.response[i * size + k] = design.priced[user * cell.users + members[k]];
    cluster.order[i] = i;
    cluster.refund[i] = -design.price[user];
    cluster.target[i] = cell.target[user];
    cluster.heard[i] = design.heard[user];
    cluster.mix[i] = design.mix[user];
  }
  addPrices(cluster.response, size, cluster.refund, cell.pivot);
}

/** Everyone's amplitude g·w under the coefficients from `first` up to `end`. */
function listen(cluster: ClusterRecord, size: i32, first: i32, end: i32): void {
  const response = cluster.response;
  const mix = cluster.mix;
  for (let k = 0; k < size; k++) {
    let byRe = f64x2.splat(0);
    let byIm = byRe;
    for (let i = first; i < end; i++) {
      byRe = multiplyAdd(response[i * size + k], mix.re(i), byRe);
      byIm = multiplyAdd(response[i * size + k], mix.im(i), byIm);
    }
    cluster.amplitude[k] = join(byRe, byIm);
  }
}

/** Scales the beam to wᴴAw = 1, and returns its cost. */
function measure(cluster: ClusterRecord, size: i32, residual: f64): f64 {
  const mix = cluster.mix;
  const amplitude = cluster.amplitude;
  listen(cluster, size, 0, size);
  let norm = 0.0;
  for (let i = 0; i < size; i++) norm += projection(mix[i], amplitude[i]);
  const scale = 1 / Math.sqrt(norm);
  for (let i = 0; i < size; i++) {
    mix[i] = scaled(mix[i], scale);
    amplitude[i] = scaled(amplitude[i], scale);
    cluster.level[i] = cluster.heard[i] / projection(amplitude[i], amplitude[i]);
  }
  return weighCluster(cluster.order, size, cluster.level, cluster.target, residual, cluster.weight);
}

function swap(cluster: ClusterRecord): void {
  const mix = cluster.mix;
  const amplitude = cluster.amplitude;
  cluster.mix = cluster.spareMix;
  cluster.amplitude = cluster.spareAmplitude;
  cluster.spareMix = mix;
  cluster.spareAmplitude = amplitude;
}

/** One step, shortened until the cost falls. Returns the cost, which is `cost` where none does. */
function step(cluster: ClusterRecord, size: i32, residual: f64, cost: f64): f64 {
  const goal = cluster.goal;
  const start: Complexes = cluster.mix;
  for (let i = 0; i < size; i++) {
    const level = cluster.level[i];
    goal[i] = scaled(cluster.amplitude[i], (cluster.weight[i] * level * level) / (cost * cluster.heard[i]));
  }
  swap(cluster);
  for (let length = LONGEST_STEP; length > SHORTEST_STEP; length /= 3) {
    for (let i = 0; i < size; i++)
      cluster.mix[i] = f64x2.add(start[i], scaled(f64x2.sub(goal[i], start[i]), length));
    const reached = measure(cluster, size, residual);
    if (reached < cost) return reached;
  }
  swap(cluster);
  return cost;
}

/** Takes up to `steps` steps on the open cluster, and returns the cost reached. */
export function shapeCluster(cluster: ClusterRecord, size: i32, residual: f64, steps: i32): f64 {
  let cost = measure(cluster, size, residual);
  for (; steps > 0 && cost < Infinity; steps--) {
    const before = cost;
    cost = step(cluster, size, residual, cost);
    if (cost > before * (1 - LEAST_SAVING)) break;
  }
  return cost;
}

/** The factor at which the beam of the users from `first` up to `end` gives each its target. */
function loudness(cluster: ClusterRecord, size: i32, first: i32, end: i32): f64 {
  listen(cluster, size, first, end);
  let most = 0.0;
  for (let i = first; i < end; i++) {
    const amplitude = cluster.amplitude[i];
    most = max(most, (cluster.target[i] * cluster.heard[i]) / projection(amplitude, amplitude));
  }
  return Math.sqrt(most);
}

/**
 * Shapes one beam for `members` of a priced design, from the sum of two beams in phase: that of the members before `split`,
 * and that of the rest. It replaces the design's beams `a` and `b`, either of which may be −1 for none. Returns the cost,
 * and writes the beam to `into`, unless that is at address 0.
 */
export function joinClusters(
  cell: CellRecord,
  design: DesignRecord,
  members: Integers,
  size: i32,
  split: i32,
  a: i32,
  b: i32,
  into: DesignRecord,
): f64 {
  const cluster = cell.cluster;
  openCluster(cell, design, members, size);
  for (let i = 0; i < size; i++) {
    const user = members[i];
    let heard = design.heard[user];
    if (a >= 0) heard -= design.power[a] * design.gain[a * cell.users + user];
    if (b >= 0) heard -= design.power[b] * design.gain[b * cell.users + user];
    cluster.heard[i] = max(heard, cell.outside[user]);
  }
  const second = loudness(cluster, size, split, size);
  const first = loudness(cluster, size, 0, split);
  let overlap = f64x2.splat(0);
  for (let i = split; i < size; i++)
    overlap = f64x2.add(overlap, times(cluster.amplitude[i], conjugate(cluster.mix[i])));
  const length = Math.sqrt(projection(overlap, overlap));
  const turn = length > 0 ? scaled(overlap, second / length) : f64x2(second, 0);
  for (let i = 0; i < size; i++)
    cluster.mix[i] = i < split ? scaled(cluster.mix[i], first) : times(cluster.mix[i], turn);
  const cost = shapeCluster(cluster, size, cell.residual, JOINING_STEPS);
  for (let i = 0; changetype<usize>(into) && i < size; i++) {
    into.mix[members[i]] = cluster.mix[i];
    into.heard[members[i]] = cluster.heard[i];
  }
  return cost;
}
