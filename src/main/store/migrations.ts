/** The library's tables. A released migration never changes; a new one is added at the end. */
import type { Database } from 'better-sqlite3';
import { BLOBS_TABLE_SQL } from './blobs';
import { RUNS_TABLES_SQL } from './runs-schema';

const LIBRARY_TABLES = `
  CREATE TABLE scenarios (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    revision INTEGER NOT NULL,
    updated_at TEXT NOT NULL,
    deleted_at TEXT,
    sites INTEGER NOT NULL,
    users INTEGER NOT NULL,
    json TEXT NOT NULL
  ) STRICT;
  CREATE TABLE preferences (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
`;

/** Migration n is at index n − 1. */
const MIGRATIONS = [[LIBRARY_TABLES, RUNS_TABLES_SQL], [BLOBS_TABLE_SQL]];

export const SCHEMA_VERSION = MIGRATIONS.length;

/** "Beam" in ASCII. It marks a SQLite file as a Beamplan library. */
export const APPLICATION_ID = 0x4265616d;

export const schemaVersion = (db: Database): number => db.pragma('user_version', { simple: true }) as number;

/** Brings the tables up to date, each step and its number in one transaction. Returns whether the library is new. */
export function migrate(db: Database, migrations = MIGRATIONS): boolean {
  let created = false;
  const step = db.transaction(() => {
    // Read again under the write lock: another process may have got here first.
    const version = schemaVersion(db);
    if (version >= migrations.length) return;
    for (const sql of migrations[version]) db.exec(sql);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${version + 1}`);
    created ||= version === 0;
  });
  while (schemaVersion(db) < migrations.length) step.immediate();
  return created;
}
