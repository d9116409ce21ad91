/** Chooses and reads the tiles round a network, zoom by zoom, until the next would pass a limit. */
import { tileKey, tileRange, tilesOver, wrapTile, type MercatorBox } from '../../geometry/mercator';
import { FINEST_ZOOM, type Tile } from '../../ground/tile-set';
import type { TileArchive } from './file';

export const TILE_LIMITS = { bytes: 20e6, tiles: 4000 };

/** The least margin, in tiles of each zoom, so that a wider view finds a wider map. */
const MARGIN_TILES = 0.75;
/** How many zooms are kept above the one at which the network fills a tile. */
const OVERVIEW_ZOOMS = 4;

const widened = ({ left, top, right, bottom }: MercatorBox, by: number): MercatorBox => ({
  left: left - by,
  top: top - by,
  right: right + by,
  bottom: bottom + by,
});

/** Null if they would pass the limits. */
async function readZoom(
  archive: TileArchive,
  box: MercatorBox,
  zoom: number,
  kept: Tile[],
  limits: typeof TILE_LIMITS,
): Promise<Tile[] | null> {
  if (kept.length + tileRange(box, zoom).count > limits.tiles) return null;
  let room = kept.reduce((left, { bytes }) => left - bytes.length, limits.bytes);
  const addresses = new Map(
    tilesOver(box, zoom)
      .map(wrapTile)
      .map((tile) => [tileKey(tile), tile]),
  );
  const tiles: Tile[] = [];
  for (const address of addresses.values()) {
    const bytes = await archive.read(address);
    if (!bytes?.length) continue;
    if ((room -= bytes.length) < 0) return null;
    tiles.push({ ...address, bytes });
  }
  return tiles;
}

/** `margin` is in the box's units. `limited` says that the file has finer tiles than were kept. */
export async function cutTiles(
  archive: TileArchive,
  network: MercatorBox,
  margin: number,
  limits = TILE_LIMITS,
): Promise<{ tiles: Tile[]; limited: boolean }> {
  const side = Math.max(network.right - network.left, network.bottom - network.top) + 2 * margin;
  const firstZoom = Math.floor(-Math.log2(side)) - OVERVIEW_ZOOMS;
  let tiles: Tile[] = [];
  for (let zoom = 0; zoom <= FINEST_ZOOM; zoom++) {
    const kept = zoom > firstZoom ? tiles : [];
    const wide = widened(network, Math.max(margin, MARGIN_TILES / 2 ** zoom));
    const found =
      (await readZoom(archive, wide, zoom, kept, limits)) ??
      (await readZoom(archive, network, zoom, kept, limits));
    if (!found) return { tiles, limited: await hasTilesFrom(archive, network, zoom) };
    if (found.length > 0) tiles = [...kept, ...found];
  }
  return { tiles, limited: false };
}

/** In the middle of the box, at this zoom or a finer one. */
async function hasTilesFrom(archive: TileArchive, box: MercatorBox, coarsest: number): Promise<boolean> {
  const middle = [(box.left + box.right) / 2, (box.top + box.bottom) / 2];
  for (let zoom = coarsest; zoom <= FINEST_ZOOM; zoom++) {
    const [x, y] = middle.map((share) => Math.floor(share * 2 ** zoom));
    if (await archive.read(wrapTile({ zoom, x, y }))) return true;
  }
  return false;
}
