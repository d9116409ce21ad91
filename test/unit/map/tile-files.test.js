import { rasterFileOf } from '@core/formats/rasters/file';
import { layBaseMap } from '@core/formats/tiles';
import { attributionText } from '@core/formats/tiles/attribution';
import { cutTiles } from '@core/formats/tiles/cut';
import { openMbTiles } from '@core/formats/tiles/mbtiles';
import { mercatorPlane } from '@core/geometry/mercator';
import { TileSet } from '@core/ground/tile-set';
import { scenarioSchema } from '@core/scenario/schema';
import { describe, expect, test } from 'vitest';
import {
  MBTILES_LAYOUTS,
  mbTiles,
  pmTiles,
  pngTile,
  tileAt,
  tilesRound,
  vectorTile,
} from '../../support/tiles.js';

const HERE = [11.25, 43.77];
const origin = { longitudeDeg: HERE[0], latitudeDeg: HERE[1] };
const sites = [-300, 300].map((xM) => ({ id: `s${xM}`, xM, yM: 0, cells: [{ id: `c${xM}` }] }));
const scenarioOf = (content) => scenarioSchema.parse({ format: 'beamplan-scenario', version: 1, ...content });
const named = ({ zoom, x, y }) =>
  vectorTile({ places: [['point', [[0.5, 0.5]], { name: `${zoom}/${x}/${y}` }]] });
const TILES = tilesRound(HERE, [12, 13, 14], 10, named);
const BOUNDS = [11, 43.5, 11.5, 44];
const lay = (bytes, content = { origin, sites }) =>
  layBaseMap(scenarioOf(content), rasterFileOf('/maps/city', bytes));
const setOf = ({ scenario, blobs }) => TileSet.decode(blobs.get(scenario.background.baseMap.blob));

describe.each(Object.keys(MBTILES_LAYOUTS))('an MBTiles file that is %s', (layout) => {
  test('gives back every tile, of any length, with rows counted from the south', async () => {
    let length = 0;
    const tiles = tilesRound(HERE, [9, 17], 6, ({ x, y }) => Buffer.alloc((length += 7), `${x}/${y}`));
    const archive = await openMbTiles(rasterFileOf('a', mbTiles(tiles, {}, layout)));
    for (const tile of tiles) expect(tile.bytes.equals(await archive.read(tile))).toBe(true);
    expect(await archive.read({ zoom: 9, x: 0, y: 0 })).toBeUndefined();
  });
});

test.each([
  ['PMTiles', () => pmTiles(TILES, { bounds: BOUNDS })],
  ['MBTiles', () => mbTiles(TILES, { bounds: BOUNDS.join() })],
])('%s: only the tiles round the network are read and kept', async (_, make) => {
  const file = rasterFileOf('city', make());
  let bytesRead = 0;
  const read = (start, length) => ((bytesRead += length), file.read(start, length));
  const set = setOf(await layBaseMap(scenarioOf({ origin, sites }), { ...file, read }));
  const [x, y] = tileAt(HERE, 14).map(Math.floor);
  expect([set.kind, set.coarsestZoom, set.finestZoom]).toEqual(['vector', 12, 14]);
  expect(named({ zoom: 14, x, y }).equals(set.covering({ zoom: 16, x: 4 * x, y: 4 * y }).bytes)).toBe(true);
  expect(set.tiles.length).toBeLessThan(50);
  expect(bytesRead).toBeLessThan(file.size / 3);
});

test('a raster file needs no metadata, and may span the antimeridian', async () => {
  const tiles = tilesRound([179.999, -17], [13], 3, () => pngTile(() => [1, 2, 3], 2));
  const set = setOf(
    await lay(mbTiles(tiles), { origin: { longitudeDeg: 179.999, latitudeDeg: -17 }, sites }),
  );
  expect(set.kind).toBe('raster');
  expect(new Set(set.tiles.map(({ x }) => x))).toEqual(new Set([8191, 0]));
});

test('the zoom that would pass a limit is left out whole', async () => {
  const archive = { read: async ({ zoom }) => (zoom <= 18 ? new Uint8Array(100) : undefined) };
  const box = mercatorPlane(origin).boxAround({ westM: 0, eastM: 5000, southM: 0, northM: 5000 });
  const { tiles, limited } = await cutTiles(archive, box, 0, { bytes: 20_000, tiles: 4000 });
  expect([limited, tiles.at(-1).zoom, tiles.length <= 200]).toEqual([true, 15, true]);
  expect((await cutTiles(archive, box, 0)).limited).toBe(false);
});

test('a blank scenario takes its place from the file', async () => {
  const { scenario, notes } = await lay(pmTiles(TILES, { bounds: BOUNDS }), {});
  expect(scenario.origin).toEqual({ latitudeDeg: 43.75, longitudeDeg: 11.25 });
  expect(notes[0].text).toContain('now lies in the middle of city');
});

test('a file that is too coarse to show anything under the network says so', async () => {
  expect((await lay(pmTiles(tilesRound(HERE, [5], 0, named)))).notes[0].text).toContain('904 km across');
  expect((await lay(pmTiles(TILES))).notes).toEqual([]);
});

test('files that cannot serve are refused with the cause', async () => {
  const [pm, mb] = [pmTiles(TILES, { bounds: BOUNDS }), mbTiles(TILES)];
  const away = { origin: { latitudeDeg: -37.8, longitudeDeg: 145 }, sites };
  await expect(lay(pm, away)).rejects.toThrow(/no map under the network.*37.800° S.*km away, at 43.750° N/);
  await expect(lay(mb, away)).rejects.toThrow('city has no map under the network');
  await expect(lay(pm, { sites })).rejects.toThrow('no place on Earth');
  await expect(lay(Buffer.from('lat,lon'))).rejects.toThrow('neither a PMTiles nor an MBTiles file');
  await expect(lay(pmTiles(TILES, { type: 5 }))).rejects.toThrow('not MVT, PNG, JPEG or WebP');
  for (const whole of [pm, mb])
    for (const length of [20, 200, 5000])
      await expect(lay(whole.subarray(0, length))).rejects.toThrow('cut short');
});

test('an attribution is reduced to its words', () => {
  const html =
    '<a href="https://example.org">&copy; Open&#83;treet&#x4d;ap</a><br>A &amp; B<script>x()</script> &constructor;';
  expect(attributionText(html)).toBe('© OpenStreetMap A & B &constructor;');
});
