/** Small tile files, made as the usual tools make them. */
import Database from 'better-sqlite3';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { PbfWriter } from 'pbf';
import { zxyToTileId } from 'pmtiles';
import { PNG } from 'pngjs';
import { scratchFolder } from './cli.js';

const EXTENT = 4096;
const TYPES = { point: 1, line: 2, area: 3 };

/** The column and row, with their fractions, by the formula of OpenStreetMap's wiki. */
export function tileAt([lon, lat], zoom) {
  const radians = (lat * Math.PI) / 180;
  const north = Math.log(Math.tan(radians) + 1 / Math.cos(radians)) / Math.PI;
  return [((lon + 180) / 360) * 2 ** zoom, ((1 - north) / 2) * 2 ** zoom];
}

/** For each zoom, the square of tiles that reaches `reach` tiles from a place. */
export function tilesRound(lonLat, zooms, reach, make) {
  return zooms.flatMap((zoom) => {
    const [column, row] = tileAt(lonLat, zoom).map(Math.floor);
    const side = 2 * reach + 1;
    return Array.from({ length: side * side }, (_, index) => {
      const [x, y] = [column - reach + (index % side), row - reach + Math.floor(index / side)];
      const tile = { zoom, x: (x + 2 ** zoom) % 2 ** zoom, y };
      return { ...tile, bytes: make(tile) };
    });
  });
}

function commands(type, points) {
  const zigzag = (value) => (value << 1) ^ (value >> 31);
  const whole = points.map((point) => point.map((share) => Math.round(share * EXTENT)));
  const [first, ...rest] = whole.map((point, i) =>
    point.map((at, axis) => zigzag(at - (whole[i - 1]?.[axis] ?? 0))),
  );
  return [
    9,
    ...first,
    ...(rest.length ? [2 + 8 * rest.length, ...rest.flat()] : []),
    ...(type === 'area' ? [15] : []),
  ];
}

/** Each layer is a list of `[type, points in shares of the tile, properties]`. */
export function vectorTile(layers) {
  const tile = new PbfWriter();
  for (const [name, features] of Object.entries(layers)) {
    tile.writeMessage(3, (_, layer) => {
      layer.writeVarintField(15, 2);
      layer.writeStringField(1, name);
      let tag = 0;
      for (const [type, points, properties = {}] of features) {
        layer.writeMessage(2, (_, feature) => {
          feature.writePackedVarint(
            2,
            Object.keys(properties).flatMap(() => [tag, tag++]),
          );
          feature.writeVarintField(3, TYPES[type]);
          feature.writePackedVarint(4, commands(type, points));
        });
        for (const [key, text] of Object.entries(properties)) {
          layer.writeStringField(3, key);
          layer.writeMessage(4, (_, value) => value.writeStringField(1, text));
        }
      }
    });
  }
  return gzipSync(tile.finish());
}

export const WHOLE_TILE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** `colourAt` takes shares of the tile's side. */
export function pngTile(colourAt, side = 64) {
  const png = new PNG({ width: side, height: side });
  for (let at = 0; at < side * side; at++)
    png.data.set(
      [...colourAt(((at % side) + 0.5) / side, (Math.floor(at / side) + 0.5) / side), 255],
      4 * at,
    );
  return PNG.sync.write(png);
}

export function pmTiles(tiles, { bounds = [-180, -85, 180, 85], attribution, type = 1 } = {}) {
  const sorted = tiles
    .map((tile) => ({ ...tile, id: zxyToTileId(tile.zoom, tile.x, tile.y) }))
    .sort((a, b) => a.id - b.id);
  const list = new PbfWriter();
  list.writeVarint(sorted.length);
  sorted.forEach(({ id }, index) => list.writeVarint(id - (sorted[index - 1]?.id ?? 0)));
  sorted.forEach(() => list.writeVarint(1));
  sorted.forEach(({ bytes }) => list.writeVarint(bytes.length));
  sorted.forEach((_, index) => list.writeVarint(index === 0 ? 1 : 0));
  const data = Buffer.concat(sorted.map(({ bytes }) => bytes));
  const parts = [gzipSync(list.finish()), gzipSync(JSON.stringify({ attribution })), Buffer.alloc(0), data];
  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  parts.reduce((start, { length }, index) => {
    header.writeUInt32LE(start, 8 + 16 * index);
    header.writeUInt32LE(length, 16 + 16 * index);
    return start + length;
  }, header.length);
  header.set([1, 2, type === 1 ? 2 : 1, type, sorted[0].zoom, sorted.at(-1).zoom], 96);
  bounds.forEach((degrees, index) => header.writeInt32LE(Math.round(degrees * 1e7), 102 + 4 * index));
  return Buffer.concat([header, ...parts]);
}

const ADDRESS = 'zoom_level integer, tile_column integer, tile_row integer';
const FLAT = ['INSERT INTO tiles VALUES (:zoom, :x, :row, :bytes)'];

/** The tables of each kind of MBTiles file, and how a tile goes into them. */
export const MBTILES_LAYOUTS = {
  indexed: [
    `CREATE TABLE tiles (${ADDRESS}, tile_data blob); CREATE UNIQUE INDEX t ON tiles (zoom_level, tile_column, tile_row)`,
    ...FLAT,
  ],
  constrained: [
    `CREATE TABLE "tiles" (${ADDRESS}, tile_data blob, UNIQUE (tile_column, tile_row, zoom_level))`,
    ...FLAT,
  ],
  unindexed: [`CREATE TABLE tiles (${ADDRESS}, tile_data blob)`, ...FLAT],
  'shared by name': [
    `CREATE TABLE map (${ADDRESS}, tile_id TEXT); CREATE UNIQUE INDEX m ON map (zoom_level, tile_column, tile_row);
     CREATE TABLE images (tile_data blob, tile_id text NOT NULL PRIMARY KEY)`,
    "INSERT INTO map VALUES (:zoom, :x, :row, 't' || :id)",
    "INSERT INTO images VALUES (:bytes, 't' || :id)",
  ],
  'shared by number': [
    `CREATE TABLE tiles_shallow (tile_data_id integer, ${ADDRESS}, primary key(zoom_level,tile_column,tile_row)) without rowid;
     CREATE TABLE tiles_data (tile_data_id integer primary key, tile_data blob)`,
    'INSERT INTO tiles_shallow VALUES (:id, :zoom, :x, :row)',
    'INSERT INTO tiles_data VALUES (:id, :bytes)',
  ],
};

/** Its pages are small, so that a few tiles make deep trees. */
export function mbTiles(tiles, metadata = {}, layout = 'indexed') {
  const path = join(scratchFolder(), 'tiles.mbtiles');
  const database = new Database(path);
  const [tables, ...inserts] = MBTILES_LAYOUTS[layout];
  database.exec(
    `PRAGMA page_size = 512; PRAGMA synchronous = OFF; BEGIN; CREATE TABLE metadata (name text, value text); ${tables}`,
  );
  for (const entry of Object.entries(metadata))
    database.prepare('INSERT INTO metadata VALUES (?, ?)').run(entry);
  for (const insert of inserts.map((sql) => database.prepare(sql)))
    tiles.forEach((tile, id) => insert.run({ ...tile, id: BigInt(id), row: 2 ** tile.zoom - 1 - tile.y }));
  database.exec('COMMIT').close();
  return readFileSync(path);
}
