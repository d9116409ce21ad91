/** Made-up ground, from a function of x and y. */
import { encodeRaster } from '@core/ground/raster-blob';
import { holdBlob } from '@core/model/blobs';

/** A square raster round (0, 0), held as a blob. Returns its name. */
export function rasterBlob(valueAt, { halfM = 3000, spacingM = 50 } = {}) {
  const side = (2 * halfM) / spacingM + 1;
  const values = Float32Array.from({ length: side * side }, (_, index) =>
    valueAt((index % side) * spacingM - halfM, halfM - Math.floor(index / side) * spacingM),
  );
  const lattice = {
    bounds: { westM: -halfM, eastM: halfM, southM: -halfM, northM: halfM },
    columns: 2,
    rows: 2,
    places: Float64Array.of(0, 0, side - 1, 0, 0, side - 1, side - 1, side - 1),
  };
  const filled = new Uint8Array(values.length);
  return holdBlob(encodeRaster({ columns: side, rows: side, values, filled, lattice }));
}

export const terrainOf = (heightAt, size) => ({
  blob: rasterBlob(heightAt, size),
  source: 'made up',
  unit: 'm',
  sea: false,
});
