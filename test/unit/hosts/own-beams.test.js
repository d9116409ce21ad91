import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { solveDrop } from '@core/analysis/drop/solve';
import { verifyDrop } from '@core/analysis/drop/verify';
import { createNetworkDrops } from '@core/analysis/service/drops';
import { serve } from '@core/analysis/service/service';
import { readArray } from '@core/formats/npy';
import { channelParts, npyHeader } from '@core/formats/npy-writer';
import { loadExample } from '@core/scenario/examples';
import { applySettings } from '@core/scenario/settings';
import { BIN, ROOT, runCli, runCliJson, scratchFolder } from '../../support/cli.js';

const npy = (shape, values) =>
  Buffer.concat([npyHeader('c16', shape), Buffer.from(Float64Array.from(values).buffer)]);

describe('beams from a file', () => {
  const scenario = loadExample('overloaded');
  const request = (values, shape = [6, 2], settings = {}) => ({
    scenario: applySettings(scenario, settings),
    seed: 1,
    drop: 0,
    schemes: ['custom'],
    beamsNpy: npy(shape, values),
  });
  const rows = [
    [1, 0, 1, 0],
    [3, 0, 3, 0],
    [0, 1, 0, 1],
    [1, 0, -1, 0],
    [1e-200, 0, 1e-200, 0],
    [2, 0, -2, 0],
  ];

  test('are scaled to unit norm, and shared by the users whose beams are equal', () => {
    const drop = createNetworkDrops(scenario, request(rows.flat())).draw(1, 0);
    const { customBeams } = serve(scenario, drop).parts('custom')[0].problem;
    expect([...customBeams.beamOf]).toEqual([0, 0, 1, 2, 0, 2]);
    expect(customBeams.beams[0].re).toEqual([
      expect.closeTo(Math.SQRT1_2, 12),
      expect.closeTo(Math.SQRT1_2, 12),
    ]);
  });

  test.each(['ideal', 'practical'])('pass Verify on the %s link', (link) => {
    const asked = request(rows.flat(), [6, 2], { link, rateMbps: 1 });
    expect(solveDrop(asked).schemes.custom.servedUsers).toBe(6);
    expect(verifyDrop(asked).custom).toMatchObject({ findings: [], notes: [] });
  });

  test.each([
    [rows.with(2, [0, 0, 0, 0]), [6, 2], /user "c0#3" \(row 2\) is zero/],
    [rows.with(5, [NaN, 0, 1, 0]), [6, 2], /user "c0#6" \(row 5\) is not finite/],
    [rows.slice(0, 4), [4, 2], /shape \(4, 2\), but the scenario needs \(6, 2\).*without a beam is "c0#5"/],
    [rows, [2, 6], /shape \(2, 6\), but the scenario needs \(6, 2\)/],
  ])('are refused with their user’s name: %#', (values, shape, message) => {
    expect(() => solveDrop(request(values.flat(), shape))).toThrow(message);
  });
});

test('a drop written in blocks of users has the bytes of one written whole, with zeros for missing antennas', () => {
  const channels = { read: (cell, out) => out.forEach((_, i) => (out[i] = 100 * (cell + 1) + i)) };
  const written = (mostBytes) => Buffer.concat([...channelParts(channels, 3, [2, 1], mostBytes)]);
  expect(written(130)).toEqual(written());
  const { part } = readArray(Buffer.concat([npyHeader('c16', [3, 2, 2]), written()]), 'g');
  expect([8, 9, 10, 11, 12, 13, 14, 15].map(part)).toEqual([104, 105, 106, 107, 202, 203, 0, 0]);
});

describe('the command line', () => {
  const cwd = scratchFolder();
  const town = ['example:town', '--set', 'usersPerCell=2'];
  const json = (...args) => runCliJson(args, { cwd });
  const cli = (...args) => runCli(args, { cwd });
  const DROPS = 4;

  beforeAll(async () => {
    const { shape } = await json(
      'channels',
      ...town,
      '--drops',
      DROPS,
      '--out',
      'g.npy',
      '--cells',
      'cells.npy',
    );
    const [, users, cells, antennas] = shape;
    const { part } = readArray(readFileSync(join(cwd, 'g.npy')), 'g');
    const cellBytes = readFileSync(join(cwd, 'cells.npy')).subarray(-4 * DROPS * users);
    const conjugates = Array.from({ length: DROPS * users * 2 * antennas }, (_, at) => {
      const [row, i] = [Math.floor(at / (2 * antennas)), at % (2 * antennas)];
      return (i % 2 ? -1 : 1) * part((row * cells + cellBytes.readInt32LE(4 * row)) * 2 * antennas + i);
    });
    writeFileSync(join(cwd, 'mf.npy'), npy([DROPS, users, antennas], conjugates));
  });

  test('gives a drop’s result again from the channels that it wrote, and oma-mf’s from matched beams', async () => {
    const asked = ['solve', ...town, '--drop', 2, '--schemes', 'oma-mf', '--beams', 'mf.npy'];
    const [drawn, read] = await Promise.all([
      json(...asked, '--verify'),
      json(...asked, '--channels', 'g.npy'),
    ]);
    expect(read.schemes).toEqual(drawn.schemes);
    const { custom, 'oma-mf': matched } = drawn.schemes;
    expect(custom.totalPowerW / matched.totalPowerW).toBeCloseTo(1, 9);
    expect(custom.users.map(({ beam }) => beam)).toEqual(matched.users.map(({ beam }) => beam));
  });

  test('runs custom in shards, which merge to the whole run and its report', async () => {
    const asked = ['run', ...town, '--set', 'slots=best', '--schemes', 'oma-mf', '--beams', 'mf.npy'];
    const [whole] = await Promise.all([
      json(...asked),
      ...[1, 2].map((shard) => cli(...asked, '--shard', `${shard}/2`, '--out', `${shard}.json`)),
    ]);
    const [{ drops, schemes }] = whole.points;
    expect([drops, schemes.custom.userOutage]).toEqual([DROPS, schemes['oma-mf'].userOutage]);
    expect(schemes.custom.energyEfficiencyBitsPerJ / schemes['oma-mf'].energyEfficiencyBitsPerJ).toBeCloseTo(
      1,
      6,
    );
    expect(await json('merge', '1.json', '2.json', '--pdf', 'study.pdf', '--csv', 'study.csv')).toEqual(
      whole,
    );
    expect(readFileSync(join(cwd, 'study.csv'), 'utf8')).toContain('custom');
  });

  test.each([
    [['solve', ...town, '--schemes', 'custom'], /custom takes its beams from a file/],
    [['run', ...town, '--beams', 'mf.npy', '--drops', 5], /mf.npy holds 4 drops/],
    [['run', ...town, '--beams', 'mf.npy', '--sweep', 'downtiltDeg=2,4'], /downtiltDeg changes the channels/],
    [['channels', ...town, '--drop', 1, '--drops', 2, '--out', 'no.npy'], /cannot be used with/],
  ])('refuses %j', async (args, message) => {
    expect(await cli(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(readdirSync(cwd).filter((name) => name === 'no.npy' || name.startsWith('.'))).toEqual([]);
  });
});

const python = ['python3', '/usr/bin/python3'].find(
  (path) => spawnSync(path, ['-c', 'import numpy']).status === 0,
);

test.skipIf(!python || !existsSync('/bin/sh'))('the manual’s NumPy example runs', () => {
  const cwd = scratchFolder();
  const [, script] = /```python\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/scripts.md'), 'utf8'));
  writeFileSync(join(cwd, 'beamplan'), `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`);
  chmodSync(join(cwd, 'beamplan'), 0o755);
  const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH, BEAMPLAN_HOME: cwd };
  const { status, stdout, stderr } = spawnSync(python, ['-c', script], { cwd, env, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  // Beams that missed their users, as without the conjugate, would lose far more of them.
  expect(Number(/^custom (\S+) /m.exec(stdout)[1])).toBeLessThan(0.01);
});
