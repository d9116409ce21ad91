/**
 * Channels from a NumPy `.npy` file, read in place, or from a `.npz` of one array.
 * The format is that of `numpy.lib.format`, versions 1 to 3.
 */
import type { Channels } from '../model/problem';
import { InputError } from '../model/errors';
import { cellsOf, isOnAir, type Scenario } from '../scenario/schema';
import { countUsers } from '../scenario/traffic';
import { listWords, quote } from '../text/suggest';
import { formatCount, formatDb, formatNumber, toDb } from '../text/units';
import { unzip } from './tables/zip-at-once';

export interface ChannelFile {
  /** Null for a file without an axis of drops, which holds the one drop that every drop number gets. */
  drops: number | null;
  channels(drop: number): Channels;
  /** Where the values do not look like amplitude gains with their path loss. */
  warnings(): string[];
}

export interface ComplexArray {
  shape: number[];
  /** In complex elements, per axis. */
  strides: number[];
  length: number;
  /** The real (even index) and imaginary (odd) parts in storage order. */
  part(index: number): number;
}

const MAGIC = '\x93NUMPY';
/** Far beyond any passive channel, and small enough that products of gains stay finite. */
const LARGEST_AMPLITUDE = 1e20;
/** No link has less loss than this: free space gives it within a metre at 700 MHz. */
const LEAST_LOSS_DB = 30;
const SAMPLED_VALUES = 10_000;
const LARGEST_ARCHIVED_BYTES = 2e9;
const DTYPE_KINDS: Record<string, string> = { f: 'float', i: 'int', u: 'uint', c: 'complex' };

const ascii = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
export const formatShape = (shape: number[]): string => `(${shape.join(', ')})`;

/** The .npy file inside a .npz archive, and any other file as it is. */
function unpack(bytes: Uint8Array, source: string): Uint8Array {
  if (ascii(bytes.subarray(0, 2)) !== 'PK') return bytes;
  const arrays = unzip(source, bytes, (entry) => /\.npy$/i.test(entry), LARGEST_ARCHIVED_BYTES);
  if (arrays.length === 1) return arrays[0][1];
  const names = arrays.slice(0, 8).map(([entry]) => quote(entry.slice(0, -4)));
  const found = arrays.length > 0 ? `holds the arrays ${listWords(names, 'and')}` : 'holds no NumPy array';
  throw new InputError(`${source} ${found}. Save the one that is meant with numpy.save.`);
}

function readHeader(bytes: Uint8Array, source: string): { header: string; dataOffset: number } {
  const magic = ascii(bytes.subarray(0, MAGIC.length));
  if (magic !== MAGIC || bytes.length < 12) {
    throw new InputError(`${source} is not a NumPy .npy or .npz file. Save the one array with numpy.save.`);
  }
  const version = bytes[6];
  if (version < 1 || version > 3) {
    throw new InputError(`${source} has .npy format version ${version}. Save it as version 1, 2 or 3.`);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [start, length] = version === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  return { header: ascii(bytes.subarray(start, start + Math.min(length, 4096))), dataOffset: start + length };
}

function describeDtype(descr: string): string {
  const [, kind = '', size] = /^[<>|=]?([fiuc])(\d+)$/.exec(descr) ?? [];
  return kind ? `${DTYPE_KINDS[kind]}${Number(size) * 8}` : descr ? quote(descr) : 'structured';
}

/** Amplitudes are far below 1 and take both signs; gains or losses in decibels are tens, all of one sign. */
function lookLikeDecibels(values: number[]): boolean {
  const share = (test: (value: number) => boolean) => values.filter(test).length / values.length;
  return share((value) => value < -10) > 0.9 || share((value) => value > 10) > 0.9;
}

const FROM_DECIBELS = 'Channels are amplitude gains: 10 ** (gain_dB / 20), times the fading with its phase.';

function realValuesAdvice(bytes: Uint8Array, dataOffset: number, descr: string): string {
  const size = Number(/^[<>=]?f(4|8)$/.exec(descr)?.[1] ?? Infinity);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = Math.min(SAMPLED_VALUES, Math.max(0, Math.floor((bytes.length - dataOffset) / size)));
  const values = Array.from({ length: count }, (_, index) =>
    view[size === 4 ? 'getFloat32' : 'getFloat64'](dataOffset + index * size, !descr.startsWith('>')),
  );
  return lookLikeDecibels(values)
    ? `They look like decibels. ${FROM_DECIBELS}`
    : 'If they are amplitudes, convert them with .astype(complex).';
}

/** `contents` names what the array should hold, for the messages. */
export function readArray(file: Uint8Array, source: string, contents = 'channels'): ComplexArray {
  const bytes = unpack(file, source);
  const { header, dataOffset } = readHeader(bytes, source);
  const descr = /['"]descr['"]\s*:\s*['"]([^'"]*)/.exec(header)?.[1] ?? '';
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(header)?.[1];
  const dimensions = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(header)?.[1];
  if (order === undefined || dimensions === undefined) {
    throw new InputError(`${source} has a damaged or cut-off header. Save it again with numpy.save.`);
  }
  if (!/^[<>=]?c(8|16)$/.test(descr)) {
    throw new InputError(
      `${source} holds ${describeDtype(descr)} values, but ${contents} must be complex64 or complex128. ` +
        realValuesAdvice(bytes, dataOffset, descr),
    );
  }
  const shape = (dimensions.match(/\d+/g) ?? []).map(Number);
  const product = (sizes: number[]) => sizes.reduce((a, b) => a * b, 1);
  const strides = shape.map((_, axis) =>
    product(order === 'True' ? shape.slice(0, axis) : shape.slice(axis + 1)),
  );
  const partBytes = descr.endsWith('c8') ? 4 : 8;
  const dataBytes = product(shape) * 2 * partBytes;
  if (bytes.length < dataOffset + dataBytes) {
    throw new InputError(
      `${source} is cut short: shape ${formatShape(shape)} needs ${formatCount(dataOffset + dataBytes, 'byte')}, ` +
        `but the file has ${formatCount(bytes.length)}. Copy or save it again.`,
    );
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset + dataOffset, dataBytes);
  const little = !descr.startsWith('>');
  const part =
    partBytes === 4
      ? (index: number) => view.getFloat32(index * 4, little)
      : (index: number) => view.getFloat64(index * 8, little);
  return { shape, strides, length: product(shape), part };
}

/**
 * The array's stride for each of the `expected` sizes, and for any axis of drops in front of them. Other axes of
 * length 1 may be there or not. Null where the shape does not fit.
 */
export function fitAxes({ shape, strides }: ComplexArray, expected: number[]) {
  const isExact = shape.length === expected.length + 1 && shape.slice(1).join() === expected.join();
  if (isExact) return { drops: shape[0], dropStride: strides[0], strides: strides.slice(1) };
  const axes = [...shape.keys()].filter((axis) => shape[axis] !== 1);
  const sizes = expected.filter((size) => size !== 1);
  const front = axes.length === sizes.length + 1 ? axes.shift() : undefined;
  if (axes.map((axis) => shape[axis]).join() !== sizes.join()) return null;
  let next = 0;
  return {
    drops: front === undefined ? null : shape[front],
    dropStride: front === undefined ? 0 : strides[front],
    strides: expected.map((size) => (size === 1 ? 0 : strides[axes[next++]])),
  };
}

function channelAxes(array: ComplexArray, expected: number[], source: string) {
  const axes = fitAxes(array, expected);
  if (!axes) {
    throw new InputError(
      `${source} has shape ${formatShape(array.shape)}, but the scenario needs ${formatShape(expected)}: ` +
        '(users, cells, antennas), with drops in front for a study. Transpose the array or change the scenario.',
    );
  }
  if (axes.drops === 0) throw new InputError(`${source} holds no drops. Save at least one.`);
  return axes;
}

export function requireDrop(drop: number, drops: number | null, source: string): void {
  if (drops === null || drop < drops) return;
  throw new InputError(
    `${source} holds ${formatCount(drops, 'drop')}, numbered from 0, so it has no drop ${drop}. Ask for one that it holds.`,
  );
}

function scaleWarnings({ length, part }: ComplexArray, source: string): string[] {
  const count = Math.min(length, SAMPLED_VALUES);
  const values = Array.from({ length: count }, (_, index) => 2 * Math.floor((index * length) / count))
    .map((at) => [part(at), part(at + 1)])
    .filter(([re, im]) => re !== 0 || im !== 0);
  if (values.length === 0) return [];
  const reals = values.every(([, im]) => im === 0) ? values.map(([re]) => re) : [];
  if (lookLikeDecibels(reals))
    return [
      `${source} holds values such as ${formatNumber(reals[0])}, which look like decibels. ${FROM_DECIBELS}`,
    ];
  const gainsDb = Float64Array.from(values, ([re, im]) => toDb(re * re + im * im)).sort();
  const medianDb = gainsDb[gainsDb.length >> 1];
  if (medianDb <= -LEAST_LOSS_DB) return [];
  return [
    `${source} has a median gain of ${formatDb(medianDb)}, so its values hold no path loss, and the powers come out far too low. ` +
      'Multiply each link by 10 ** (-loss_dB / 20).',
  ];
}

function checkFinite({ shape, strides, length, part }: ComplexArray, source: string): void {
  for (let index = 0; index < 2 * length; index++) {
    if (Math.abs(part(index)) <= LARGEST_AMPLITUDE) continue;
    const place = shape.map((size, axis) => Math.floor(index / 2 / strides[axis]) % size);
    throw new InputError(
      `${source} holds ${part(index)} at [${place.join(', ')}]. ` +
        'Channels are finite amplitude gains, path loss included; write 0 for a link with no signal.',
    );
  }
}

/** Where cells differ in antennas, the last axis is as long as the most, and each cell takes the first of it. */
export function readChannelFile(bytes: Uint8Array, scenario: Scenario, source: string): ChannelFile {
  const array = readArray(bytes, source);
  const users = countUsers(scenario);
  const antennas = cellsOf(scenario).map(({ cell }) => cell.antennas);
  const onAir = cellsOf(scenario).map(isOnAir);
  const expected = [users, antennas.length, Math.max(0, ...antennas)];
  const { drops, dropStride, strides } = channelAxes(array, expected, source);
  checkFinite(array, source);
  const [userStride, cellStride, antennaStride] = strides;

  function channels(drop: number): Channels {
    requireDrop(drop, drops, source);
    const dropStart = drop * dropStride;
    return {
      read(cell, out) {
        if (!onAir[cell]) return void out.fill(0, 0, 2 * users * antennas[cell]);
        for (let user = 0, to = 0; user < users; user++) {
          for (let antenna = 0; antenna < antennas[cell]; antenna++) {
            const from = 2 * (dropStart + user * userStride + cell * cellStride + antenna * antennaStride);
            out[to++] = array.part(from);
            out[to++] = array.part(from + 1);
          }
        }
      },
    };
  }
  return { drops, channels, warnings: () => scaleWarnings(array, source) };
}
