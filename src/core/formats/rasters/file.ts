/** Files that are read a part at a time, and which of them hold rasters. */

export interface RasterFile {
  name: string;
  size: number;
  /** Gives fewer bytes at the end of the file. */
  read(start: number, length: number): Promise<Uint8Array>;
}

export type RasterFormat = 'hgt' | 'tiff' | 'ascii' | 'zip' | 'gzip';

const RASTER_NAME = /\.(hgt|tiff?|asc)$/i;
/** A coordinate system, a world file or a mask, which belongs to the raster of the same name. */
const SIDECAR_EXTENSIONS = ['prj', 'tfw', 'msk'];
/** Rasters that GDAL reads and Beamplan does not, by their extension. */
// prettier-ignore
const OTHER_FORMATS: [extensions: RegExp, name: string][] = [
  [/^(bil|bip|bsq)$/, 'an ESRI BIL raster'], [/^flt$/, 'an ESRI float grid'], [/^adf$/, 'an ArcInfo binary grid'],
  [/^img$/, 'an ERDAS Imagine raster'], [/^dem$/, 'a USGS DEM'], [/^dt[0-2]$/, 'a DTED tile'],
  [/^nc4?$/, 'a NetCDF file'], [/^(hdf|h5|he5)$/, 'an HDF file'], [/^jp2$/, 'a JPEG 2000 raster'],
  [/^vrt$/, 'a GDAL virtual raster'], [/^xyz$/, 'an XYZ grid'], [/^gr[dc]$/, 'a Surfer or Vertical Mapper grid'],
  [/^sdat$/, 'a SAGA grid'], [/^gpkg$/, 'a GeoPackage'],
];
/** These may as well hold antenna patterns or points. */
const ALSO_OTHER_THINGS = /\.(adf|xyz|gpkg|vrt)$/i;
/** Holds a zip file's list of entries. */
const ZIP_TAIL_BYTES = 65_536;

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');
export const stemOf = (path: string): string => path.replace(/\.[^.\\/]*$/, '');
export const isSidecar = (name: string): boolean =>
  SIDECAR_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
export const hasRasterName = (name: string): boolean => RASTER_NAME.test(name);

/** The names that a raster's sidecars may have. A mask keeps the raster's own extension. */
export const sidecarsOf = (name: string): string[] =>
  SIDECAR_EXTENSIONS.flatMap((extension) => [extension, extension.toUpperCase()]).map(
    (ending) => `${/msk/i.test(ending) ? name : stemOf(name)}.${ending}`,
  );

/** Such as "an ESRI BIL raster". */
export const otherFormatOf = (name: string): string | undefined =>
  OTHER_FORMATS.find(([extensions]) =>
    extensions.test(name.slice(stemOf(name).length + 1).toLowerCase()),
  )?.[1];

const namesRaster = (name: string): boolean =>
  hasRasterName(name) || (otherFormatOf(name) !== undefined && !ALSO_OTHER_THINGS.test(name));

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
  if (format !== 'zip') return format !== null || namesRaster(file.name);
  const entries = await readLatin1(file, Math.max(0, file.size - ZIP_TAIL_BYTES), ZIP_TAIL_BYTES);
  const names = entries.slice(entries.indexOf('PK\x01\x02')).match(/\w\.\w{3}/g) ?? [];
  return names.some(namesRaster) && !/\.(kml|xml\.rels)/.test(entries);
}

/** For each of the files that a user brought together, whether it is a raster or belongs to one. */
export async function whichAreRasters(files: RasterFile[]): Promise<boolean[]> {
  const holds = await Promise.all(files.map(holdsRaster));
  const stems = new Set(files.filter((_, index) => holds[index]).map(({ name }) => stemOf(name)));
  return files.map(({ name }, index) => holds[index] || (isSidecar(name) && stems.has(stemOf(name))));
}
