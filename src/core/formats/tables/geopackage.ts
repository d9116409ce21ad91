/** The layers of a GeoPackage (OGC 12-128): SQLite tables whose geometries are well-known binary behind a header. */
import { InputError } from '../../model/errors';
import type { Feature } from '../features';
import { rasterFileOf } from '../rasters/file';
import { SqlitePages, type Value } from '../tiles/sqlite-pages';
import { readRows, readTables, type Row } from '../tiles/sqlite-tables';
import { damaged } from './bytes';
import { notGeoPackage } from './other-formats';
import { isReadable, tableOfRecords, tablesOfPlaces, toPlace, type Place } from './places';
import type { Table } from './table';

/** By bits 1 to 3 of the header's flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const [HEADER_BYTES, IS_EMPTY] = [8, 0x10];
const [POINT, LINE, POLYGON] = [1, 2, 3];
/** MultiPoint to GeometryCollection, MultiCurve and MultiSurface. */
const COLLECTIONS = [4, 5, 6, 7, 11, 12];
const DEEPEST = 16;

function readGeometries(name: string, blob: Value | undefined): Feature['geometries'] {
  if (!(blob instanceof Uint8Array) || blob[3] & IS_EMPTY) return [];
  const byteCount = blob.length;
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  let at = HEADER_BYTES + ENVELOPE_BYTES[(blob[3] >> 1) & 7];
  function read(depth: number): Feature['geometries'] {
    const isLittle = view.getUint8(at++) === 1;
    const next = () => view.getUint32((at += 4) - 4, isLittle);
    const code = next();
    // 1000 is added for a height, 2000 for a measure and 3000 for both.
    const [type, pointBytes] = [code % 1000, 16 + 8 * Math.ceil(Math.floor(code / 1000) / 2)];
    function point(): number[] {
      at += pointBytes;
      return [0, 8].map((offset) => view.getFloat64(at - pointBytes + offset, isLittle));
    }
    function list<T>(item: () => T): T[] {
      const length = next();
      if (length > byteCount || depth > DEEPEST)
        throw new RangeError('The geometry is longer than its record.');
      return Array.from({ length }, item);
    }
    if (type === POINT) return [{ type: 'Point', coordinates: point() }];
    if (type === LINE) return [{ type: 'LineString', coordinates: list(point) }];
    if (type === POLYGON) return [{ type: 'Polygon', coordinates: list(() => list(point)) }];
    if (COLLECTIONS.includes(type)) return list(() => read(depth + 1)).flat();
    throw new InputError(
      `${name} has curves or surfaces. Convert them with: ogr2ogr -nlt CONVERT_TO_LINEAR out.gpkg FILE.`,
    );
  }
  return read(0);
}

/** Its EPSG code, or else its own definition. Null for one that is undefined, or cannot be read. */
function systemOf(row: Row | undefined): string | null {
  if (!row || Number(row.get('srs_id')) <= 0) return null;
  const code = `${String(row.get('organization')).toUpperCase()}:${Number(row.get('organization_coordsys_id'))}`;
  const texts = [code, String(row.get('definition')), String(row.get('definition_12_063'))];
  return texts.find(isReadable) ?? null;
}

async function readLayers(name: string, bytes: Uint8Array): Promise<Table[]> {
  const pages = await SqlitePages.open(rasterFileOf(name, bytes));
  const all = new Map((await readTables(pages)).map((table) => [table.name, table]));
  if (!all.has('gpkg_contents')) throw notGeoPackage(name);
  async function rowsOf(tableName: string): Promise<Row[]> {
    const [table, rows] = [all.get(tableName.toLowerCase()), [] as Row[]];
    for await (const [row] of table ? readRows(pages, table) : []) rows.push(row);
    return rows;
  }
  const [geometries, systems] = [await rowsOf('gpkg_geometry_columns'), await rowsOf('gpkg_spatial_ref_sys')];
  const layers = (await rowsOf('gpkg_contents'))
    .filter((row) => /^(features|attributes)$/.test(String(row.get('data_type'))))
    .map((row) => String(row.get('table_name')))
    .filter((layer) => layer !== 'layer_styles');
  const tables: Table[] = [];
  for (const layer of layers) {
    const { columns = [], headers = [], rowIdColumn } = all.get(layer.toLowerCase()) ?? {};
    const geometry = geometries.find((row) => row.get('table_name') === layer);
    const shapes = String(geometry?.get('column_name')).toLowerCase();
    const own = columns.filter(
      (column) => column !== shapes && !(column === rowIdColumn && column === 'fid'),
    );
    const names = own.map((column) => headers[columns.indexOf(column)]);
    const about = {
      name: layers.length > 1 ? `${name} [${layer}]` : name,
      part: layer,
      rowNoun: 'feature',
    } as const;
    const places = (await rowsOf(layer)).map((row, index): Place => {
      const properties = Object.fromEntries(own.map((column, at) => [names[at], row.get(column)]));
      return toPlace({ id: undefined, properties, geometries: readGeometries(name, row.get(shapes)) }, index);
    });
    const crs = systemOf(systems.find((row) => row.get('srs_id') === geometry?.get('srs_id')));
    if (places.some(({ position, isDrawing }) => position ?? isDrawing))
      tables.push(...tablesOfPlaces(places, { ...about, crs }, crs === null));
    else tables.push(tableOfRecords(places, about));
  }
  return tables;
}

export async function openGeoPackage(name: string, bytes: Uint8Array): Promise<Table[]> {
  try {
    return await readLayers(name, bytes);
  } catch (error) {
    throw error instanceof RangeError ? damaged(name, 'GeoPackage') : error;
  }
}
