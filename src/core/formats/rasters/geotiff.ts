/** GeoTIFF, cloud-optimised or not. Only the tiles or strips under a window are read. */
import { GeoTIFF, type GeoTIFFImage } from 'geotiff';
import { InputError } from '../../model/errors';
import type { RasterFile } from './file';
import { crsOfKeys, unitOfKeys } from './geo-keys';
import { isVoidMark, pointOf, type Grid, type GridWindow, type Placement } from './grid';

const PIXEL_IS_POINT = 2;
const RGB_COLOURS = [2, 6];
const OVERVIEW = 1;
/** Bounds the memory that one read takes. */
const BAND_SAMPLES = 2 ** 23;

/** Their decoders are WebAssembly, which the window may not run. By the tag Compression. */
const COMMAND_LINE_ONLY = new Map([
  [34_887, 'LERC'],
  [50_000, 'ZSTD'],
]);

type Source = Parameters<typeof GeoTIFF.fromSource>[0];

const damaged = (name: string, error: unknown): InputError =>
  error instanceof InputError
    ? error
    : new InputError(
        `${name} cannot be read as a GeoTIFF (${error instanceof Error ? error.message : error}). Copy it again, or save it with DEFLATE or LZW compression.`,
      );

function sourceOf(file: RasterFile, isOpen: () => boolean): Source {
  async function fetchBytes({ offset, length }: { offset: number; length: number }): Promise<ArrayBuffer> {
    // Headers are read in blocks that may reach past the end, but samples may not.
    if (offset >= file.size || (isOpen() && offset + length > file.size))
      throw new InputError(`${file.name} is cut short. Download or copy it again.`);
    return new Uint8Array(await file.read(offset, Math.min(length, file.size - offset))).buffer;
  }
  return {
    fileSize: file.size,
    fetch: (slices) => Promise.all(slices.map(fetchBytes)),
    fetchSlice: async (slice) => ({ ...slice, data: await fetchBytes(slice) }),
    close: async () => undefined,
  };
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
): Promise<Float32Array> {
  const values = new Float32Array(columns * rows);
  const width = (columns - 1) * stride + 1;
  // Bands end where tiles do, so that no tile is unpacked twice.
  const tileRows = image.getTileHeight();
  const bandRows = tileRows * Math.ceil(BAND_SAMPLES / Math.max(width, image.getTileWidth()) / tileRows);
  for (let done = 0; done < rows;) {
    const top = row + done * stride;
    const bottom = Math.min((Math.floor(top / bandRows) + 1) * bandRows, row + (rows - 1) * stride + 1);
    const [band] = await image.readRasters({ window: [column, top, column + width, bottom], samples: [0] });
    for (let line = 0; top + line < bottom; line += stride, done++) {
      for (let k = 0; k < columns; k++) values[done * columns + k] = valueOf(band[line * width + k * stride]);
    }
  }
  return values;
}

async function open(file: RasterFile, worldFile: Placement | null): Promise<Grid> {
  const { name } = file;
  let isOpen = false;
  const tiff = await GeoTIFF.fromSource(sourceOf(file, () => isOpen));
  const images: GeoTIFFImage[] = [];
  for (let index = 0; index < (await tiff.getImageCount()); index++) images.push(await tiff.getImage(index));
  const [main] = images;
  if (RGB_COLOURS.includes(main.fileDirectory.getValue('PhotometricInterpretation') ?? 0)) {
    throw new InputError(
      `${name} is a colour picture. Terrain and land cover need one band of heights or classes.`,
    );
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
  function valueOf(stored: number): number {
    const value = stored * scale + offset;
    return Math.fround(stored) === voidMark || isVoidMark(value) ? NaN : value;
  }

  function unreadable(error: unknown): InputError {
    const compression = COMMAND_LINE_ONLY.get(main.fileDirectory.getValue('Compression') ?? 0);
    if (!compression || error instanceof InputError) return damaged(name, error);
    return new InputError(
      `${name} is compressed with ${compression}, which only "beamplan import" reads, and only from a sound file. Use that command, or save it with DEFLATE or LZW.`,
    );
  }

  function gridOf(image: GeoTIFFImage, { across, down, first }: Placement): Grid {
    const [columns, rows] = [image.getWidth(), image.getHeight()];
    const [wide, tall] = [main.getWidth() / columns, main.getHeight() / rows];
    return {
      name,
      columns,
      rows,
      crs: crsOfKeys(keys),
      unit: /^m/i.test(String(UNITTYPE))
        ? 'm'
        : /ft|foot|feet/i.test(String(UNITTYPE))
          ? 'ft'
          : unitOfKeys(keys),
      holds: main.fileDirectory.hasTag('ColorMap') ? 'classes' : undefined,
      first: pointOf({ across, down, first }, [(wide - 1) / 2, (tall - 1) / 2]),
      across: [across[0] * wide, across[1] * wide],
      down: [down[0] * tall, down[1] * tall],
      read: (window) =>
        readWindow(image, window, valueOf).catch((error) => Promise.reject(unreadable(error))),
    };
  }
  const overviews = images.filter((image) => image.fileDirectory.getValue('NewSubfileType') === OVERVIEW);
  isOpen = true;
  return { ...gridOf(main, placement), overviews: overviews.map((image) => gridOf(image, placement)) };
}

export const openGeoTiff = (file: RasterFile, worldFile: Placement | null): Promise<Grid> =>
  open(file, worldFile).catch((error) => Promise.reject(damaged(file.name, error)));
