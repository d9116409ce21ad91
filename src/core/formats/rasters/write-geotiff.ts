/**
 * Writes bands of floats on a scenario's plane as a GeoTIFF (TIFF 6.0 and OGC GeoTIFF 1.1). The geotiff package's
 * writer keeps 1,000 bytes for all tags, too few to name the bands, and cannot compress.
 */
import { zlibSync } from 'fflate';
import type { Origin } from '../../geometry/projection';

export interface Band {
  name: string;
  unit: string;
  /** Row by row from the north-west corner. NaN is no data. */
  values: Float32Array;
}

export interface PlaneImage {
  origin: Origin;
  /** The outer edges of the first pixel. */
  westM: number;
  northM: number;
  pixelM: number;
  columns: number;
  rows: number;
  description: string;
  bands: Band[];
}

interface Value {
  type: number;
  count: number;
  bytes: Uint8Array;
}

/** Typed arrays are little-endian on every machine that the program runs on. */
const packed = (type: number, array: Uint8Array | Uint16Array | Uint32Array | Float64Array): Value => ({
  type,
  count: array.length,
  bytes: new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
});
const ascii = (text: string): Value => packed(2, new TextEncoder().encode(`${text}\0`));
const shorts = (...values: number[]): Value => packed(3, Uint16Array.from(values));
const longs = (...values: number[]): Value => packed(4, Uint32Array.from(values));
const doubles = (...values: number[]): Value => packed(12, Float64Array.from(values));

const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;
const GEO_DOUBLES_TAG = 34736;
const GEO_TEXT_TAG = 34737;
const USER_DEFINED = 32767;
const PLANE_NAME = 'Beamplan local plane|';

/** The plane itself, a transverse Mercator projection about the origin, so that no pixel is resampled. */
function geoTags({ origin, westM, northM, pixelM }: PlaneImage): [number, Value][] {
  const keys = [
    [1024, 0, 1, 1], // Model: projected
    [1025, 0, 1, 1], // A pixel is an area
    [1026, GEO_TEXT_TAG, PLANE_NAME.length, 0], // Citation
    [2048, 0, 1, 4326], // Geodetic system: WGS 84
    [2054, 0, 1, 9102], // Angles: degrees
    [3072, 0, 1, USER_DEFINED], // Projected system
    [3074, 0, 1, USER_DEFINED], // Projection
    [3075, 0, 1, 1], // Method: transverse Mercator
    [3076, 0, 1, 9001], // Lengths: metres
    [3080, GEO_DOUBLES_TAG, 1, 0], // Longitude of the origin
    [3081, GEO_DOUBLES_TAG, 1, 1], // Latitude of the origin
    [3082, GEO_DOUBLES_TAG, 1, 2], // False easting
    [3083, GEO_DOUBLES_TAG, 1, 3], // False northing
    [3092, GEO_DOUBLES_TAG, 1, 4], // Scale at the origin
  ];
  return [
    [33550, doubles(pixelM, pixelM, 0)], // ModelPixelScale
    [33922, doubles(0, 0, 0, westM, northM, 0)], // ModelTiepoint
    [34735, shorts(1, 1, 0, keys.length, ...keys.flat())], // GeoKeyDirectory
    [GEO_DOUBLES_TAG, doubles(origin.longitudeDeg, origin.latitudeDeg, 0, 0, 1)],
    [GEO_TEXT_TAG, ascii(PLANE_NAME)],
  ];
}

/** As GDAL, and so QGIS, reads them. Names and units are the program's own, and need no escaping. */
function bandMetadata(bands: Band[]): string {
  const items = bands.map(
    ({ name, unit }, sample) =>
      `<Item name="DESCRIPTION" sample="${sample}" role="description">${name}</Item>` +
      (unit && `<Item name="UNITTYPE" sample="${sample}" role="unittype">${unit}</Item>`),
  );
  return `<GDALMetadata>${items.join('')}</GDALMetadata>`;
}

/** In ascending order, as TIFF asks. Each band is one strip. */
function tagsOf(image: PlaneImage, stripsAt: number[], stripBytes: number[]): [number, Value][] {
  const { columns, rows, description, bands } = image;
  const perBand = (value: number) => bands.map(() => value);
  const extraBands: [number, Value][] = bands.length > 1 ? [[338, shorts(...perBand(0).slice(1))]] : [];
  return [
    [256, longs(columns)], // ImageWidth
    [257, longs(rows)], // ImageLength
    [258, shorts(...perBand(32))], // BitsPerSample
    [259, shorts(8)], // Compression: Deflate
    [262, shorts(1)], // PhotometricInterpretation: black is zero
    [270, ascii(description)], // ImageDescription
    [273, longs(...stripsAt)], // StripOffsets
    [277, shorts(bands.length)], // SamplesPerPixel
    [278, longs(rows)], // RowsPerStrip
    [279, longs(...stripBytes)], // StripByteCounts
    [284, shorts(2)], // PlanarConfiguration: band by band
    ...extraBands,
    [339, shorts(...perBand(3))], // SampleFormat: floating point
    ...geoTags(image),
    [42112, ascii(bandMetadata(bands))], // GDAL_METADATA
    [42113, ascii('nan')], // GDAL_NODATA
  ];
}

/** `deflate` makes a zlib stream. Node's own is several times quicker than the default. */
export function writeGeoTiff(
  image: PlaneImage,
  deflate: (bytes: Uint8Array) => Uint8Array = zlibSync,
): Uint8Array {
  const blocks: [at: number, bytes: Uint8Array][] = [];
  let end = HEADER_BYTES;
  /** Each block starts on an even byte. */
  const append = (bytes: Uint8Array): number => {
    const at = end;
    blocks.push([at, bytes]);
    end += bytes.length + (bytes.length % 2);
    return at;
  };

  const strips = image.bands.map(({ values }) => deflate(new Uint8Array(values.slice().buffer)));
  const tags = tagsOf(
    image,
    strips.map(append),
    strips.map(({ length }) => length),
  );
  const directory = new Uint8Array(2 + ENTRY_BYTES * tags.length + 4);
  const entries = new DataView(directory.buffer);
  entries.setUint16(0, tags.length, true);
  tags.forEach(([tag, { type, count, bytes }], index) => {
    const at = 2 + ENTRY_BYTES * index;
    entries.setUint16(at, tag, true);
    entries.setUint16(at + 2, type, true);
    entries.setUint32(at + 4, count, true);
    if (bytes.length > 4) entries.setUint32(at + 8, append(bytes), true);
    else directory.set(bytes, at + 8);
  });
  const directoryAt = append(directory);

  const file = new Uint8Array(end);
  file.set([0x49, 0x49, 42, 0]);
  new DataView(file.buffer).setUint32(4, directoryAt, true);
  for (const [at, bytes] of blocks) file.set(bytes, at);
  return file;
}
