/** The readings that are no measurements: a logger's placeholders, and the receiver's floor. */
import { type DriveTest, isLoss, type MeasuredQuantity, type Sample } from '../../model/drive-test';
import { squareOf } from './squares';

const LEAST_PLACES = 5;
const LEAST_FLOOR_SHARE = 0.01;
/** What LTE and NR phones can report (3GPP TS 36.133 and 38.133). */
const REPORTABLE_RSRP_DBM = [-156, -31];
const LEAST_REPEATS = 3;
/** Real readings lead up to their extremes. */
const PLACEHOLDER_GAP_DB = 10;

const countPlaces = (samples: Sample[], spotM: number): number =>
  new Set(samples.map(([xM, yM]) => squareOf(xM, yM, spotM))).size;

/** The values that stand for "no reading": repeated, and either impossible or far beyond all others in many places. */
function findPlaceholders(quantity: MeasuredQuantity, rising: [number, Sample[]][], spotM: number): number[] {
  const [least, most] = REPORTABLE_RSRP_DBM;
  const isImpossible = ([value, { length }]: [number, Sample[]]) =>
    quantity === 'rsrp' && length >= LEAST_REPEATS && (value < least || value > most);
  const possible = rising.filter((entry) => !isImpossible(entry));
  const ends = possible.length < LEAST_PLACES ? [] : [possible.slice(0, 2), possible.slice(-2).reverse()];
  const apart = ends.filter(
    ([[value, some], [next]]) =>
      Math.abs(value - next) >= PLACEHOLDER_GAP_DB && countPlaces(some, spotM) >= LEAST_PLACES,
  );
  return [...rising.filter(isImpossible).map(([value]) => value), ...apart.map(([[value]]) => value)];
}

/**
 * Levels thin out towards the weakest, unless the receiver cuts them off. So the weakest value is a floor where it was
 * read in many places, and in at least half as many as the three values next to it.
 */
function findFloor(weakestFirst: [number, Sample[]][], allPlaces: number, spotM: number): number | null {
  const [places, ...next] = weakestFirst.slice(0, 4).map(([, some]) => countPlaces(some, spotM));
  const usual = next.reduce((sum, count) => sum + count, 0) / next.length;
  return places >= Math.max(LEAST_PLACES, LEAST_FLOOR_SHARE * allPlaces, usual / 2)
    ? weakestFirst[0][0]
    : null;
}

export interface Readings {
  floor: number | null;
  placeholders: Set<number>;
}

/** A floor that the user states is no placeholder. */
export function judgeReadings(
  { quantity, samples }: DriveTest,
  stated: number | 'auto' | 'none',
  spotM: number,
): Readings {
  const rising = [...Map.groupBy(samples, ([, , value]) => value)].sort(([a], [b]) => a - b);
  const placeholders = new Set(findPlaceholders(quantity, rising, spotM).filter((value) => value !== stated));
  if (stated !== 'auto') return { floor: stated === 'none' ? null : stated, placeholders };
  const real = rising.filter(([value]) => !placeholders.has(value));
  const weakestFirst = isLoss(quantity) ? real.reverse() : real;
  return { floor: findFloor(weakestFirst, countPlaces(samples, spotM), spotM), placeholders };
}

export const isAtFloor = (quantity: MeasuredQuantity, value: number, floor: number | null): boolean =>
  floor !== null && (isLoss(quantity) ? value >= floor : value <= floor);
