/** Made-up ground, from a function of x and y. */
import { encodeRaster } from '@core/ground/raster-blob';
import { holdBlob } from '@core/model/blobs';
import { writeArrayBuffer } from 'geotiff';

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

/** An SRTM tile of 121 by 121 samples, by its south-west corner. */
export function hgtTile(west, south, heightAt) {
  const bytes = Buffer.alloc(2 * 121 * 121);
  for (let at = 0; at < 121 * 121; at++) {
    const height = heightAt(west + (at % 121) / 120, south + 1 - Math.floor(at / 121) / 120);
    bytes.writeInt16BE(Math.round(height), 2 * at);
  }
  return new Uint8Array(bytes);
}

/** A square grid has `side` samples each way, `step` apart, and the first is centred on (`west`, `north`). */
const rowsOf = ({ west, north, step, side }, valueAt) =>
  Array.from({ length: side }, (_, row) =>
    Array.from({ length: side }, (_, column) => valueAt(west + column * step, north - row * step)),
  );

export function asciiGrid(grid, valueAt) {
  const { west, north, step, side } = grid;
  const corner = `xllcorner ${west - step / 2}\nyllcorner ${north - (side - 0.5) * step}`;
  const lines = rowsOf(grid, valueAt).map((row) => row.map((value) => +value.toFixed(3)).join(' '));
  return [`ncols ${side}\nnrows ${side}\n${corner}\ncellsize ${step}\nNODATA_value -9999`, ...lines].join(
    '\n',
  );
}

/** `keys` are GeoKeys. */
export function geoTiff(grid, valueAt, keys) {
  const { west, north, step, side } = grid;
  const half = keys.GTRasterTypeGeoKey === 2 ? 0 : step / 2;
  const tags = { ModelPixelScale: [step, step, 0], ModelTiepoint: [0, 0, 0, west - half, north + half, 0] };
  const values = Float32Array.from(rowsOf(grid, valueAt).flat());
  return new Uint8Array(writeArrayBuffer(values, { width: side, height: side, ...tags, ...keys }));
}
