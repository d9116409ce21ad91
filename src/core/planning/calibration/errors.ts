/** How far a model is from the measurements: on the ground that was fitted, and on ground and sites that were not. */
import { correctionDb } from '../../scenario/calibration';
import type { Scenario } from '../../scenario/schema';
import { type Fit, fitCorrection, momentsOf } from './fit';
import { addedBy, measuredCells, siteFinder } from './measured-cells';
import { squareOf } from './squares';
import type { CalibrationResult, Errors, Spot } from './types';

/** Several times the distance over which shadowing stays alike, or less where a drive test is too small for five. */
const PATCH_SIZES_M = [200, 100, 50, 25];
const LEAST_PATCHES = 5;
const FOLDS = 10;
/** Once this many spots have been held out, further folds would only cost time. */
const ENOUGH_SPOTS = 8000;

type Added = (spot: Spot) => number;

/** `addedDb` is what the model under test adds at a spot. Spots at the floor count as `fit` expects them to be. */
export const errorsOf = (spots: Spot[], fit: Fit, addedDb: Added): Errors =>
  pooled([{ spots, addedDb }], fit);

function pooled(trials: { spots: Spot[]; addedDb: Added }[], fit: Fit): Errors {
  let [count, sum, squares] = [0, 0, 0];
  for (const { spots, addedDb } of trials) {
    for (const spot of spots) {
      const { meanDb, variance } = momentsOf(spot, fit);
      const errorDb = meanDb - addedDb(spot);
      count++;
      sum += errorDb;
      squares += errorDb ** 2 + variance;
    }
  }
  return { biasDb: sum / count, rmseDb: Math.sqrt(squares / count) };
}

/** Deals whole groups of spots into folds in turn, and predicts each fold from the others. */
function crossValidate(groups: Spot[][], fit: Fit, learn: (seen: Spot[]) => Added, enoughSpots = Infinity) {
  const trials = [];
  let [spotsTried, groupsTried] = [0, 0];
  for (let fold = 0; fold < Math.min(FOLDS, groups.length) && spotsTried < enoughSpots; fold++) {
    const unseen = groups.filter((_, index) => index % FOLDS === fold);
    const spots = unseen.flat();
    trials.push({ spots, addedDb: learn(groups.filter((_, index) => index % FOLDS !== fold).flat()) });
    spotsTried += spots.length;
    groupsTried += unseen.length;
  }
  return { errors: pooled(trials, fit), groupsTried };
}

/** Neighbouring spots share their shadowing, so whole patches are held out. */
export function heldOutErrors(scenario: Scenario, spots: Spot[], fit: Fit): CalibrationResult['heldOut'] {
  function learn(seen: Spot[]): Added {
    const partial = fitCorrection(seen);
    return addedBy(scenario, { ...partial, cells: measuredCells(scenario, seen, partial) });
  }
  for (const patchM of PATCH_SIZES_M) {
    const byPatch = [...Map.groupBy(spots, ({ xM, yM }) => squareOf(xM, yM, patchM))];
    if (byPatch.length < LEAST_PATCHES) continue;
    const patches = byPatch.sort(([a], [b]) => a - b).map(([, own]) => own);
    const { errors, groupsTried } = crossValidate(patches, fit, learn, ENOUGH_SPOTS);
    return { ...errors, patches: groupsTried, patchM };
  }
  return null;
}

/** A site that was not measured gets the common correction alone. */
export function unmeasuredErrors(
  scenario: Scenario,
  spots: Spot[],
  fit: Fit,
): CalibrationResult['unmeasured'] {
  const siteOf = siteFinder(scenario);
  const sites = [...Map.groupBy(spots, ({ cell }) => siteOf(cell)).values()];
  if (sites.length < 2) return null;
  const { errors } = crossValidate(sites, fit, (seen) => {
    const common = fitCorrection(seen);
    return ({ distanceM }) => correctionDb(common, distanceM);
  });
  return { ...errors, sites: sites.length };
}
