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

type Layer = (typeof LAYERS)[number];

/** As it passes between threads: plain arrays would take longer to copy than to work out. */
export type PackedRaster = Omit<CoverageRaster, Layer> & Record<Layer, Float64Array>;

const byLayer = <T>(make: (name: Layer) => T) =>
  Object.fromEntries(LAYERS.map((name) => [name, make(name)])) as Record<Layer, T>;

export const packRaster = (raster: CoverageRaster): PackedRaster => ({
  ...raster,
  ...byLayer((name) => new Float64Array(raster[name])),
});

/** The parts are in the order of their `index`. */
export function joinRasters(parts: PackedRaster[]): CoverageRaster {
  const { columns, rows } = parts[0];
  function join(name: Layer): number[] {
    const values = new Array<number>(parts[0][name].length > 0 ? columns * rows : 0).fill(NaN);
    for (let row = 0; columns * row < values.length; row++) {
      const from = parts[row % parts.length][name];
      const first = columns * Math.floor(row / parts.length);
      for (let column = 0; column < columns; column++) values[columns * row + column] = from[first + column];
    }
    return values;
  }
  return { ...parts[0], ...byLayer(join) };
}
