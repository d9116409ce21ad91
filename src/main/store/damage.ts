/** Finds the scenarios, runs and large data that cannot be read, in a database whose pages are sound. */
import { blobsIn } from '@core/scenario/blobs';
import { parseScenario } from '@core/scenario/parse';
import { isRecord, parseJson } from '@core/text/json';
import type { Database } from 'better-sqlite3';
import { PART_NAMES } from '../jobs/checkpoint';
import { storedBlob } from './blobs';
import { RunStore } from './runs';

export interface Damage {
  /** Its row. Absent where only a blob is lost, which leaves all that names it whole. */
  row?: { table: 'scenarios' | 'runs'; id: string };
  /** Such as: the scenario “Town”. */
  what: string;
}

/** A blob that `spare` has is not lost. */
export function findDamage(db: Database, spare = db): Damage[] {
  const sql = 'SELECT id, name, json FROM scenarios WHERE deleted_at IS NULL';
  const store = new RunStore(db);
  const damage: Damage[] = [];
  const isSound = new Map<string, boolean>();
  function check(row: Damage['row'], what: string, read: () => unknown): void {
    let names: string[];
    try {
      names = blobsIn(read());
    } catch {
      return void damage.push({ row, what });
    }
    for (const name of names)
      if (!isSound.has(name)) isSound.set(name, Boolean(storedBlob(db, name) ?? storedBlob(spare, name)));
    if (!names.every((name) => isSound.get(name)))
      damage.push({ what: `the terrain or map data of ${what}` });
  }
  for (const { id, name, json } of db.prepare<[], { id: string; name: string; json: string }>(sql).all())
    check({ table: 'scenarios', id }, `the scenario “${name}”`, () => parseScenario(parseJson(json, name)));
  for (const { id, name } of store.entries()) {
    check({ table: 'runs', id }, `the run “${name}”`, () => {
      const spec = store.json(id, 'spec');
      parseScenario(isRecord(spec) && spec.scenario);
      for (const part of PART_NAMES) store.json(id, part);
      return spec;
    });
  }
  return damage;
}

const MOST_NAMED = 5;

export function describeDamage(damage: Damage[]): string {
  const more = damage.length > MOST_NAMED ? ` and ${damage.length - MOST_NAMED} more` : '';
  return (
    damage
      .slice(0, MOST_NAMED)
      .map(({ what }) => what)
      .join(', ') + more
  );
}

export const mendingOf = (damage: Damage[]): string =>
  damage.some(({ row }) => !row) ? ' Importing the terrain or map file again mends what needs it.' : '';

/** To say with a backup of the library; null if it is sound. */
export function backupWarning(db: Database): string | null {
  const damage = findDamage(db);
  if (damage.length === 0) return null;
  return `The library is damaged, and so is this backup: ${describeDamage(damage)} cannot be read. Keep your earlier backups.${mendingOf(damage)}`;
}
