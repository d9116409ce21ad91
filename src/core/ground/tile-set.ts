/**
 * The tiles of a base map as bytes: a little-endian four-byte length, that many bytes of JSON, then each tile as its
 * file held it. The JSON lists each tile's zoom, column, row (from the north) and length, coarsest first.
 */
import { gunzipSync } from 'fflate';
import { z } from 'zod';
import { tileKey, wrapTile, type TileAddress } from '../geometry/mercator';
import { InputError } from '../model/errors';

export interface Tile extends TileAddress {
  bytes: Uint8Array;
}

export type ImageFormat = 'png' | 'jpeg' | 'webp';

export const FINEST_ZOOM = 20;
const LENGTH_BYTES = 4;
const LARGEST_TILE_BYTES = 32e6;

const whole = z.int().min(0);
const headerSchema = z.object({
  format: z.literal('tiles-1'),
  kind: z.enum(['vector', 'raster']),
  tiles: z.array(z.tuple([whole.max(FINEST_ZOOM), whole, whole, whole])).min(1),
});

export function imageFormatOf(bytes: Uint8Array): ImageFormat | null {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  if (start.startsWith('\x89PNG')) return 'png';
  if (start.startsWith('\xff\xd8\xff')) return 'jpeg';
  return start.startsWith('RIFF') && start.endsWith('WEBP') ? 'webp' : null;
}

/** Tiles are often gzipped, whatever their file says. */
export function unzipped(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
  if (length > LARGEST_TILE_BYTES) throw new RangeError('The tile is too large.');
  return gunzipSync(bytes);
}

export class TileSet {
  private readonly byKey: Map<string, Tile>;

  /** At least one tile, coarsest first. */
  constructor(
    readonly kind: 'vector' | 'raster',
    readonly tiles: Tile[],
  ) {
    this.byKey = new Map(tiles.map((tile) => [tileKey(tile), tile]));
  }

  get coarsestZoom(): number {
    return this.tiles[0].zoom;
  }

  get finestZoom(): number {
    return this.tiles[this.tiles.length - 1].zoom;
  }

  /** The tile at an address, or else the finest one that holds that place. Its x is wrapped no more than the address's. */
  covering({ zoom, x, y }: TileAddress): Tile | undefined {
    for (; zoom >= this.coarsestZoom; zoom--, x >>= 1, y >>= 1) {
      const tile = this.byKey.get(tileKey(wrapTile({ zoom, x, y })));
      if (tile) return { ...tile, x };
    }
    return undefined;
  }

  encode(): Uint8Array {
    const tiles = this.tiles.map(({ zoom, x, y, bytes }) => [zoom, x, y, bytes.length]);
    const header = new TextEncoder().encode(JSON.stringify({ format: 'tiles-1', kind: this.kind, tiles }));
    const parts = [new Uint8Array(LENGTH_BYTES), header, ...this.tiles.map(({ bytes }) => bytes)];
    const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
    parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
    new DataView(bytes.buffer).setUint32(0, header.length, true);
    return bytes;
  }

  static decode(bytes: Uint8Array): TileSet {
    try {
      let at = LENGTH_BYTES + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
      const header = headerSchema.parse(
        JSON.parse(new TextDecoder().decode(bytes.subarray(LENGTH_BYTES, at))),
      );
      const tiles = header.tiles.map(([zoom, x, y, length]) => ({
        zoom,
        x,
        y,
        bytes: bytes.subarray(at, (at += length)),
      }));
      return new TileSet(header.kind, tiles);
    } catch {
      throw new InputError(
        "The scenario's base map is damaged, or comes from a newer Beamplan. Import its file again, or update Beamplan.",
      );
    }
  }
}
