/** Opens the library's SQLite file, and leaves alone one that it cannot trust. */
import { InputError } from '@core/model/errors';
import { VERSION } from '@core/model/version';
import Sqlite, { type Database } from 'better-sqlite3';
import { accessSync, constants, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { APPLICATION_ID, migrate, SCHEMA_VERSION, schemaVersion } from './migrations';

export const DATABASE_FILE = 'library.sqlite';
const BUSY_TIMEOUT_MS = 10_000;
const WATCH_INTERVAL_MS = 1000;

export interface Library {
  db: Database;
  /** Whether this call made the tables. */
  created: boolean;
}

/** Why a database must not be used, as the end of a sentence about it; null if it is sound. */
export function findFault(db: Database): string | null {
  try {
    if (db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined && schemaVersion(db) === 0) return null;
    if (db.pragma('application_id', { simple: true }) !== APPLICATION_ID) return 'is not a Beamplan library';
    if (schemaVersion(db) > SCHEMA_VERSION) return `was made by a newer version of Beamplan than ${VERSION}`;
    return db.pragma('quick_check(1)', { simple: true }) === 'ok' ? null : 'is damaged';
  } catch (error) {
    if (error instanceof Sqlite.SqliteError && /CORRUPT|NOTADB/.test(error.code)) return 'is damaged';
    throw error;
  }
}

/** Throws an InputError, having written nothing to the file, where it is damaged, foreign or too new. */
export function openLibrary(folder: string): Library {
  const path = join(folder, DATABASE_FILE);
  try {
    mkdirSync(folder, { recursive: true });
    if (existsSync(path)) {
      refuseIfFaulty(path);
      // SQLite would open a read-only file, and fail only at the first save.
      accessSync(path, constants.W_OK);
    }
    const db = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS });
    useWriteAheadLog(db);
    // A save that was reported as done survives a power cut.
    db.pragma('synchronous = FULL');
    return { db, created: migrate(db) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `The library ${path} cannot be opened (${(error as Error).message}). ` +
        'Make it and its folder writable, or set BEAMPLAN_HOME to another one.',
    );
  }
}

/** When two processes switch a new file at once, SQLite fails one without waiting, so that one tries again. */
function useWriteAheadLog(db: Database): void {
  const deadline = Date.now() + BUSY_TIMEOUT_MS;
  for (;;) {
    try {
      return void db.pragma('journal_mode = WAL');
    } catch (error) {
      if ((error as { code?: string }).code !== 'SQLITE_BUSY' || Date.now() > deadline) throw error;
    }
  }
}

export function openMemoryLibrary(): Library {
  const db = new Sqlite(':memory:');
  return { db, created: migrate(db) };
}

/** Looks through a read-only connection, which unlike any other does not fold the log into the file on closing. */
function refuseIfFaulty(path: string): void {
  const db = new Sqlite(path, { readonly: true, timeout: BUSY_TIMEOUT_MS });
  try {
    const fault = findFault(db);
    if (fault === null) return;
    const fix = fault.includes('newer')
      ? 'Install the newer version, or set BEAMPLAN_HOME to another folder.'
      : 'Move it out of that folder to start a new library, then restore a backup if you have one.';
    throw new InputError(`The library ${path} ${fault}, and has been left untouched. ${fix}`);
  } finally {
    db.close();
  }
}

/** Calls `onChange` soon after another process commits. Returns the function that stops watching. */
export function watchOtherProcesses(db: Database, onChange: () => void): () => void {
  const readVersion = () => db.pragma('data_version', { simple: true });
  let seen = readVersion();
  const timer = setInterval(() => {
    const version = readVersion();
    if (version !== seen) onChange();
    seen = version;
  }, WATCH_INTERVAL_MS).unref();
  return () => clearInterval(timer);
}
