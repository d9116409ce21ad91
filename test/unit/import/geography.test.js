import { parseAngle } from '@core/formats/angles';
import { KNOWN_CRS, resolveCrs } from '@core/formats/crs';
import { readBackgroundLines } from '@core/formats/background-lines';
import { toGeoJson } from '@core/presentation/geojson';
import { localPlane, roughDistanceM } from '@core/geometry/projection';
import { blankScenario } from '@core/scenario/parse';
import * as fc from 'fast-check';
import { strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { distanceM, file, imported, sites } from './support.js';

describe('angles', () => {
  test.each([
    ['-37,5', -37.5],
    ['37.5 S', -37.5],
    [`37°30'36"S`, -37.51],
    ['S 37° 30.6′', -37.51],
    ['-0:30:36', -0.51],
    ['37d30m36s', 37.51],
    ['37-30-36W', -37.51],
    [`21E30'36''`, 21.51],
    ['1443036E', 144.51],
  ])('%s', (text, degrees) => expect(parseAngle(text).degrees).toBeCloseTo(degrees, 10));

  test.each(['', 'north', '37 61 0', '37.5 30', '-37N', '37N 5E', '1 2 3 4', '37 ? 30 N'])(
    '"%s" is none',
    (text) => {
      expect(parseAngle(text)).toBeNull();
    },
  );
});

describe('the local plane', () => {
  // One hundredth of a degree on WGS 84: 1113.195 m along the equator, 1105.743 m across it, and 1065.981 m along 16.8° S.
  test.each([
    ['Greenwich on the equator', '0,-0.005\n0,0.005', [1113.195, 0]],
    ['the equator', '-0.005,32\n0.005,32', [0, 1105.743]],
    ['the antimeridian', '-16.8,179.995\n-16.8,-179.995', [1065.981, 0]],
    ['longitudes to 360', '-16.8,179.995\n-16.8,180.005', [1065.981, 0]],
  ])('has true north and true distances at %s', async (_, rows, [eastM, northM]) => {
    const [a, b] = (await imported([sites(`lat,lon\n${rows}`)])).scenario.sites;
    expect(b.xM - a.xM).toBeCloseTo(eastM, 2);
    expect(b.yM - a.yM).toBeCloseTo(northM, 2);
  });

  test('a box may cross the antimeridian', async () => {
    const { added } = await imported([sites('lat,lon\n-16.8,179.9\n-16.8,-179.9\n-16.8,179')], {
      box: [179.5, -17, -179.5, -16],
    });
    expect(added.sites).toBe(2);
  });

  test('returns to longitude and latitude anywhere', async () => {
    const within = (limit) => fc.double({ min: -limit, max: limit, noNaN: true });
    const property = fc.property(
      within(85),
      within(180),
      within(1),
      within(1),
      (latitudeDeg, longitudeDeg, east, north) => {
        const plane = localPlane({ latitudeDeg, longitudeDeg });
        const place = [longitudeDeg + east, latitudeDeg + north];
        expect(roughDistanceM(plane.toLonLat(plane.toMetres(place)), place)).toBeLessThan(1e-3);
      },
    );
    await fc.assert(property, { seed: 1 });
  });
});

describe('coordinate systems', () => {
  // From PROJ's cs2cs, starting at these longitudes and latitudes.
  test.each([
    ['EPSG:27700', 324762.26, 632464.8, -3.195, 55.58],
    ['epsg:2154', 513095.5, 6608996.06, 0.56, 46.555],
    ['27572', 572853.91, 2215073.49, 1.98, 46.935],
    ['urn:ogc:def:crs:EPSG::28992', 163352.55, 493028.97, 5.51, 52.425],
    ['EPSG:2056', 2682599.78, 1207677.03, 8.525, 47.015],
    ['EPSG:5514', -520236.37, -1123950.8, 17.625, 49.595],
    ['EPSG:3844', 587930.55, 506768.98, 26.135, 46.055],
    ['EPSG:2179', 8474193.29, 5752396.74, 23.625, 51.905],
    ['EPSG:32760', 525682.48, 5594397.4, 177.3, -39.8],
    ['+proj=utm +zone=55 +south +ellps=GRS80', 529457.82, 6696688.58, 147.305, -29.86],
  ])('%s', (name, x, y, ...lonLat) => {
    expect(roughDistanceM(resolveCrs(name).toLonLat([x, y]), lonLat)).toBeLessThan(0.1);
  });

  test('every listed one resolves, and any other is refused with a way out', () => {
    for (const code of KNOWN_CRS.keys()) expect(resolveCrs(code).name).toContain(code);
    expect(() => resolveCrs('EPSG:99999')).toThrow(/PROJ string/);
    expect(() => resolveCrs('utm 31')).toThrow(/not a coordinate system/);
  });
});

describe('GeoJSON', () => {
  const bytes = (type, coordinates) => strToU8(JSON.stringify({ type, coordinates }));

  test('an export returns to the imported places, and imports again', async () => {
    const { scenario } = await imported([file('sectors.csv'), file('users.csv')]);
    const collection = toGeoJson(scenario);
    expect(collection.features[0].geometry.coordinates).toEqual([7.6254, 51.9502]);
    expect(roughDistanceM(collection.features[6].geometry.coordinates, [7.6262, 51.9521])).toBeLessThan(
      0.002,
    );
    const again = (await imported([file('again.geojson', JSON.stringify(collection))])).scenario;
    expect(again.sites.map(({ cells }) => cells)).toEqual(scenario.sites.map(({ cells }) => cells));
    expect(again.users.map(({ id, rateMbps }) => [id, rateMbps])).toEqual(
      scenario.users.map(({ id, rateMbps }) => [id, rateMbps]),
    );
    expect(distanceM(again.users[2], scenario.users[2])).toBeLessThan(0.005);
  });

  test('an area is a closed, anticlockwise ring', () => {
    const shape = {
      type: 'polygon',
      points: [
        [0, 0],
        [0, 1105.743],
        [1113.195, 0],
      ],
    };
    const { features } = toGeoJson({
      ...blankScenario('a'),
      areas: [{ id: 'a', shape, users: 1, rateMbps: 1 }],
    });
    expect(features[0].geometry.coordinates).toEqual([
      [
        [0, 0],
        [0.01, 0],
        [0, 0.01],
        [0, 0],
      ],
    ]);
  });

  test('background lines are projected, and cut to the network’s surroundings', async () => {
    const { scenario } = await imported([sites('lat,lon\n0,30')]);
    const road = [
      [29, 0],
      [29.5, 0],
      [30, 0],
      [30, 0.01],
    ];
    const lines = readBackgroundLines(
      bytes('MultiLineString', [
        road,
        [
          [40, 5],
          [41, 5],
        ],
      ]),
      scenario,
    );
    expect(lines).toHaveLength(1);
    expect(lines[0].slice(1)).toEqual([
      [0, 0],
      [0, 1105.7],
    ]);
    expect(() => readBackgroundLines(bytes('Point', [30, 0]), scenario)).toThrow(/no lines or polygons/);
    expect(() => readBackgroundLines(bytes('LineString', road), blankScenario('a'))).toThrow(
      /no place on Earth/,
    );
    const withRoads = await imported([sites('lat,lon\n0,30'), file('roads.json', bytes('LineString', road))]);
    expect(withRoads.scenario.background.lines).toEqual(lines);
  });
});
