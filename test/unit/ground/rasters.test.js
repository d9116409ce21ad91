import { groundWarnings } from '@core/channel/path-loss';
import { resolveCrs } from '@core/formats/crs';
import { layGround } from '@core/formats/rasters';
import { rasterFileOf, whichAreRasters } from '@core/formats/rasters/file';
import { crsOfKeys } from '@core/formats/rasters/geo-keys';
import { localPlane } from '@core/geometry/projection';
import { groundOf } from '@core/ground/ground';
import { holdBlob } from '@core/model/blobs';
import { gzipSync, zipSync } from 'fflate';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../support/cli.js';
import { asciiGrid, geoTiff, hgtTile } from '../../support/grids.js';
import { scenarioOf, site } from '../radio/support.js';

const PUBLIC = join(ROOT, '../shared/public/ground');
const file = (name, content) =>
  rasterFileOf(name, typeof content === 'string' ? Buffer.from(content) : content);

const networkAt = (latitudeDeg, longitudeDeg, fields) =>
  scenarioOf({ origin: { latitudeDeg, longitudeDeg }, sites: [site('s', 0, 0)], ...fields });
const network = networkAt(44.5, -71.5);

/** `heightAt` takes a longitude and a latitude. */
async function laid(base, request) {
  const report = await layGround(base, request);
  for (const bytes of report.blobs.values()) holdBlob(bytes);
  const ground = groundOf(report.scenario);
  const place = (lonLat) => localPlane(report.scenario.origin).toMetres(lonLat);
  const heightAt = (...lonLat) => ground.heightM(...place(lonLat));
  return { ...report, ground, place, heightAt, said: report.notes.map(({ text }) => text).join(' ') };
}

/** A plane, which bilinear interpolation gives back exactly. It is whole at every 120th of a degree. */
const slope = (lon, lat) => 1000 + 360 * (lon + 71.5) + 720 * (lat - 44.5);
const SPOTS = [
  [-71.5, 44.5],
  [-71.4637, 44.5411],
  [-71.5528, 44.4713],
];
const DEGREES = { west: -71.6, north: 44.6, step: 0.005, side: 41 };
const utm = resolveCrs('EPSG:32619');
const [east, north] = utm.fromLonLat([-71.5, 44.5]).map(Math.round);
const UTM = { west: east - 8000, north: north + 8000, step: 400, side: 41 };
const utmSlope = (x, y) => slope(...utm.toLonLat([x, y]));
const WGS84_KEYS = { GTModelTypeGeoKey: 2, GeographicTypeGeoKey: 4326 };
const tile = hgtTile(-72, 44, slope);

describe('heights come back where the file has them', () => {
  test.each([
    ['an SRTM tile', [file('dem/n44w072.SRTMGL3.hgt', tile)]],
    [
      'a zipped one',
      [file('any.zip', zipSync({ 'N44W072.hgt': tile, '__MACOSX/._N44W072.hgt': tile.slice(0, 9) }))],
    ],
    ['a gzipped one', [file('N44W072.hgt.gz', gzipSync(tile))]],
    ['a GeoTIFF of areas', [file('a.tif', geoTiff(DEGREES, slope, WGS84_KEYS))]],
    [
      'a GeoTIFF of points',
      [file('a.tif', geoTiff(DEGREES, slope, { ...WGS84_KEYS, GTRasterTypeGeoKey: 2 }))],
    ],
    [
      'a projected GeoTIFF',
      [file('a.tif', geoTiff(UTM, utmSlope, { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: 32619 }))],
    ],
    ['an ASCII grid in degrees', [file('a.asc', asciiGrid(DEGREES, slope))]],
    [
      'one counted from 0° to 360°',
      [
        file(
          'a.asc',
          asciiGrid({ ...DEGREES, west: 288.4 }, (x, y) => slope(x - 360, y)),
        ),
      ],
    ],
    [
      'one with its .prj, a byte-order mark, CRLF and decimal commas',
      [
        file(
          'a.txt',
          `\uFEFF${asciiGrid(UTM, utmSlope).toUpperCase().replaceAll('\n', '\r\n').replaceAll('.', ',')}`,
        ),
        file('a.prj', '+proj=utm +zone=19 +datum=WGS84'),
      ],
    ],
    [
      'a fine grid with a coarse one in another system round it',
      [
        file('N44W072.hgt', tile),
        file('a.asc', asciiGrid({ ...UTM, side: 25 }, utmSlope)),
        file('a.prj', 'EPSG:32619'),
      ],
    ],
  ])('from %s', async (_, files) => {
    const { heightAt, scenario } = await laid(network, { unsorted: files });
    for (const spot of SPOTS) expect(heightAt(...spot)).toBeCloseTo(slope(...spot), 1);
    expect(scenario.radio.pathLoss).toEqual({
      model: 'itu-p1812',
      stepM: 30,
      deltaN: 45,
      n0: 325,
      timePercent: 50,
    });
    expect(await whichAreRasters([...files, file('sites.csv', 'x,y'), file('sites.prj', '')])).toEqual([
      ...files.map(() => true),
      false,
      false,
    ]);
  });

  test('from tiles that meet at the antimeridian, without one that lies elsewhere', async () => {
    const heightOf = (lon, lat) => 500 + 120 * (((lon + 360) % 360) - 180) + 240 * (lat + 17);
    const terrain = [
      ['S17E179', 179, -17],
      ['S17W180', -180, -17],
      ['S18E179', 179, -18],
      ['S18W180', -180, -18],
    ];
    const { heightAt, said } = await laid(networkAt(-17.01, 179.99), {
      terrain: [
        ...terrain.map(([name, lon, lat]) => file(`${name}.hgt`, hgtTile(lon, lat, heightOf))),
        file('N44W072.hgt', tile),
      ],
    });
    for (const spot of [
      [179.9, -16.9],
      [-179.9, -16.9],
      [179.95, -17.1],
      [-179.997, -17.002],
    ])
      expect(heightAt(...spot)).toBeCloseTo(heightOf(...spot), 1);
    expect(said).toBe('Left out, as too far from the network: N44W072.hgt.');
  });

  test('and only the rows round the network are read', async () => {
    let readBytes = 0;
    const whole = file('N44W072.hgt', tile);
    const counted = { ...whole, read: (start, length) => ((readBytes += length), whole.read(start, length)) };
    const { ground } = await laid(network, { terrain: [counted], marginM: 3000 });
    expect(readBytes).toBeLessThan(tile.length / 8);
    expect([3000, 5000].map((yM) => ground.terrain.supportAt(0, yM))).toEqual(['known', 'beyond']);
  });
});

test.each([
  { ProjectionGeoKey: 16019 },
  {
    ProjCoordTransGeoKey: 1,
    ProjNatOriginLongGeoKey: -69,
    ProjScaleAtNatOriginGeoKey: 0.9996,
    ProjFalseEastingGeoKey: 5e5,
  },
])('a GeoTIFF can spell out its own system: %j', (keys) => {
  const own = { GTModelTypeGeoKey: 1, GeographicTypeGeoKey: 4326, ProjectedCSTypeGeoKey: 32767, ...keys };
  expect(resolveCrs(crsOfKeys(own)).fromLonLat([-71.5, 44.5]).map(Math.round)).toEqual([east, north]);
});

describe('nothing is silently 0 m', () => {
  const onGrid = (heightOf, request, base = network) =>
    laid(base, { terrain: [file('a.asc', asciiGrid(DEGREES, heightOf))], crs: 'EPSG:4326', ...request });

  test('a void is filled from round about, and a site on it is named', async () => {
    const holed = (lon, lat) => (Math.hypot(lon + 71.5, lat - 44.5) < 0.012 ? -9999 : slope(lon, lat));
    const { heightAt, said, scenario } = await onGrid(holed);
    expect(Math.abs(heightAt(-71.5, 44.5) - 1000)).toBeLessThan(3);
    expect(said).toMatch(/^1.25% of the terrain has no heights/);
    expect(groundWarnings(scenario)).toEqual([expect.stringMatching(/On a void.*site "s"/)]);
  });

  test.each([
    ['0', () => 0],
    ['void', () => -9999],
    ['its floor', (lon) => 9000 * (lon + 71.52)],
  ])('sea that a file gives as %s is sea', async (_, seaOf) => {
    const { heightAt, said, scenario } = await onGrid((lon) =>
      lon < -71.519 ? seaOf(lon) : 600 * (lon + 71.52),
    );
    expect([heightAt(-71.58, 44.5), scenario.ground.terrain.sea]).toEqual([0, true]);
    expect(said).toContain('taken for sea');
  });

  test('land below sea level stays there', async () => {
    const { heightAt, said } = await onGrid((lon, lat) => slope(lon, lat) - 1200);
    expect(heightAt(-71.5, 44.5)).toBeCloseTo(-200, 1);
    expect(said).toContain('kept as dry land');
  });

  test('feet are feet where the file says so, where they are asked for, and where metres cannot be', async () => {
    const feet = file(
      'a.tif',
      geoTiff(DEGREES, () => 1000, { ...WGS84_KEYS, VerticalUnitsGeoKey: 9002 }),
    );
    const reads = [
      laid(network, { terrain: [feet] }),
      onGrid(() => 1000, { unit: 'ft' }),
      onGrid(() => 10_000),
    ];
    const heightsM = (await Promise.all(reads)).map(({ heightAt }) => heightAt(-71.5, 44.5));
    expect(heightsM).toEqual([304.8, 304.8, 3048].map((metres) => expect.closeTo(metres)));
  });

  test.each([
    ['a vertical system in feet', { VerticalCSTypeGeoKey: 8050 }, 304.8, ''],
    ['centimetres', { VerticalUnitsGeoKey: 1033 }, 10, ''],
    ['a system that is not known', { VerticalCSTypeGeoKey: 20_001 }, 1000, 'an unknown unit'],
  ])('heights in %s are right or flagged', async (_, keys, heightM, flag) => {
    const terrain = [
      file(
        'a.tif',
        geoTiff(DEGREES, () => 1000, { ...WGS84_KEYS, ...keys }),
      ),
    ];
    const { heightAt, said } = await laid(network, { terrain });
    expect([heightAt(-71.5, 44.5), said]).toEqual([
      expect.closeTo(heightM),
      flag && expect.stringContaining(flag),
    ]);
  });

  test('ArcInfo’s old .prj is read, and a given system stands in for one that cannot be', async () => {
    const withPrj = (text) => [file('a.asc', asciiGrid(UTM, utmSlope)), file('a.prj', text)];
    const old =
      'Projection    UTM\r\nZone          19\r\nDatum         NAD83\r\nUnits         METERS\r\nZunits        FEET';
    expect((await laid(network, { terrain: withPrj(old) })).heightAt(-71.5, 44.5)).toBeCloseTo(304.8, 1);
    await expect(laid(network, { terrain: withPrj('Projection POLAR') })).rejects.toThrow('Give a code');
    const given = await laid(network, { terrain: withPrj('Projection POLAR'), crs: 'EPSG:32619' });
    expect([given.heightAt(-71.5, 44.5), given.said]).toEqual([
      expect.closeTo(1000, 1),
      expect.stringContaining('the one given'),
    ]);
  });

  test('the Dutch grid is not doubted for a shift that better ones have replaced', () => {
    expect(resolveCrs('EPSG:28992').doubtAt([4.9, 52.37])).toBeNull();
  });

  test('a network that is too wide is told its own span', async () => {
    const wide = networkAt(44.5, -71.5, { sites: [site('a', 0, 0), site('b', 700_000, 0)] });
    await expect(onGrid(slope, {}, wide)).rejects.toThrow(/spans 700 km, or 1,5\d\d km with/);
  });

  const text = asciiGrid(DEGREES, slope);
  const tiff = geoTiff(DEGREES, slope, WGS84_KEYS);
  test.each([
    [
      'a file that misses the network',
      file('N00E011.hgt', tile),
      /no terrain under any site.*44.500, -71.500.*N44W072/,
    ],
    [
      'one that is all void',
      file(
        'a.asc',
        asciiGrid(DEGREES, () => -9999),
      ),
      /no terrain under/,
    ],
    ['a tile without its name', file('hills.hgt', tile), /has lost its place/],
    ['a tile that is cut short', file('N44W072.hgt', tile.slice(0, 5001)), /cut short/],
    ['a grid that is cut short', file('a.asc', text.slice(0, -40)), /cut short/],
    [
      'a grid with a word in it',
      file('a.asc', `${text.slice(0, text.lastIndexOf(' '))} high`),
      /row 41, column 41: "high"/,
    ],
    ['a grid in unknown metres', file('a.asc', asciiGrid(UTM, utmSlope)), /which coordinate system/],
    [
      'a grid that is too large',
      { ...file('a.asc', text), size: 3e9 },
      /the limit for an ASCII grid is 2 GB/,
    ],
    ['a GeoTIFF that is cut short', file('a.tif', tiff.slice(0, -100)), /cut short/],
    ['a damaged one', file('a.tif', tiff.slice(0, 20)), /a.tif (is cut short|cannot be read)/],
    ['a table', file('a.csv', 'x,y\n1,2'), /not a raster/],
    ['another format', file('a.dt1', 'UHL1'), /a.dt1 is a DTED tile.*gdal_translate a.dt1 a.tif/],
    ['one in a zip', file('a.zip', zipSync({ 'b.bil': tile, 'b.hdr': tile })), /holds b.bil, an ESRI BIL/],
  ])('%s is refused', async (_, refused, message) => {
    await expect(layGround(network, { terrain: [refused] })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });

  test('a network without a place is refused, or put in the middle of the file', async () => {
    const placeless = { ...network, origin: null };
    await expect(onGrid(slope, {}, placeless)).rejects.toThrow('--origin 44.500,-71.500');
    const { scenario } = await onGrid(slope, { centre: true }, placeless);
    expect(scenario.origin).toEqual(network.origin);
    const blank = await onGrid(slope, { centre: true }, scenarioOf({}));
    expect(blank.ground.heightM(0, 0)).toBeCloseTo(1000, 1);
    expect(groundWarnings({ ...scenario, origin: { latitudeDeg: 1, longitudeDeg: 2 } })[0]).toMatch(
      /origin has changed/,
    );
  });
});

describe('land cover', () => {
  const cover = (codes, latitude = 44.5, longitude = -71.5) => {
    const grid = { ...DEGREES, west: longitude - 0.1, north: latitude + 0.1 };
    return file(
      'c.asc',
      asciiGrid(grid, (lon) => codes[lon < longitude + 0.001 ? 0 : 1]),
    );
  };

  test.each([
    ['ESA WorldCover', [10, 40], 44.5, -71.5],
    ['NLCD', [42, 11], 44.5, -71.5],
    ['CORINE', [312, 211], 50, 7],
    ['CORINE', [24, 12], 50, 7],
  ])('%s is known by the codes %j', async (legend, codes, latitude, longitude) => {
    const unsorted = [cover(codes, latitude, longitude)];
    const { scenario, ground } = await laid(networkAt(latitude, longitude), { unsorted });
    expect(scenario.ground.landCover.source).toBe(`c.asc (${legend})`);
    expect([ground.clutterM(100, 0), ground.clutterM(300, 0)]).toEqual([15, 0]);
  });

  test.each([
    ['NLCD’s codes at home', 'c.asc', [42, 81], [44.5, -71.5], 'NLCD', false],
    ['CORINE’s three digits at home', 'c.asc', [312, 211], [50, 7], 'CORINE', false],
    ['small codes in a file that names its product', 'CLC2018.asc', [1, 2], [50, 7], 'CORINE', false],
    ['small codes in Europe', 'c.asc', [24, 44], [50, 7], 'CORINE', true],
    ['NLCD’s codes abroad', 'c.asc', [42, 81], [-38, 145], 'NLCD', true],
    ['Esri’s codes at another spacing', 'c.asc', [2, 7], [-38, 145], 'Esri Land Cover', true],
    ['codes that several products share', 'c.asc', [10, 40], [-38, 145], 'ESA WorldCover', true],
    ['MapBiomas in Brazil', 'c.asc', [3, 15], [-21, -45], undefined, true],
  ])('a legend is certain or flagged: %s', async (_, name, codes, place, legend, isFlagged) => {
    const landCover = [{ ...cover(codes, ...place), name }];
    const { scenario, said } = await laid(networkAt(...place), { landCover });
    expect(/\((.*)\)/.exec(scenario.ground.landCover.source)?.[1]).toBe(legend);
    expect(/is a guess|follows none/.test(said)).toBe(isFlagged);
  });

  test('a legend that is chosen goes before any guess', async () => {
    const { ground, said } = await laid(networkAt(50, 7), {
      landCover: [cover([42, 11], 50, 7)],
      legend: 'nlcd',
    });
    expect([ground.clutterM(100, 0), said]).toEqual([15, expect.not.stringContaining('guess')]);
  });

  test('other codes are listed without heights, and heights that were edited outlast a new file', async () => {
    const { scenario, said } = await laid(network, { landCover: [cover([200, 201])] });
    expect(said).toContain('follows none of');
    scenario.ground.landCover.classes[0].heightM = 22;
    const again = await laid(scenario, { landCover: [cover([200, 205])] });
    expect(again.scenario.ground.landCover.classes.map(({ heightM }) => heightM)).toEqual([22, 0]);
  });

  test('heights are refused as land cover', async () => {
    await expect(
      layGround(network, { landCover: [file('a.asc', asciiGrid(DEGREES, slope))] }),
    ).rejects.toThrow('is not land cover');
  });
});

describe.skipIf(!existsSync(PUBLIC))('real files', () => {
  const read = (...names) => names.map((name) => file(name, readFileSync(join(PUBLIC, name))));

  test('Mount Washington is 1,908 m high on the same spot in each format', async () => {
    const summit = [-71.3033333, 44.2708333];
    for (const [names, toleranceM] of [
      [['N44W072.hgt'], 0.05],
      [['mtwashington_wgs84.tif'], 0.05],
      [['mtwashington_wgs84.asc', 'mtwashington_wgs84.prj'], 0.05],
      [['mtwashington_utm19n_cog.tif'], 4],
    ]) {
      const { heightAt } = await laid(networkAt(44.26, -71.32), { unsorted: read(...names), marginM: 3000 });
      expect(Math.abs(heightAt(...summit) - 1908), names[0]).toBeLessThan(toleranceM);
    }
  });

  test.each([
    ['zion_nlcd2011_utm12.tif', 37.3, -113.05, 'NLCD'],
    ['corine2018_cut_epsg3035.tif', 50.52, 6.88, 'CORINE'],
  ])('%s is land cover', async (name, latitude, longitude, legend) => {
    const { scenario } = await laid(networkAt(latitude, longitude), { unsorted: read(name), marginM: 3000 });
    expect(scenario.ground.landCover.source).toBe(`${name} (${legend})`);
  });
});
