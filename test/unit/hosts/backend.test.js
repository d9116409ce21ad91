import { loadExample } from '@core/scenario/examples';
import { applySettings } from '@core/scenario/settings';
import { PAPER_SCHEME_IDS } from '@core/model/schemes';
import { DATABASE_FILE, openLibrary } from '@main/store/database';
import { ScenarioStore } from '@main/store/scenarios';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { startBackend } from '../../support/backend.js';
import { scratchFolder } from '../../support/cli.js';

const scenario = loadExample('paper');
const drop = (fields) => ({
  scenario,
  seed: 1,
  drop: 0,
  schemes: ['pcuc'],
  lane: 'live',
  options: {},
  ...fields,
});

test('a new library starts with the paper’s example, once, and keeps preferences', async () => {
  const first = startBackend();
  const [entry] = await first.call('scenarios.list');
  expect((await first.call('scenarios.get', { id: entry.id })).scenario).toEqual(scenario);
  await first.call('scenarios.delete', { id: entry.id });
  await first.call('preferences.set', { key: '__proto__', value: 'dark' });
  await first.close();

  const second = startBackend({ folder: first.folder });
  expect(await second.call('scenarios.list')).toEqual([]);
  expect(Object.entries(await second.call('preferences.get'))).toEqual([['__proto__', 'dark']]);
});

test('unknown methods and bad parameters come back as failures', async () => {
  const { backend } = startBackend();
  const negativeRate = { ...scenario, randomUsers: { rateMbps: -1 } };
  for (const [method, params, message] of [
    ['constructor', null, 'no method constructor'],
    ['scenarios.get', { id: 7 }, 'scenarios.get: id:'],
    ['scenarios.get', { id: 'absent' }, 'no longer in the library'],
    ['scenarios.create', { scenario: negativeRate }, 'rateMbps'],
    ['drop.solve', drop({ schemes: ['best'] }), 'schemes.0'],
    ['drop.solve', drop({ scenario: { ...scenario, sites: [], grid: null } }), 'site'],
  ]) {
    const error = { kind: 'input', message: expect.stringContaining(message) };
    expect(await backend.call(method, params)).toEqual({ ok: false, error });
  }
});

test('a lane’s newer call cancels the older, and a long call does not hold up live ones', async () => {
  const { backend, call } = startBackend();
  const crowded = applySettings(scenario, { usersPerCell: 60, antennas: 24 });
  const long = drop({ scenario: crowded, schemes: PAPER_SCHEME_IDS, options: { engine: 'reference' } });
  const slow = ['a', 'b', 'c'].map((lane) => backend.call('drop.solve', { ...long, lane }));

  const [older, newer] = await Promise.all(
    [1, 2].map((index) => backend.call('drop.solve', drop({ drop: index }))),
  );
  expect(older.error.kind).toBe('cancelled');
  expect(newer.value).toMatchObject({ drop: 2, schemes: { pcuc: { users: { length: 84 } } } });

  for (const lane of ['a', 'b', 'c']) await call('lane.cancel', { lane });
  expect((await Promise.all(slow)).map(({ error }) => error?.kind)).toEqual(Array(3).fill('cancelled'));
});

test('windows hear of saves, their own and another process’s', async () => {
  const { call, events, folder } = startBackend();
  const { id } = await call('scenarios.create', { scenario });
  await call('scenarios.save', { id, revision: 1, scenario });
  expect(events.map(({ payload }) => payload)).toEqual([1, 2].map((revision) => ({ id, revision })));

  const { db } = openLibrary(folder);
  new ScenarioStore(db).create(scenario);
  db.close();
  const reload = { event: 'scenarios.changed', payload: { id: null, revision: null } };
  await vi.waitFor(() => expect(events).toContainEqual(reload), 30_000);
});

test('with a damaged library the backend works in memory and says why', async () => {
  const path = join(scratchFolder(), DATABASE_FILE);
  writeFileSync(path, 'damaged '.repeat(100));
  const { call, close } = startBackend({ folder: join(path, '..') });
  expect((await call('app.info')).problem).toContain(`${path} is damaged`);
  await call('scenarios.create', { scenario });
  expect(await call('scenarios.list')).toHaveLength(2);
  await close();
  expect(readFileSync(path, 'utf8')).toBe('damaged '.repeat(100));
});
