/** How files carry large data: a field `blob` anywhere names it, and `blobs` at the top holds it, in Base64. */
import { BLOB_NAME, blobName, holdBlob, readBlob } from '../model/blobs';
import { InputError } from '../model/errors';
import { isRecord } from '../text/json';

/** A multiple of 3, so that the parts need no padding. */
const BASE64_PART_BYTES = 24_576;

/** The names of the large data in a scenario, or in anything that holds scenarios. */
export function blobsIn(value: unknown): string[] {
  const names = new Set<string>();
  function visit(item: unknown): void {
    if (typeof item !== 'object' || item === null || ArrayBuffer.isView(item)) return;
    if ('blob' in item && typeof item.blob === 'string' && BLOB_NAME.test(item.blob)) names.add(item.blob);
    for (const part of Array.isArray(item) ? item : Object.values(item)) visit(part);
  }
  visit(value);
  return [...names].sort();
}

function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += BASE64_PART_BYTES) {
    text += btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + BASE64_PART_BYTES)));
  }
  return text;
}

function fromBase64(text: unknown): Uint8Array | null {
  try {
    const binary = atob(String(text));
    const bytes = new Uint8Array(binary.length);
    for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
    return bytes;
  } catch {
    return null;
  }
}

/** To spread into the JSON of a file that holds `value`. It adds nothing where there is no large data. */
export function carryBlobs(value: unknown): { blobs?: Record<string, string> } {
  const names = blobsIn(value);
  if (names.length === 0) return {};
  return { blobs: Object.fromEntries(names.map((name) => [name, toBase64(readBlob(name))])) };
}

/** Checks and holds the `blobs` of a file. */
export function takeBlobs(blobs: unknown, source: string): void {
  if (blobs === undefined) return;
  const damaged = () =>
    new InputError(
      `${source}: the terrain or map data under "blobs" is damaged. Copy the file again, or import that data again.`,
    );
  if (!isRecord(blobs)) throw damaged();
  for (const [name, text] of Object.entries(blobs)) {
    const bytes = fromBase64(text);
    if (!bytes || blobName(bytes) !== name) throw damaged();
    holdBlob(bytes, name);
  }
}
