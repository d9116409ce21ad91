/** Ducting and layer reflection: Lba (46) is the sum of the two losses here. */
import { ZONE } from '../../../ground/profile';
import { exp, log10 } from '../../fast-math';
import type { Climate } from './climate';
import type { Path } from './path';
import { exp10, power } from './powers';

/** What holds at all times: the coupling into the duct (47) and the loss with angular distance, (51) and (52). */
export function ductingFixedDb(
  path: Path,
  carrierGHz: number,
  cubeRootGHz: number,
  earthKm: number,
  seaShare: number,
): number {
  const { profile, lengthKm, angleT, angleR, horizonT, horizonR } = path;
  const longWaveDb = carrierGHz < 0.5 ? 45.375 - 137 * carrierGHz + 92.5 * carrierGHz * carrierGHz : 0;
  const angle =
    (1000 * lengthKm) / earthKm + Math.min(angleT, 0.1 * horizonT) + Math.min(angleR, 0.1 * horizonR);
  const overSea = seaShare >= 0.75 ? profile.zones : null;
  return (
    102.45 +
    20 * log10(carrierGHz * (horizonT + horizonR)) +
    longWaveDb +
    shieldingDb(angleT, horizonT, carrierGHz, cubeRootGHz) +
    shieldingDb(angleR, horizonR, carrierGHz, cubeRootGHz) +
    (overSea?.[0] === ZONE.sea ? seaCouplingDb(path.antennaT) : 0) +
    (overSea?.[profile.points - 1] === ZONE.sea ? seaCouplingDb(path.antennaR) : 0) +
    5e-5 * earthKm * cubeRootGHz * angle
  );
}

/** (48) */
function shieldingDb(angle: number, horizonKm: number, carrierGHz: number, cubeRootGHz: number): number {
  const excess = angle - 0.1 * horizonKm;
  if (excess <= 0) return 0;
  return 20 * log10(1 + 0.361 * excess * Math.sqrt(carrierGHz * horizonKm)) + 0.264 * excess * cubeRootGHz;
}

/** (49), for an antenna that stands in the sea. The distance to the coast of one on land counts as unknown. */
const seaCouplingDb = (antennaM: number): number => -3 * (1 + Math.tanh(0.07 * (50 - antennaM)));

/** What depends on the percentage of time, (53) to (56), with the effective heights and roughness of (90) to (93). */
export function ductingTimeDb(path: Path, earthKm: number, climate: Climate, timePercent: number): number {
  const { profile, lengthKm: d } = path;
  const { kernels, at, points, groundM } = profile;
  const surfaceT = Math.min(path.surfaceT, groundM[0]);
  const surfaceR = Math.min(path.surfaceR, groundM[points - 1]);
  const risePerM = (surfaceR - surfaceT) / (1000 * d);
  const highestM = kernels.highestAbove(at.distanceM, at.groundM, path.pointT, path.pointR, risePerM);
  const roughnessM = Math.max(highestM - surfaceT, 10);
  const roots = Math.sqrt(path.antennaT - surfaceT) + Math.sqrt(path.antennaR - surfaceR);
  const alpha = Math.max(-3.4, -0.6 - 3.5e-9 * power(d, 3.1) * climate.inland);
  const betweenKm = Math.min(d - path.horizonT - path.horizonR, 40);
  // log β (54), as the sum of its three factors' logarithms.
  const logBeta =
    log10(climate.ductingPercent) +
    Math.min(0, alpha * log10((500 * d * d) / (earthKm * roots * roots))) -
    4.6e-5 * (roughnessM - 10) * (43 + 6 * betweenKm) * Math.LOG10E;
  const gamma =
    1.076 *
    power(2.0058 - logBeta, -1.012) *
    exp(-(9.51 - 4.8 * logBeta + 0.198 * logBeta * logBeta) * 1e-6 * power(d, 1.13));
  const logRatio = log10(timePercent) - logBeta;
  return -12 + (1.2 + 0.0037 * d) * logRatio + 12 * exp10(gamma * logRatio);
}
