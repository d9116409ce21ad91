/**
 * Correlated fading: the local scattering model with a Gaussian angular spread (Björnson, Hoydis and Sanguinetti,
 * Massive MIMO Networks, section 2.6), and a Rician direct path.
 *
 *   g[n] = amplitude · ( √(K / (K + 1)) e^(jψ) a(θ, φ)[n] + √(1 / (K + 1)) Σ e^(jψ_r) a(θ + δ_r, φ + ε_r)[n] / √RAYS )
 *
 * Phases ψ are uniform, and each δ and ε is normal. On a plain row of ports, a[n] = e^(jπ n sin θ) with θ the bearing from
 * boresight. On an array, port (c, r, p) has the phase π c sin θ cos φ + 2π s r sin φ, with the azimuth θ and the elevation φ in
 * the tilted panel's frame and rows s wavelengths apart. Its polarisations share the rays' angles, and each has its own ψ.
 */
import type { Cell, Radio } from '../scenario/schema';
import { fromDb, RADIANS_PER_DEGREE } from '../text/units';
import { type FadingWorkspace, TABLE_ANGLES } from './fading-workspace';
import { DRAW, normal } from './random';

type LocalScattering = Extract<Radio['fading'], { model: 'local-scattering' }>;

/** As many as make up a cluster in TR 38.901. The kernels in assembly/scattering.ts sum them. */
const RAYS = 20;
/** The kernels' angles are 32-bit integers, 2³² to the turn. */
const HALF_TURN = 2 ** 31;
const ELEVATION_SPREAD_DEG = 2;

function fillTables(workspace: FadingWorkspace): void {
  for (let entry = 0; entry < TABLE_ANGLES; entry++) {
    const angleRad = (2 * Math.PI * (entry + 0.5)) / TABLE_ANGLES;
    workspace.phasors[2 * entry] = Math.cos(angleRad);
    workspace.phasors[2 * entry + 1] = Math.sin(angleRad);
    workspace.raySteps[entry] = Math.sin(angleRad) * HALF_TURN;
  }
  workspace.hasTables = true;
}

/** Fades the links whose keys, amplitudes and directions are in the workspace. */
export function scatter(
  workspace: FadingWorkspace,
  users: number,
  { antennas, array }: Pick<Cell, 'antennas' | 'array'>,
  { angularSpreadDeg, elevationSpreadDeg = ELEVATION_SPREAD_DEG, ricianFactorDb }: LocalScattering,
  shadowed: boolean,
): void {
  const { kernels, userKeys, cellKey, amplitude, azimuthRad, directStep, channels } = workspace;
  const ricianFactor = ricianFactorDb === null ? 0 : fromDb(ricianFactorDb);
  const direct = Math.sqrt(ricianFactor / (ricianFactor + 1));
  const scattered = Math.sqrt(1 / (ricianFactor + 1) / RAYS);
  if (!workspace.hasTables) fillTables(workspace);
  if (array) {
    kernels.planarFading(
      userKeys.byteOffset,
      cellKey.byteOffset,
      DRAW.sequence,
      amplitude.byteOffset,
      azimuthRad.byteOffset,
      workspace.elevationRad.byteOffset,
      users,
      array.columns,
      array.rows,
      array.polarisations,
      array.rowSpacingWavelengths,
      angularSpreadDeg * RADIANS_PER_DEGREE,
      elevationSpreadDeg * RADIANS_PER_DEGREE,
      direct,
      scattered,
      workspace.ziggurat.byteOffset,
      workspace.phasors.byteOffset,
      channels.byteOffset,
    );
  } else {
    if (direct === 0) directStep.fill(0, 0, users);
    else for (let user = 0; user < users; user++) directStep[user] = Math.sin(azimuthRad[user]) * HALF_TURN;
    kernels.scatteredFading(
      userKeys.byteOffset,
      cellKey.byteOffset,
      DRAW.sequence,
      amplitude.byteOffset,
      azimuthRad.byteOffset,
      directStep.byteOffset,
      users,
      antennas,
      angularSpreadDeg * RADIANS_PER_DEGREE,
      direct,
      scattered,
      workspace.ziggurat.byteOffset,
      workspace.phasors.byteOffset,
      workspace.raySteps.byteOffset,
      channels.byteOffset,
    );
  }
  if (shadowed) shadowPorts(workspace, users, 2 * antennas);
}

/** Gives each port of each link its own shadowing, with the counters after the rays'. */
function shadowPorts(workspace: FadingWorkspace, users: number, width: number): void {
  const { userKeys, cellKey, shadowingDb, channels } = workspace;
  for (let user = 0; user < users; user++) {
    const keyA = userKeys[2 * user] ^ cellKey[0];
    const keyB = userKeys[2 * user + 1] ^ cellKey[1];
    for (let at = 0; at < width; at += 2) {
      const factor = fromDb(
        (shadowingDb[user] / 2) * normal(keyA, keyB, DRAW.sequence + 2 * (RAYS + 1) + at),
      );
      channels[user * width + at] *= factor;
      channels[user * width + at + 1] *= factor;
    }
  }
}
