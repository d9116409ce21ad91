import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { xlsx } from '../../support/xlsx.js';
import { distanceM, file, fixture, imported, report, sites, users } from './support.js';

const atoll = ['atoll-cells.txt', 'atoll-sites.txt', 'atoll-transmitters.txt'].map((name) => file(name));
const pick = (items, key) => items.map((item) => item[key]);

describe('a table of sectors', () => {
  test('becomes sites, in the units of its headers', async () => {
    const { scenario, cells, added, badRows } = await imported([file('sectors.csv'), file('users.csv')]);
    expect(added).toEqual({ sites: 3, cells: 6, users: 3 });
    expect(badRows).toEqual([]);
    expect(pick(scenario.sites, 'name')).toEqual(['Münster Süd', 'Hafen, Kai 2', 'Schloß']);
    expect(pick(cells, 'id')).toEqual(['A-1', 'A-2', 'A-3', 'B-1', 'B-2', 'C']);
    expect(cells[2]).toMatchObject({
      heightM: 28,
      azimuthDeg: 240,
      downtiltDeg: 6.5,
      antenna: { type: '3gpp' },
    });
    expect(cells[2].budgetW).toBeCloseTo(39.81, 2);
    expect(cells[5].antenna.type).toBe('omni');
    expect(pick(scenario.users, 'rateMbps')).toEqual([1.5, 0.25, 2.0005]);
    expect(pick(scenario.users, 'indoor')).toEqual([true, false, false]);
    expect(scenario.randomUsers.perCell).toBe(0);
  });

  test('gets a real network’s defaults, and each is reported', async () => {
    const { scenario, cells, defaults } = await imported([sites('lat,lon,azimuth\n50,8,90')], {
      defaults: { height: 40 },
    });
    expect(cells[0]).toMatchObject({ budgetW: 20, heightM: 40, antennas: 8, downtiltDeg: 6 });
    expect(scenario).toMatchObject({
      radio: { pathLoss: { model: '3gpp-uma' } },
      randomUsers: { perCell: 5 },
    });
    for (const words of [
      '20 W',
      'height 40 m',
      '8 antennas',
      'Downtilt 6°',
      'UMa',
      '5 random users',
      '20 MHz',
    ]) {
      expect(defaults.join('\n')).toContain(words);
    }
  });

  test.each([
    [
      'ids that name the sectors',
      'id,lat,lon,azimuth\nK7-1,50,8,0\nK7-2,50,8,180',
      ['K7-1', 'K7-2'],
      [0, 180],
    ],
    ['no ids', 'lat,lon,azimuth\n50,8,-90\n50,8,360', ['S1-1', 'S1-2'], [270, 0]],
    [
      'no azimuths',
      'site,sector,lat,lon\nK,a,50,8\nK,b,50,8\nK,c,50,8',
      ['K-a', 'K-b', 'K-c'],
      [0, 120, 240],
    ],
    [
      'an awkward id',
      'site,lat,lon,azimuth\n__proto__,50,8,0\n__proto__,50.0001,8,90',
      ['__proto__-1', '__proto__-2'],
      [0, 90],
    ],
  ])('is one site with %s', async (_, text, ids, azimuths) => {
    const { scenario, cells } = await imported([sites(text)]);
    expect(scenario.sites).toHaveLength(1);
    expect([pick(cells, 'id'), pick(cells, 'azimuthDeg')]).toEqual([ids, azimuths]);
  });

  test('keeps two distant sites with one id apart, and says so', async () => {
    const { scenario, notes } = await imported([sites('site,lat,lon\nK,50,8\nK,50.1,8')]);
    expect(pick(scenario.sites, 'id')).toEqual(['K', 'K (2)']);
    expect(notes[0].text).toContain('"K (2)"');
  });

  test('does not take elevation for the antenna’s height', async () => {
    const { cells, notes } = await imported([sites('LATITUDE,LONGITUDE,ELEVATION\n50,8,412')]);
    expect(cells[0].heightM).toBe(25);
    expect(notes[0].text).toContain('ground level');
  });

  test('says which unit it assumed, and takes another', async () => {
    const table = sites('lat,lon,power\n50,8,40\n50.1,8,30 dBm');
    const assumed = await imported([table]);
    expect(pick(assumed.cells, 'budgetW')).toEqual([40, 1]);
    expect(assumed.notes[0]).toMatchObject({
      text: expect.stringContaining('read in W'),
      flag: expect.stringContaining('power=dBm'),
    });
    const chosen = await imported([table], { byRole: { sites: { units: { power: 'dbm' } } } });
    expect(pick(chosen.cells, 'budgetW')).toEqual([10, 1]);
  });
});

describe('registers and tools', () => {
  test('OpenCelliD, without a header and gzipped', async () => {
    const packed = file('262.csv.gz', gzipSync(fixture('opencellid.csv')));
    const { scenario, tables, overview } = await imported([packed], { operator: '262-1' });
    expect(tables[0]).toMatchObject({ shape: 'OpenCelliD', rows: 3, filteredRows: 1 });
    expect(overview.operators).toEqual([
      { name: '262-1', rows: 2 },
      { name: '262-10', rows: 1 },
    ]);
    expect(scenario.origin).toEqual({ latitudeDeg: 51.95095, longitudeDeg: 7.63225 });
    expect(scenario.name).toBe('262');
  });

  test('Atoll’s three tables, in any order, with a pattern', async () => {
    const others = file('other.msi', fixture('panel.msi').toString().replace('Panel 65', 'Unused'));
    const { scenario, cells, notes } = await imported([...atoll, file('panel.msi'), others], {
      crs: 'EPSG:32631',
    });
    expect(pick(cells, 'id')).toEqual(['Nord_1', 'Nord_2', 'Sud_1']);
    expect(pick(cells, 'heightM')).toEqual([30, 30, 27.5]);
    expect(pick(cells, 'downtiltDeg')).toEqual([2, 3.5, 0]);
    expect(cells.map(({ budgetW }) => Math.round(budgetW))).toEqual([20, 40, 10]);
    expect(cells.map(({ antenna }) => antenna.pattern ?? antenna.type)).toEqual([
      'Panel 65',
      'Panel 65',
      '3gpp',
    ]);
    expect(notes.at(0).text).toContain('"Panel 90"');
    expect(scenario.origin.latitudeDeg).toBeCloseTo(48.855, 2);
    // The grid's 810.3 m, less UTM's shrinking by 0.99963.
    expect(distanceM(...scenario.sites)).toBeCloseTo(810.57, 1);
  });

  test('Atoll’s rows follow their site out of the area, and orphans are bad rows', async () => {
    const cut = await imported(atoll, { crs: 'local', box: [448000, 5411500, 449000, 5412000] });
    expect([cut.added.cells, cut.badRowCount]).toEqual([2, 0]);
    const orphan = await imported([atoll[1], sites('Site\tTransmitter\tAzimuth\nNord\tN1\t0\nOst\tO1\t0')], {
      crs: 'local',
    });
    expect(orphan.badRows).toEqual([
      { table: 'sites.csv', place: 'line 3', cause: 'there is no site "Ost"' },
    ]);
  });

  test('Ofcom, across the Greenwich meridian', async () => {
    const { scenario, cells, notes } = await imported([file('ofcom.csv')]);
    expect(pick(cells, 'budgetW')).toEqual([100, 10]);
    expect(pick(cells, 'heightM')).toEqual([17.5, 24]);
    expect(scenario.radio.carrierGHz).toBe(1.8);
    expect(scenario.sites[1].xM - scenario.sites[0].xM).toBeCloseTo(430.7, 0);
    expect(pick(notes, 'text').join()).toMatch(/2 bands: 1800 MHz \(2 rows\) and 2100 MHz.*EIRP/);
  });

  test('ISED, one row per antenna and band', async () => {
    const all = await imported([file('ised.csv')]);
    expect(all.scenario.sites.map((site) => pick(site.cells, 'azimuthDeg'))).toEqual([[30, 150], [270]]);
    const low = await imported([file('ised.csv')], {
      operator: 'maple',
      where: [{ column: 'transmit_freq', value: '740' }],
    });
    expect(low.cells).toMatchObject([{ budgetW: 60, heightM: 35 }]);
    expect(low.scenario.radio.carrierGHz).toBe(0.74);
  });

  test('ANFR, with degrees, minutes, seconds and hemisphere in four columns', async () => {
    const { scenario, cells } = await imported([file('anfr.csv')]);
    expect(scenario.origin).toEqual({ latitudeDeg: 44.84125, longitudeDeg: -0.57 });
    expect([pick(cells, 'id'), pick(cells, 'heightM')]).toEqual([
      ['901', '902'],
      [31.5, 24],
    ]);
  });

  test('UKE, as a workbook', async () => {
    const rows = [
      ['Nazwa Operatora', 'Nr Decyzji', 'Dł geogr stacji', 'Szer geogr stacji', 'Lokalizacja', 'IdStacji'],
      ['Orzeł Sp. z o.o.', 'X/1', `21E00'36"`, `52N13'48"`, 'Świętokrzyska 1', 1101],
    ];
    const { scenario, tables } = await imported([file('lte.xlsx', xlsx({ Arkusz1: rows }))]);
    expect(tables[0].shape).toBe('UKE');
    expect(scenario.origin).toEqual({ latitudeDeg: 52.23, longitudeDeg: 21.01 });
    expect(scenario.sites[0]).toMatchObject({ id: '1101', name: 'Świętokrzyska 1' });
  });
});

describe('containers', () => {
  test('a workbook’s sheets are sorted into sites, users and the rest', async () => {
    const book = file(
      'plan.xlsx',
      xlsx({
        Notes: [['Draft of May']],
        Sites: [['Our masts'], [], ['Name', 'Lat', 'Lon'], ['A', 50, 8], ['B', 'soon', 8]],
        Users: [
          ['Lat', 'Lon'],
          [50.001, 8.001],
        ],
      }),
      'sites',
    );
    const { tables, added, badRows } = await imported([book]);
    expect(pick(tables, 'role')).toEqual(['ignore', 'sites', 'users']);
    expect(added).toEqual({ sites: 1, cells: 1, users: 1 });
    expect(badRows).toMatchObject([{ table: 'plan.xlsx [Sites]', place: 'row 5' }]);
    expect((await imported([book, { ...book, role: 'users' }])).added).toEqual(added);
    expect((await report([book], { sheets: ['Site'] })).question.text).toContain('Did you mean "Sites"?');
  });

  test('GeoJSON, KML and KMZ give the same sites', async () => {
    const { scenario, cells } = await imported([file('sites.geojson')]);
    expect(cells[0]).toMatchObject({ id: 'Café', azimuthDeg: 90, heightM: 30.48, budgetW: 12.5 });
    for (const other of [
      file('sites.kml'),
      file('sites.kmz', zipSync({ 'doc.kml': fixture('sites.kml') })),
    ]) {
      expect((await imported([other])).scenario.sites).toEqual(scenario.sites);
    }
  });

  test('a feature that is not a point is listed', async () => {
    const collection = JSON.parse(fixture('sites.geojson'));
    collection.features.push({ type: 'Feature', properties: null, geometry: null });
    const { badRows } = await imported([file('a.json', JSON.stringify(collection))]);
    expect(badRows).toMatchObject([{ place: 'feature 3', cause: 'it is not a single point' }]);
  });

  test.each([
    ['empty', '\n\n', /is empty/],
    ['a header alone', 'lat,lon\n', /a header but no rows/],
    ['a picture', Uint8Array.from({ length: 500 }, (_, index) => (index * 37) % 251), /is not text/],
    ['an old workbook', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0), /\.xls workbook/],
    ['a cut-off gzip', gzipSync(fixture('sectors.csv')).subarray(0, 90), /cut-off gzip/],
    ['a cut-off workbook', xlsx({ A: [[1]] }).subarray(0, 300), /cut-off zip/],
    ['an archive of other things', zipSync({ 'a.png': strToU8('x') }), /no table in it/],
    ['broken KML', '<kml>\n<Placemark>\n</kml>', /line 3: not valid KML/],
    ['a scenario', '{"format": "beamplan-scenario"}', /not GeoJSON/],
  ])('refuses %s', async (_, contents, message) => {
    expect((await report([sites(contents)])).question.text).toMatch(message);
  });
});

test('users and sites are added to a scenario in its own plane, under fresh ids', async () => {
  const { scenario: base } = await imported([file('sectors.csv'), file('users.csv')]);
  const more = [
    users('id,lat,lon,cell\nann,51.9502,7.6254,a-2\nzed,51.95,7.62,nowhere'),
    sites('site,lat,lon\nC,51.96,7.6'),
  ];
  const { scenario, added, notes } = await imported(more, {}, base);
  expect(added).toEqual({ sites: 1, cells: 1, users: 2 });
  expect(scenario.origin).toEqual(base.origin);
  expect(scenario.users[3]).toMatchObject({
    id: 'ann (2)',
    cell: 'A-2',
    xM: base.sites[0].xM,
    yM: base.sites[0].yM,
  });
  expect(scenario.sites[3].id).toBe('C (2)');
  expect(pick(notes, 'text').join()).toContain('"nowhere"');
});
