/** The library's scenarios. Each is stored as its JSON, beside the few fields that the list shows. */
import type { Result } from '@core/api';
import type { ScenarioEntry, StoredScenario } from '@core/api/library';
import { InputError } from '@core/model/errors';
import { parseScenario } from '@core/scenario/parse';
import type { Scenario } from '@core/scenario/schema';
import { countUsers } from '@core/scenario/traffic';
import type { Database } from 'better-sqlite3';
import { randomUUID } from 'node:crypto';
import { keepBlobs, purgeBlobs } from './blobs';
import { parseStored } from './faults';

const KEEP_DELETED_MS = 30 * 24 * 3600 * 1000;

const columnsOf = (scenario: Scenario) => ({
  name: scenario.name,
  now: new Date().toISOString(),
  sites: scenario.sites.length,
  users: countUsers(scenario),
  json: JSON.stringify(scenario),
});

const missing = () => new InputError('That scenario is no longer in the library.');

export class ScenarioStore {
  constructor(private readonly db: Database) {}

  list(): ScenarioEntry[] {
    const sql = `SELECT id, name, revision, updated_at AS updatedAt, sites, users FROM scenarios
                 WHERE deleted_at IS NULL ORDER BY updated_at DESC, rowid DESC`;
    return this.db.prepare<[], ScenarioEntry>(sql).all();
  }

  get(id: string): StoredScenario {
    const sql = 'SELECT name, revision, json FROM scenarios WHERE id = ?';
    const row = this.db.prepare<[string], { name: string; revision: number; json: string }>(sql).get(id);
    if (!row) throw missing();
    return {
      id,
      revision: row.revision,
      scenario: parseScenario(parseStored(row.json, `The scenario “${row.name}”`), row.name),
    };
  }

  create(scenario: Scenario): StoredScenario {
    keepBlobs(this.db, scenario);
    const id = randomUUID();
    const sql = `INSERT INTO scenarios (id, name, revision, updated_at, sites, users, json)
                 VALUES (:id, :name, 1, :now, :sites, :users, :json)`;
    this.db.prepare(sql).run({ id, ...columnsOf(scenario) });
    return { id, revision: 1, scenario };
  }

  /** Saving a scenario that another window has deleted brings it back, so that no edit is lost. */
  save({ id, revision, scenario }: StoredScenario): Result<'scenarios.save'> {
    keepBlobs(this.db, scenario);
    const sql = `UPDATE scenarios SET name = :name, revision = revision + 1, updated_at = :now, deleted_at = NULL,
                 sites = :sites, users = :users, json = :json WHERE id = :id AND revision = :revision`;
    const { changes } = this.db.prepare(sql).run({ id, revision, ...columnsOf(scenario) });
    return changes === 1 ? { saved: true, revision: revision + 1 } : { saved: false, current: this.get(id) };
  }

  setDeleted(id: string, deleted: boolean): void {
    const deletedAt = deleted ? new Date().toISOString() : null;
    const { changes } = this.db
      .prepare('UPDATE scenarios SET deleted_at = ? WHERE id = ?')
      .run(deletedAt, id);
    if (changes === 0) throw missing();
  }

  /** Removes for good what was deleted more than 30 days ago. */
  purge(): void {
    const before = new Date(Date.now() - KEEP_DELETED_MS).toISOString();
    this.db.prepare('DELETE FROM scenarios WHERE deleted_at < ?').run(before);
    purgeBlobs(this.db, before);
  }
}
