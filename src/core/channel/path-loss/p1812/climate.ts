/** The radio climate of a path: how much of it is sea, and how often the air forms ducts. */
import { ZONE, type Profile } from '../../../ground/profile';
import { exp, log10 } from '../../fast-math';
import { exp10, power } from './powers';

export const EARTH_RADIUS_KM = 6371;

/** The median effective radius of the Earth (7a). */
export const effectiveEarthKm = (deltaN: number): number => (EARTH_RADIUS_KM * 157) / (157 - deltaN);

/** A point owns the stretch between the midpoints to its neighbours. */
const ownKm = ({ points, distanceM }: Profile, i: number): number =>
  (distanceM[i + 1 < points ? i + 1 : i] - distanceM[i > 0 ? i - 1 : i]) * 0.0005;

/** ω */
export function seaShare(profile: Profile, lengthKm: number): number {
  if (!profile.hasZones) return 0;
  let seaKm = 0;
  for (let i = 0; i < profile.points; i++) if (profile.zones[i] === ZONE.sea) seaKm += ownKm(profile, i);
  return seaKm / lengthKm;
}

/** The longest unbroken run of this zone and those further inland. */
function longestRunKm(profile: Profile, zone: number): number {
  let longest = 0;
  for (let i = 0, run = 0; i < profile.points; i++) {
    run = profile.zones[i] >= zone ? run + ownKm(profile, i) : 0;
    if (run > longest) longest = run;
  }
  return longest;
}

export interface Climate {
  /** τ, from 0 at sea to 1 far inland. */
  inland: number;
  /** β0: the percentage of time in which the lowest air bends rays strongly. */
  ductingPercent: number;
}

/** (2) to (5), at the latitude of the path's centre. */
export function climateOf(profile: Profile, lengthKm: number, latitudeDeg: number): Climate {
  const landKm = profile.hasZones ? longestRunKm(profile, ZONE.coast) : lengthKm;
  const inlandKm = profile.hasZones ? longestRunKm(profile, ZONE.inland) : lengthKm;
  const inland = inlandKm > 0 ? 1 - exp(-0.000412 * power(inlandKm, 2.41)) : 0;
  const sum = exp10(-landKm / (16 - 6.6 * inland)) + exp10(-5 * (0.496 + 0.354 * inland));
  const logMu1 = Math.min(0, 0.2 * log10(sum));
  const latitude = Math.abs(latitudeDeg);
  const ductingPercent =
    latitude <= 70
      ? exp10(1.67 - 0.015 * latitude + (0.065 + 0.0176 * latitude) * logMu1)
      : 4.17 * exp10(1.3 * logMu1);
  return { inland, ductingPercent };
}
