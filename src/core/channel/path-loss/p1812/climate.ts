/** The radio climate of a path: how much of it is sea, and how often the air forms ducts. */
import { ZONE, type Profile } from '../../../ground/profile';

export const EARTH_RADIUS_KM = 6371;

/** The median effective radius of the Earth (7a). */
export const effectiveEarthKm = (deltaN: number): number => (EARTH_RADIUS_KM * 157) / (157 - deltaN);

/** The total and the longest unbroken length in some zones. A point owns the stretch between its midpoints. */
function stretchesKm({ points, distanceM, zones }: Profile, counts: (zone: number) => boolean) {
  let [total, longest, run] = [0, 0, 0];
  for (let i = 0; i < points; i++) {
    const ownKm = (distanceM[Math.min(i + 1, points - 1)] - distanceM[Math.max(i - 1, 0)]) / 2000;
    const isIn = counts(zones?.[i] ?? ZONE.inland);
    run = isIn ? run + ownKm : 0;
    total += isIn ? ownKm : 0;
    longest = Math.max(longest, run);
  }
  return { total, longest };
}

/** ω */
export const seaShare = (profile: Profile, lengthKm: number): number =>
  profile.zones ? stretchesKm(profile, (zone) => zone === ZONE.sea).total / lengthKm : 0;

export interface Climate {
  /** τ, from 0 at sea to 1 far inland. */
  inland: number;
  /** β0: the percentage of time in which the lowest air bends rays strongly. */
  ductingPercent: number;
}

/** (2) to (5), at the latitude of the path's centre. */
export function climateOf(profile: Profile, lengthKm: number, latitudeDeg: number): Climate {
  const landKm = profile.zones ? stretchesKm(profile, (zone) => zone !== ZONE.sea).longest : lengthKm;
  const inlandKm = profile.zones ? stretchesKm(profile, (zone) => zone === ZONE.inland).longest : lengthKm;
  const inland = 1 - Math.exp(-0.000412 * inlandKm ** 2.41);
  const mu1 = Math.min(
    1,
    (10 ** (-landKm / (16 - 6.6 * inland)) + 10 ** (-5 * (0.496 + 0.354 * inland))) ** 0.2,
  );
  const latitude = Math.abs(latitudeDeg);
  const ductingPercent =
    latitude <= 70 ? 10 ** (1.67 - 0.015 * latitude) * mu1 ** (0.065 + 0.0176 * latitude) : 4.17 * mu1 ** 1.3;
  return { inland, ductingPercent };
}
