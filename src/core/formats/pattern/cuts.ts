/** What every pattern format comes down to: a horizontal and a vertical cut, in dB below the peak. */
import { InputError } from '../../model/errors';
import type { Pattern } from '../../scenario/schema';
import { parseNumber } from '../../text/numbers';
import { fromDb, RADIANS_PER_DEGREE, toDb } from '../../text/units';

export type Sample = [angleDeg: number, lossDb: number];

/** An antenna as its file gives it. Horizontal angles run clockwise from boresight, and vertical ones downwards. */
export interface Measured {
  id: string;
  gainDbi: number | null;
  horizontal: Sample[];
  /** Empty where the file has no vertical cut. */
  vertical: Sample[];
  warnings?: string[];
}

export const DIPOLE_GAIN_DBI = 2.15;
export const FEWEST_SAMPLES = 4;

const ring = (lossAt: (degree: number) => number): number[] =>
  Array.from({ length: 360 }, (_, degree) => lossAt(degree));
const tidy = (db: number): number => Number(db.toFixed(6)) + 0;

/** The numbers on a line, with either decimal mark; null if it holds anything else. */
export function numbersOn(line: string): number[] | null {
  const parts = line.split(/[\s;]/.test(line) ? /,?[\s;]+/ : ',').filter(Boolean);
  const numbers = parts.flatMap((part) => parseNumber(part) ?? []);
  return numbers.length === parts.length ? numbers : null;
}

export function checkCount(place: string, found: number, needed: number): void {
  if (found >= needed) return;
  throw new InputError(
    `${place} has ${found} of its ${needed} lines. The file may be cut short; copy it again.`,
  );
}

/** One value for each whole degree, interpolated round the circle. */
function resample(samples: Sample[]): number[] {
  if (samples.length === 0) return ring(() => 0);
  // Some makers list the gain relative to the peak, which is never positive, in place of the loss.
  const sign = samples.every(([, db]) => db <= 0) ? -1 : 1;
  const sorted = samples.map(([angle, db]): Sample => [((angle % 360) + 360) % 360, sign * db + 0]);
  sorted.sort((a, b) => a[0] - b[0]);
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const closed: Sample[] = [[last[0] - 360, last[1]], ...sorted, [first[0] + 360, first[1]]];
  return ring((degree) => {
    const next = closed.findIndex(([angle]) => angle >= degree);
    const [[fromDeg, fromDb], [toDeg, toDb]] = [closed[next - 1], closed[next]];
    return toDeg === degree ? toDb : fromDb + ((toDb - fromDb) * (degree - fromDeg)) / (toDeg - fromDeg);
  });
}

/**
 * The cuts for a model that adds them. Both pass through the horizon at boresight, so where the peak lies off one of
 * them, as a tilted beam's does, each holds the loss at that crossing; it is taken out of the horizontal one.
 */
export function toCuts({ horizontal, vertical }: Measured): Pick<Pattern, 'horizontalDb' | 'verticalDb'> {
  const [horizontalDb, verticalDb] = [resample(horizontal), resample(vertical)];
  const twiceDb = Math.min(
    horizontalDb[0],
    verticalDb[0],
    Math.min(...horizontalDb) + Math.min(...verticalDb),
  );
  return {
    horizontalDb: twiceDb > 0 ? horizontalDb.map((db) => tidy(db - twiceDb)) : horizontalDb,
    verticalDb,
  };
}

/** The peak over the mean on the sphere, which is the gain of a lossless antenna with these cuts. */
export function directivityDbi({ horizontalDb, verticalDb }: Omit<Pattern, 'id' | 'gainDbi'>): number {
  const deepestDb = Math.max(...horizontalDb, ...verticalDb);
  let [power, area] = [0, 0];
  for (let depression = -90; depression <= 90; depression++) {
    const weight = Math.cos(depression * RADIANS_PER_DEGREE);
    for (const lossDb of horizontalDb) {
      power += weight * fromDb(-Math.min(lossDb + verticalDb[(depression + 360) % 360], deepestDb));
      area += weight;
    }
  }
  return Number(toDb(area / power).toFixed(1));
}

/** The middle of a cut's least loss, within `reachDeg` of 0°. */
export function peakDeg(cutDb: number[], reachDeg: number): number {
  const angles = Array.from({ length: 2 * reachDeg + 1 }, (_, index) => index - reachDeg);
  const lossAt = (angle: number) => cutDb[(angle + 360) % 360];
  const leastDb = Math.min(...angles.map(lossAt));
  const peaks = angles.filter((angle) => lossAt(angle) === leastDb);
  return peaks[peaks.length >> 1];
}

/** The vertical cut with its beam steered farther down, in front and behind alike. */
export const steered = (verticalDb: number[], byDeg: number): number[] =>
  ring((degree) => {
    const from = degree + (degree > 90 && degree < 270 ? byDeg : -byDeg) + 720;
    const [below, above] = [verticalDb[Math.floor(from) % 360], verticalDb[Math.ceil(from) % 360]];
    return tidy(below + (from % 1) * (above - below));
  });

/** The parabolic cut of TR 38.901 table 7.3-1, for a beam of this half-power width. */
export const parabolicCut = (widthDeg: number): number[] =>
  ring((degree) => Number(Math.min(12 * (Math.min(degree, 360 - degree) / widthDeg) ** 2, 30).toFixed(2)));
