/** Channels from a NumPy `.npy` file, read in place. The format is that of `numpy.lib.format`, versions 1 to 3. */
import type { Channels } from '../model/problem';
import { InputError } from '../model/errors';
import { cellsOf, countUsers, isOnAir, type Scenario } from '../scenario/schema';
import { quote } from '../text/suggest';
import { formatCount } from '../text/units';

export interface ChannelFile {
  /** Null for a three-dimensional file, which holds the one drop that every drop number gets. */
  drops: number | null;
  channels(drop: number): Channels;
}

interface ComplexArray {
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
const DTYPE_KINDS: Record<string, string> = { f: 'float', i: 'int', u: 'uint', c: 'complex' };

const ascii = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
const formatShape = (shape: number[]): string => `(${shape.join(', ')})`;

function readHeader(bytes: Uint8Array, source: string): { header: string; dataOffset: number } {
  const magic = ascii(bytes.subarray(0, MAGIC.length));
  if (magic !== MAGIC || bytes.length < 12) {
    const found = magic.startsWith('PK') ? 'is a .npz or zip archive' : 'is not a NumPy .npy file';
    throw new InputError(`${source} ${found}. Save the one array of channels with numpy.save.`);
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

function readArray(bytes: Uint8Array, source: string): ComplexArray {
  const { header, dataOffset } = readHeader(bytes, source);
  const descr = /['"]descr['"]\s*:\s*['"]([^'"]*)/.exec(header)?.[1] ?? '';
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(header)?.[1];
  const dimensions = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(header)?.[1];
  if (order === undefined || dimensions === undefined) {
    throw new InputError(`${source} has a damaged or cut-off header. Save it again with numpy.save.`);
  }
  if (!/^[<>=]?c(8|16)$/.test(descr)) {
    throw new InputError(
      `${source} holds ${describeDtype(descr)} values, but channels must be complex64 or complex128. ` +
        'Convert them with .astype(complex).',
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

function checkShape(shape: number[], expected: number[], source: string): void {
  const fits = shape.length >= 3 && shape.length <= 4 && shape.slice(-3).join() === expected.join();
  if (!fits) {
    throw new InputError(
      `${source} has shape ${formatShape(shape)}, but the scenario needs ${formatShape(expected)}: ` +
        '(users, cells, antennas), with drops in front for a study. Transpose the array or change the scenario.',
    );
  }
  if (shape.length === 4 && shape[0] === 0)
    throw new InputError(`${source} holds no drops. Save at least one.`);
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
  checkShape(array.shape, [users, antennas.length, Math.max(0, ...antennas)], source);
  checkFinite(array, source);
  const drops = array.shape.length === 4 ? array.shape[0] : null;
  const [userStride, cellStride, antennaStride] = array.strides.slice(-3);

  function channels(drop: number): Channels {
    if (drops !== null && drop >= drops) {
      throw new InputError(
        `${source} holds ${formatCount(drops, 'drop')}, numbered from 0, so it has no drop ${drop}. Ask for one that it holds.`,
      );
    }
    const dropStart = drops === null ? 0 : drop * array.strides[0];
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
  return { drops, channels };
}
