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
import { type FadingLinks, type FadingWorkspace, openCell, TABLE_ANGLES } from './fading-workspace';
import { DRAW, normal } from './random';
import type { Channels } from '../model/problem';

export type LocalScattering = Extract<Radio['fading'], { model: 'local-scattering' }>;

/** As many as make up a cluster in TR 38.901. The kernel in assembly/scattering.ts sums them. */
const RAYS = 20;
/** The kernel's angles are 32-bit integers, 2³² to the turn. */
const HALF_TURN = 2 ** 31;

/** The phase by which each antenna leads the one before it, in half turns, for a wave at this angle from boresight. */
export const steeringStep = (offBoresightRad: number): number => Math.sin(offBoresightRad);

function fillTables(workspace: FadingWorkspace): void {
  for (let entry = 0; entry < TABLE_ANGLES; entry++) {
    const angleRad = (2 * Math.PI * (entry + 0.5)) / TABLE_ANGLES;
    workspace.phasors[2 * entry] = Math.cos(angleRad);
    workspace.phasors[2 * entry + 1] = Math.sin(angleRad);
    workspace.raySteps[entry] = steeringStep(angleRad) * HALF_TURN;
  }
  workspace.hasTables = true;
}

/** `fillAzimuths` writes each user's azimuth in radians, clockwise from a cell's boresight. */
export function localScatteringChannels(
  links: FadingLinks,
  { angularSpreadDeg, ricianFactorDb }: LocalScattering,
  fillAzimuths: (cell: number, out: Float64Array) => void,
): Channels {
  const { userKeys, cellKeys, antennaShadowingDb } = links;
  const users = userKeys.length / 2;
  const ricianFactor = ricianFactorDb === null ? 0 : fromDb(ricianFactorDb);
  const direct = Math.sqrt(ricianFactor / (ricianFactor + 1));
  const scattered = Math.sqrt(1 / (ricianFactor + 1) / RAYS);

  function read(cell: number, out: Float64Array): void {
    const workspace = openCell(links, cell);
    const { azimuthRad, directStep, channels } = workspace;
    const width = 2 * links.antennas[cell];
    if (!workspace.hasTables) fillTables(workspace);
    fillAzimuths(cell, azimuthRad);
    if (direct === 0) directStep.fill(0, 0, users);
    else
      for (let user = 0; user < users; user++) directStep[user] = steeringStep(azimuthRad[user]) * HALF_TURN;
    workspace.kernels.scatteredFading(
      workspace.userKeys.byteOffset,
      workspace.cellKey.byteOffset,
      DRAW.sequence,
      workspace.amplitude.byteOffset,
      azimuthRad.byteOffset,
      directStep.byteOffset,
      users,
      links.antennas[cell],
      angularSpreadDeg * RADIANS_PER_DEGREE,
      direct,
      scattered,
      workspace.ziggurat.byteOffset,
      workspace.phasors.byteOffset,
      workspace.raySteps.byteOffset,
      channels.byteOffset,
    );
    out.set(channels.subarray(0, users * width));
    if (!antennaShadowingDb) return;
    for (let user = 0; user < users; user++) {
      const keyA = userKeys[2 * user] ^ cellKeys[2 * cell];
      const keyB = userKeys[2 * user + 1] ^ cellKeys[2 * cell + 1];
      const channel = out.subarray(user * width, (user + 1) * width);
      shadow(channel, keyA, keyB, antennaShadowingDb[cell * users + user]);
    }
  }
  return { read };
}

/** Gives each antenna of a link its own shadowing, with the counters after the rays'. */
function shadow(channel: Float64Array, keyA: number, keyB: number, shadowingDb: number): void {
  for (let at = 0; at < channel.length; at += 2) {
    const factor = fromDb((shadowingDb / 2) * normal(keyA, keyB, DRAW.sequence + 2 * (RAYS + 1) + at));
    channel[at] *= factor;
    channel[at + 1] *= factor;
  }
}
