/** The pattern of a sector antenna that is known only by its gain, beamwidth and electrical tilt. */
import type { Pattern } from '../../scenario/schema';
import { formatNumber, fromDb, toDb } from '../../text/units';
import { parabolicCut, steered } from './cuts';

/** Of TR 38.901's element. */
const ELEMENT_DBI = 8;
export const ELEMENT_WIDTH_DEG = 65;
/** The half-power width of a stack of N elements, half a wavelength apart, is about this over N. */
const STACK_WIDTH_DEG = 102;

export const stackGainDbi = (elements: number): number => ELEMENT_DBI + toDb(elements);

export const sectorName = (gainDbi: number, widthDeg: number, tiltDeg: number): string =>
  `${formatNumber(widthDeg, 4)}° sector, ${formatNumber(gainDbi, 4)} dBi${tiltDeg ? `, ${tiltDeg}° tilt` : ''}`;

/** Its vertical width is that of the stack of elements that would have this gain. */
export function sectorPattern(gainDbi: number, widthDeg: number, tiltDeg: number): Pattern {
  const elements = (fromDb(gainDbi - ELEMENT_DBI) * widthDeg) / ELEMENT_WIDTH_DEG;
  const verticalDeg = Math.max(3, Math.min(ELEMENT_WIDTH_DEG, STACK_WIDTH_DEG / elements));
  return {
    id: sectorName(gainDbi, widthDeg, tiltDeg),
    gainDbi,
    horizontalDb: parabolicCut(widthDeg),
    verticalDb: steered(parabolicCut(verticalDeg), tiltDeg),
  };
}

/** What a pattern was made from, or null for any other. */
export function sectorFigures(pattern: Pattern): { widthDeg: number; tiltDeg: number } | null {
  const [, width, tilt = 0] = /^([\d.]+)° sector, \S+ dBi(?:, (\S+)° tilt)?$/.exec(pattern.id) ?? [];
  if (!width) return null;
  const [widthDeg, tiltDeg] = [Number(width), Number(tilt)];
  const made = sectorPattern(pattern.gainDbi, widthDeg, tiltDeg);
  const isSame = (['horizontalDb', 'verticalDb'] as const).every(
    (cut) => made[cut].join() === pattern[cut].join(),
  );
  return isSame ? { widthDeg, tiltDeg } : null;
}
