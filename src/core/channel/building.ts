/** Buildings, as TR 38.901 clause 7.4.3.1 models them. */
import type { Radio } from '../scenario/schema';
import { fromDb, toDb } from '../text/units';

const FLOOR_HEIGHT_M = 3;
export const INDOOR_LOSS_DB_PER_M = 0.5;
export const TOWN_BUILDINGS = { maxDepthM: 25, highLossWalls: true };

/** The ground floor is 0. */
export const indoorHeightM = (radio: Radio, floor: number): number =>
  radio.userHeightM + FLOOR_HEIGHT_M * floor;

/** The median loss through each kind of outer wall and its standard deviation (tables 7.4.3-1 and 7.4.3-2). */
export function wallLosses(carrierGHz: number): Record<'low' | 'high', { lossDb: number; spreadDb: number }> {
  const concreteDb = 5 + 4 * carrierGHz;
  const wallDb = (glassShare: number, glassDb: number) =>
    5 - toDb(glassShare * fromDb(-glassDb) + (1 - glassShare) * fromDb(-concreteDb));
  return {
    low: { lossDb: wallDb(0.3, 2 + 0.2 * carrierGHz), spreadDb: 4.4 },
    high: { lossDb: wallDb(0.7, 23 + 0.3 * carrierGHz), spreadDb: 6.5 },
  };
}
