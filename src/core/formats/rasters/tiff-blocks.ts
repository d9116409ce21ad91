/**
 * Unpacks a TIFF's tiles and strips where geotiff.js does not do it right: its predictors ignore the byte order and
 * refuse 64 bits, its LERC drops the mask of voids, and its ZSTD is WebAssembly, which the window may not run.
 */
import { unzlibSync } from 'fflate';
import { getDecoder, type GeoTIFFImage, type Pool } from 'geotiff';

type Layout = Parameters<typeof getDecoder>[1] & { LercParameters?: ArrayLike<number> };

/** Values of the tags Compression and Predictor, and of LERC's second parameter. */
const [LERC, ZSTD] = [34_887, 50_000];
const [HORIZONTAL, FLOATING_POINT] = [2, 3];
const [THEN_DEFLATE, THEN_ZSTD] = [1, 2];
const IN_PLANES = 2;

const unzstd = async (bytes: Uint8Array): Promise<Uint8Array> => (await import('fzstd')).decompress(bytes);

async function unlerc(stored: Uint8Array, layout: Layout, voidMark: number | null): Promise<Uint8Array> {
  const wrapping = layout.LercParameters?.[1];
  const bytes =
    wrapping === THEN_DEFLATE ? unzlibSync(stored) : wrapping === THEN_ZSTD ? await unzstd(stored) : stored;
  const { decode } = (await import('lerc')).default;
  const { pixels, mask } = decode(bytes.slice().buffer, { returnPixelInterleavedDims: true });
  const [values] = pixels;
  const isFloat = values instanceof Float32Array || values instanceof Float64Array;
  for (let at = 0; mask && at < mask.length; at++)
    if (!mask[at]) values[(at * values.length) / mask.length] = isFloat ? NaN : (voidMark ?? 0);
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** Adds to each sample the one to its left, byte by byte with a carry, so that any size and order will do. */
function addLeft(row: Uint8Array, size: number, pixelBytes: number, littleEndian: boolean): void {
  for (let sample = pixelBytes; sample < row.length; sample += size) {
    for (let byte = 0, sum = 0; byte < size; byte++) {
      const at = sample + (littleEndian ? byte : size - 1 - byte);
      row[at] = sum = (sum >> 8) + row[at] + row[at - pixelBytes];
    }
  }
}

/** A row of floats holds all their highest bytes first, whatever the file's order. */
function joinPlanes(row: Uint8Array, size: number, littleEndian: boolean): void {
  const [planes, count] = [row.slice(), row.length / size];
  for (let plane = 0; plane < size; plane++) {
    const byte = littleEndian ? size - 1 - plane : plane;
    for (let sample = 0; sample < count; sample++) row[sample * size + byte] = planes[plane * count + sample];
  }
}

function undoPredictor(block: Uint8Array, layout: Layout, image: GeoTIFFImage): void {
  const size = image.getSampleByteSize(0);
  const samples = layout.planarConfiguration === IN_PLANES ? 1 : image.getSamplesPerPixel();
  const rowBytes = layout.tileWidth * samples * size;
  for (let start = 0; start < block.length; start += rowBytes) {
    const row = block.subarray(start, start + rowBytes);
    if (layout.predictor === HORIZONTAL) addLeft(row, size, samples * size, image.littleEndian);
    if (layout.predictor !== FLOATING_POINT) continue;
    addLeft(row, 1, samples, true);
    joinPlanes(row, size, image.littleEndian);
  }
}

/** For `readRasters`, which takes a decoder only from a pool. */
export function blockDecoder(image: GeoTIFFImage): Pool {
  async function unpack(stored: Uint8Array<ArrayBufferLike>, compression: number, layout: Layout) {
    if (compression === ZSTD) return unzstd(stored);
    if (compression === LERC) return unlerc(stored, layout, image.getGDALNoData());
    return new Uint8Array(await (await getDecoder(compression, layout)).decodeBlock(stored.buffer));
  }
  const bindParameters = (compression: number, layout: Layout) => ({
    async decode(stored: ArrayBufferLike) {
      const block = await unpack(new Uint8Array(stored), compression, layout);
      undoPredictor(block, layout, image);
      return block.length === block.buffer.byteLength ? block.buffer : block.slice().buffer;
    },
  });
  return { bindParameters } as unknown as Pool;
}
