import { Compression, PMTiles, TileType, type Source } from 'pmtiles';
import { unzipped } from '../../ground/tile-set';
import { InputError } from '../../model/errors';
import { isRecord } from '../../text/json';
import type { RasterFile } from '../rasters/file';
import { readExactly, type TileArchive } from './file';

const READABLE_TYPES = [TileType.Unknown, TileType.Mvt, TileType.Png, TileType.Jpeg, TileType.Webp];
const HEADER_BYTES = 127;
const VERSION_AT = 7;
const TILE_COMPRESSION_AT = 98;
/** The library asks for this much from the start, however short the file is. */
const OPENING_BYTES = 16_384;

const bufferOf = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer;

export async function openPmTiles(file: RasterFile): Promise<TileArchive> {
  const opening = new Uint8Array(
    await readExactly(file, 0, Math.max(HEADER_BYTES, Math.min(file.size, OPENING_BYTES))),
  );
  if (opening[VERSION_AT] !== 3)
    throw new InputError(`${file.name} is not in version 3 of PMTiles. Convert it with "pmtiles convert".`);
  const tileCompression = opening[TILE_COMPRESSION_AT];
  // Tiles are kept compressed, so the library is told that they are not.
  opening[TILE_COMPRESSION_AT] = Compression.None;
  const source: Source = {
    getKey: () => file.name,
    getBytes: async (start, length) => ({
      data: bufferOf(start === 0 ? opening : await readExactly(file, start, length)),
    }),
  };
  function checkCompression(compression: Compression): void {
    if (compression <= Compression.Gzip) return;
    throw new InputError(
      `${file.name} is compressed with Brotli or Zstandard. Use a file compressed with gzip.`,
    );
  }
  checkCompression(tileCompression);
  const archive = new PMTiles(source, undefined, async (data, compression) => {
    checkCompression(compression);
    return compression === Compression.Gzip ? bufferOf(unzipped(new Uint8Array(data))) : data;
  });
  const header = await archive.getHeader();
  if (!READABLE_TYPES.includes(header.tileType))
    throw new InputError(
      `${file.name} holds tiles that are not MVT, PNG, JPEG or WebP. Use a file that does.`,
    );
  const metadata = header.jsonMetadataLength > 0 && (await archive.getMetadata());
  return {
    bounds: [header.minLon, header.minLat, header.maxLon, header.maxLat],
    centre: [header.centerLon, header.centerLat],
    attribution: isRecord(metadata) && typeof metadata.attribution === 'string' ? metadata.attribution : '',
    async read({ zoom, x, y }) {
      const found = await archive.getZxy(zoom, x, y);
      return found && new Uint8Array(found.data);
    },
  };
}
