/** How far a model is from the measurements, on the ground that was fitted and on ground that was not. */
import { correctionDb } from '../../scenario/calibration';
import { type Fit, fitCorrection, momentsOf } from './fit';
import type { CalibrationResult, Errors, Spot } from './types';

/** Several times the distance over which shadowing stays alike, or less where a drive test is too small for five. */
const PATCH_SIZES_M = [200, 100, 50, 25];
const LEAST_PATCHES = 5;
const FOLDS = 10;

/** `addedDb` is what the model under test adds at a spot. Spots at the floor count as `fit` expects them to be. */
export function errorsOf(spots: Spot[], fit: Fit, addedDb: (spot: Spot) => number): Errors {
  let [sum, squares] = [0, 0];
  for (const spot of spots) {
    const { meanDb, variance } = momentsOf(spot, fit);
    const errorDb = meanDb - addedDb(spot);
    sum += errorDb;
    squares += errorDb ** 2 + variance;
  }
  return { biasDb: sum / spots.length, rmseDb: Math.sqrt(squares / spots.length) };
}

/** Neighbouring spots share their shadowing, so whole patches are held out: they are dealt into folds in turn. */
export function heldOutErrors(spots: Spot[], fit: Fit): CalibrationResult['heldOut'] {
  for (const patchM of PATCH_SIZES_M) {
    const byPatch = Map.groupBy(
      spots,
      ({ xM, yM }) => `${Math.floor(xM / patchM)} ${Math.floor(yM / patchM)}`,
    );
    if (byPatch.size < LEAST_PATCHES) continue;
    const foldOf = new Map(
      [...byPatch.keys()]
        .sort()
        .flatMap((key, index) => (byPatch.get(key) ?? []).map((spot) => [spot, index % FOLDS] as const)),
    );
    const fits = Array.from({ length: Math.min(FOLDS, byPatch.size) }, (_, fold) =>
      fitCorrection(spots.filter((spot) => foldOf.get(spot) !== fold)),
    );
    const errors = errorsOf(spots, fit, (spot) => correctionDb(fits[foldOf.get(spot) ?? 0], spot.distanceM));
    return { ...errors, patches: byPatch.size, patchM };
  }
  return null;
}
