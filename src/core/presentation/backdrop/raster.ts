/** Raster tiles warped onto the plane, and toned down so that the network reads over them. */
import type { Origin } from '../../geometry/projection';
import { tileKey } from '../../geometry/mercator';
import type { Tile, TileSet } from '../../ground/tile-set';
import type { Theme } from './style';
import { viewTiles, type MapView, type Pixels, type TileView } from './view';

/** Gives null for a damaged tile. */
export type PixelsOf = (tile: Tile) => Pixels | null;

const USUAL_TILE_PX = 256;
/** Larger tiles are mostly made for dense screens. */
const LARGEST_TILE_PX = 384;
/** The share of each colour's strength that is kept. */
const SATURATION = 0.45;
/** A map whose mean is brighter than this is ink on paper; a darker one is a photograph. */
const PAPER_LEVEL = 160;
/** What black and white become. In the dark theme, paper turns dark and its ink light. */
const TONES = { light: [128, 252], dark: [14, 104], darkPaper: [128, 16] };

/** The tile that tells how large the set's tiles are, and how bright: the one with most on it. */
export const typicalTile = ({ tiles }: TileSet): Tile =>
  tiles.reduce((a, b) => (b.bytes.length > a.bytes.length ? b : a));

/** A tile that is shrunk a little reads better than one that is stretched. */
export const viewRasterTiles = (set: TileSet, origin: Origin, view: MapView, typical: Pixels | null) =>
  viewTiles(set, origin, view, 0.85 * Math.min(typical?.width ?? USUAL_TILE_PX, LARGEST_TILE_PX));

function toneOf(theme: Theme, typical: Pixels | null): number[] {
  if (theme === 'light' || !typical) return TONES[theme];
  let sum = 0;
  for (let at = 0; at < typical.data.length; at += 4)
    sum += typical.data[at + 3] ? typical.data[at + 1] : 255;
  return sum / (typical.data.length / 4) > PAPER_LEVEL ? TONES.darkPaper : TONES.dark;
}

/** Writes to `out` the colour at (x, y), in shares of the image's sides, interpolated bilinearly. */
function sampleImage(
  { width, height, data }: Pixels,
  x: number,
  y: number,
  out: Pixels['data'],
  at: number,
): void {
  const u = Math.max(0, x * width - 0.5);
  const v = Math.max(0, y * height - 0.5);
  const s = u - (u | 0);
  const t = v - (v | 0);
  const a = 4 * ((v | 0) * width + (u | 0));
  const right = u < width - 1 ? 4 : 0;
  const down = v < height - 1 ? 4 * width : 0;
  for (let k = a; k < a + 4; k++) {
    const upper = data[k] + s * (data[k + right] - data[k]);
    const lower = data[k + down] + s * (data[k + down + right] - data[k + down]);
    out[at++] = upper + t * (lower - upper);
  }
}

/** With `density` pixels to each of the view's. It is transparent where there is no tile. */
export function drawRasterTiles(
  set: TileSet,
  seen: TileView,
  view: MapView,
  { theme, density, pixelsOf }: { theme: Theme; density: number; pixelsOf: PixelsOf },
): Pixels {
  const [width, height] = [Math.ceil(view.width * density), Math.ceil(view.height * density)];
  const data = new Uint8ClampedArray(4 * width * height);
  const [black, white] = toneOf(theme, pixelsOf(typicalTile(set)));
  const slope = (white - black) / 255;
  const colour = SATURATION * Math.abs(slope);
  const images = new Map(seen.tiles.map((tile) => [tileKey(tile), pixelsOf(tile)]));
  const { frame, zoom } = seen;
  const lattice = seen.toMercator();
  const tilesAcross = 2 ** zoom;
  let [tileX, tileY, scale] = [NaN, NaN, 0];
  let tile: Tile | undefined;
  let image: Pixels | null | undefined;
  const [firstColumn, lastColumn] = [
    Math.max(0, Math.floor(frame.left * density)),
    Math.min(width, frame.right * density),
  ];
  for (
    let row = Math.max(0, Math.floor(frame.top * density));
    row < Math.min(height, frame.bottom * density);
    row++
  ) {
    for (let column = firstColumn; column < lastColumn; column++) {
      lattice.locate((column + 0.5) / density, (row + 0.5) / density);
      const { x, y } = lattice;
      if (Math.floor(x * tilesAcross) !== tileX || Math.floor(y * tilesAcross) !== tileY) {
        [tileX, tileY] = [Math.floor(x * tilesAcross), Math.floor(y * tilesAcross)];
        tile = set.covering({ zoom, x: tileX, y: tileY });
        [image, scale] = [tile && images.get(tileKey(tile)), 2 ** (tile?.zoom ?? 0)];
      }
      if (!tile || !image) continue;
      const at = 4 * (row * width + column);
      sampleImage(image, x * scale - tile.x, y * scale - tile.y, data, at);
      const grey = 0.3 * data[at] + 0.59 * data[at + 1] + 0.11 * data[at + 2];
      for (let k = at; k < at + 3; k++) data[k] = black + slope * grey + colour * (data[k] - grey);
    }
  }
  return { width, height, data };
}
