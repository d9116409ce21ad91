/** From the files that a user brought to grids: archives are unpacked, and each raster meets its sidecars. */
import { gunzipSync } from 'fflate';
import { InputError } from '../../model/errors';
import { decodeText } from '../../text/decoding';
import { formatSi } from '../../text/units';
import { unpackZip } from '../tables/zip';
import { openAsciiGrid } from './ascii-grid';
import {
  formatOf,
  hasRasterName,
  isSidecar,
  otherFormatOf,
  rasterFileOf,
  baseName,
  sidecarsOf,
  stemOf,
  type RasterFile,
} from './file';
import type { Grid, Placement } from './grid';
import { unitOfCrs } from './height-units';
import { openHgt } from './hgt';

/** An archive is unpacked in memory. */
const MAX_UNPACKED_BYTES = 1e9;
const MAX_SIDECAR_BYTES = 65_536;

function gunzip(name: string, bytes: Uint8Array): Uint8Array {
  try {
    const size = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
    if (size <= MAX_UNPACKED_BYTES) return gunzipSync(bytes);
  } catch {
    // A file that is cut short ends on a size that means nothing, so one message serves both.
  }
  throw new InputError(
    `${name} is damaged, or unpacks to over ${formatSi(MAX_UNPACKED_BYTES, 'B')}. Unpack it first.`,
  );
}

/** `where` is the file, or the archive that holds it. */
function foreign(name: string, where = `${name} is`): InputError | null {
  const format = otherFormatOf(name);
  if (!format) return null;
  const own = baseName(name);
  return new InputError(
    `${where} ${format}, which Beamplan does not read. Convert it to GeoTIFF: in QGIS with Export, Save As, or with "gdal_translate ${own} ${stemOf(own)}.tif".`,
  );
}

async function unpack(file: RasterFile): Promise<RasterFile[]> {
  const { name, size } = file;
  const format = await formatOf(file);
  if (format !== 'zip' && format !== 'gzip') return [file];
  if (size > MAX_UNPACKED_BYTES) {
    throw new InputError(
      `${name} is ${formatSi(size, 'B')}, and the limit for an archive is ${formatSi(MAX_UNPACKED_BYTES, 'B')}. Unpack it first.`,
    );
  }
  const bytes = await file.read(0, size);
  if (format === 'gzip') return [rasterFileOf(stemOf(name), gunzip(name, bytes))];
  let refusal: InputError | null = null;
  function isWanted(entry: string): boolean {
    refusal ??= foreign(entry, `${name} holds ${baseName(entry)},`);
    return (hasRasterName(entry) || isSidecar(entry)) && !/(^|\/)\._/.test(entry);
  }
  const entries = await unpackZip(name, bytes, isWanted, MAX_UNPACKED_BYTES);
  if (!entries.some(([entry]) => hasRasterName(entry)))
    throw refusal ?? new InputError(`${name} holds no .hgt, .tif or .asc file.`);
  return entries.map(([entry, content]) => rasterFileOf(entry, content));
}

/** Six numbers: the steps across and down, then the centre of the first pixel. */
function readWorldFile(text: string | null): Placement | null {
  const [a, d, b, e, x, y] = (text ?? '').trim().replaceAll(',', '.').split(/\s+/).map(Number);
  return Number.isFinite(a + b + d + e + x + y) ? { first: [x, y], across: [a, d], down: [b, e] } : null;
}

async function openGrid(file: RasterFile, sidecars: RasterFile[]): Promise<Grid> {
  const own = sidecarsOf(file.name.toLowerCase());
  const beside = (extension: string) =>
    sidecars.find(({ name }) => own.includes(name.toLowerCase()) && name.toLowerCase().endsWith(extension));
  async function sidecar(extension: string): Promise<string | null> {
    const found = beside(extension);
    return found ? decodeText(await found.read(0, MAX_SIDECAR_BYTES)) : null;
  }
  const format = await formatOf(file);
  if (format === 'hgt') return openHgt(file);
  if (format !== 'tiff' && format !== 'ascii') {
    throw (
      foreign(file.name) ??
      new InputError(
        `${file.name} is ${file.size === 0 ? 'empty' : 'not a raster that Beamplan reads'}. Give SRTM .hgt, GeoTIFF or an ESRI ASCII grid.`,
      )
    );
  }
  const grid =
    format === 'ascii'
      ? await openAsciiGrid(file)
      : await (
          await import('./geotiff')
        ).openGeoTiff(file, readWorldFile(await sidecar('tfw')), beside('msk'));
  const crs = grid.crs ?? ((await sidecar('prj'))?.trim() || null);
  return { ...grid, crs, unit: grid.unit ?? unitOfCrs(crs) };
}

/** Reads only headers. */
export async function openGrids(files: RasterFile[]): Promise<Grid[]> {
  const unpacked: RasterFile[] = [];
  for (const file of files) unpacked.push(...(await unpack(file)));
  const sidecars = unpacked.filter(({ name }) => isSidecar(name));
  const grids: Grid[] = [];
  for (const file of unpacked) if (!isSidecar(file.name)) grids.push(await openGrid(file, sidecars));
  if (grids.length > 0 || sidecars.length === 0) return grids;
  throw new InputError(`${sidecars[0].name} only says where a raster lies. Give the raster with it.`);
}
