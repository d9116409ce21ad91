/** A raster that several threads share out. Each part is a band of rows, whose paths cross the same ground. */
import { LEVEL_OF, SURROUNDINGS, type CoverageRaster } from './types';

/** Band `index` of so many, from the north. */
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

/** As it passes between threads, which copy plain arrays one number at a time. */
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
    let pixel = 0;
    for (const { [name]: band } of parts) for (let at = 0; at < band.length; at++) values[pixel++] = band[at];
    return values;
  }
  return { ...parts[0], ...byLayer(join) };
}
