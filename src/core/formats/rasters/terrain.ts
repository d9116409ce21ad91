/** Makes a terrain of a mosaic of heights: settles its unit, its sea and its voids, and says what it took them for. */
import type { RasterData } from '../../ground/raster';
import { InputError } from '../../model/errors';
import { formatDistance, formatNumber, formatPercent } from '../../text/units';
import type { Note } from '../import/types';
import type { PlacedGrid } from './placing';
import { fillVoids, floodSeaVoids } from './voids';

export interface TerrainChoices {
  unit?: 'm' | 'ft';
  sea?: boolean;
}

const FOOT_M = 0.3048;
/** No summit is higher in metres, and no dry land lower. */
const HIGHEST_M = 9000;
const LOWEST_M = -450;
/** Radar heights of a shore scatter by this much. */
const NOISE_M = 5;
/** The share of the samples from which low ground is worth a thought. */
const TELLING_SHARE = 0.01;

/** Where some files are in feet and others not, those are read as metres. */
export function inOneUnit(grids: PlacedGrid[]): PlacedGrid[] {
  if (grids.every(({ unit }) => unit === 'ft')) return grids;
  return grids.map((grid) => {
    if (grid.unit !== 'ft') return grid;
    const read: PlacedGrid['read'] = async (window) => (await grid.read(window)).map((feet) => feet * FOOT_M);
    return { ...grid, unit: 'm', overviews: [], read };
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
  if (unit) return unit;
  if (highest > HIGHEST_M) {
    notes.push({ text: `${name} reaches ${formatNumber(highest, 5)}, so its heights were read as feet.` });
    return 'ft';
  }
  if (Math.abs((system?.unitM ?? 1) - FOOT_M) < 0.001) {
    notes.push({
      text: `${name} gives positions in feet, and no unit for heights, which were read as metres.`,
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
  notes.push({
    text: `${formatPercent(low)} of the terrain lies at or below 0 m, and was taken for sea, with its surface at 0 m.`,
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
