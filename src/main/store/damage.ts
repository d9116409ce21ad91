/** Finds the scenarios and runs that cannot be read, in a database whose pages are sound. */
import { parseScenario } from '@core/scenario/parse';
import { isRecord, parseJson } from '@core/text/json';
import type { Database } from 'better-sqlite3';
import { PART_NAMES } from '../jobs/checkpoint';
import { RunStore } from './runs';

export interface Damage {
  table: 'scenarios' | 'runs';
  id: string;
  /** Such as: the scenario “Town”. */
  what: string;
}

function fails(read: () => void): boolean {
  try {
    read();
    return false;
  } catch {
    return true;
  }
}

export function findDamage(db: Database): Damage[] {
  const sql = 'SELECT id, name, json FROM scenarios WHERE deleted_at IS NULL';
  const scenarios = db.prepare<[], { id: string; name: string; json: string }>(sql).all();
  const store = new RunStore(db);
  function readRun(id: string): void {
    const spec = store.json(id, 'spec');
    parseScenario(isRecord(spec) && spec.scenario);
    for (const part of PART_NAMES) store.json(id, part);
  }
  return [
    ...scenarios
      .filter(({ name, json }) => fails(() => parseScenario(parseJson(json, name))))
      .map(({ id, name }): Damage => ({ table: 'scenarios', id, what: `the scenario “${name}”` })),
    ...store
      .entries()
      .filter(({ id }) => fails(() => readRun(id)))
      .map(({ id, name }): Damage => ({ table: 'runs', id, what: `the run “${name}”` })),
  ];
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
