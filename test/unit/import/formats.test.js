import { readChannelFile } from '@core/formats/npy';
import { parseNumber, parsePower } from '@core/text/numbers';
import { readPattern } from '@core/formats/pattern';
import { parseScenario } from '@core/scenario/parse';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { fault, fixture } from './support.js';

describe('numbers', () => {
  test.each([
    ['1,5', 1.5],
    ['−2.5e3', -2500],
    ['1\u00a0234,5', 1234.5],
    ['1.234.567', 1234567],
    ['1,234.5', 1234.5],
    ['0,125', 0.125],
    ['１２', 12],
    ...['', ' ', '1,2,3', '0x10', 'Infinity', '1e999', '12 m', '1 2'].map((text) => [text, null]),
  ])('"%s" is %s', (text, value) => expect(parseNumber(text)).toBe(value));

  test('a known decimal mark makes the other one a thousands separator', () => {
    expect([parseNumber('1,234'), parseNumber('1,234', '.'), parseNumber('1.234', ',')]).toEqual([
      1.234, 1234, 1234,
    ]);
  });

  test.each([
    ['20', 20],
    ['0,5 W', 0.5],
    ['100mW', 0.1],
    ['30 dbm', 1],
    ['−10 dBW', 0.1],
    ['3 dB', null],
    ['W', null],
  ])('a power of "%s" is %s W', (text, watts) => expect(parsePower(text)).toBe(watts));
});

describe('antenna patterns', () => {
  const text = fixture('panel.msi').toString();
  const read = (contents) => readPattern(Buffer.from(contents), 'files/panel.msi');

  test('are interpolated to whole degrees, across the 0/360 seam', () => {
    const { id, gainDbi, horizontalDb, verticalDb } = read(text);
    expect([id, gainDbi]).toEqual(['Panel 65', 17.5]);
    expect([0, 20, 60, 330].map((degree) => horizontalDb[degree])).toEqual([0, 3, 9, 6]);
    expect(verticalDb[315]).toBe(18.5);
  });

  test.each([
    [
      'tabs, decimal commas and Windows line ends',
      text
        .replace(/(?<=\d) /g, '\t')
        .replaceAll('.', ',')
        .replaceAll('\n', '\r\n'),
    ],
    ['a gain without a unit, which is in dBd', text.replace(' dBd', '')],
    ['a gain in dBi', text.replace('15.35 dBd', '17.5dBi')],
    ['gains in place of losses', text.replace(/^(\d+) /gm, '$1 -')],
  ])('read the same with %s', (_, contents) => expect(read(contents)).toEqual(read(text)));

  test.each([
    [text.replace('60 9.0', '60 nine'), /panel.msi, line 7: expected an angle and a loss/],
    [text.replace('270 36.5', ''), /VERTICAL section has 3 of its 4 lines/],
    [text.replace(/GAIN.*/, ''), /no GAIN line/],
    ['name,lat,lon', /no HORIZONTAL section/],
  ])('are refused with the cause (%#)', (contents, message) => expect(() => read(contents)).toThrow(message));
});

describe('channel files', () => {
  const at = (id) => ({ id, xM: 0, yM: 0 });
  const scenario = parseScenario({
    format: 'beamplan-scenario',
    version: 1,
    sites: [
      {
        ...at('s'),
        cells: [
          { id: 'a', antennas: 4 },
          { id: 'b', antennas: 2 },
        ],
      },
    ],
    users: ['u', 'v', 'w'].map(at),
  });

  /** Each element's real part spells its indices in decimal digits, and its imaginary part is the negative. */
  function npy({ shape = [3, 2, 4], descr = '<c16', fortran = false, version = 1, spoil = {} }) {
    const header = `{'descr': '${descr}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${shape.join(', ')}), }\n`;
    const length = Buffer.alloc(version === 1 ? 2 : 4);
    length.writeUInt16LE(header.length);
    let places = [[]];
    for (const size of shape)
      places = places.flatMap((place) => Array.from({ length: size }, (_, index) => [...place, index]));
    if (fortran) places.sort((a, b) => a.toReversed().join('').localeCompare(b.toReversed().join('')));
    const parts = places
      .map((place) => spoil[place.join('')] ?? Number(place.join('')))
      .flatMap((value) => [value, -value]);
    const data = Buffer.from((descr.endsWith('c8') ? Float32Array : Float64Array).from(parts).buffer);
    if (descr[0] === '>') data[descr.endsWith('c8') ? 'swap32' : 'swap64']();
    return Buffer.concat([
      Buffer.from('\x93NUMPY', 'latin1'),
      Buffer.of(version, 0),
      length,
      Buffer.from(header),
      data,
    ]);
  }

  function secondCell(bytes, drop = 0) {
    const out = new Float64Array(12);
    readChannelFile(bytes, scenario, 'h.npy').channels(drop).read(1, out);
    return [...out];
  }
  const expected = (offset) =>
    [10, 11, 110, 111, 210, 211].flatMap((value) => [value + offset, -value - offset]);

  test.each([
    {},
    { descr: '<c8' },
    { descr: '>c16', version: 2 },
    { descr: '>c8', fortran: true, version: 3 },
  ])('%o', (form) => {
    expect(secondCell(npy(form), 7)).toEqual(expected(0));
    expect(secondCell(npy({ ...form, shape: [2, 3, 2, 4] }), 1)).toEqual(expected(1000));
  });

  describe('of one cell', () => {
    const net = parseScenario(JSON.parse(fault('channels-unit-axes/net.json')));
    const open = (name) => readChannelFile(fault(name), net, 'h.npy');

    test.each(['two-axes.npy', 'six-axes.npy', 'one-array.npz'])('read the same from %s', (name) => {
      const file = open(`channels-unit-axes/${name}`);
      const out = new Float64Array(24);
      file.channels(5).read(0, out);
      expect([file.drops, file.warnings()]).toEqual([null, []]);
      expect([...out.subarray(0, 3)].map((part) => (part * 1e6).toFixed(3))).toEqual([
        '2.444',
        '-5.208',
        '5.810',
      ]);
    });

    test.each([
      ['unit.npy', /hold no path loss/],
      ['db-astype-complex.npy', /look like decibels/],
    ])('warn of the values in %s', (name, warning) =>
      expect(open(`channels-without-path-loss/${name}`).warnings()).toEqual([expect.stringMatching(warning)]),
    );
  });

  test('keep their drops among axes of length 1', () => {
    const bytes = npy({ shape: [1, 2, 3, 2, 1, 4] });
    expect(secondCell(bytes, 1).slice(0, 4)).toEqual([10100, -10100, 10101, -10101]);
  });

  test('are read in place, not copied', () => {
    const bytes = npy({});
    const channels = readChannelFile(bytes, scenario, 'h.npy').channels(0);
    bytes.fill(0);
    const out = new Float64Array(24).fill(1);
    channels.read(0, out);
    expect(Math.max(...out)).toBe(0);
  });

  test.each([
    [npy({ shape: [2, 3, 4] }), /h.npy has shape \(2, 3, 4\), but the scenario needs \(3, 2, 4\)/],
    [npy({ descr: '<f8' }), /holds float64 values, but channels must be complex64 or complex128/],
    [npy({}).subarray(0, 200), /cut short/],
    [npy({}).subarray(0, 30), /damaged or cut-off header/],
    [npy({ fortran: true, spoil: { 213: NaN } }), /NaN at \[2, 1, 3\]/],
    [npy({ spoil: { 101: Infinity } }), /Infinity at \[1, 0, 1\]/],
    [npy({ shape: [2, 3, 2, 4] }), /holds 2 drops/],
    [Buffer.from('PK\x03\x04 and so on'), /cut-off zip/],
    [zipSync({ 'h.npy': npy({}), 'g.npy': npy({}) }), /holds the arrays "h" and "g"/],
    [fault('channels-without-path-loss/db.npy'), /look like decibels/],
  ])('are refused with the cause (%#)', (bytes, message) =>
    expect(() => secondCell(bytes, 2)).toThrow(message),
  );
});
