/** Files as streams of bytes, so that the same readers serve the disk and the browser. */
import { Gunzip } from 'fflate';
import { InputError } from '../../model/errors';
import { formatSi } from '../../text/units';

export interface InputFile {
  name: string;
  /** In bytes; 0 where it is not known before reading. */
  size: number;
  /** Reads from the start, each time it is called. */
  open(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** In bytes, after any decompression. */
const SIZE_LIMITS = { streamed: 1e9, whole: 2e8 } as const;

const CHUNK_BYTES = 1 << 18;

export function checkSize(name: string, bytes: number, kind: keyof typeof SIZE_LIMITS): void {
  if (bytes <= SIZE_LIMITS[kind]) return;
  const [streamed, whole] = [SIZE_LIMITS.streamed, SIZE_LIMITS.whole].map((limit) => formatSi(limit, 'B'));
  throw new InputError(
    kind === 'streamed'
      ? `${name} holds more than ${streamed}, which is the limit for a table. Split it, by region for example.`
      : `${name} holds more than ${whole}, which is the limit for its format. Save it as CSV, which may hold ${streamed}.`,
  );
}

export function fileOfBytes(name: string, bytes: Uint8Array): InputFile {
  function* open() {
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES)
      yield bytes.subarray(start, start + CHUNK_BYTES);
  }
  return { name, size: bytes.length, open };
}

export function joinBytes(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

/** The file in pieces of at least `leastBytes`, but for the last. */
export async function* readChunks(
  file: InputFile,
  leastBytes = CHUNK_BYTES,
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  let [pending, pendingBytes, totalBytes] = [[] as Uint8Array[], 0, 0];
  for await (const chunk of file.open()) {
    checkSize(file.name, (totalBytes += chunk.length), 'streamed');
    pending.push(chunk);
    if ((pendingBytes += chunk.length) < leastBytes) continue;
    yield joinBytes(pending);
    [pending, pendingBytes] = [[], 0];
  }
  if (pendingBytes > 0) yield joinBytes(pending);
}

/** At least the first `leastBytes`, where the file has as many. */
export async function readStart(file: InputFile, leastBytes = CHUNK_BYTES): Promise<Uint8Array<ArrayBuffer>> {
  for await (const chunk of readChunks(file, leastBytes)) return chunk;
  return new Uint8Array();
}

export async function readWhole(file: InputFile): Promise<Uint8Array<ArrayBuffer>> {
  checkSize(file.name, file.size, 'whole');
  const bytes = await readStart(file, SIZE_LIMITS.whole + 1);
  checkSize(file.name, bytes.length, 'whole');
  return bytes;
}

export const damaged = (name: string, kind: string) =>
  new InputError(`${name} is a damaged or cut-off ${kind} file. Download or copy it again.`);

export function gunzipped(file: InputFile): InputFile {
  async function* open() {
    const output: Uint8Array[] = [];
    const inflater = new Gunzip((chunk) => output.push(chunk));
    function push(chunk: Uint8Array, final: boolean): Uint8Array[] {
      try {
        inflater.push(chunk, final);
      } catch {
        throw damaged(file.name, 'gzip');
      }
      return output.splice(0);
    }
    // Small steps bound what one of them can expand to.
    const step = 1 << 15;
    for await (const chunk of file.open()) {
      for (let start = 0; start < chunk.length; start += step)
        yield* push(chunk.subarray(start, start + step), false);
    }
    yield* push(new Uint8Array(), true);
  }
  return { name: file.name, size: 0, open };
}
