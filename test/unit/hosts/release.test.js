/** Scripts written against releases 1.0.0 and 1.1.0 keep working, and what they stored goes on where it stopped. */
import { EXAMPLES } from '@core/scenario/examples';
import { SETTING_NAMES } from '@core/scenario/settings';
import * as library from '@main/scripting';
import { Command } from 'commander';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { startBackend } from '../../support/backend.js';
import { ROOT, runCli, runCliJson, scratchFolder } from '../../support/cli.js';
import { sampled } from '../../support/sampled.js';
import { Server } from '../../support/server.js';

const fixture = (name, release = '1.0') => join(ROOT, `test/fixtures/release-${release}`, name);
const read = (name, release) => JSON.parse(readFileSync(fixture(`${name}.json`, release), 'utf8'));
const [outputs, unbroken] = [read('outputs'), read('unbroken')];
const INTERFACES = ['1.0', '1.1'].map((release) => read('interface', release));
const released = (part) => [...new Set(INTERFACES.flatMap((each) => each[part] ?? []))];

/** Powers may move within the solver's tolerance. */
const TOLERANCE = 1e-6;

/** Where the coordinated optimum cannot serve everyone, it now gives up other users. That it cannot is unchanged. */
function promisedPart(value, key) {
  if (key !== 'coordinated') return value;
  const { optimality, systemOutage, servedDrops, medianPowerW, gapDb } = value;
  if (optimality === 'impossible') return { optimality };
  if ('probes' in value) return systemOutage > 0 ? { value: value.value, systemOutage } : value;
  return systemOutage > 0 ? { systemOutage, servedDrops, medianPowerW, gapDb } : value;
}

/** Each released value that is missing or has changed. Objects may have gained fields, warnings are free text, and `iterations` counts work. */
function differences(then, now, path = '') {
  const changed = [`${path}: ${JSON.stringify(then)} is now ${JSON.stringify(now)}`];
  if (path.endsWith('.iterations')) return Number.isInteger(now) ? [] : changed;
  if (typeof then === 'number') {
    // A saving is 1 less a ratio of powers, and it is the ratio that holds to the tolerance.
    const size = /\.savings\..*(saving|interval\.\d)$/.test(path) ? 1 - then : then;
    return typeof now === 'number' && Math.abs(now - then) <= TOLERANCE * Math.abs(size) + 1e-15
      ? []
      : changed;
  }
  if (typeof then !== 'object' || then === null) return now === then ? [] : changed;
  if (typeof now !== 'object' || now === null || Array.isArray(now) !== Array.isArray(then)) return changed;
  if (path === '.warnings') return [];
  if (Array.isArray(then) && now.length !== then.length) return changed;
  return Object.entries(then).flatMap(([key, item]) =>
    differences(promisedPart(item, key), now[key], `${path}.${key}`),
  );
}

const expectAsReleased = (result, then) => expect(differences(then, sampled(result))).toEqual([]);

test('the comparison allows added fields and last digits, and nothing else', () => {
  const then = { a: [1, 2], b: { c: null } };
  expect(differences(then, { a: [1, 2 + 1e-9], b: { c: null, d: 1 }, e: 1 })).toEqual([]);
  for (const change of [{ a: [1, 2.001] }, { a: [1, 2, 3] }, { a: [1, '2'] }, { b: {} }, { b: null }])
    expect(differences(then, { ...then, ...change })).toHaveLength(1);
});

test.each(Object.keys(outputs))('%s prints what it did', async (command) => {
  const oneWorker = /^(run|capacity)/.test(command) ? ['--workers', 1] : [];
  expectAsReleased(await runCliJson([...command.split(' '), ...oneWorker]), outputs[command]);
});

test('every command, flag, setting, example and export is still there', async () => {
  const program = new Command();
  const modules = import.meta.glob(['../../../src/main/cli/*.ts', '!**/index.ts']);
  for (const load of Object.values(modules)) (await load()).register?.(program);
  const { stdout: help } = await runCli(['--help']);
  for (const [name, flags] of INTERFACES.flatMap(({ commands }) => Object.entries(commands))) {
    expect(help).toMatch(new RegExp(`^  ${name}\\b`, 'm'));
    const { options } = program.commands.find((command) => command.name() === name);
    const offered = options.map(({ long, required, optional }) =>
      required || optional ? `${long} VALUE` : long,
    );
    expect(offered, name).toEqual(expect.arrayContaining(flags));
  }
  expect(SETTING_NAMES).toEqual(expect.arrayContaining(released('settings')));
  expect(Object.keys(EXAMPLES)).toEqual(expect.arrayContaining(released('examples')));
  expect(Object.keys(library)).toEqual(expect.arrayContaining(released('exports')));
});

test('every route and method still answers', async () => {
  const server = await new Server().start();
  onTestFinished(() => server.kill());
  // No method takes a number, so each refuses it by its own name.
  for (const method of released('methods'))
    await expect(server.call(method, 0)).rejects.toThrow(`${method}: parameters`);
  const events = await fetch(`${server.url}events`);
  expect(events.headers.get('content-type')).toBe('text/event-stream');
  await events.body.cancel();
});

test('a paused study and a paused capacity search resume to the results of unbroken ones', async () => {
  const folder = scratchFolder();
  copyFileSync(fixture('library.sqlite'), join(folder, 'library.sqlite'));
  const { call } = startBackend({ folder, workers: 1 });
  const entries = await call('runs.list');
  expect(entries.map(({ status }) => status)).toEqual(['paused', 'paused']);
  expect((await call('runs.get', { id: entries[1].id })).result.points[0].drops).toBe(669);
  for (const { id, kind } of entries) {
    await call('runs.resume', { id });
    const hasEnded = async () =>
      (await call('runs.list')).every(({ status }) => status !== 'running' && status !== 'queued');
    await vi.waitUntil(hasEnded, { timeout: 100_000 });
    const { status, result } = await call('runs.get', { id });
    expect(status).toBe('done');
    expectAsReleased(result, unbroken[kind]);
  }
});

async function mergeWithNewShard(name, command) {
  const second = join(scratchFolder(), 'shard-2.json');
  await runCli([...command.split(' '), '--shard', '2/2', '--workers', 1, '--out', second]);
  return runCliJson(['merge', fixture(name), second]);
}

test('a released shard merges with a new one', async () => {
  const merged = await mergeWithNewShard(
    'shard-1.json',
    'run example:paper --drops 20 --sweep rateMbps=0.2,0.5',
  );
  expectAsReleased(merged, unbroken.shards);
});

test('and says so where the two give up users by different rules', async () => {
  const command = 'run example:overloaded --drops 8 --schemes coordinated';
  const { warnings } = await mergeWithNewShard('overloaded-shard-1.json', command);
  expect(warnings).toContainEqual(expect.stringContaining('mix two rules'));
});

describe('release 1.1.0', () => {
  const cwd = fixture('', '1.1');
  const outputs = read('outputs', '1.1');
  const IMPORT =
    'import --sites sites.csv --terrain terrain.asc --ground-crs EPSG:4326 --set link=practical --set usersPerCell=3';

  test.each(Object.keys(outputs))('%s prints what it did', async (command) => {
    const imported = join(scratchFolder(), 'imported.json');
    if (command.includes('IMPORTED')) await runCliJson([...IMPORT.split(' '), '--out', imported], { cwd });
    const words = command.split(' ').map((word) => (word === 'IMPORTED' ? imported : word));
    const oneWorker = /^(run|capacity|diff)/.test(command) ? ['--workers', 1] : [];
    expectAsReleased(await runCliJson([...words, ...oneWorker], { cwd }), outputs[command]);
  });

  test('its shard on terrain merges with a new one', async () => {
    const second = join(scratchFolder(), 'shard-2.json');
    const command = 'run hills.json --drops 6 --schemes oma-mf,pcuc --shard 2/2 --workers 1 --out';
    await runCli([...command.split(' '), second], { cwd });
    expectAsReleased(
      await runCliJson(['merge', 'shard-1.json', second], { cwd }),
      read('unbroken', '1.1').shards,
    );
  });

  test('the changes of its optimisation still apply', async () => {
    const result = read('optimise', '1.1');
    const { sites } = library.applyChanges(await library.loadScenario(fixture('hills.json', '1.1')), result);
    expect(sites.flatMap(({ cells }) => cells.map(({ downtiltDeg }) => downtiltDeg))).toEqual([
      6, 3, 8, 6, 4, 6,
    ]);
  });

  test('its library and run file open whole, every run exports, and the paused one finishes', async () => {
    const folder = scratchFolder();
    copyFileSync(fixture('library.sqlite', '1.1'), join(folder, 'library.sqlite'));
    const { call } = startBackend({ folder, workers: 1 });
    const { blobs, ...hills } = read('hills', '1.1');
    const { id } = (await call('scenarios.list')).find(({ name }) => name === hills.name);
    expect((await call('scenarios.get', { id })).scenario).toEqual(hills);
    for (const [name, base64] of Object.entries(blobs))
      expect(Buffer.from(await call('blobs.get', { name })).toString('base64')).toBe(base64);

    const [paused, ...done] = await call('runs.list');
    expect(done.map(({ kind }) => kind)).toEqual(['drop', 'calibration', 'diff', 'optimise']);
    const options = { paper: 'A4', title: '', author: '', notes: '', sections: [] };
    for (const { id } of done) {
      const { bytes } = await call('export.pdf', { source: { kind: 'run', id }, options });
      expect(Buffer.from(bytes).toString('latin1', 0, 5)).toBe('%PDF-');
    }
    const imported = await call('runs.import', {
      name: 'run',
      bytes: readFileSync(fixture('optimise.run.json', '1.1')),
    });
    expect(
      differences(read('optimise', '1.1'), (await call('runs.get', { id: imported.id })).result),
    ).toEqual([]);

    expect(paused.status).toBe('paused');
    await call('runs.resume', { id: paused.id });
    const resumed = () => call('runs.get', { id: paused.id });
    await vi.waitUntil(async () => !['running', 'queued'].includes((await resumed()).status), {
      timeout: 100_000,
    });
    const { status, result } = await resumed();
    expect(status).toBe('done');
    expect(result.userOutage.after).toBeLessThan(result.userOutage.before);
  });
});
