/** Opens the library's SQLite file, and leaves alone one that it cannot trust. */
import { InputError } from '@core/model/errors';
import { VERSION } from '@core/model/version';
import { formatCount } from '@core/text/units';
import Sqlite, { type Database } from 'better-sqlite3';
import {
  accessSync,
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import { APPLICATION_ID, migrate, SCHEMA_VERSION, schemaVersion } from './migrations';

export const DATABASE_FILE = 'library.sqlite';
const BUSY_TIMEOUT_MS = 10_000;
const WATCH_INTERVAL_MS = 1000;
/** A library is whole pages of at least this size. */
const SMALLEST_PAGE_BYTES = 512;
/** How long a file that another process has just made may stay empty. */
const CREATION_MS = 1500;

const CUT_SHORT = 'is damaged: it has been cut short';

export interface Library {
  db: Database;
  /** Whether this call made the tables. */
  created: boolean;
}

/** Opening it takes a little room on its disk, and leave to write there. */
class UnwritableLibrary extends InputError {}

/** Why a database must not be used, as the end of a sentence about it; null if it is sound. */
export function findFault(db: Database, fileBytes: number | null): string | null {
  try {
    if (db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined && schemaVersion(db) === 0) return null;
    if (db.pragma('application_id', { simple: true }) !== APPLICATION_ID) return 'is not a Beamplan library';
    if (schemaVersion(db) > SCHEMA_VERSION) return `was made by a newer version of Beamplan than ${VERSION}`;
    // SQLite itself misses a cut within the last page.
    if ((fileBytes ?? 0) % Number(db.pragma('page_size', { simple: true })) !== 0) return CUT_SHORT;
    return db.pragma('quick_check(1)', { simple: true }) === 'ok' ? null : 'is damaged';
  } catch (error) {
    if (error instanceof Sqlite.SqliteError && /CORRUPT|NOTADB/.test(error.code))
      return 'is damaged or cut short';
    throw error;
  }
}

/** Throws an InputError, having written nothing to the file, where it is damaged, foreign or too new. */
export function openLibrary(folder: string): Library {
  const path = join(folder, DATABASE_FILE);
  const isNew = !existsSync(path);
  try {
    mkdirSync(folder, { recursive: true });
    if (!isNew) {
      refuseIfFaulty(path);
      // SQLite would open a read-only file, and fail only at the first save.
      accessSync(path, constants.W_OK);
    }
    const db = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS });
    useWriteAheadLog(db);
    // A save that was reported as done survives a power cut.
    db.pragma('synchronous = FULL');
    // On macOS, a plain fsync leaves the data in the drive's cache.
    db.pragma('fullfsync = ON');
    return { db, created: migrate(db) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    // It would look like a library that was lost.
    if (isNew && sizeOf(path) === 0) rmSync(path, { force: true });
    throw new UnwritableLibrary(
      `The library ${path} cannot be opened (${(error as Error).message}). ` +
        'Free some space on its disk, make it and its folder writable, or set BEAMPLAN_HOME to another one.',
    );
  }
}

/** Where the library's disk is full or read-only, this opens a copy in `scratch`, which it makes and the caller removes. */
export function openForBackup(folder: string, scratch: string): Library {
  try {
    return openLibrary(folder);
  } catch (error) {
    if (!(error instanceof UnwritableLibrary)) throw error;
    try {
      mkdirSync(scratch);
      for (const file of [DATABASE_FILE, `${DATABASE_FILE}-wal`]) {
        if (file !== DATABASE_FILE && !existsSync(join(folder, file))) continue;
        copyFileSync(join(folder, file), join(scratch, file));
        chmodSync(join(scratch, file), 0o600);
      }
    } catch {
      throw error;
    }
    return openLibrary(scratch);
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

function sizeOf(path: string): number | null {
  try {
    return statSync(path).size;
  } catch {
    return null;
  }
}

/** SQLite would take a file that was cut to nothing for a new one, and delete its log. */
function isEmpty(path: string): boolean {
  const deadline = Math.min(statSync(path).mtimeMs, Date.now()) + CREATION_MS;
  while ((sizeOf(path) ?? 0) < SMALLEST_PAGE_BYTES) {
    if (Date.now() > deadline) return true;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  }
  return false;
}

/** Looks through a read-only connection, which unlike any other does not fold the log into the file on closing. */
function faultOfFile(path: string): string | null {
  if (isEmpty(path)) return `is damaged: it has been cut to ${formatCount(sizeOf(path) ?? 0, 'byte')}`;
  const db = new Sqlite(path, { readonly: true, timeout: BUSY_TIMEOUT_MS });
  try {
    // A log still holds the pages that a full disk kept from the file.
    return findFault(db, sizeOf(`${path}-wal`) ? null : sizeOf(path));
  } finally {
    db.close();
  }
}

function refuseIfFaulty(path: string): void {
  const fault = faultOfFile(path);
  if (fault === null) return;
  const fix = fault.includes('newer')
    ? 'Install the newer version, or set BEAMPLAN_HOME to another folder.'
    : 'Move it out of that folder to start a new library, then restore a backup if you have one.';
  throw new InputError(`The library ${path} ${fault}, and has been left untouched. ${fix}`);
}

/** Calls `onChange` soon after another process commits. Returns the function that stops watching. */
export function watchOtherProcesses(db: Database, onChange: () => void): () => void {
  const readVersion = () => db.pragma('data_version', { simple: true });
  let seen = readVersion();
  const timer = setInterval(() => {
    try {
      const version = readVersion();
      if (version !== seen) onChange();
      seen = version;
    } catch {
      // The library cannot be read just now. Whatever call needs it says so.
    }
  }, WATCH_INTERVAL_MS).unref();
  return () => clearInterval(timer);
}
