/** A backup is a copy of the library's SQLite file. Restoring one adds to the library and replaces nothing. */
import type { Result } from '@core/api';
import { InputError } from '@core/model/errors';
import Sqlite, { type Database } from 'better-sqlite3';
import { randomUUID } from 'node:crypto';
import { copyBlobs, deleteUnusedBlobs } from './blobs';
import { describeDamage, findDamage, mendingOf } from './damage';
import { findFault } from './database';
import { migrate } from './migrations';

type Row = Record<string, unknown>;

const SQLITE_HEADER = 'SQLite format 3\0';
const JOURNAL_MODE_BYTES = [18, 20] as const;

/** SQLite opens bytes in memory only if their header does not ask for a write-ahead log. */
const withoutLog = (bytes: Buffer): Buffer => bytes.fill(1, ...JOURNAL_MODE_BYTES);

/** One consistent picture of the library, without the scenarios that were deleted. */
export function backUp(db: Database): Uint8Array {
  const copy = new Sqlite(withoutLog(db.serialize()));
  try {
    copy.exec('DELETE FROM scenarios WHERE deleted_at IS NOT NULL');
    deleteUnusedBlobs(copy);
    // A run under way belongs to no process in a backup, and so comes back as interrupted.
    copy.exec('UPDATE runs SET owner = NULL, heartbeat = NULL');
    // The disk may be full.
    copy.pragma('temp_store = MEMORY');
    copy.exec('VACUUM');
    return copy.serialize();
  } finally {
    copy.close();
  }
}

/** Returns how many scenarios and runs were added. Restoring the same backup again adds nothing. */
export function restore(
  db: Database,
  bytes: Uint8Array,
  source: string,
  skipDamaged = false,
): Result<'library.restore'> {
  const refuse = (fault: string) => new InputError(`${source} ${fault}. The library is unchanged.`);
  const copy = Buffer.from(bytes);
  if (copy.length < 100 || copy.toString('latin1', 0, SQLITE_HEADER.length) !== SQLITE_HEADER) {
    throw refuse('is not a Beamplan backup');
  }
  const backup = new Sqlite(withoutLog(copy));
  try {
    const fault = findFault(backup, copy.length);
    if (fault) throw refuse(fault);
    migrate(backup);
    const damage = findDamage(backup, db);
    if (damage.length > 0 && !skipDamaged) {
      throw new InputError(
        `${source} is damaged: ${describeDamage(damage)} cannot be read. The library is unchanged. To add the rest, use "beamplan restore --skip-damaged".`,
      );
    }
    for (const { row } of damage)
      if (row) backup.prepare(`DELETE FROM ${row.table} WHERE id = ?`).run(row.id);
    const skipped = damage.length > 0 && {
      warning: `${source} is damaged: ${describeDamage(damage)} could not be restored.${mendingOf(damage)}`,
    };
    return db
      .transaction(() => {
        copyBlobs(backup, db);
        return { scenarios: restoreScenarios(db, backup), runs: restoreRuns(db, backup), ...skipped };
      })
      .immediate();
  } finally {
    backup.close();
  }
}

/** A scenario that has changed since the backup comes back beside its newer self. */
function restoreScenarios(db: Database, backup: Database): number {
  const isListed = db.prepare('SELECT 1 FROM scenarios WHERE json = ? AND deleted_at IS NULL');
  const isTaken = db.prepare('SELECT 1 FROM scenarios WHERE id = ?');
  const rows = backup.prepare<[], Row>('SELECT * FROM scenarios WHERE deleted_at IS NULL').all();
  const absent = rows.filter((row) => !isListed.get(row.json));
  for (const row of absent) insert(db, 'scenarios', isTaken.get(row.id) ? { ...row, id: randomUUID() } : row);
  return absent.length;
}

/** Copies each missing run with its rows in every table that has a `run_id`. */
function restoreRuns(db: Database, backup: Database): number {
  const tables = db
    .prepare<[], string>(
      `SELECT t.name FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table' AND c.name = 'run_id'`,
    )
    .pluck()
    .all();
  const isTaken = db.prepare('SELECT 1 FROM runs WHERE id = ?');
  const absent = backup
    .prepare<[], Row>('SELECT * FROM runs')
    .all()
    .filter((run) => !isTaken.get(run.id));
  for (const run of absent) {
    insert(db, 'runs', run);
    for (const table of tables) {
      const rows = backup.prepare<[unknown], Row>(`SELECT * FROM ${table} WHERE run_id = ?`).iterate(run.id);
      for (const row of rows) insert(db, table, row);
    }
  }
  return absent.length;
}

/** The column names come from the library, never from the backup. */
function insert(db: Database, table: string, row: Row): void {
  const columns = (db.pragma(`table_info(${table})`) as { name: string }[]).map(({ name }) => name);
  db.prepare(`INSERT INTO ${table} VALUES (${columns.map(() => '?')})`).run(columns.map((name) => row[name]));
}
