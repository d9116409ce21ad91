/** Files of map tiles, which are read a part at a time. */
import type { TileAddress } from '../../geometry/mercator';
import type { Point } from '../../geometry/polygon';
import type { RasterFile } from '../rasters/file';

export interface TileArchive {
  /** West, south, east and north in degrees, as the file states them. */
  bounds: number[];
  /** Longitude and latitude, likewise. */
  centre: Point;
  /** May be HTML. */
  attribution: string;
  /** As stored, so perhaps gzipped. */
  read(tile: TileAddress): Promise<Uint8Array | undefined>;
}

export const TILE_FILE_EXTENSIONS = ['pmtiles', 'mbtiles'];

export const hasTileFileName = (name: string): boolean =>
  TILE_FILE_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(`.${extension}`));

export async function archiveFormatOf(file: RasterFile): Promise<'pmtiles' | 'mbtiles' | null> {
  const start = String.fromCharCode(...(await file.read(0, 16)));
  if (start === 'SQLite format 3\0') return 'mbtiles';
  return start.startsWith('PMTiles') || start.startsWith('PM\x02\0') ? 'pmtiles' : null;
}

/** Throws where the file ends too soon. */
export async function readExactly(file: RasterFile, start: number, length: number): Promise<Uint8Array> {
  if (start + length > file.size) throw new RangeError('The file ends too soon.');
  return file.read(start, length);
}
