import { resolveCrs } from '@core/formats/crs';
import { roughDistanceM } from '@core/geometry/projection';
import { describe, expect, test } from 'vitest';
import { fault, fixture } from './support.js';

const text = (name) => fault(`crs-definitions/${name}`).toString();

describe('a coordinate system is right to 10 m', () => {
  function check(definition, point, lonLat) {
    const crs = resolveCrs(definition);
    expect(roughDistanceM(crs.toLonLat(point), lonLat)).toBeLessThan(10);
    expect(
      Math.hypot(...crs.fromLonLat(crs.toLonLat(point)).map((value, axis) => value - point[axis])),
    ).toBeLessThan(0.1);
    expect(crs.doubtAt(lonLat)).toBeNull();
  }

  test.each([
    ['hong-kong.prj', [835559.6, 817895.8], [114.17, 22.3]],
    ['swiss.wkt', [2683186.3, 1247156.7], [8.54, 47.37]],
    ['south-africa.proj', [94952.9, 2899340], [28.05, -26.2]],
  ])('%s', (name, point, lonLat) => check(text(name), point, lonLat));

  // Written and transformed by GDAL 3.6.2.
  const systems = JSON.parse(fixture('systems.json'));
  test.each(systems)('$about, by its code and in each dialect of WKT', ({ definitions, point, lonLat }) => {
    for (const definition of definitions) check(definition, point, lonLat);
  });
});

test.each([
  ['+proj=utm +zone=33 +ellps=intl', [15, 45], /no shift from its datum/],
  ['+proj=utm +zone=15 +datum=NAD27', [-93, 40], /without a grid, the shift from NAD27/],
  ['+proj=utm +zone=32 +ellps=bessel +nadgrids=BETA2007.gsb', [9, 50], /the grid "BETA2007.gsb"/],
  ['+proj=tmerc +lon_0=35.2 +ellps=GRS80', [35.2, 31.8], /may be on Israel/],
  ['EPSG:27700', [12, 45], /outside the area where OSGB36 is used/],
  [text('hong-kong.prj').replaceAll('Hong_Kong', 'Elsewhere'), [114.17, 22.3], /no shift from its datum/],
  [
    text('hong-kong.prj').replace('297.0]', '297.0],TOWGS84[0,0,0]'),
    [114.17, 22.3],
    /differ from the one used/,
  ],
])('or says why it may not be (%#)', (definition, lonLat, cause) =>
  expect(resolveCrs(definition).doubtAt(lonLat)).toMatch(cause),
);

test('a cut-off definition and an unknown ellipsoid are refused', () => {
  expect(() => resolveCrs(text('hong-kong.prj').slice(0, 300))).toThrow(/not a coordinate system/);
  expect(() => resolveCrs('+proj=utm +zone=33 +ellps=hayford')).toThrow(/ellipsoid "hayford"/);
});
