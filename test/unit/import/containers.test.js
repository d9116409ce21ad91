import { loadWorld } from '@core/geometry/world';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { xlsx } from '../../support/xlsx.js';
import { fault, file, fixture, imported, report, sites } from './support.js';

const misread = (name) => imported([file(name, fault(name), 'sites')]);
const book = (...args) => file('book.xlsx', xlsx(...args));
const said = ({ notes }) => notes.map(({ text }) => text).join('\n');
const HEADER = ['Site', 'Lat', 'Lon'];

describe('workbooks', () => {
  test('a merged value holds for each row that it spans', async () => {
    for (const [name, heightM] of [
      ['sites', 32],
      ['height-only', 42],
    ]) {
      const { cells } = await misread(`xlsx-merged-cells/${name}.xlsx`);
      expect(cells).toMatchObject([30, 150, 270].map((azimuthDeg) => ({ azimuthDeg, heightM })));
    }
  });

  test('headers may be merged over a row of units', async () => {
    const rows = [
      [...HEADER, 'Height'],
      ['', '', '', 'ft'],
      ['P', 47.1, 9.2, 100],
      ['Q', 47.2, 9.2],
    ];
    const { cells } = await imported([book({ A: rows }, { merges: ['A1:A2', 'B1:B2', 'C1:C2'] })]);
    expect(cells).toMatchObject([{ heightM: 30.48 }, { heightM: 25 }]);
  });

  test('formatted empty rows and a stray cell cost nothing', async () => {
    const padded = book({ A: [HEADER, ['P1', 47.1, 9.2], ['P2', 47.11, 9.21]] }, { emptyRows: 200_000 });
    expect((await imported([padded])).tables[0].rows).toBe(2);
    const stray = await misread('xlsx-stray-cell/sites.xlsx');
    expect([stray.added.sites, said(stray)]).toEqual([1, expect.stringContaining('such as XFD1048576')]);
  });

  test('numbers typed as text are told from real ones', async () => {
    expect((await misread('xlsx-text-thousands/sites.xlsx')).scenario.radio.carrierGHz).toBe(3.55);
    const files = [
      book({
        A: [
          [...HEADER, 'Power (mW)'],
          ['P', 47.1, 9.2, '1,500'],
          ['Q', 47.2, 9.2, 7.125],
        ],
      }),
    ];
    const { question } = await report(files);
    expect(question.text).toContain('row 2: "1,500" under "Power (mW)" may mean 1.5 or 1500');
    expect((await imported(files, question.answers[0].options)).cells).toMatchObject([
      { budgetW: 0.0015 },
      { budgetW: 0.007125 },
    ]);
  });

  test('a hidden sheet is read only when asked for', async () => {
    const files = [
      book({ Old: [HEADER, ['O', 47, 9]], Now: [HEADER, ['N & <M>', 47.1, 9.2]] }, { hidden: ['Old'] }),
    ];
    const shown = await imported(files);
    expect([shown.cells.map(({ id }) => id), said(shown)]).toEqual([
      ['N & <M>'],
      expect.stringContaining('[Old] is hidden'),
    ]);
    expect((await imported(files, { sheets: ['old'] })).cells).toMatchObject([{ id: 'O' }]);
  });

  test('rows and strings that cross the pieces of a stream are whole', async () => {
    const rows = Array.from({ length: 900 }, (_, n) => [
      `Süd ${Math.sin(n)}`,
      47 + n / 1000,
      9 + Math.cos(n) / 10,
    ]);
    const { cells } = await imported([book({ A: [HEADER, ...rows] })]);
    expect(cells.map(({ id }) => id)).toEqual(rows.map(([id]) => id));
  });
});

describe('zipped shapefiles', () => {
  // Written by GDAL from 22.3, 114.17 and 22.27, 114.15, in the Hong Kong 1980 Grid.
  const parts = unzipSync(fixture('masts.zip'));
  const archive = (changes) =>
    file(
      'masts.zip',
      zipSync(Object.fromEntries(Object.entries({ ...parts, ...changes }).filter(([, bytes]) => bytes))),
    );

  test('are placed by their .prj', async () => {
    const { scenario, cells, tables } = await imported([file('masts.zip')]);
    expect(scenario.origin).toEqual({
      latitudeDeg: expect.closeTo(22.285, 5),
      longitudeDeg: expect.closeTo(114.16, 5),
    });
    expect(cells).toMatchObject([
      { id: 'Quai Süd', azimuthDeg: 90, heightM: 30.5 },
      { id: 'Peak', heightM: 25 },
    ]);
    expect(tables[0]).toMatchObject({ system: 'Hong Kong 1980 Grid', unread: ['__proto__'] });
  });

  test('ask without one, and say what is doubtful or damaged', async () => {
    expect((await report([archive({ 'masts.prj': null })])).question.topic).toBe('crs');
    const unknown = strToU8(Buffer.from(parts['masts.prj']).toString().replaceAll('Hong_Kong', 'Other'));
    expect(said(await imported([archive({ 'masts.prj': unknown })]))).toContain('may be over 10 m off');
    expect(
      (await report([archive({ 'masts.shp': parts['masts.shp'].subarray(0, 130) })])).question.text,
    ).toContain('damaged');
    const loose = Object.entries(parts).map(([name, bytes]) => file(name, bytes));
    expect((await imported(loose)).scenario.sites).toEqual((await imported([archive({})])).scenario.sites);
    expect((await report([file('masts.dbf', parts['masts.dbf'])])).question.text).toContain(
      'one part of a shapefile',
    );
  });
});

test('lines drawn beside KML points are counted in one note', async () => {
  const { added, badRowCount, notes } = await misread('kml-mast-lines/sites.kml');
  expect([added.sites, badRowCount, notes.length]).toEqual([1, 0, 1]);
  expect(notes[0].text).toContain('2 placemarks with a line or an area');
});

test('GeoJSON may nest its properties and list its azimuths', async () => {
  const properties = { antenna: { height_m: 18, azimuths: [10, 190] } };
  const feature = { type: 'Feature', properties, geometry: { type: 'Point', coordinates: [9.2, 47.1] } };
  const { cells } = await imported([file('a.geojson', JSON.stringify(feature))]);
  expect(cells).toMatchObject([10, 190].map((azimuthDeg) => ({ azimuthDeg, heightM: 18 })));
});

describe('where a network lands', () => {
  test.each([
    ['Melbourne', 144.96, -37.81, 'Australia'],
    ['Venice', 12.34, 45.43, 'Italy'],
    ['Lower Manhattan', -74.01, 40.7, 'United States of America'],
    ['Colaba', 72.81, 18.9, 'India'],
    ['Basel', 7.59, 47.55, /^Switzerland, near/],
    ['Maseru’s hinterland, in a hole of another country', 28.2, -29.5, 'Lesotho'],
    ['Chukotka, past the antimeridian', -175, 66.5, 'Russia'],
    ['the Dogger Bank', 2.5, 55, /^North Sea, \d+ km from United Kingdom/],
    ['the open Pacific', -125, -45, 'Pacific Ocean, far from any land'],
  ])('%s', async (_, lon, lat, text) => expect((await loadWorld()).placeAt([lon, lat]).text).toMatch(text));

  test('an atoll is land, and the open sea is a warning with the likely slip', async () => {
    expect((await imported([sites('lat,lon\n-0.69,73.16')])).place.country).toBe('Maldives');
    expect(said(await imported([sites('lat,lon\n7.62,51.95')]))).toMatch(
      /at sea: Indian Ocean.*swapped: Germany/,
    );
  });
});
