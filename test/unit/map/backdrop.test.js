import { formatLatLon, parseCoordinate, parsePlace } from '@core/formats/coordinates';
import { localPlane } from '@core/geometry/projection';
import { groundOf } from '@core/ground/ground';
import { TileSet } from '@core/ground/tile-set';
import { holdBlob } from '@core/model/blobs';
import { shadeHills } from '@core/presentation/backdrop/hills';
import { fitNames, nameAlong } from '@core/presentation/backdrop/names';
import { drawRasterTiles, viewRasterTiles } from '@core/presentation/backdrop/raster';
import { SHAPE_LOOKS } from '@core/presentation/backdrop/style';
import { drawVectorTiles } from '@core/presentation/backdrop/vector';
import { scenarioSchema } from '@core/scenario/schema';
import { decodeImage, toDataUrl } from '@main/pdf/images';
import { mapFigure } from '@main/pdf/map';
import { expect, test } from 'vitest';
import { terrainOf } from '../../support/ground.js';
import { pngTile, tileAt, tilesRound, vectorTile, WHOLE_TILE } from '../../support/tiles.js';

const HERE = [11.25, 43.77];
const origin = { longitudeDeg: HERE[0], latitudeDeg: HERE[1] };
const VIEW = { xM: 0, yM: 0, pixelsPerM: 0.3, width: 400, height: 300 };
/** 200 m east and 100 m north of the origin: the pixel (260, 120). */
const SPOT = localPlane(origin).toLonLat([200, 100]);
const inTile = ({ zoom, x, y }) => tileAt(SPOT, zoom).map((at, axis) => at - [x, y][axis]);
const vectorSet = (layersOf, zooms = [14]) =>
  new TileSet(
    'vector',
    tilesRound(HERE, zooms, 1, (tile) => vectorTile(layersOf(tile))),
  );
const town = (name) => (tile) => ({
  places: [['point', [inTile(tile)], { name, kind: 'locality', kind_detail: 'town' }]],
});

test.each([[[14]], [[12]], [[12, 14]]])(
  'a place in tiles of zoom %j is named once, where it lies',
  (zooms) => {
    const { names } = drawVectorTiles(vectorSet(town('Fiesole'), zooms), origin, VIEW, 'light');
    expect(names).toMatchObject([
      { kind: 'town', text: 'Fiesole', x: expect.closeTo(260, 0), y: expect.closeTo(120, 0) },
    ]);
  },
);

test.each([
  ['roads', 'line', { 'pmap:kind': 'major_road' }, 'road'],
  ['roads', 'line', { kind: 'highway' }, 'motorway'],
  ['roads', 'line', { kind: 'rail' }, 'rail'],
  ['physical_line', 'line', { waterway: 'river' }, 'river'],
  ['transportation', 'line', { class: 'minor' }, 'street'],
  ['landcover', 'area', { class: 'wood' }, 'green'],
  ['building', 'area', {}, 'building'],
  ['ne_10m_roads', 'line', {}, 'otherLine'],
  ['constructor', 'area', {}, 'otherArea'],
])('the layer %s, with a %s of %j, is drawn as %s', (layer, type, properties, kind) => {
  const diagonal = [
    [0, 0],
    [1, 1],
  ];
  const set = vectorSet(() => ({ [layer]: [[type, type === 'area' ? WHOLE_TILE : diagonal, properties]] }));
  const { shapes } = drawVectorTiles(set, origin, VIEW, 'dark');
  expect(shapes.map(({ colour }) => colour)).toEqual([SHAPE_LOOKS.land.dark, SHAPE_LOOKS[kind].dark]);
});

test('names stand upright along their street, where there is room, and clear of each other', () => {
  const names = [
    ...nameAlong([300, 200, 200, 100, 100, 0], 'street', 'Long Street', false),
    ...nameAlong([100, 200, 300, 0], 'street', 'Cross Street', false),
    ...nameAlong([20, 250, 60, 250], 'street', 'Short Street', false),
  ];
  expect(fitNames(names, VIEW, () => 70)).toMatchObject([
    { text: 'Long Street', x: 200, y: 100, angle: Math.PI / 4 },
  ]);
  expect(fitNames(names, VIEW, () => 70, [[200, 100]])).toEqual([]);
});

test('raster tiles fall in place, and paper turns dark in the dark theme', () => {
  const inkedSouthEast = (tile) =>
    pngTile((u, v) => (u > inTile(tile)[0] && v > inTile(tile)[1] ? [0, 0, 0] : [255, 255, 255]), 128);
  const set = new TileSet('raster', tilesRound(SPOT, [16], 1, inkedSouthEast));
  const paper = decodeImage(pngTile(() => [255, 255, 255], 2));
  const greys = (theme, pixelsOf) => {
    const { data } = drawRasterTiles(set, viewRasterTiles(set, origin, VIEW, null), VIEW, {
      theme,
      density: 1,
      pixelsOf,
    });
    return [
      [262, 122],
      [257, 122],
      [262, 117],
    ].map(([x, y]) => data[4 * (400 * y + x)]);
  };
  expect(greys('light', ({ bytes }) => decodeImage(bytes))).toEqual([128, 252, 252]);
  expect(greys('dark', () => paper)).toEqual([16, 16, 16]);
});

test.each(['light', 'dark'])(
  'in the %s theme, a hill is lit from the north-west, and only as far as the terrain goes',
  (theme) => {
    const ground = groundOf({ ground: { terrain: terrainOf((x, y) => 1000 - 0.3 * Math.hypot(x, y)) } });
    const { data, width, height, westM, northM, pixelM } = shadeHills(
      ground,
      { ...VIEW, pixelsPerM: 0.02 },
      theme,
    );
    function overGrey(x, y) {
      const at = 4 * (Math.floor((northM - y) / pixelM) * width + Math.floor((x - westM) / pixelM));
      return ((data[at] - 128) * data[at + 3]) / 255;
    }
    const flank = overGrey(1000, 1000);
    expect(overGrey(-1000, -1000)).toBeCloseTo(flank, -0.5);
    expect(overGrey(-1000, 1000)).toBeGreaterThan(flank + 5);
    expect(overGrey(1000, -1000)).toBeLessThan(flank - 5);
    expect([width * pixelM, height * pixelM]).toEqual([6000, 6000]);
  },
);

/** One grey pixel. */
const WEBP = 'UklGRiIAAABXRUJQVlA4IBYAAAAwAQCdASoBAAEADsD+JaQAA3AAAAAA';

test('reports read WebP and JPEG, and pass over a damaged image', () => {
  expect([...decodeImage(Buffer.from(WEBP, 'base64')).data]).toEqual(
    [128, 128, 128, 255].map((level) => expect.closeTo(level, -1)),
  );
  const jpeg = toDataUrl(decodeImage(pngTile(() => [200, 200, 200], 8)));
  expect(decodeImage(Buffer.from(jpeg.split(',')[1], 'base64')).data[0]).toBeCloseTo(200, -1);
  expect(decodeImage(pngTile(() => [0, 0, 0]).subarray(0, 60))).toBeNull();
});

test('a printed map has the base map with its credit as text, the hills and the image', () => {
  const scenario = scenarioSchema.parse({
    format: 'beamplan-scenario',
    version: 1,
    origin,
    sites: [-300, 300].map((xM) => ({ id: `s${xM}`, xM, yM: -200, cells: [{ id: `c${xM}` }] })),
    ground: { terrain: terrainOf((x) => x / 10) },
    background: {
      baseMap: { blob: holdBlob(vectorSet(town('A & <b>')).encode()), attribution: '© <i>Mappers' },
      image: { dataUrl: `data:image/webp;base64,${WEBP}`, xM: 0, yM: 0, widthM: 100, heightM: 100 },
    },
  });
  const users = [{ xM: 0, yM: 400, inOutage: false }];
  const { svg } = mapFigure({ scenario, users, clusters: [], colour: '#000' }, { width: 400, height: 300 });
  expect(svg).toContain('>A &#38; &#60;b&#62;<');
  expect(svg).toContain('>© &#60;i&#62;Mappers<');
  expect(svg.match(/(?<=href="data:image\/)\w+/g)).toEqual(['png', 'jpeg']);
});

test.each([
  '-37.8, 144.95',
  '-37.8,144.95',
  '(-37.8 144.95)',
  '37.8 S 144.95 E',
  'S37.8 E144.95',
  '144.95E, 37.8S',
  '-37,8; 144,95',
  '-37,8 144,95',
  `37°48'00"S 144°57'00"E`,
  '-37 48 144 57',
  formatLatLon([144.95, -37.8]),
])('%s is a place in Melbourne', (text) => {
  expect(parsePlace(text)).toEqual([expect.closeTo(144.95, 9), expect.closeTo(-37.8, 9)]);
});

test('what is no place is not taken for one', () => {
  expect(['', '12', '91, 10', '37 N 12 S', 'site 12', 's1'].map(parsePlace)).toEqual(Array(6).fill(null));
  expect(parseCoordinate('37.8 E', 'latitude')).toBeNull();
});
