/** The entries of a zip archive, each unpacked only as it is read. The layout is that of PKWARE's APPNOTE.TXT. */
import { Inflate } from 'fflate';
import { InputError } from '../../model/errors';
import { decodeText } from '../../text/decoding';
import { formatSi } from '../../text/units';
import { checkSize, damaged, joinBytes } from './bytes';

export interface ZipEntry {
  path: string;
  /** In bytes, unpacked. */
  size: number;
  chunks(): Iterable<Uint8Array>;
  read(): Uint8Array;
}

const [END, END_64_LOCATOR, DIRECTORY_ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];
const [STORED, DEFLATED] = [0, 8];
const IN_EXTRA_FIELD = 0xffffffff;
/** Small steps bound what one of them can expand to. */
const STEP_BYTES = 1 << 14;
const KINDS = 'zip, xlsx, KMZ or npz';

function createEntry(name: string, path: string, packed: Uint8Array, size: number, method: number): ZipEntry {
  function* chunks() {
    if (method !== STORED && method !== DEFLATED)
      throw new InputError(`${name} has a password, or is packed in an unusual way. Unpack it first.`);
    const output: Uint8Array[] = [];
    const inflater = new Inflate((chunk) => output.push(chunk));
    let total = 0;
    for (let start = 0; start < packed.length; start += STEP_BYTES) {
      const piece = packed.subarray(start, start + STEP_BYTES);
      try {
        if (method === STORED) output.push(piece);
        else inflater.push(piece, start + STEP_BYTES >= packed.length);
      } catch {
        throw damaged(name, KINDS);
      }
      for (const chunk of output.splice(0)) {
        if ((total += chunk.length) > size) throw damaged(name, KINDS);
        yield chunk;
      }
    }
    if (total < size) throw damaged(name, KINDS);
  }
  function read(): Uint8Array {
    checkSize(name, size, 'whole');
    return joinBytes([...chunks()]);
  }
  return { path, size, chunks, read };
}

function readDirectory(name: string, bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  const u64 = (at: number) => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (u32(end) !== END) end--;
  const is64 = end >= 20 && u32(end - 20) === END_64_LOCATOR;
  const entries: ZipEntry[] = [];
  for (let at = is64 ? u64(u64(end - 12) + 48) : u32(end + 16); u32(at) === DIRECTORY_ENTRY;) {
    const extraStart = at + 46 + u16(at + 28);
    const extraEnd = extraStart + u16(at + 30);
    let wide = extraStart;
    while (wide < extraEnd && u16(wide) !== 1) wide += 4 + u16(wide + 2);
    const [size, packedSize, header] = [24, 20, 42].map((offset) =>
      u32(at + offset) === IN_EXTRA_FIELD ? u64((wide += 8) - 4) : u32(at + offset),
    );
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const path = decodeText(bytes.subarray(at + 46, extraStart)).replaceAll('\\', '/');
    const isEncrypted = u16(at + 8) & 1;
    entries.push(
      createEntry(
        name,
        path,
        bytes.subarray(start, start + packedSize),
        size,
        isEncrypted ? -1 : u16(at + 10),
      ),
    );
    at = extraEnd + u16(at + 32);
  }
  return entries;
}

export function listZip(name: string, bytes: Uint8Array): ZipEntry[] {
  try {
    return readDirectory(name, bytes);
  } catch (error) {
    throw error instanceof RangeError ? damaged(name, KINDS) : error;
  }
}

/** The path and bytes of each entry that is `wanted`. Refuses an archive where they unpack to over `mostBytes`. */
export function unzip(name: string, bytes: Uint8Array, wanted: (path: string) => boolean, mostBytes: number) {
  const entries = listZip(name, bytes).filter(({ path }) => wanted(path));
  if (entries.reduce((sum, { size }) => sum + size, 0) > mostBytes)
    throw new InputError(`${name} unpacks to more than ${formatSi(mostBytes, 'B')}, which is the limit.`);
  return entries.map(({ path, chunks }) => [path, joinBytes([...chunks()])] as const);
}
