/** Terrain goes wherever its scenario goes, and is stored once. */
import { heldBlobs, readBlob } from '@core/model/blobs';
import { blobsIn } from '@core/scenario/blobs';
import { parseScenario, writeScenario } from '@core/scenario/parse';
import { spillBlobs } from '@main/scripting/spilled-blobs';
import { backUp, restore } from '@main/store/backup';
import { purgeBlobs, storeBlob, storedBlob } from '@main/store/blobs';
import { backupWarning } from '@main/store/damage';
import { openForBackup, openLibrary, openMemoryLibrary } from '@main/store/database';
import { ScenarioStore } from '@main/store/scenarios';
import { copyFileSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, runCli, runCliJson, scratchFolder } from '../../support/cli.js';
import { hgtTile } from '../../support/grids.js';
import { terrainOf } from '../../support/ground.js';
import { Server } from '../../support/server.js';
import { scenarioOf } from '../radio/support.js';

const onSlope = scenarioOf({ ground: { terrain: terrainOf((x) => x / 10) } });

test('a file whose terrain has been changed or left out says so', () => {
  const { blobs, ...bare } = JSON.parse(writeScenario(onSlope));
  const [[name, text]] = Object.entries(blobs);
  expect(parseScenario({ ...bare, blobs })).toEqual(onSlope);
  for (const damaged of [text.slice(8), '?', 7])
    expect(() => parseScenario({ ...bare, blobs: { [name]: damaged } }, 'a.json')).toThrow(
      /^a.json: .*damaged/,
    );
  expect(() => readBlob('0'.repeat(64))).toThrow(/is missing/);
  expect(writeScenario(scenarioOf({}))).not.toMatch(/blobs|"ground"/);
});

test('a version 1 library takes terrain, holds it once, and lets it go 30 days after its last use', () => {
  const folder = scratchFolder();
  copyFileSync(join(ROOT, 'test/fixtures/library-v1/library.sqlite'), join(folder, 'library.sqlite'));
  const { db } = openLibrary(folder);
  onTestFinished(() => db.close());
  const store = new ScenarioStore(db);
  const stored = [store.create(onSlope), store.create(onSlope)];
  const namesAfterPurge = (before) => (
    purgeBlobs(db, before),
    db.prepare('SELECT name FROM blobs').pluck().all()
  );
  expect(namesAfterPurge('2999')).toEqual(blobsIn(onSlope));
  for (const each of stored) store.save({ ...each, scenario: scenarioOf({}) });
  expect(namesAfterPurge('2000')).toEqual(blobsIn(onSlope));
  expect(namesAfterPurge('2999')).toEqual([]);
});

test('a flipped bit in stored terrain is found, loses nothing else, and is mended by a sound copy', () => {
  const [name] = blobsIn(onSlope);
  const [db, other] = [openMemoryLibrary().db, openMemoryLibrary().db];
  for (const scenario of [onSlope, scenarioOf({ name: 'Flat' })]) new ScenarioStore(db).create(scenario);
  const [sound, flipped] = [backUp(db), Buffer.from(readBlob(name))];
  flipped[flipped.length - 9] ^= 1;
  db.prepare('UPDATE blobs SET bytes = ?').run(flipped);
  expect(storedBlob(db, name)).toBeUndefined();
  expect(backupWarning(db)).toMatch(/terrain or map data of the scenario/);

  expect(() => restore(other, backUp(db), 'b')).toThrow('--skip-damaged');
  expect(restore(other, backUp(db), 'b', true)).toMatchObject({
    scenarios: 2,
    warning: expect.stringContaining('mends'),
  });
  expect(storedBlob(other, name)).toBeUndefined();
  restore(other, sound, 'b');
  expect(backupWarning(other)).toBeNull();
  storeBlob(db, readBlob(name));
  expect(backupWarning(db)).toBeNull();
});

test('a library that cannot be written to is backed up from a copy', () => {
  const folder = scratchFolder();
  const { db } = openLibrary(folder);
  new ScenarioStore(db).create(onSlope);
  db.close();
  // As on a full disk, SQLite cannot make the index of its log.
  symlinkSync(join(folder, 'nowhere/index'), join(folder, 'library.sqlite-shm'));
  expect(() => openLibrary(folder)).toThrow('cannot be opened');
  const copy = openForBackup(folder, join(scratchFolder(), 'copy')).db;
  onTestFinished(() => copy.close());
  expect(restore(openMemoryLibrary().db, backUp(copy), 'b')).toEqual({ scenarios: 1, runs: 0 });
});

test('blobs that a script has loaded leave memory, and can still be read', () => {
  const [name] = blobsIn(onSlope);
  const bytes = readBlob(name);
  spillBlobs();
  expect([heldBlobs().size, readBlob(name)]).toEqual([0, bytes]);
});

test('from a table and a tile to a path, shards, a run file and a backup, each opened where the tile never was', async () => {
  const cwd = scratchFolder();
  const json = (...args) => runCliJson(args, { cwd });
  writeFileSync(join(cwd, 'sites.csv'), 'name,lat,lon\nwest,44.5,-71.55\neast,44.5,-71.45\n');
  writeFileSync(
    join(cwd, 'N44W072.hgt'),
    hgtTile(-72, 44, (lon) => 800 - 2400 * Math.min(Math.abs(lon + 71.5), 0.1)),
  );
  await json('import', '--sites', 'sites.csv', '--terrain', 'N44W072.hgt', '--out', 'net.json');
  const { sites } = JSON.parse(readFileSync(join(cwd, 'net.json'), 'utf8'));

  const study = ['run', 'net.json', '--drops', 6, '--schemes', 'pcuc'];
  const [link, whole] = await Promise.all([
    json('link', 'net.json', '--cell', sites[0].cells[0].id, '--to', '44.5,-71.475'),
    json(...study, '--workers', 2),
    ...[1, 2].map((shard) =>
      runCli([...study, '--workers', 1, '--shard', `${shard}/2`, '--out', `${shard}.json`], { cwd }),
    ),
  ]);
  expect(Math.abs(link.distanceM - 5965)).toBeLessThan(2);
  expect([link.profile.groundM[0], link.profile.groundM.at(-1)]).toEqual(
    [680, 740].map((m) => expect.closeTo(m, 1)),
  );
  expect(link.pathLossDb - link.freeSpaceDb).toBeGreaterThan(25);
  expect(await json('merge', '1.json', '2.json', '--out', 'run.json')).toEqual(whole);

  const [here, there] = await Promise.all([new Server().start(), new Server().start()]);
  onTestFinished(() => Promise.all([here.kill(), there.kill()]));
  const { id } = await here.call('runs.import', {
    name: 'run.json',
    bytes: new Uint8Array(readFileSync(join(cwd, 'run.json'))),
  });
  await there.call('library.restore', { bytes: await here.call('library.backup') });
  const { scenario } = (await there.call('runs.get', { id })).spec;
  const to = { xM: link.to.xM, yM: link.to.yM };
  expect(JSON.stringify(scenario).length).toBeLessThan(3000);
  expect(await there.call('link.explain', { lane: 'test', scenario, cell: link.cell, to })).toEqual(link);
}, 60_000);

test('link works on flat ground, and names what it cannot find', async () => {
  const run = (...args) => runCli(['link', 'example:paper', ...args]);
  const [flat, noCell, noPlace] = await Promise.all([
    run('--cell', 'c0', '--at', '60,-80', '--json'),
    run('--cell', 'c00', '--at', '1,1'),
    run('--to', '44,-71'),
  ]);
  expect(JSON.parse(flat.stdout)).toMatchObject({
    distanceM: 100,
    pathLossDb: expect.closeTo(90.5),
    antennaGainDbi: 0,
  });
  expect([noCell.status, noPlace.status]).toEqual([2, 2]);
  expect(noCell.stderr).toContain('Did you mean "c0"?');
  expect(noPlace.stderr).toContain('no origin');
});
