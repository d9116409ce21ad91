/**
 * A raster as bytes: a four-byte length, that many bytes of JSON, the lattice's places as doubles, then the samples,
 * deflated. All numbers are little-endian. A sample is a whole number of `1 / perUnit`, doubled, plus 1 if it was filled
 * in. It is written as the change from the one before, with its sign in the lowest bit, seven bits to a byte.
 */
import { deflateSync, inflateSync } from 'fflate';
import { z } from 'zod';
import { InputError } from '../model/errors';
import type { RasterData } from './raster';

/** The most samples that a raster keeps: 4,096 by 4,096. */
export const MAX_SAMPLES = 2 ** 24;

const LENGTH_BYTES = 4;
const MAX_SAMPLE_BYTES = 5;

const side = z.int().min(2);
const headerSchema = z
  .object({
    format: z.literal('raster-1'),
    columns: side,
    rows: side,
    perUnit: z.number().positive(),
    lattice: z.object({
      bounds: z.object({ westM: z.number(), eastM: z.number(), southM: z.number(), northM: z.number() }),
      columns: side.max(1024),
      rows: side.max(1024),
    }),
  })
  .refine(({ columns, rows }) => columns * rows <= MAX_SAMPLES);

/** Whole numbers are kept as they are, and others to a hundredth. All must lie within ±1,000,000. */
export function encodeRaster({ columns, rows, values, filled, lattice }: RasterData): Uint8Array {
  const perUnit = values.every((value, index) => filled[index] || Number.isInteger(value)) ? 1 : 100;
  const samples = new Uint8Array(MAX_SAMPLE_BYTES * values.length);
  let length = 0;
  for (let index = 0, before = 0; index < values.length; index++) {
    const sample = 2 * Math.round(values[index] * perUnit) + filled[index];
    let change = ((sample - before) << 1) ^ ((sample - before) >> 31);
    for (; change > 127; change >>= 7) samples[length++] = (change & 127) | 128;
    samples[length++] = change;
    before = sample;
  }
  const { places, ...nodes } = lattice;
  const header = new TextEncoder().encode(
    JSON.stringify({ format: 'raster-1', columns, rows, perUnit, lattice: nodes }),
  );
  const packed = deflateSync(samples.subarray(0, length), { level: 3 });
  const placesStart = LENGTH_BYTES + header.length;
  const bytes = new Uint8Array(placesStart + places.byteLength + packed.length);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, header.length, true);
  bytes.set(header, LENGTH_BYTES);
  places.forEach((place, index) => view.setFloat64(placesStart + 8 * index, place, true));
  bytes.set(packed, placesStart + places.byteLength);
  return bytes;
}

function decode(bytes: Uint8Array): RasterData {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const placesStart = LENGTH_BYTES + view.getUint32(0, true);
  const header = new TextDecoder().decode(bytes.subarray(LENGTH_BYTES, placesStart));
  const { columns, rows, perUnit, lattice } = headerSchema.parse(JSON.parse(header));
  const places = Float64Array.from({ length: 2 * lattice.columns * lattice.rows }, (_, index) =>
    view.getFloat64(placesStart + 8 * index, true),
  );
  const out = new Uint8Array(MAX_SAMPLE_BYTES * columns * rows);
  const samples = inflateSync(bytes.subarray(placesStart + places.byteLength), { out });
  const values = new Float32Array(columns * rows);
  const filled = new Uint8Array(values.length);
  let at = 0;
  for (let index = 0, sample = 0; index < values.length; index++) {
    let change = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      change |= (samples[at] & 127) << shift;
      more = samples[at++] > 127;
    }
    sample += (change >>> 1) ^ -(change & 1);
    values[index] = (sample >> 1) / perUnit;
    filled[index] = sample & 1;
  }
  if (at !== samples.length) throw new RangeError('The samples do not fill the grid.');
  return { columns, rows, values, filled, lattice: { ...lattice, places } };
}

export function decodeRaster(bytes: Uint8Array): RasterData {
  try {
    return decode(bytes);
  } catch {
    throw new InputError(
      "The scenario's ground is damaged, or comes from a newer Beamplan. Import its files again, or update Beamplan.",
    );
  }
}
