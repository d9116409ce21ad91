import { parseMappings, writeMappings } from '@core/formats/import/mappings';
import { unzip } from '@core/formats/tables/zip-at-once';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { file, fixture, imported, report, sites } from './support';

const saved = (name, role = 'sites') => file(name, fixture(`saved/${name}`), role);

describe('files as people save them', () => {
  test.each([
    ['tilt-ele.csv', {}, { downtiltDeg: 0, antenna: { electricalTiltDeg: 8 } }],
    ['description.kml', { id: 'T0' }, { heightM: 55, azimuthDeg: 40 }],
    ['accents.zip', { name: 'Peñón' }, {}],
    ['cut-headers.zip', {}, { heightM: 31, downtiltDeg: 2 }],
    ['utf8-one-lost-letter.csv', { name: 'Rivière' }, {}],
    ['anatel.csv', {}, { budgetW: 60, heightM: 42 }],
    ['vert-beamwidth.csv', {}, { antenna: { pattern: '62° sector, 16 dBi' } }],
    ['ldid-1250.zip', { id: 'Łódź' }, {}],
    ['cpg-936.zip', { id: '朝阳' }, {}],
    ['cpg-932.zip', { id: '渋谷' }, {}],
    ['arcgis-doubles.zip', { id: '1234' }, { azimuthDeg: 120 }],
  ])('%s', async (name, site, cell) => {
    const { scenario, cells, badRows } = await imported([saved(name)]);
    expect([scenario.sites[0], cells[0], badRows]).toMatchObject([site, cell, []]);
  });

  test('a description of plain lines gives its figures too', async () => {
    const kml = `<kml><Placemark><description>Height: 35 m&lt;br&gt;Azimuth = 70; Power: 40 W\nSee https://example.org</description><Point><coordinates>9.4,47.2</coordinates></Point></Placemark></kml>`;
    expect((await imported([sites(kml)])).cells).toMatchObject([
      { heightM: 35, azimuthDeg: 70, budgetW: 40 },
    ]);
  });

  test('an NSMA file gives its co-polar cuts', async () => {
    const { scenario } = await imported([
      sites('Lat,Lon,Azimuth\n47.2,9.4,0'),
      saved('cross-polar.adf', 'pattern'),
    ]);
    expect([0, 90].map((degree) => scenario.patterns[0].horizontalDb[degree])).toEqual([0, 23.01]);
  });

  test('an archive with one changed byte is refused', async () => {
    expect((await report([saved('crc.zip')])).question.text).toContain('is a damaged or cut-off zip');
    const read = (bytes) => unzip('h.npz', bytes, () => true, 1e6);
    const whole = zipSync({ 'h.npy': strToU8('0123456789') }, { level: 0 });
    expect(read(whole)[0][1]).toHaveLength(10);
    expect(() => read(whole.with(38, 0))).toThrow('damaged');
  });

  test.each([
    ['sites.txt', fixture('saved/sites.mif'), /MapInfo MIF file.*ogr2ogr/],
    ['sites.tab', '!table\n!version 300\n', /MapInfo TAB file.*ogr2ogr/],
    ['sites.fgb', 'fgb\x03fgb\x00', /FlatGeobuf.*ogr2ogr/],
    ['sites.gpx', '<?xml version="1.0"?>\n<gpx version="1.1"></gpx>', /GPX.*ogr2ogr/],
    ['sites.ods', zipSync({ 'content.xml': strToU8('<a/>') }), /OpenDocument.*xlsx/],
    ['sites.rar', 'Rar!\x1a\x07', /RAR archive. Unpack/],
  ])('%s is refused by its format’s name, with how to convert it', async (name, contents, advice) => {
    expect((await report([file(name, contents, 'sites')])).question.text).toMatch(advice);
  });
});

describe('a column under a header that no list has', () => {
  const table = (header, ...values) =>
    sites(
      [
        `Site,Lat,Lon,Azimuth,${header}`,
        ...values.map((value, row) => `S${row},47.${row},9.4,0,${value}`),
      ].join('\n'),
    );
  const offer = async (...args) =>
    (await imported([table(...args)])).notes.findLast(({ unread }) => unread)?.flag;

  test.each([
    ['Qq', [31, 42, 28], 'height'],
    ['Qq', [2, 6, 3.5], 'tilt'],
    ['Qq', [1300, 6300, 1300], 'frequency'],
    ['Qq', [16.1, 17.5, 18.2], 'gain'],
    ['Qq,Downtilt', ['3,0', '7,0'], 'electricalTilt'],
    ['elevation_as_filed', [7, 7, 1], 'tilt'],
  ])('%s of %j is offered as the %s', async (header, values, field) => {
    expect(await offer(header, ...values)).toContain(`--map ${field}="${header.split(',')[0]}"`);
  });

  test('is not offered where its values fit nothing', async () => {
    expect([await offer('Qq', 'red', 'blue'), await offer('Postcode', 20, 30)]).toEqual([
      undefined,
      undefined,
    ]);
  });

  test('is read by the mapping that was remembered, in any order of columns, until that is forgotten', async () => {
    const first = await imported([table('Qq', 100)], {
      byRole: { sites: { columns: { height: 5 }, units: { height: 'ft' } } },
    });
    const remembered = parseMappings(writeMappings({}, first.mappings));
    const next = sites('QQ,Site,Lat,Lon,Azimuth\n200,B,47,9,0');
    const second = await imported([next], { remembered });
    expect(second.cells[0].heightM).toBe(60.96);
    const third = await imported([next], second.notes[0].answers[0].options);
    expect(third.cells[0].heightM).toBe(25);
    expect(writeMappings(remembered, third.mappings)).toBe('{}');
    expect((await imported([table('Qq,Other', '100,x')], { remembered })).cells[0].heightM).toBe(25);
  });
});
