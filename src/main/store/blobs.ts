/** The library's large data: each blob once, however many scenarios and runs name it. */
import { heldBlobs, readBlob } from '@core/model/blobs';
import { blobsIn } from '@core/scenario/blobs';
import type { Database } from 'better-sqlite3';
import { sha256 } from './sealed-json';

/** `unused_since` is when the library first found that nothing names the blob. */
export const BLOBS_TABLE_SQL = `
  CREATE TABLE blobs (name TEXT PRIMARY KEY, unused_since TEXT, bytes BLOB NOT NULL) STRICT;
`;

const IS_NAMED = `(
  EXISTS (SELECT 1 FROM scenarios WHERE instr(json, blobs.name))
  OR EXISTS (SELECT 1 FROM run_data WHERE part = 'spec' AND instr(run_data.bytes, CAST(blobs.name AS BLOB))))`;

/** Undefined where the library lacks it, or its bytes are no longer what its name says. */
export function storedBlob(db: Database, name: string): Uint8Array | undefined {
  const bytes = db.prepare<[string], Buffer>('SELECT bytes FROM blobs WHERE name = ?').pluck().get(name);
  return bytes && sha256(bytes) === name ? bytes : undefined;
}

/** Takes the place of a copy that is damaged. Returns the blob's name. */
export function storeBlob(db: Database, bytes: Uint8Array, name = sha256(bytes)): string {
  const sql = `INSERT INTO blobs VALUES (?, NULL, ?) ON CONFLICT DO UPDATE SET unused_since = NULL, bytes = excluded.bytes
               WHERE unused_since IS NOT NULL OR bytes <> excluded.bytes`;
  db.prepare(sql).run(name, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  return name;
}

/**
 * Stores what a scenario or a run's spec names, where it came from a file or the library lacks it. Throws an InputError
 * where it is not to be had, unless the library had lost it before: a scenario can still be edited then.
 */
export function keepBlobs(db: Database, value: unknown): void {
  const isKnown = db.prepare(
    'SELECT 1 FROM blobs WHERE name = :name UNION ALL SELECT 1 FROM scenarios WHERE instr(json, :name)',
  );
  for (const name of blobsIn(value)) {
    if (heldBlobs().has(name) || !isKnown.get({ name })) storeBlob(db, readBlob(name), name);
  }
}

/** Removes what has been unused since before `before`. Until then, an open window can still undo its way back to it. */
export function purgeBlobs(db: Database, before: string): void {
  db.exec(`UPDATE blobs SET unused_since = NULL WHERE unused_since IS NOT NULL AND ${IS_NAMED}`);
  db.prepare(`UPDATE blobs SET unused_since = ? WHERE unused_since IS NULL AND NOT ${IS_NAMED}`).run(
    new Date().toISOString(),
  );
  db.prepare('DELETE FROM blobs WHERE unused_since < ?').run(before);
}

export function deleteUnusedBlobs(db: Database): void {
  db.exec(`DELETE FROM blobs WHERE NOT ${IS_NAMED}`);
}

/** Those that are sound. */
export function copyBlobs(from: Database, to: Database): void {
  for (const name of from.prepare<[], string>('SELECT name FROM blobs').pluck().all()) {
    const bytes = storedBlob(from, name);
    if (bytes) storeBlob(to, bytes, name);
  }
}
