/** The basic transmission loss of ITU-R P.1812-8 at 50% of locations: outdoors, between isotropic antennas. */
import type { WholeProfile } from '../../../ground/fan';
import type { Profile } from '../../../ground/profile';
import { exp, log10 } from '../../fast-math';
import { climateOf, EARTH_RADIUS_KM, effectiveEarthKm, seaShare } from './climate';
import { Diffraction, type Polarisation } from './diffraction';
import { ductingFixedDb, ductingTimeDb } from './ducting';
import { Obstruction, Path } from './path';

export interface Conditions {
  carrierGHz: number;
  /** The loss is not exceeded for this share of the time, from 1 to 50. */
  timePercent: number;
  /** The refractivity's lapse rate in N-units/km, and its value at sea level. */
  deltaN: number;
  n0: number;
  polarisation: Polarisation;
}

/** The effective radius that is exceeded for β0 % of the time (7b). */
const DUCTING_EARTH_KM = 3 * EARTH_RADIUS_KM;

export class P1812 {
  /** After `lossDb`: Lbfs (8). */
  freeSpaceDb = NaN;
  private readonly path = new Path();
  private readonly whileDucting = new Obstruction();
  private readonly diffraction: Diffraction;
  private readonly earthKm: number;
  /** The terms of troposcatter, (44) and (45), that are the same on every path. */
  private readonly scatterBaseDb: number;

  constructor(private readonly conditions: Conditions) {
    const { carrierGHz, timePercent, deltaN, n0, polarisation } = conditions;
    this.diffraction = new Diffraction(carrierGHz, polarisation);
    this.earthKm = effectiveEarthKm(deltaN);
    const carrierDb = 25 * Math.log10(carrierGHz) - 2.5 * Math.log10(carrierGHz / 2) ** 2;
    this.scatterBaseDb = 190.1 + carrierDb - 0.15 * n0 - 10.125 * Math.log10(50 / timePercent) ** 0.7;
  }

  /** Lb (69). The profile has at least five points, and `latitudeDeg` is that of its centre. An outline comes with its `whole`. */
  lossDb(profile: Profile, mastM: number, userM: number, latitudeDeg: number, whole?: WholeProfile): number {
    const { path, earthKm } = this;
    const { carrierGHz, timePercent } = this.conditions;
    path.analyse(profile, mastM, userM, earthKm, whole);
    const { lengthKm } = path;
    const sea = seaShare(profile, lengthKm);
    const riseKm = (path.antennaT - path.antennaR) / 1000;
    const freeSpaceDb = 92.4 + 10 * log10(carrierGHz * carrierGHz * (lengthKm * lengthKm + riseKm * riseKm));
    const medianDiffractionDb = this.diffraction.lossDb(path, path.cluttered, earthKm, sea);
    this.freeSpaceDb = freeSpaceDb;

    // Lb0p, Lbd and Lminb0p. At 50% of the time, multipath and the ducting Earth have no part in them.
    let clearDb = freeSpaceDb;
    let diffractedDb = freeSpaceDb + medianDiffractionDb;
    let nearlyClearDb = diffractedDb;
    let climate = null;
    if (timePercent < 50) {
      climate = climateOf(profile, lengthKm, latitudeDeg);
      const { ductingPercent } = climate;
      const multipathDb = 2.6 * (1 - exp(-0.1 * (path.horizonT + path.horizonR)));
      const isRare = timePercent < ductingPercent;
      const share = isRare ? 1 : normalQuantile(timePercent / 100) / normalQuantile(ductingPercent / 100);
      const obstruction = path.scan(DUCTING_EARTH_KM, 1, this.whileDucting);
      const bentDb = this.diffraction.lossDb(path, obstruction, DUCTING_EARTH_KM, sea);
      const diffractionDb = mix(medianDiffractionDb, bentDb, share);
      const rareClearDb = freeSpaceDb + multipathDb * log10((isRare ? timePercent : ductingPercent) / 50);
      clearDb = freeSpaceDb + multipathDb * log10(timePercent / 50);
      nearlyClearDb = mix(diffractedDb, rareClearDb + (1 - sea) * diffractionDb, share);
      diffractedDb = clearDb + diffractionDb;
    }

    // (60) and (61). At 50% the time-dependent loss is positive, so the fixed one alone can rule ducting out.
    let ductedDb = ductingFixedDb(path, carrierGHz, this.diffraction.cubeRootGHz, earthKm, sea);
    if (timePercent < 50 || ductedDb < diffractedDb) {
      climate ??= climateOf(profile, lengthKm, latitudeDeg);
      ductedDb = softMax(ductedDb + ductingTimeDb(path, earthKm, climate, timePercent), clearDb, 2.5);
    }
    const beyondDb = mix(
      Math.min(ductedDb, diffractedDb),
      diffractedDb,
      fallingStep(0.075 * (lengthKm - 20)),
    );

    // (57), (62) and (63).
    const angle = (1000 * lengthKm) / earthKm + path.angleT + path.angleR;
    const blendedDb = mix(beyondDb, nearlyClearDb, fallingStep(8 * (angle - 0.3)));
    const scatteredDb = this.scatterBaseDb + 20 * log10(lengthKm) + 0.573 * angle;
    return Math.max(clearDb, -softMax(-scatteredDb, -blendedDb, 5 * Math.LOG10E));
  }
}

const mix = (from: number, to: number, share: number): number => from + share * (to - from);

/** (1 − tanh x) / 2 */
const fallingStep = (x: number): number => 1 / (1 + exp(2 * x));

/** scale · ln(e^(a / scale) + e^(b / scale)), without overflow. */
const softMax = (a: number, b: number, scale: number): number =>
  Math.max(a, b) + scale * Math.LN10 * log10(1 + exp(-Math.abs(a - b) / scale));

/** The Recommendation's own approximation to the deviate that is exceeded with odds of at most a half. */
function normalQuantile(odds: number): number {
  const t = Math.sqrt(-2 * Math.log(Math.max(odds, 1e-6)));
  return (
    t - (2.515516698 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)))
  );
}
