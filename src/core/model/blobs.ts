/**
 * Large data, named by the SHA-256 of its bytes. Scenarios and messages pass the name, and each thread turns it into
 * bytes here: from what it was handed, or from a source, which is the library for a backend and the parent for a worker.
 */
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { InputError } from './errors';

export const BLOB_NAME = /^[0-9a-f]{64}$/;

export type BlobSource = (name: string) => Uint8Array | undefined;

/** How much of what came from a source stays at hand. */
const CACHE_BYTES = 128e6;

const held = new Map<string, Uint8Array>();
/** The least recently used first. */
const cached = new Map<string, Uint8Array>();
const sources = new Set<BlobSource>();

export const blobName = (bytes: Uint8Array): string => bytesToHex(sha256(bytes));

/** Keeps bytes for as long as this thread lives, and returns their name. Give `name` only where it is already checked. */
export function holdBlob(bytes: Uint8Array, name = blobName(bytes)): string {
  if (!held.has(name)) held.set(name, bytes);
  return name;
}

/** For one that a source now has. */
export const releaseBlob = (name: string): void => void held.delete(name);

export const heldBlobs = (): ReadonlyMap<string, Uint8Array> => held;

/** Returns the function that takes the source away again. */
export function addBlobSource(source: BlobSource): () => void {
  sources.add(source);
  return () => void sources.delete(source);
}

function cache(name: string, bytes: Uint8Array): void {
  cached.delete(name);
  let total = bytes.length;
  for (const other of cached.values()) total += other.length;
  for (const [oldest, { length }] of cached) {
    if (total <= CACHE_BYTES) break;
    cached.delete(oldest);
    total -= length;
  }
  cached.set(name, bytes);
}

export function findBlob(name: string): Uint8Array | undefined {
  if (held.has(name)) return held.get(name);
  let bytes = cached.get(name);
  for (const source of sources) bytes ??= source(name);
  if (bytes) cache(name, bytes);
  return bytes;
}

export function readBlob(name: string): Uint8Array {
  const bytes = findBlob(name);
  if (bytes) return bytes;
  throw new InputError(
    `The scenario's terrain, population or map data (${name.slice(0, 12)}…) is missing or damaged. To mend it, import its file again, open a scenario file that holds it under "blobs", or restore a backup.`,
  );
}
