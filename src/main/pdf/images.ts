/** Pictures in and out of a PDF, which takes only PNG and JPEG. The codecs load when a report first needs one. */
import { imageFormatOf, unzipped } from '@core/ground/tile-set';
import type { Pixels } from '@core/presentation/backdrop/view';
import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);
const png = () => load('pngjs') as typeof import('pngjs');
const jpeg = () => load('jpeg-js') as typeof import('jpeg-js');
const webp = () => load('@cwasm/webp') as { decode(bytes: Uint8Array): Pixels };

const JPEG_QUALITY = 85;

/** Null for a damaged image. */
export function decodeImage(stored: Uint8Array): Pixels | null {
  try {
    const bytes = Buffer.from(unzipped(stored));
    const format = imageFormatOf(bytes);
    if (format === 'png') return png().PNG.sync.read(bytes);
    if (format === 'jpeg') return jpeg().decode(bytes, { useTArray: true });
    return format && webp().decode(bytes);
  } catch {
    return null;
  }
}

/** As JPEG where it is opaque throughout. */
export function toDataUrl({ width, height, data: pixels }: Pixels): string {
  const image = { width, height, data: Buffer.from(pixels) };
  if (pixels.every((value, at) => at % 4 < 3 || value === 255))
    return `data:image/jpeg;base64,${jpeg().encode(image, JPEG_QUALITY).data.toString('base64')}`;
  const { PNG } = png();
  return `data:image/png;base64,${PNG.sync.write(Object.assign(new PNG(), image)).toString('base64')}`;
}

/** Each new pixel is the mean of a square of `factor` by `factor` old ones. */
export function shrink(image: Pixels, factor: number): Pixels {
  if (factor <= 1) return image;
  const [width, height] = [Math.ceil(image.width / factor), Math.ceil(image.height / factor)];
  const [sums, counts] = [new Float64Array(4 * width * height), new Uint32Array(width * height)];
  for (let y = 0, at = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++) {
      const pixel = Math.floor(y / factor) * width + Math.floor(x / factor);
      for (let channel = 0; channel < 4; channel++) sums[4 * pixel + channel] += image.data[at++];
      counts[pixel]++;
    }
  }
  return { width, height, data: new Uint8ClampedArray(sums.map((sum, at) => sum / counts[at >> 2])) };
}
