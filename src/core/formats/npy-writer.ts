/** NumPy `.npy` files (format 1.0, C order), made part by part so that none is held whole. */
import type { Channels } from '../model/problem';

const ALIGNMENT = 64;
const PREFIX = [0x93, ...new TextEncoder().encode('NUMPY'), 1, 0];
const MOST_PART_BYTES = 128 * 2 ** 20;

/** For complex128 or int32 values, little-endian as typed arrays are on every supported machine. */
export function npyHeader(type: 'c16' | 'i4', shape: number[]): Uint8Array {
  const fields = `{'descr': '<${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}${shape.length === 1 ? ',' : ''}), }`;
  const start = PREFIX.length + 2;
  const length = Math.ceil((start + fields.length + 1) / ALIGNMENT) * ALIGNMENT - start;
  const text = new TextEncoder().encode(`${fields.padEnd(length - 1)}\n`);
  return Uint8Array.of(...PREFIX, length & 0xff, length >> 8, ...text);
}

/**
 * One drop's values, shaped (users, cells, the most antennas), with zeros where a cell has fewer. Channels come cell
 * by cell, so a drop too large for one part is generated again for each block of users.
 */
export function* channelParts(
  channels: Channels,
  users: number,
  antennas: number[],
  mostBytes = MOST_PART_BYTES,
): Generator<Uint8Array> {
  const linkLength = 2 * Math.max(...antennas);
  const userLength = antennas.length * linkLength;
  const blockUsers = Math.max(1, Math.floor(mostBytes / (8 * userLength)));
  const rows = new Float64Array(users * linkLength);
  for (let first = 0; first < users; first += blockUsers) {
    const count = Math.min(blockUsers, users - first);
    const part = new Float64Array(count * userLength);
    antennas.forEach((size, cell) => {
      channels.read(cell, rows.subarray(0, 2 * size * users));
      for (let user = 0; user < count; user++) {
        const [from, to] = [2 * size * (first + user), user * userLength + cell * linkLength];
        for (let i = 0; i < 2 * size; i++) part[to + i] = rows[from + i];
      }
    });
    yield new Uint8Array(part.buffer);
  }
}
