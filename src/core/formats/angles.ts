/** Latitudes and longitudes as registers and people write them. */
import { parseNumber } from '../text/numbers';

export interface Angle {
  degrees: number;
  /** Known where the text has a hemisphere letter. */
  axis: 'latitude' | 'longitude' | null;
}

/** "521347.5" is 52° 13′ 47.5″. */
const PACKED = /^(\d{2,3})(\d{2})(\d{2}(?:[.,]\d+)?)$/;

/** Takes -37.8, 37,8 S, 37°48'54"S, S37 48.9, 37:48:54, 37d48m54s, 21E00'30" and 374854S. Null for anything else. */
export function parseAngle(text: string): Angle | null {
  const decimal = parseNumber(text);
  if (decimal !== null) return { degrees: decimal, axis: null };
  const marked = text
    .replace(/[°º˚'’‘′´"”“″:]|deg|(?<=\d)-/gi, ' ')
    .replace(/(?<=\d)d\s*([\d.,]+)m(?:\s*([\d.,]+)s)?/, ' $1 $2 ')
    .normalize('NFKC')
    .toUpperCase();
  const letters = marked.match(/[NSEW]/g) ?? [];
  const body = marked.replace(/[NSEW]/, ' ').trim();
  const negative = /^[-−–]/.test(body);
  const unsigned = body.replace(/^[-+−–]\s*/, '');
  const words = (letters.length > 0 ? PACKED.exec(unsigned)?.slice(1) : null) ?? unsigned.split(/\s+/);
  const parts = words.map((word) => (/^[\d.,]+$/.test(word) ? (parseNumber(word) ?? NaN) : NaN));
  const [degrees, minutes = 0, seconds = 0] = parts;
  const wellFormed = parts.length <= 3 && parts.slice(0, -1).every(Number.isInteger) && degrees >= 0;
  if (!wellFormed || !(minutes < 60 && seconds <= 60) || letters.length > 1) return null;
  const letter = letters.at(0);
  if (negative && (letter === 'N' || letter === 'E')) return null;
  const sign = negative || letter === 'S' || letter === 'W' ? -1 : 1;
  const axis = letter === undefined ? null : 'NS'.includes(letter) ? 'latitude' : 'longitude';
  return { degrees: sign * (degrees + minutes / 60 + seconds / 3600), axis };
}
