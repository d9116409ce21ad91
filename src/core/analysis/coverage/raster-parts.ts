/** A raster that several threads share out. Each takes every so manyth row, which gives them like work. */
import { LEVEL_OF, SURROUNDINGS, type CoverageRaster } from './types';

/** Every `of`th row, from row `index` on. */
export interface RasterPart {
  index: number;
  of: number;
}

const LAYERS = [
  'bestCell',
  'couplingLossDb',
  ...SURROUNDINGS.flatMap((where) => Object.values(LEVEL_OF[where])),
] as const;

/** The parts are in the order of their `index`. */
export function joinRasters(parts: CoverageRaster[]): CoverageRaster {
  const whole = { ...parts[0] };
  if (parts.length === 1) return whole;
  const { columns, rows } = whole;
  for (const name of LAYERS.filter((layer) => whole[layer].length > 0)) {
    const values = (whole[name] = new Array<number>(columns * rows).fill(NaN));
    for (let row = 0; row < rows; row++) {
      const from = parts[row % parts.length][name];
      const first = columns * Math.floor(row / parts.length);
      for (let column = 0; column < columns; column++) values[columns * row + column] = from[first + column];
    }
  }
  return whole;
}
