/** Options that give a place or a length. */
import { parseAngle } from '@core/formats/angles';
import type { Point } from '@core/geometry/polygon';
import type { Origin } from '@core/geometry/projection';
import { InputError } from '@core/model/errors';
import { parseNumber } from '@core/text/numbers';
import { quote } from '@core/text/suggest';
import { formatCount } from '@core/text/units';
import { InvalidArgumentError } from 'commander';

export function parseLatLon(flag: string, text: string): Origin {
  const [latitudeDeg, longitudeDeg, ...extra] = text
    .split(',')
    .map((part) => parseAngle(part.trim())?.degrees ?? NaN);
  if (Math.abs(latitudeDeg) <= 90 && Math.abs(longitudeDeg) <= 180 && extra.length === 0)
    return { latitudeDeg, longitudeDeg };
  throw new InputError(`${flag} ${quote(text)} is not LAT,LON. Write it as in ${flag} 44.27,-71.30.`);
}

export function parseXY(flag: string, text: string): Point {
  const [x, y, ...extra] = text.split(',').map((part) => parseNumber(part.trim()) ?? NaN);
  if (Number.isFinite(x + y) && extra.length === 0) return [x, y];
  throw new InputError(`${flag} ${quote(text)} is not X,Y. Write it as in ${flag} 1200,-350.`);
}

/** An option parser for a number within a range. */
export function numberWithin(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = parseNumber(text) ?? NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a number from ${formatCount(min)} to ${formatCount(max)}.`);
  };
}
