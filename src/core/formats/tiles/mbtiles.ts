/** MBTiles: one table of tiles, or, behind a view, a table of addresses and one of the distinct tiles. */
import { InputError } from '../../model/errors';
import type { RasterFile } from '../rasters/file';
import type { TileArchive } from './file';
import { SqlitePages } from './sqlite-pages';
import { readRows, readTables, rowFinder, type Table } from './sqlite-tables';

const ADDRESS = ['zoom_level', 'tile_column', 'tile_row'];
const DATA = 'tile_data';
/** A file without an index has to be read from end to end. */
const LARGEST_UNINDEXED_BYTES = 200e6;

async function readMetadata(pages: SqlitePages, tables: Table[]): Promise<Map<string, string>> {
  const metadata = new Map<string, string>();
  const table = tables.find(({ name }) => name === 'metadata');
  for await (const [row] of table ? readRows(pages, table) : [])
    metadata.set(String(row.get('name')), String(row.get('value') ?? ''));
  return metadata;
}

export async function openMbTiles(file: RasterFile): Promise<TileArchive> {
  const pages = await SqlitePages.open(file);
  const tables = await readTables(pages);
  // MapTiler's MBTiles are GeoPackages too. A plain one has no metadata, and a grid of its own.
  const isOnlyGeoPackage =
    tables.some(({ name }) => name === 'gpkg_contents') && !tables.some(({ name }) => name === 'metadata');
  if (isOnlyGeoPackage)
    throw new InputError(
      `${file.name} is a GeoPackage. Save its tiles as MBTiles, with: gdal_translate FILE out.mbtiles.`,
    );
  const addressed = tables.filter(({ columns }) => ADDRESS.every((name) => columns.includes(name)));
  const linksOf = (table: Table, other: Table) =>
    table.columns.filter((name) => other.columns.includes(name));
  const dataOf = (table: Table) =>
    [table, ...tables].find((other) => other.columns.includes(DATA) && linksOf(table, other).length > 0);
  const places = addressed.find(({ name }) => name === 'tiles') ?? addressed.find(dataOf);
  const data = places && dataOf(places);
  if (!places || !data) throw new InputError(`${file.name} is a database, but holds no map tiles.`);

  function beforeScan(): void {
    if (file.size <= LARGEST_UNINDEXED_BYTES) return;
    throw new InputError(
      `${file.name} has no index of its tiles, and is too large to read whole. Convert it with "pmtiles convert".`,
    );
  }
  const findPlace = await rowFinder(pages, places, ADDRESS, beforeScan);
  const findData = data !== places && (await rowFinder(pages, data, linksOf(places, data), beforeScan));
  const metadata = await readMetadata(pages, tables);
  const numbers = (name: string) => metadata.get(name)?.split(',').map(Number) ?? [];
  const [longitude = NaN, latitude = NaN] = numbers('center');
  return {
    bounds: numbers('bounds'),
    centre: [longitude, latitude],
    attribution: metadata.get('attribution') ?? '',
    async read({ zoom, x, y }) {
      // Rows count from the south, whatever "scheme" the metadata has inherited from a TileJSON.
      const address = [zoom, x, 2 ** zoom - 1 - y];
      const place = await findPlace(new Map(ADDRESS.map((name, index) => [name, address[index]])));
      const bytes = (place && findData ? await findData(place) : place)?.get(DATA);
      return bytes instanceof Uint8Array ? bytes : undefined;
    },
  };
}
