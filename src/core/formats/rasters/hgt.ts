/** SRTM tiles: big-endian 16-bit metres from the north-west, on the grid lines of the one degree that the name gives. */
import { InputError } from '../../model/errors';
import type { Point } from '../../geometry/polygon';
import { formatCount } from '../../text/units';
import { baseName, type RasterFile } from './file';
import type { Grid } from './grid';
import { METRES } from './height-units';

/** The tile that holds a longitude and latitude, such as N44W072. */
export function tileName([longitude, latitude]: Point): string {
  const part = (degrees: number, letters: string, digits: number) =>
    letters[degrees < 0 ? 1 : 0] + String(Math.abs(Math.floor(degrees))).padStart(digits, '0');
  return part(latitude, 'NS', 2) + part(longitude, 'EW', 3);
}

export function openHgt(file: RasterFile): Grid {
  const { name, size } = file;
  const [, northSouth, latitude, eastWest, longitude] =
    /([NS])(\d\d)_?([EW])(\d{3})/.exec(baseName(name).toUpperCase()) ?? [];
  if (!northSouth || Number(latitude) > 90 || Number(longitude) > 180) {
    throw new InputError(
      `${name} has lost its place: an SRTM tile is named after its south-west corner, as in N44W072.hgt. Give it its name back.`,
    );
  }
  // Tiles north of 50° sometimes have half as many columns.
  const [columns, rows] =
    size === 2 * 1801 * 3601 ? [1801, 3601] : [Math.sqrt(size / 2), Math.sqrt(size / 2)];
  if (!Number.isInteger(rows) || rows < 2) {
    throw new InputError(
      `${name} is cut short, or is no SRTM tile: its ${formatCount(size, 'byte')} make no square of samples. Download it again.`,
    );
  }
  return {
    name,
    columns,
    rows,
    crs: 'EPSG:4326',
    unit: METRES,
    holds: 'heights',
    first: [
      Number(longitude) * (eastWest === 'W' ? -1 : 1),
      Number(latitude) * (northSouth === 'S' ? -1 : 1) + 1,
    ],
    across: [1 / (columns - 1), 0],
    down: [0, -1 / (rows - 1)],
    async read(window) {
      const rowBytes = 2 * columns * window.stride;
      const bytes = await file.read(2 * columns * window.row, rowBytes * window.rows);
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      const values = new Float32Array(window.columns * window.rows);
      for (let row = 0, at = 0; row < window.rows; row++) {
        for (let column = 0; column < window.columns; column++)
          values[at++] = view.getInt16(row * rowBytes + 2 * (window.column + column * window.stride));
      }
      return values;
    },
  };
}
