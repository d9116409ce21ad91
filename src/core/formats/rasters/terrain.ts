/** Makes a terrain of a mosaic of heights: settles its unit, its sea and its voids, and says what it took them for. */
import type { RasterData } from '../../ground/raster';
import { InputError } from '../../model/errors';
import { formatDistance, formatNumber, formatPercent } from '../../text/units';
import type { Note } from '../import/types';
import { isVoidMark, mapValues } from './grid';
import { FOOT_M, METRES } from './height-units';
import type { PlacedGrid } from './placing';
import { fillVoids, floodSeaVoids } from './voids';

export interface TerrainChoices {
  unit?: 'm' | 'ft';
  sea?: boolean;
}

/** No summit is higher in metres, and no dry land lower. */
const HIGHEST_M = 9000;
const LOWEST_M = -450;
/** Radar heights of a shore scatter by this much. */
const NOISE_M = 5;
/** Any real coast has some land lower than this. */
const CLIFF_M = 50;
/** The share of the samples from which low ground is worth a thought. */
const TELLING_SHARE = 0.01;

/** Feet stay feet where all the files are in them. Any other unit that is known becomes metres, unless one is `chosen`. */
export function asHeights(grids: PlacedGrid[], chosen?: 'm' | 'ft'): PlacedGrid[] {
  const areFeet = grids.every(({ unit }) => unit?.metres === FOOT_M);
  const isOneUnit = grids.every(({ unit }) => unit?.metres === grids[0].unit?.metres);
  return grids.map((grid) => {
    const scale = areFeet || (chosen && isOneUnit) ? 1 : (grid.unit?.metres ?? 1);
    const heights = mapValues(grid, (value) =>
      value === -9999 || isVoidMark(value * scale) ? NaN : value * scale,
    );
    return scale === 1 ? heights : { ...heights, unit: METRES };
  });
}

export function rangeOf(values: Float32Array): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    if (values[at] < least) least = values[at];
    if (values[at] > greatest) greatest = values[at];
  }
  return [least, greatest];
}

export function shareOf(values: Float32Array, test: (value: number) => boolean): number {
  let count = 0;
  for (let at = 0; at < values.length; at++) if (test(values[at])) count++;
  return count / values.length;
}

function unitOf([{ name, unit, system }]: PlacedGrid[], highest: number, notes: Note[]): 'm' | 'ft' {
  if (unit?.metres) return unit.metres === FOOT_M ? 'ft' : 'm';
  if (highest > HIGHEST_M) {
    notes.push({ text: `${name} reaches ${formatNumber(highest, 5)}, so its heights were read as feet.` });
    return 'ft';
  }
  if (unit || Math.abs((system?.unitM ?? 1) - FOOT_M) < 0.001) {
    const gives = unit ? `an unknown unit, ${unit.name},` : 'positions in feet, and no unit';
    notes.push({
      text: `${name} gives ${gives} for heights, which were read as metres.`,
      flag: 'If they are feet, add --terrain-unit ft.',
    });
  }
  return 'm';
}

function isSea(values: Float32Array, perM: number, notes: Note[]): boolean {
  const [lowestM, highestM] = rangeOf(values).map((value) => value / perM);
  const below = shareOf(values, (value) => value < -NOISE_M * perM);
  if (below > TELLING_SHARE && lowestM > LOWEST_M) {
    notes.push({
      text: `${formatPercent(below)} of the terrain lies below sea level, down to ${formatDistance(lowestM)}, and was kept as dry land.`,
      flag: 'If it is the sea floor, add --sea.',
    });
    return false;
  }
  const low = shareOf(values, (value) => value <= 0);
  if (lowestM > LOWEST_M && (low <= TELLING_SHARE || highestM <= 0)) return false;
  const hasShore = values.some((value) => value > 0 && value < CLIFF_M * perM);
  const gap = hasShore
    ? ''
    : ` No land is under ${CLIFF_M} m: if this is a gap in the file, give it 0 as its no-data value.`;
  notes.push({
    text: `${formatPercent(low)} of the terrain lies at or below 0 m, and was taken for sea, with its surface at 0 m.${gap}`,
    flag: 'If it is land, add --no-sea.',
  });
  return true;
}

/** Fills the raster's voids in place. */
export function finishTerrain(
  raster: RasterData,
  grids: PlacedGrid[],
  choices: TerrainChoices,
  notes: Note[],
): Required<TerrainChoices> {
  const { values } = raster;
  const highest = rangeOf(values)[1];
  const unit = choices.unit ?? unitOf(grids, highest, notes);
  const perM = unit === 'ft' ? 1 / FOOT_M : 1;
  if (highest > HIGHEST_M * perM) {
    throw new InputError(
      `${grids[0].name} reaches ${formatNumber(highest, 5)} ${unit}, higher than any ground. Check that it holds heights, and their unit.`,
    );
  }
  if (values.includes(NaN)) {
    const flooded = choices.sea === false ? 0 : floodSeaVoids(raster) / values.length;
    if (flooded > 0)
      notes.push({
        text: `${formatPercent(flooded)} of the terrain has no heights beyond a shore, and was set to 0 m.`,
      });
    const voids = shareOf(values, Number.isNaN);
    if (voids > 0)
      notes.push({
        text: `${formatPercent(voids)} of the terrain has no heights, and was filled in from round about.`,
      });
    raster.filled = fillVoids(raster);
  }
  return { unit, sea: choices.sea ?? isSea(values, perM, notes) };
}
