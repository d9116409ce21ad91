/** A place as people type and read it. Points are longitude, then latitude. */
import type { Point } from '../geometry/polygon';
import { parseAngle } from './angles';

export type Axis = 'latitude' | 'longitude';

export const AXES = {
  latitude: { label: 'Latitude', mostDeg: 90, letters: 'NS', index: 1 },
  longitude: { label: 'Longitude', mostDeg: 180, letters: 'EW', index: 0 },
} as const;

/** "37.81360° S, 144.96310° E". Five digits are about a metre. */
export function formatLatLon(lonLat: Point, digits = 5): string {
  return Object.values(AXES)
    .map(({ letters, index }) => {
      const degrees = Number(lonLat[index].toFixed(digits));
      return `${Math.abs(degrees).toFixed(digits)}° ${letters[Number(degrees < 0)]}`;
    })
    .join(', ');
}

/** Null unless the text is an angle that this axis can have. */
export function parseCoordinate(text: string, axis: Axis): number | null {
  const angle = parseAngle(text.trim());
  const fits = angle && (angle.axis ?? axis) === axis && Math.abs(angle.degrees) <= AXES[axis].mostDeg;
  return fits ? angle.degrees : null;
}

/** Each way to cut the text in two, the likeliest first. */
function* halves(text: string): Generator<[string, string]> {
  const letters = /^[NSEW]/i.test(text) ? /(?<=.)(?=[NSEW])/gi : /(?<=[NSEW])/gi;
  for (const pattern of [/[;\t/]/g, /,\s/g, /,/g, letters]) {
    for (const { index, 0: gap } of text.matchAll(pattern))
      yield [text.slice(0, index), text.slice(index + gap.length)];
  }
  const words = text.split(/\s+/);
  if (words.length % 2 === 0)
    yield [words.slice(0, words.length / 2).join(' '), words.slice(words.length / 2).join(' ')];
}

/** Takes "-37.8, 144.96", "37,8 S; 144,96 E" and 37°48'S 144°58'E. Latitude is first, unless a hemisphere says otherwise. */
export function parsePlace(text: string): Point | null {
  for (const parts of halves(text.replace(/[()]/g, '').trim())) {
    const isSwapped =
      parseAngle(parts[0].trim())?.axis === 'longitude' || parseAngle(parts[1].trim())?.axis === 'latitude';
    const [north, east] = isSwapped ? parts.toReversed() : parts;
    const [latitude, longitude] = [parseCoordinate(north, 'latitude'), parseCoordinate(east, 'longitude')];
    if (latitude !== null && longitude !== null) return [longitude, latitude];
  }
  return null;
}
