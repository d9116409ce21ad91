import { loadExample } from '@core/scenario/examples';
import { blankScenario } from '@core/scenario/parse';
import { backUp, restore } from '@main/store/backup';
import { DATABASE_FILE, openLibrary } from '@main/store/database';
import { migrate, SCHEMA_VERSION, schemaVersion } from '@main/store/migrations';
import { ScenarioStore } from '@main/store/scenarios';
import Sqlite from 'better-sqlite3';
import { cpSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../../support/cli.js';

function library(folder = scratchFolder()) {
  const { db } = openLibrary(folder);
  onTestFinished(() => db.close());
  return { folder, db, scenarios: new ScenarioStore(db) };
}

const names = (scenarios) => scenarios.list().map(({ name }) => name);

describe('scenarios', () => {
  test('come back as stored, newest first, with their text kept as text', () => {
    const { db, scenarios } = library();
    const scenario = { ...loadExample('paper'), name: "Łódź'); DROP TABLE scenarios; --" };
    scenarios.create(blankScenario('First'));
    const { id } = scenarios.create(scenario);
    expect(scenarios.get(id)).toEqual({ id, revision: 1, scenario });
    expect(scenarios.list()).toMatchObject([{ name: scenario.name, sites: 7, users: 84 }, { name: 'First' }]);
    expect(db.pragma('journal_mode', { simple: true })).toBe('wal');
    expect(db.pragma('fullfsync', { simple: true })).toBe(1);
  });

  test('are never saved over another connection’s newer save', () => {
    const one = library();
    const two = library(one.folder);
    const { id } = one.scenarios.create(blankScenario('Start'));
    const save = ({ scenarios }, name) => scenarios.save({ id, revision: 1, scenario: blankScenario(name) });
    expect(save(one, 'One')).toEqual({ saved: true, revision: 2 });
    expect(save(two, 'Two')).toMatchObject({
      saved: false,
      current: { revision: 2, scenario: { name: 'One' } },
    });
  });

  test('can be undeleted for 30 days', () => {
    const { scenarios } = library();
    const { id } = scenarios.create(blankScenario('Kept'));
    onTestFinished(() => vi.useRealTimers());
    const deleteAndWait = (days) => {
      scenarios.setDeleted(id, true);
      expect(names(scenarios)).toEqual([]);
      vi.setSystemTime(Date.now() + days * 86_400_000);
      scenarios.purge();
    };
    deleteAndWait(29);
    scenarios.setDeleted(id, false);
    expect(names(scenarios)).toEqual(['Kept']);
    deleteAndWait(31);
    expect(() => scenarios.setDeleted(id, false)).toThrow('no longer in the library');
  });

  test('return to the list when a window still saves them', () => {
    const { scenarios } = library();
    const stored = scenarios.create(blankScenario('Edited'));
    scenarios.setDeleted(stored.id, true);
    scenarios.save(stored);
    expect(names(scenarios)).toEqual(['Edited']);
  });
});

test('a migration that fails leaves neither its tables nor its number', () => {
  const db = new Sqlite(':memory:');
  const first = ['CREATE TABLE a (x)'];
  expect(() => migrate(db, [first, ['CREATE TABLE b (x)', 'NOT SQL']])).toThrow();
  expect(db.prepare('SELECT name FROM sqlite_schema').pluck().all()).toEqual(['a']);
  expect(schemaVersion(db)).toBe(1);
  expect(migrate(db, [first, ['CREATE TABLE b (x)']])).toBe(false);
  expect(schemaVersion(db)).toBe(2);
});

/** Each takes a sound library's bytes. The header holds the version at byte 60 and the program's mark at 68. */
const FAULTS = [
  ['newer version', 'newer', (bytes) => bytes.fill(SCHEMA_VERSION + 1, 63, 64)],
  ['is not a Beamplan', 'another program’s', (bytes) => bytes.fill(1, 68, 72)],
  ['is damaged', 'cut short', (bytes) => bytes.subarray(0, 9000)],
  ['is damaged', 'cut within its last page', (bytes) => bytes.subarray(0, -100)],
  ['cut to 0 bytes|is not a Beamplan backup', 'cut to nothing', (bytes) => bytes.subarray(0, 0)],
  ['cut to 1 byte|is not a Beamplan backup', 'cut to one byte', (bytes) => bytes.subarray(0, 1)],
  ['is damaged', 'overwritten in the middle', (bytes) => bytes.fill(0xff, 4096, 8192)],
  ['is damaged|is not a Beamplan backup', 'not a database', () => Buffer.from('name,x,y\n'.repeat(99))],
].map(([message, name, spoil]) => ({ message: new RegExp(message), name, spoil }));

function soundBytes() {
  const { db, scenarios } = library();
  scenarios.create(loadExample('paper'));
  db.close();
  return readFileSync(db.name);
}

describe('a library that cannot be trusted', () => {
  test.each(FAULTS)('is explained and left byte for byte: $name', ({ message, spoil }) => {
    const [folder, bytes] = [scratchFolder(), spoil(soundBytes())];
    writeFileSync(join(folder, DATABASE_FILE), bytes);
    utimesSync(join(folder, DATABASE_FILE), 0, 0);
    expect(() => openLibrary(folder)).toThrow(message);
    expect(readFileSync(join(folder, DATABASE_FILE)).equals(bytes)).toBe(true);
  });

  test('keeps its write-ahead log too, where a newer version crashed', () => {
    const { db, folder } = library();
    db.pragma(`user_version = ${SCHEMA_VERSION + 1}`);
    const crashed = scratchFolder();
    cpSync(folder, crashed, { recursive: true });
    const read = () => ['', '-wal'].map((end) => readFileSync(join(crashed, DATABASE_FILE + end), 'base64'));
    const before = read();
    expect(() => openLibrary(crashed)).toThrow('newer version');
    expect(read()).toEqual(before);
  });
});

describe('a backup', () => {
  test('adds what is missing, keeps later edits, and adds nothing the second time', () => {
    const { db, scenarios } = library();
    const [, edited, deleted, gone] = ['Same', 'Edited', 'Deleted', 'Gone'].map((name) =>
      scenarios.create(blankScenario(name)),
    );
    scenarios.setDeleted(gone.id, true);
    const bytes = backUp(db);
    expect(Buffer.from(bytes).includes('Gone')).toBe(false);
    scenarios.save({ ...edited, scenario: blankScenario('Edited later') });
    scenarios.setDeleted(deleted.id, true);

    expect(restore(db, bytes, 'a.backup')).toEqual({ scenarios: 2, runs: 0 });
    expect(names(scenarios).sort()).toEqual(['Deleted', 'Edited', 'Edited later', 'Same']);
    expect(restore(db, bytes, 'a.backup')).toEqual({ scenarios: 0, runs: 0 });
  });

  test.each(['{"format": "beamplan-sc', '{"format": "beamplan-scenario", "version": 1, "sites": 5}'])(
    'with a damaged scenario is refused, or restored without it: %s',
    (json) => {
      const [from, to] = [library(), library()];
      from.scenarios.create(blankScenario('Sound'));
      const { id } = from.scenarios.create(blankScenario('Spoilt'));
      from.db.prepare('UPDATE scenarios SET json = ? WHERE id = ?').run(json, id);
      expect(() => from.scenarios.get(id)).toThrow(expect.objectContaining({ name: 'InputError' }));
      const bytes = backUp(from.db);
      expect(() => restore(to.db, bytes, 'a.backup')).toThrow('the scenario “Spoilt” cannot be read');
      expect(names(to.scenarios)).toEqual([]);
      expect(restore(to.db, bytes, 'a.backup', true).warning).toContain('“Spoilt”');
      expect(names(to.scenarios)).toEqual(['Sound']);
    },
  );

  test.each(FAULTS)('is refused by name: $name', ({ message, spoil }) => {
    const { db, scenarios } = library();
    const attempt = () => restore(db, spoil(soundBytes()), 'a.backup');
    expect(attempt).toThrow(
      expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
    );
    expect(attempt).toThrow(/^a\.backup /);
    expect(names(scenarios)).toEqual([]);
  });
});
