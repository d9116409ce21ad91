import { antennaPattern } from '@core/channel/antenna';
import { readPattern } from '@core/formats/pattern';
import { describe, expect, test } from 'vitest';
import { fault, file, imported, sites } from './support.js';

const inFolder = (folder, ...names) => names.map((name) => file(name, fault(`${folder}/${name}`)));
const said = ({ notes }) => notes.map(({ text }) => text).join('\n');
const antennasOf = ({ cells, scenario }) =>
  cells.map(({ antenna }) => antennaPattern(antenna, scenario.patterns));
const lines = (count, lineOf) => Array.from({ length: count }, (_, index) => lineOf(index)).join('\n');

test('a loss that both cuts hold counts once', async () => {
  const [whip] = antennasOf(
    await imported(inFolder('pattern-cuts-counted-twice', 'sites.csv', 'whip.msi'), { crs: 'local' }),
  );
  expect([whip.gainDbi(70, 0), whip.gainDbi(70, 10)]).toEqual([3, 6]);
});

test('a table’s electrical tilt steers a pattern, and a model without one is named', async () => {
  const result = await imported(inFolder('electrical-tilt-dropped', 'sites.csv', 'panel.msi'));
  const [low, high] = antennasOf(result);
  expect([low.tiltDeg, high.tiltDeg, high.gainDbi(0, 9)]).toEqual([2, 9, 17]);
  expect(result.cells[2].antenna.type).toBe('omni');
  expect(said(result)).toContain('No pattern file was given for the antenna model "Whip Omni 3"');
});

test('a pattern’s own tilt is not added twice, unless the table says so', async () => {
  const whip = file('whip.msi', fault('pattern-cuts-counted-twice/whip.msi'));
  const tiltOf = async (header) =>
    antennasOf(await imported([sites(`lat,lon,${header}\n47,9,4`), whip]))[0].tiltDeg;
  expect([await tiltOf('Electrical tilt'), await tiltOf('Additional Electrical Downtilt (°)')]).toEqual([
    4, 14,
  ]);
});

test('the two beams of a twin antenna are two cells', async () => {
  const { cells } = await imported(inFolder('twin-beam-merged', 'sites.csv', 'left.msi', 'right.msi'));
  expect(cells.map(({ id, antenna }) => [id, antenna.pattern])).toEqual([
    ['P1L', 'Duo L'],
    ['P1R', 'Duo R'],
  ]);
  const unnamed = sites('Site,Lat,Lon,Azimuth,Antenna\nP,47,9,90,Duo L\nP,47,9,90,Duo R');
  expect(
    (await imported([unnamed, ...inFolder('twin-beam-merged', 'left.msi', 'right.msi')])).added.cells,
  ).toBe(2);
});

describe('other formats', () => {
  const withPattern = (name, options) =>
    imported(inFolder('other-pattern-formats', 'sites.csv', name), options);

  test.each(['table.txt', 'panel.ant', 'panel.az'])('%s', async (name) => {
    const [panel] = antennasOf(await withPattern(name, { defaults: { gain: 17 } }));
    expect(panel.gainDbi(0, 0)).toBeCloseTo(17, 1);
    expect(panel.gainDbi(33, 0)).toBeCloseTo(13.9, 0);
  });

  test('a file without a gain says so', async () =>
    expect(said(await withPattern('panel.az'))).toMatch(/no vertical cut[^]*gives no gain/));

  test('Radio Mobile’s vertical cut starts at the zenith', () => {
    const text = lines(720, (line) => (line < 360 ? '-6,0' : -Math.min(20, Math.abs(line - 456))));
    const pattern = readPattern(Buffer.from(text), 'down6.ant');
    expect([pattern.verticalDb[6], pattern.verticalDb[0], pattern.horizontalDb[90]]).toEqual([0, 6, 0]);
    expect(() => readPattern(Buffer.from(text.slice(0, 900)), 'cut.ant')).toThrow(/cut short/);
  });

  test('a dipole’s shape has a dipole’s gain', () => {
    const lossDb = (radians) =>
      20 *
      Math.log10(
        Math.max(1e-3, Math.abs(Math.cos((Math.PI / 2) * Math.sin(radians)) / Math.cos(radians)) % 1.001),
      );
    const text = lines(720, (line) =>
      (line < 360 ? 0 : line % 180 === 0 ? -60 : lossDb(((line - 450) * Math.PI) / 180)).toFixed(3),
    );
    expect(Math.abs(readPattern(Buffer.from(text), 'dipole.ant').gainDbi - 2.15)).toBeLessThan(0.06);
  });

  test('SPLAT!’s two files make one pattern', async () => {
    const elevation = file(
      'panel.el',
      `0 0\n${lines(101, (line) => `${line - 10} ${line === 15 ? 1 : 0.1}`)}`,
    );
    const result = await imported([...inFolder('other-pattern-formats', 'sites.csv', 'panel.az'), elevation]);
    expect([result.scenario.patterns.length, antennasOf(result)[0].tiltDeg]).toEqual([1, 5]);
  });

  test('NSMA’s vertical angles run upwards', () => {
    const cut = (plane, peak) =>
      `PATCUT:,${plane}\nNUPOIN:,360\n${lines(360, (line) => `${line - 179},${-Math.min(25, Math.abs(line - 179 - peak))}`)}`;
    const text = `REVNUM:,NSMA WG16.99.050\nMODNUM:,X9\nGUNITS:,DBD/DBR\nMDGAIN:,14\n${cut('H', 0)}\n${cut('V', -3)}\nENDFIL:,EOF`;
    const { id, gainDbi, verticalDb } = readPattern(Buffer.from(text), 'x.adf');
    expect([id, gainDbi, verticalDb.indexOf(0)]).toEqual(['X9', 16.15, 3]);
  });

  test('of Atoll’s many antennas, only those that rows name are kept', async () => {
    const table = fault('other-pattern-formats/table.txt').toString().trim();
    const library = file(
      'antennas.txt',
      `${table}\n${table.split('\n')[1].replace('Nine\t17', 'Ten\t15,5')}`,
    );
    const { scenario } = await imported([sites('lat,lon,azimuth,antenna\n47,9,0,Panel Ten'), library]);
    expect(scenario.patterns).toMatchObject([{ id: 'Panel Ten', gainDbi: 15.5 }]);
  });
});
