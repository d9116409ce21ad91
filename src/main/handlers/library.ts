import type { Result } from '@core/api';
import type { LibraryApi } from '@core/api/library';
import { readBlob } from '@core/model/blobs';
import { blobSchema } from '@core/scenario/ground-schema';
import { z } from 'zod';
import { backUp, restore } from '../store/backup';
import { storeBlob } from '../store/blobs';
import { backupWarning } from '../store/damage';
import { ScenarioStore } from '../store/scenarios';
import { bytesParam, idParam, scenarioParam, type Context, type Handlers } from './define';
import { holdScenario } from './held';

const byId = z.object({ id: idParam });

export function libraryHandlers(
  { db, emit }: Context,
  info: Result<'app.info'>,
  afterRestore: () => void,
): Handlers<LibraryApi> {
  const scenarios = new ScenarioStore(db);

  function setDeleted(id: string, deleted: boolean): null {
    scenarios.setDeleted(id, deleted);
    emit('scenarios.changed', { id, revision: null });
    return null;
  }

  return {
    'app.info': { params: z.null(), run: () => info },
    'preferences.get': {
      params: z.null(),
      run: () =>
        Object.fromEntries(
          db.prepare<[], [string, string]>('SELECT key, value FROM preferences').raw().all(),
        ),
    },
    'preferences.set': {
      params: z.object({ key: idParam, value: z.string().max(100_000) }),
      run(preference) {
        db.prepare('INSERT OR REPLACE INTO preferences VALUES (:key, :value)').run(preference);
        return null;
      },
    },
    'scenarios.list': { params: z.null(), run: () => scenarios.list() },
    'scenarios.get': { params: byId, run: ({ id }) => scenarios.get(id) },
    'scenarios.create': {
      params: z.object({ scenario: scenarioParam }),
      run({ scenario }) {
        const stored = scenarios.create(scenario);
        emit('scenarios.changed', { id: stored.id, revision: stored.revision });
        return stored;
      },
    },
    'scenarios.save': {
      params: byId.extend({ revision: z.int(), scenario: scenarioParam }),
      run(stored) {
        const result = scenarios.save(stored);
        if (result.saved) emit('scenarios.changed', { id: stored.id, revision: result.revision });
        return result;
      },
    },
    'scenarios.hold': {
      params: z.object({ scenario: scenarioParam }),
      run: ({ scenario }) => holdScenario(scenario),
    },
    'scenarios.delete': { params: byId, run: ({ id }) => setDeleted(id, true) },
    'scenarios.undelete': { params: byId, run: ({ id }) => setDeleted(id, false) },
    'blobs.put': { params: z.object({ bytes: bytesParam }), run: ({ bytes }) => storeBlob(db, bytes) },
    'blobs.get': { params: z.object({ name: blobSchema }), run: ({ name }) => readBlob(name) },
    'library.backup': { params: z.null(), run: () => backUp(db) },
    'library.check': { params: z.null(), run: () => backupWarning(db) },
    'library.restore': {
      params: z.object({ bytes: bytesParam, skipDamaged: z.boolean().optional() }),
      run({ bytes, skipDamaged }) {
        const added = restore(db, bytes, 'That file', skipDamaged);
        afterRestore();
        return added;
      },
    },
  };
}
