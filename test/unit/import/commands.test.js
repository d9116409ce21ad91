import { readPattern } from '@core/formats/pattern';
import { readScenario } from '@core/scenario/parse';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT, runCli, runCliJson, scratchFolder } from '../../support/cli.js';

const PUBLIC = join(ROOT, '../shared/public');
const fixture = (name) => join(ROOT, 'test/fixtures/import', name);
const cwd = scratchFolder();
const saved = (name) => readScenario(readFileSync(join(cwd, name)), name);

test('import joins tables and a pattern, and says what it filled in', async () => {
  const tables = ['sites', 'transmitters', 'cells'].flatMap((name) => [
    '--sites',
    fixture(`atoll-${name}.txt`),
  ]);
  const flags = [
    '--crs',
    'EPSG:32631',
    '--pattern',
    fixture('panel.msi'),
    '--default',
    'antennas=4',
    '--set',
    'alpha=0.6',
  ];
  const { status, stdout } = await runCli(['import', ...tables, ...flags, '--out', 'atoll.json'], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(/Defaults filled in:[^]*4 antennas[^]*Wrote atoll.json: 2 sites, 3 cells/);
  expect(saved('atoll.json')).toMatchObject({ solver: { alpha: 0.6 }, patterns: [{ gainDbi: 17.5 }] });
});

test('import takes a real network with its subscribers and boundary, and keeps a mapping only when asked', async () => {
  writeFileSync(join(cwd, 'real.csv'), 'Site,Lat,Lon,Azimuth,Band,Qq\nA,48.85,2.35,0,B20/n78,42\n');
  const options = { cwd, home: scratchFolder() };
  const args = ['import', '--sites', 'real.csv', '--out', 'real.json'];
  const maps = ['--boundary', fixture('maps/town.kml'), '--areas', fixture('maps/town-utm.zip')];
  const first = await runCliJson(
    [...args, '--realistic', ...maps, '--map', 'height=Qq', '--remember'],
    options,
  );
  expect(first).toMatchObject({ cells: 2, subscribers: 4000, boundary: { polygons: 2 } });
  expect(saved('real.json').sites[0].cells).toMatchObject([{ antennas: 2 }, { antennas: 64 }]);
  expect((await runCli(args, options)).stderr).toContain('remembered for its headers: height from "Qq"');
  expect(saved('real.json').sites[0].cells).toMatchObject([{ antennas: 8, heightM: 42 }]);
});

test('import names the flag that answers a question, lists bad rows, and export returns the places', async () => {
  writeFileSync(join(cwd, 'own.csv'), 'Kennung;A;B\nK1;144,96;-37,81\nK2;144,97;-37,82\nK3;?;-37,83\n');
  const args = [
    'import',
    '--sites',
    'own.csv',
    '--out',
    'own.json',
    '--map',
    'lat=A',
    '--map',
    'longitude=3',
  ];
  const asked = await runCli(args, { cwd });
  expect(asked).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^Error: own.csv.*--swap sites.*\n$/),
  });
  const strict = await runCli([...args, '--swap', 'sites', '--strict'], { cwd });
  expect(strict).toMatchObject({ status: 2, stderr: expect.stringContaining('own.csv, line 4') });
  expect(existsSync(join(cwd, 'own.json'))).toBe(false);
  expect(await runCliJson([...args, '--swap', 'sites'], { cwd })).toMatchObject({ sites: 2, badRowCount: 1 });

  await runCli(['export', 'own.json', '--results', '--schemes', 'oma-mf', '--geojson', 'own.geojson'], {
    cwd,
  });
  const { features } = JSON.parse(readFileSync(join(cwd, 'own.geojson')));
  const { cell, user } = Object.groupBy(features, ({ properties }) => properties.kind);
  expect(cell[0].geometry.coordinates).toEqual([144.96, -37.81]);
  const totalW = (list) => list.reduce((sum, { properties }) => sum + properties['oma-mf_powerW'], 0);
  expect(user).toHaveLength(10);
  expect(totalW(user) / totalW(cell)).toBeCloseTo(1, 9);
});

test.each([
  [['--sites', 'absent.csv'], /Cannot read absent.csv/],
  [['--sites', fixture('sectors.csv'), '--map', 'hieght=2'], /Did you mean "height"/],
  [['--sites', 'x.json'], /would overwrite/],
])('import refuses %j', async (args, message) => {
  const result = await runCli(['import', ...args, '--out', 'x.json'], { cwd });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test.each([
  [[fixture('misread/legacy-text-unwarned/net.json')], /Warning: .*net.json is not Unicode, and was read as/],
  [
    [
      fixture('misread/channels-unit-axes/net.json'),
      '--channels',
      fixture('misread/channels-without-path-loss/unit.npy'),
    ],
    /Warning: .*hold no path loss/,
  ],
])('solve warns of a doubtful file (%#)', async (args, warning) => {
  const result = await runCli(['solve', ...args, '--schemes', 'oma-mf'], { cwd });
  expect(result).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
});

test('import takes a band and a .prj file, and names the country and what it did not read', async () => {
  writeFileSync(join(cwd, 'hk.csv'), 'X,Y,Band,PCI\n835559.6,817895.8,B20,7\n835559.6,817895.8,n78,8\n');
  const flags = [
    '--crs',
    fixture('misread/crs-definitions/hong-kong.prj'),
    '--band',
    'n78',
    '--out',
    'hk.json',
  ];
  const { stdout, stderr } = await runCli(['import', '--sites', 'hk.csv', ...flags], { cwd });
  expect(stdout).toMatch(/not read: "PCI"[^]*Place: Hong Kong/);
  expect(stderr).toContain('only 3500 MHz was imported');
  expect(saved('hk.json')).toMatchObject({
    radio: { carrierGHz: 3.55 },
    origin: { latitudeDeg: expect.closeTo(22.3, 4) },
  });
});

describe.skipIf(!existsSync(PUBLIC))('real files', () => {
  test('Melbourne imports whole and solves', async () => {
    const files = ['sites', 'users'].flatMap((role) => [`--${role}`, join(PUBLIC, `melbourne-${role}.csv`)]);
    const summary = await runCliJson(['import', ...files, '--out', 'melbourne.json'], { cwd });
    expect(summary).toMatchObject({ sites: 125, cells: 125, users: 816, badRowCount: 0 });
    expect(new Set(saved('melbourne.json').sites.map(({ cells }) => cells[0].heightM))).toEqual(
      new Set([25]),
    );
    const { schemes } = await runCliJson(['solve', 'melbourne.json', '--schemes', 'pcuc'], { cwd });
    expect(schemes.pcuc.users).toHaveLength(816);
    expect(schemes.pcuc.totalPowerW).toBeGreaterThan(0);
  });

  const read = (name) => readPattern(readFileSync(join(PUBLIC, name)), name);
  const peakDeg = (cut) => cut.indexOf(Math.min(...cut));

  test('three makers’ patterns', () => {
    const patterns = ['AMB4520R8v06_1845_P45_04T_y1.msi', 'B800A065-18-4E.pln', 'LTE-L_1960MHz_P1.txt'].map(
      read,
    );
    expect(patterns.map(({ gainDbi }) => gainDbi)).toEqual([18.61, 15.75, 3.43]);
    expect(patterns.slice(0, 2).map(({ verticalDb }) => peakDeg(verticalDb))).toEqual([4, 4]);
    expect(peakDeg(patterns[0].horizontalDb)).toBeGreaterThan(10);
  });
});
