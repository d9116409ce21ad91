/** Raster files, from a function of their own coordinates. */
import { writeArrayBuffer } from 'geotiff';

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
