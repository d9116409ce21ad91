/**
 * Correlated fading for a half-wavelength linear array: the local scattering model with a Gaussian angular spread
 * (Björnson, Hoydis and Sanguinetti, Massive MIMO Networks, section 2.6), and a Rician direct path.
 *
 *   g[n] = amplitude · ( √(K / (K + 1)) e^(jφ) a(θ)[n] + √(1 / (K + 1)) Σ e^(jφ_r) a(θ + δ_r)[n] / √RAYS )
 *
 * a(θ)[n] = e^(jπ n sin θ), θ is the user's azimuth from boresight, phases are uniform and each δ is normal.
 */
import type { Radio } from '../scenario/schema';
import { fromDb, RADIANS_PER_DEGREE } from '../text/units';
import { DRAW, normal, randomBits } from './random';
import type { RayleighLinks } from './rayleigh';
import type { Channels } from '../model/problem';

export type LocalScattering = Extract<Radio['fading'], { model: 'local-scattering' }>;

/** As many as make up a cluster in TR 38.901. */
const RAYS = 20;

/** Angles are 32-bit integers, 2³² to the turn, so they wrap by themselves. Their top 12 bits index these tables. */
const HALF_TURN = 2 ** 31;
const TABLE_ANGLES = Float64Array.from({ length: 4096 }, (_, entry) => (2 * Math.PI * (entry + 0.5)) / 4096);
const COS = TABLE_ANGLES.map(Math.cos);
const SIN = TABLE_ANGLES.map(Math.sin);
const entryOf = (angle: number): number => angle >>> 20;

/** The phase by which each antenna leads the one before it, in half turns, for a wave at this angle from boresight. */
export const steeringStep = (offBoresightRad: number): number => Math.sin(offBoresightRad);
const RAY_STEPS = Int32Array.from(TABLE_ANGLES, (angle) => steeringStep(angle) * HALF_TURN);

/** One link's rays: each one's phase at the first antenna and its step to the next. The last is the direct path. */
const phases = new Int32Array(RAYS + 1);
const steps = new Int32Array(RAYS + 1);

/** `offBoresightRad` gives a user's azimuth, clockwise from a cell's boresight. */
export function localScatteringChannels(
  links: RayleighLinks,
  { angularSpreadDeg, ricianFactorDb }: LocalScattering,
  offBoresightRad: (cell: number, user: number) => number,
): Channels {
  const { amplitude, userKeys, cellKeys, antennaShadowingDb } = links;
  const users = userKeys.length / 2;
  const ricianFactor = ricianFactorDb === null ? 0 : fromDb(ricianFactorDb);
  const direct = Math.sqrt(ricianFactor / (ricianFactor + 1));
  const scattered = Math.sqrt(1 / (ricianFactor + 1) / RAYS);

  function read(cell: number, out: Float64Array): void {
    const width = 2 * links.antennas[cell];
    for (let user = 0; user < users; user++) {
      const keyA = userKeys[2 * user] ^ cellKeys[2 * cell];
      const keyB = userKeys[2 * user + 1] ^ cellKeys[2 * cell + 1];
      const link = cell * users + user;
      const start = user * width;
      drawRays(keyA, keyB, offBoresightRad(cell, user), angularSpreadDeg * RADIANS_PER_DEGREE);
      sumRays(out, start, start + width, amplitude[link] * direct, amplitude[link] * scattered);
      if (antennaShadowingDb)
        shadow(out.subarray(start, start + width), keyA, keyB, antennaShadowingDb[link]);
    }
  }
  return { read };
}

function drawRays(keyA: number, keyB: number, azimuthRad: number, spreadRad: number): void {
  for (let ray = 0; ray <= RAYS; ray++) phases[ray] = randomBits(keyA, keyB, DRAW.sequence + 2 * ray);
  for (let ray = 0; ray < RAYS; ray++) {
    const angleRad = azimuthRad + spreadRad * normal(keyA, keyB, DRAW.sequence + 2 * ray + 1);
    steps[ray] = RAY_STEPS[entryOf(angleRad * (HALF_TURN / Math.PI))];
  }
  steps[RAYS] = steeringStep(azimuthRad) * HALF_TURN;
}

function sumRays(out: Float64Array, start: number, end: number, direct: number, scattered: number): void {
  for (let at = start, antenna = 0; at < end; at += 2, antenna++) {
    let re = 0;
    let im = 0;
    for (let ray = 0; ray < RAYS; ray++) {
      const entry = entryOf(phases[ray] + Math.imul(antenna, steps[ray]));
      re += COS[entry];
      im += SIN[entry];
    }
    const entry = entryOf(phases[RAYS] + Math.imul(antenna, steps[RAYS]));
    out[at] = scattered * re + direct * COS[entry];
    out[at + 1] = scattered * im + direct * SIN[entry];
  }
}

/** Gives each antenna of a link its own shadowing, with the counters after the rays'. */
function shadow(channel: Float64Array, keyA: number, keyB: number, shadowingDb: number): void {
  for (let at = 0; at < channel.length; at += 2) {
    const factor = fromDb((shadowingDb / 2) * normal(keyA, keyB, DRAW.sequence + 2 * (RAYS + 1) + at));
    channel[at] *= factor;
    channel[at + 1] *= factor;
  }
}
