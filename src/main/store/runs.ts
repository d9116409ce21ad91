/** Runs in the library. Each holds its own copy of everything that it was asked, so scenarios can change freely. */
import type { RunEntry } from '@core/api/runs';
import { InputError } from '@core/model/errors';
import { FIRST_RESULTS_VERSION, type Versions } from '@core/model/version';
import type { ResultOf, RunKind, RunRequest } from '@core/presentation/kinds';
import type { Database } from 'better-sqlite3';
import { keepBlobs } from './blobs';
import {
  Checkpoint,
  PART_NAMES,
  type CheckpointContent,
  type DropBlock,
  type PartName,
} from '../jobs/checkpoint';
import { parseStored } from './faults';

/** JSON, except `channels`, which holds the bytes of a `.npy` file. `warnings` come on top of the result's own. */
type Part = PartName | 'spec' | 'resultsVersion' | 'warnings' | 'channels';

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

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export type Ending = Pick<RunEntry, 'status' | 'error'>;

const UNSTORED = new WeakMap<Database, Map<string, Ending>>();

export class RunStore {
  /** How runs ended that the library still has as under way, because it took no write. Entries show these instead. */
  readonly unstored: Map<string, Ending>;

  constructor(private readonly db: Database) {
    this.unstored = UNSTORED.get(db) ?? new Map();
    UNSTORED.set(db, this.unstored);
  }

  private shown(entry: RunEntry): RunEntry {
    const ending = this.unstored.get(entry.id);
    return ending ? { ...entry, ...ending, secondsLeft: null } : entry;
  }

  /** Holds the write lock from the start, so that what `work` reads stays true. */
  atomically<T>(work: () => T): T {
    return this.db.transaction(work).immediate();
  }

  insert(entry: RunEntry): void {
    const sql = `INSERT INTO runs (${Object.values(COLUMNS)}) VALUES (${FIELDS.map((field) => `@${field}`)})`;
    this.db.prepare(sql).run(entry);
  }

  find(id: string): RunEntry | null {
    const entry = this.db.prepare<[string], RunEntry>(`${SELECT_ENTRY} WHERE id = ?`).get(id);
    return entry ? this.shown(entry) : null;
  }

  entry(id: string): RunEntry {
    const entry = this.find(id);
    if (!entry) throw new InputError('This run is no longer in History.');
    return entry;
  }

  /** Newest first. */
  entries(): RunEntry[] {
    return this.db
      .prepare<[], RunEntry>(`${SELECT_ENTRY} ORDER BY created_at DESC, rowid DESC`)
      .all()
      .map((entry) => this.shown(entry));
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

  private bytes(id: string, part: Part): Buffer | null {
    const sql = 'SELECT bytes FROM run_data WHERE run_id = ? AND part = ?';
    return this.db.prepare<[string, Part], Buffer>(sql).pluck().get(id, part) ?? null;
  }

  private setBytes(id: string, part: Part, bytes: Uint8Array): void {
    this.db.prepare('INSERT OR REPLACE INTO run_data VALUES (?, ?, ?)').run(id, part, asBuffer(bytes));
  }

  json(id: string, part: Part): unknown {
    return parseStored(this.bytes(id, part)?.toString() ?? 'null', 'This run');
  }

  setJson(id: string, part: Part, value: unknown): void {
    this.setBytes(id, part, Buffer.from(JSON.stringify(value)));
  }

  versions(id: string): Versions {
    const resultsVersion = (this.json(id, 'resultsVersion') as number | null) ?? FIRST_RESULTS_VERSION;
    return { programVersion: this.entry(id).programVersion, resultsVersion };
  }

  request(id: string): RunRequest {
    const { kind } = this.entry(id);
    const spec = this.json(id, 'spec') as object;
    const channels = this.bytes(id, 'channels');
    return { kind, spec: channels ? { ...spec, channelsNpy: new Uint8Array(channels) } : spec } as RunRequest;
  }

  setSpec(id: string, spec: RunRequest['spec']): void {
    const { channelsNpy, ...rest } = spec as { channelsNpy?: Uint8Array };
    keepBlobs(this.db, rest);
    this.setJson(id, 'spec', rest);
    if (channelsNpy) this.setBytes(id, 'channels', channelsNpy);
  }

  checkpoint(id: string): Checkpoint<ResultOf<RunKind>> {
    const sql =
      'SELECT first_drop AS first, summaries AS bytes FROM run_drops WHERE run_id = ? ORDER BY first_drop';
    const read = this.db.transaction((): CheckpointContent => ({
      parts: PART_NAMES.map((name) => [name, this.bytes(id, name)?.toString() ?? 'null']),
      blocks: this.db.prepare<[string], DropBlock>(sql).all(id),
    }));
    return new Checkpoint(read());
  }

  /** Call it inside a transaction. */
  saveChanges(id: string, checkpoint: Checkpoint): void {
    const changes = checkpoint.takeChanges();
    if (!changes) return;
    for (const [name, json] of changes.parts) this.setBytes(id, name, Buffer.from(json));
    if (changes.forgetFrom !== null)
      this.db
        .prepare('DELETE FROM run_drops WHERE run_id = ? AND first_drop >= ?')
        .run(id, changes.forgetFrom);
    const insert = this.db.prepare('INSERT INTO run_drops VALUES (?, ?, ?)');
    for (const { first, bytes } of changes.blocks) insert.run(id, first, asBuffer(bytes));
  }

  /** The size of what is kept of the drops before number `end`. */
  dropBytes(id: string, end: number): number {
    const sql = 'SELECT total(length(summaries)) FROM run_drops WHERE run_id = ? AND first_drop < ?';
    return this.db.prepare<[string, number], number>(sql).pluck().get(id, end) ?? 0;
  }
}
