/** Runs in the library. Each holds its own copy of everything that it was asked, so scenarios can change freely. */
import type { RunEntry } from '@core/api/runs';
import { InputError } from '@core/model/errors';
import type { Database } from 'better-sqlite3';

/** JSON, except `channels`, which holds the bytes of a `.npy` file. */
type Part = 'spec' | 'alphas' | 'result' | 'channels';

export interface Ownership {
  id: string;
  owner: string | null;
  heartbeat: number | null;
}

const COLUMNS = {
  id: 'id',
  kind: 'kind',
  name: 'name',
  notes: 'notes',
  scenarioName: 'scenario_name',
  summary: 'summary',
  status: 'status',
  error: 'error',
  createdAt: 'created_at',
  programVersion: 'program_version',
  progress: 'progress',
  secondsLeft: 'seconds_left',
} as const satisfies Record<keyof RunEntry, string>;

const FIELDS = Object.keys(COLUMNS) as (keyof RunEntry)[];
const SELECT_ENTRY = `SELECT ${FIELDS.map((field) => `${COLUMNS[field]} AS ${field}`)} FROM runs`;
const IN_RANGE = 'FROM run_drops WHERE run_id = ? AND first_drop >= ? AND first_drop < ?';

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export class RunStore {
  constructor(private readonly db: Database) {}

  /** Holds the write lock from the start, so that what `work` reads stays true. */
  atomically<T>(work: () => T): T {
    return this.db.transaction(work).immediate();
  }

  insert(entry: RunEntry): void {
    const sql = `INSERT INTO runs (${Object.values(COLUMNS)}) VALUES (${FIELDS.map((field) => `@${field}`)})`;
    this.db.prepare(sql).run(entry);
  }

  find(id: string): RunEntry | null {
    return this.db.prepare<[string], RunEntry>(`${SELECT_ENTRY} WHERE id = ?`).get(id) ?? null;
  }

  entry(id: string): RunEntry {
    const entry = this.find(id);
    if (!entry) throw new InputError('This run is no longer in History.');
    return entry;
  }

  /** Newest first. */
  entries(): RunEntry[] {
    return this.db.prepare<[], RunEntry>(`${SELECT_ENTRY} ORDER BY created_at DESC, rowid DESC`).all();
  }

  update(id: string, changes: Partial<RunEntry>): void {
    const assignments = FIELDS.filter((field) => field in changes).map(
      (field) => `${COLUMNS[field]} = @${field}`,
    );
    this.db.prepare(`UPDATE runs SET ${assignments} WHERE id = @id`).run({ ...changes, id });
  }

  delete(id: string): void {
    this.db.prepare('DELETE FROM runs WHERE id = ?').run(id);
  }

  owner(id: string): string | null {
    return (
      this.db.prepare<[string], string | null>('SELECT owner FROM runs WHERE id = ?').pluck().get(id) ?? null
    );
  }

  setOwner(id: string, owner: string | null): void {
    this.db
      .prepare('UPDATE runs SET owner = ?, heartbeat = ? WHERE id = ?')
      .run(owner, owner && Date.now(), id);
  }

  beat(owner: string): void {
    this.db.prepare('UPDATE runs SET heartbeat = ? WHERE owner = ?').run(Date.now(), owner);
  }

  /** The runs that some backend has queued or is running. */
  underWay(): Ownership[] {
    const sql = `SELECT id, owner, heartbeat FROM runs WHERE status IN ('queued', 'running')`;
    return this.db.prepare<[], Ownership>(sql).all();
  }

  bytes(id: string, part: Part): Buffer | null {
    const sql = 'SELECT bytes FROM run_data WHERE run_id = ? AND part = ?';
    return this.db.prepare<[string, Part], Buffer>(sql).pluck().get(id, part) ?? null;
  }

  setBytes(id: string, part: Part, bytes: Uint8Array): void {
    this.db.prepare('INSERT OR REPLACE INTO run_data VALUES (?, ?, ?)').run(id, part, asBuffer(bytes));
  }

  json(id: string, part: Part): unknown {
    return JSON.parse(this.bytes(id, part)?.toString() ?? 'null');
  }

  setJson(id: string, part: Part, value: unknown): void {
    this.setBytes(id, part, Buffer.from(JSON.stringify(value)));
  }

  addSummaries(id: string, firstDrop: number, summaries: Uint8Array): void {
    this.db.prepare('INSERT INTO run_drops VALUES (?, ?, ?)').run(id, firstDrop, asBuffer(summaries));
  }

  summaryBytes(id: string, firstDrop: number, count: number): number {
    const statement = this.db.prepare<unknown[], number>(`SELECT total(length(summaries)) ${IN_RANGE}`);
    return statement.pluck().get(id, firstDrop, firstDrop + count) ?? 0;
  }

  /** Of the drops that are kept of a range, which are always its first. */
  summaries(id: string, firstDrop: number, count: number): Uint8Array {
    const statement = this.db.prepare<unknown[], Buffer>(`SELECT summaries ${IN_RANGE} ORDER BY first_drop`);
    return Buffer.concat(statement.pluck().all(id, firstDrop, firstDrop + count));
  }

  deleteSummariesFrom(id: string, firstDrop: number): void {
    this.db.prepare('DELETE FROM run_drops WHERE run_id = ? AND first_drop >= ?').run(id, firstDrop);
  }
}
