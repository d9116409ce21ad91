/** GeoTIFF, cloud-optimised or not. Only the tiles or strips under a window are read. */
import { GeoTIFF, type GeoTIFFImage } from 'geotiff';
import { InputError } from '../../model/errors';
import type { RasterFile } from './file';
import { crsOfKeys } from './geo-keys';
import { pointOf, type Grid, type GridWindow, type Placement } from './grid';
import { unitNamed, unitOfKeys } from './height-units';
import { blockDecoder } from './tiff-blocks';

const PIXEL_IS_POINT = 2;
const RGB_COLOURS = [2, 6];
/** Bits of the tag NewSubfileType, and values of ExtraSamples. */
const [OVERVIEW, MASK] = [1, 4];
const ALPHAS = [1, 2];
/** Bounds the memory that one read takes. */
const BAND_SAMPLES = 2 ** 23;

type Source = Parameters<typeof GeoTIFF.fromSource>[0];

const damaged = (name: string, error: unknown): InputError =>
  error instanceof InputError
    ? error
    : new InputError(
        `${name} cannot be read as a GeoTIFF (${error instanceof Error ? error.message : error}). Copy it again, or save it with DEFLATE or LZW compression.`,
      );

async function imagesOf(file: RasterFile): Promise<GeoTIFFImage[]> {
  let isOpen = false;
  async function fetchBytes({ offset, length }: { offset: number; length: number }): Promise<ArrayBuffer> {
    // Headers are read in blocks that may reach past the end, but samples may not.
    if (offset >= file.size || (isOpen && offset + length > file.size))
      throw new InputError(`${file.name} is cut short. Download or copy it again.`);
    return new Uint8Array(await file.read(offset, Math.min(length, file.size - offset))).buffer;
  }
  const source: Source = {
    fileSize: file.size,
    fetch: (slices) => Promise.all(slices.map(fetchBytes)),
    fetchSlice: async (slice) => ({ ...slice, data: await fetchBytes(slice) }),
    close: async () => undefined,
  };
  const tiff = await GeoTIFF.fromSource(source);
  // geotiff.js 3.0.5 reads any tag that it has put off as little-endian.
  tiff.parser.eager = !tiff.littleEndian;
  const images: GeoTIFFImage[] = [];
  for (let index = 0; index < (await tiff.getImageCount()); index++) images.push(await tiff.getImage(index));
  isOpen = true;
  return images;
}

/** The tags place a pixel's corner, unless the file is PixelIsPoint: then they place its centre. */
async function placementOf(image: GeoTIFFImage): Promise<Placement | null> {
  const { fileDirectory: tags } = image;
  const [matrix, tie, scale] = [
    await tags.loadValue('ModelTransformation'),
    await tags.loadValue('ModelTiepoint'),
    await tags.loadValue('ModelPixelScale'),
  ];
  const half = image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const from = (tied: Placement, column: number, row: number) => ({
    ...tied,
    first: pointOf(tied, [half - column, half - row]),
  });
  if (tie && scale)
    return from({ first: [tie[3], tie[4]], across: [scale[0], 0], down: [0, -scale[1]] }, tie[0], tie[1]);
  if (!matrix) return null;
  return from(
    { first: [matrix[3], matrix[7]], across: [matrix[0], matrix[4]], down: [matrix[1], matrix[5]] },
    0,
    0,
  );
}

async function readWindow(
  image: GeoTIFFImage,
  { column, row, columns, rows, stride }: GridWindow,
  valueOf: (stored: number) => number,
  sample = 0,
): Promise<Float32Array> {
  const values = new Float32Array(columns * rows);
  const width = (columns - 1) * stride + 1;
  // Bands end where tiles do, so that no tile is unpacked twice.
  const tileRows = image.getTileHeight();
  const bandRows = tileRows * Math.ceil(BAND_SAMPLES / Math.max(width, image.getTileWidth()) / tileRows);
  for (let done = 0; done < rows;) {
    const top = row + done * stride;
    const bottom = Math.min((Math.floor(top / bandRows) + 1) * bandRows, row + (rows - 1) * stride + 1);
    const [band] = await image.readRasters({
      window: [column, top, column + width, bottom],
      samples: [sample],
      pool: blockDecoder(image),
    });
    for (let line = 0; top + line < bottom; line += stride, done++) {
      for (let k = 0; k < columns; k++) values[done * columns + k] = valueOf(band[line * width + k * stride]);
    }
  }
  return values;
}

/** A sparse file leaves out the blocks that are all void, and geotiff.js fills them with 0 where their mark is NaN. */
async function voidAbsentBlocks(
  image: GeoTIFFImage,
  window: GridWindow,
  values: Float32Array,
): Promise<void> {
  const sizes = await image.fileDirectory.loadValue(image.isTiled ? 'TileByteCounts' : 'StripByteCounts');
  if (!sizes?.includes(0)) return;
  const [width, height] = [image.getTileWidth(), image.getTileHeight()];
  const blocksAcross = Math.ceil(image.getWidth() / width);
  for (let at = 0; at < values.length; at++) {
    const column = window.column + (at % window.columns) * window.stride;
    const row = window.row + Math.floor(at / window.columns) * window.stride;
    if (sizes[Math.floor(row / height) * blocksAcross + Math.floor(column / width)] === 0) values[at] = NaN;
  }
}

const subfileOf = (image: GeoTIFFImage): number => image.fileDirectory.getValue('NewSubfileType') ?? 0;

/** The image and sample that are 0 where `image` is void: a mask of its size, or its own alpha band. */
async function maskOf(image: GeoTIFFImage, masks: GeoTIFFImage[]): Promise<[GeoTIFFImage, number] | null> {
  const mask = masks.find(
    (each) => each.getWidth() === image.getWidth() && each.getHeight() === image.getHeight(),
  );
  if (mask) return [mask, 0];
  const extras = Array.from((await image.fileDirectory.loadValue('ExtraSamples')) ?? []);
  const alpha = extras.findIndex((kind) => ALPHAS.includes(kind));
  return alpha < 0 ? null : [image, image.getSamplesPerPixel() - extras.length + alpha];
}

async function open(file: RasterFile, worldFile: Placement | null, maskFile?: RasterFile): Promise<Grid> {
  const { name } = file;
  const images = await imagesOf(file);
  const masks = maskFile ? await imagesOf(maskFile) : images.filter((image) => subfileOf(image) & MASK);
  const [main] = images;
  if (RGB_COLOURS.includes(main.fileDirectory.getValue('PhotometricInterpretation') ?? 0)) {
    throw new InputError(`${name} is a colour picture. Give one band of heights, classes or people.`);
  }
  const placement = (await placementOf(main)) ?? worldFile;
  if (!placement) {
    throw new InputError(
      `${name} is a plain TIFF, with no position. Export it as GeoTIFF, or add its world file (.tfw).`,
    );
  }
  const keys = main.getGeoKeys() ?? {};
  const { SCALE = 1, OFFSET = 0, UNITTYPE = '' } = (await main.getGDALMetadata(0)) ?? {};
  const [scale, offset] = [Number(SCALE), Number(OFFSET)];
  const voidMark = Math.fround(main.getGDALNoData() ?? NaN);
  const valueOf = (stored: number): number =>
    Math.fround(stored) === voidMark ? NaN : stored * scale + offset;

  async function read(image: GeoTIFFImage, window: GridWindow): Promise<Float32Array> {
    const values = await readWindow(image, window, valueOf);
    if (main.getGDALNoData() !== null) await voidAbsentBlocks(image, window, values);
    const mask = await maskOf(image, masks);
    const known = mask && (await readWindow(mask[0], window, Number, mask[1]));
    return known ? values.map((value, at) => (known[at] ? value : NaN)) : values;
  }

  function gridOf(image: GeoTIFFImage, { across, down, first }: Placement): Grid {
    const [columns, rows] = [image.getWidth(), image.getHeight()];
    const [wide, tall] = [main.getWidth() / columns, main.getHeight() / rows];
    return {
      name,
      columns,
      rows,
      crs: crsOfKeys(keys),
      unit: unitNamed(String(UNITTYPE)) ?? unitOfKeys(keys),
      holds: main.fileDirectory.hasTag('ColorMap') ? 'classes' : undefined,
      first: pointOf({ across, down, first }, [(wide - 1) / 2, (tall - 1) / 2]),
      across: [across[0] * wide, across[1] * wide],
      down: [down[0] * tall, down[1] * tall],
      read: (window) => read(image, window).catch((error) => Promise.reject(damaged(name, error))),
    };
  }
  const overviews = images.filter((image) => subfileOf(image) === OVERVIEW);
  return { ...gridOf(main, placement), overviews: overviews.map((image) => gridOf(image, placement)) };
}

/** `maskFile` is the .msk that GDAL writes beside a file. */
export const openGeoTiff = (
  file: RasterFile,
  worldFile: Placement | null,
  maskFile?: RasterFile,
): Promise<Grid> =>
  open(file, worldFile, maskFile).catch((error) => Promise.reject(damaged(file.name, error)));
