/** Files that are read a part at a time, and which of them hold rasters. */

export interface RasterFile {
  name: string;
  size: number;
  /** Gives fewer bytes at the end of the file. */
  read(start: number, length: number): Promise<Uint8Array>;
}

export type RasterFormat = 'hgt' | 'tiff' | 'ascii' | 'zip' | 'gzip';

const RASTER_NAME = /\.(hgt|tiff?|asc)$/i;
/** A coordinate system or a world file, which belongs to the raster of the same name. */
export const SIDECAR_EXTENSIONS = ['prj', 'tfw'];
/** Holds a zip file's list of entries. */
const ZIP_TAIL_BYTES = 65_536;

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');
export const stemOf = (path: string): string => path.replace(/\.[^.\\/]*$/, '');
export const isSidecar = (name: string): boolean =>
  SIDECAR_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
export const hasRasterName = (name: string): boolean => RASTER_NAME.test(name);

export const rasterFileOf = (name: string, bytes: Uint8Array): RasterFile => ({
  name,
  size: bytes.length,
  read: async (start, length) => bytes.subarray(start, start + length),
});

/** One character for each byte. */
const readLatin1 = async (file: RasterFile, start: number, length: number): Promise<string> =>
  Array.from(await file.read(start, length), (byte) => String.fromCharCode(byte)).join('');

/** By its first bytes, except that an SRTM tile has only its name to tell. */
export async function formatOf(file: RasterFile): Promise<RasterFormat | null> {
  const start = await readLatin1(file, 0, 256);
  if (start.startsWith('PK\x03\x04')) return 'zip';
  if (start.startsWith('\x1f\x8b\x08')) return 'gzip';
  if (['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].includes(start.slice(0, 4))) return 'tiff';
  if (/\.hgt$/i.test(file.name)) return 'hgt';
  return /^[^a-z]*n(cols|rows)\s/i.test(start.replaceAll('\0', '')) ? 'ascii' : null;
}

async function holdsRaster(file: RasterFile): Promise<boolean> {
  const format = await formatOf(file);
  if (format === 'gzip') return hasRasterName(stemOf(file.name));
  if (format !== 'zip') return format !== null;
  const entries = await readLatin1(file, Math.max(0, file.size - ZIP_TAIL_BYTES), ZIP_TAIL_BYTES);
  return (
    /\w\.(hgt|tiff?|asc)/i.test(entries.slice(entries.indexOf('PK\x01\x02'))) &&
    !/\.(kml|xml\.rels)/.test(entries)
  );
}

/** For each of the files that a user brought together, whether it is a raster or belongs to one. */
export async function whichAreRasters(files: RasterFile[]): Promise<boolean[]> {
  const holds = await Promise.all(files.map(holdsRaster));
  const stems = new Set(files.filter((_, index) => holds[index]).map(({ name }) => stemOf(name)));
  return files.map(({ name }, index) => holds[index] || (isSidecar(name) && stems.has(stemOf(name))));
}
