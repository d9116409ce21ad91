/**
 * A script may copy a scenario as plain data and use it at any time, so no blob can ever be dropped. They wait in a
 * file instead, which has no name and so goes with the process, and only those in use take memory.
 */
import { addBlobSource, heldBlobs, releaseBlob } from '@core/model/blobs';
import { randomUUID } from 'node:crypto';
import { openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const places = new Map<string, { start: number; length: number }>();
let file: number | undefined;
let end = 0;

function openSpill(): number {
  const path = join(tmpdir(), `beamplan-${randomUUID()}`);
  const opened = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  addBlobSource((name) => {
    const place = places.get(name);
    if (!place) return undefined;
    const bytes = new Uint8Array(place.length);
    return readSync(opened, bytes, 0, place.length, place.start) === place.length ? bytes : undefined;
  });
  return opened;
}

export function spillBlobs(): void {
  try {
    for (const [name, bytes] of heldBlobs()) {
      if (!places.has(name)) {
        if (writeSync((file ??= openSpill()), bytes, 0, bytes.length, end) < bytes.length) return;
        places.set(name, { start: end, length: bytes.length });
        end += bytes.length;
      }
      releaseBlob(name);
    }
  } catch {
    // Without room on the disk, they stay in memory.
  }
}
