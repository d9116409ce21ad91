/** The entries of a zip archive, each unpacked only as it is read, and held against its CRC at its end. */
import type { FileEntry } from '@zip.js/zip.js';
import { InputError } from '../../model/errors';
import { decodeText } from '../../text/decoding';
import { formatSi } from '../../text/units';
import { damaged, joinBytes, type InputFile } from './bytes';

/** Its name is its path in the archive, and its size is unpacked. */
export type ZipEntry = InputFile;

const KINDS = 'zip, xlsx or KMZ';
const [STORED, DEFLATED, DEFLATED_64] = [0, 8, 9];
/** The page may start no worker from a blob. Names never become paths here, so any may pass. */
const OPTIONS = { useWebWorkers: false, checkCrc32: true, strictness: 'tolerant' } as const;

async function* unpacked(name: string, entry: FileEntry): AsyncGenerator<Uint8Array> {
  if (entry.encrypted || ![STORED, DEFLATED, DEFLATED_64].includes(entry.compressionMethod))
    throw new InputError(`${name} has a password, or is packed in an unusual way. Unpack it first.`);
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const reader = readable.getReader();
  const stop = () => reader.cancel().catch(() => undefined);
  const isWhole = entry.getData(writable).then(() => true, stop);
  try {
    let total = 0;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      if ((total += next.value.length) > entry.uncompressedSize) break;
      yield next.value;
    }
    if (total === entry.uncompressedSize && (await isWhole)) return;
  } catch {
    // The message below serves.
  } finally {
    void stop();
  }
  throw damaged(name, KINDS);
}

export async function listZip(name: string, bytes: Uint8Array): Promise<ZipEntry[]> {
  // Loaded only for an archive, so that other commands start without it.
  const { Uint8ArrayReader, ZipReader } = await import('@zip.js/zip.js/lib/zip-core-native.js');
  const entries = await new ZipReader(new Uint8ArrayReader(bytes), OPTIONS).getEntries().catch(() => null);
  if (!entries) throw damaged(name, KINDS);
  return entries
    .filter((entry) => !entry.directory)
    .map((entry) => ({
      name: decodeText(entry.rawFilename).replaceAll('\\', '/'),
      size: entry.uncompressedSize,
      open: () => unpacked(name, entry),
    }));
}

/** The path and bytes of each entry that is `wanted`. Refuses an archive where they unpack to over `mostBytes`. */
export async function unpackZip(
  name: string,
  bytes: Uint8Array,
  wanted: (path: string) => boolean,
  mostBytes: number,
) {
  const entries = (await listZip(name, bytes)).filter((entry) => wanted(entry.name));
  if (entries.reduce((sum, { size }) => sum + size, 0) > mostBytes)
    throw new InputError(`${name} unpacks to more than ${formatSi(mostBytes, 'B')}, which is the limit.`);
  const files: [path: string, bytes: Uint8Array][] = [];
  for (const entry of entries) {
    const chunks: Uint8Array[] = [];
    for await (const chunk of entry.open()) chunks.push(chunk);
    files.push([entry.name, joinBytes(chunks)]);
  }
  return files;
}
