/** The formats that planners have and Beamplan does not read, each with how to convert it. */
import { InputError } from '../../model/errors';
import { baseName } from '../../text/file-name';
import { quote } from '../../text/suggest';

type Advice = (name: string) => string;
type Format = [name: string, sign: RegExp, advice: Advice];

const fromGis: Advice = (name) =>
  `Save it as a GeoPackage from QGIS, or with: ogr2ogr out.gpkg ${quote(baseName(name))}`;
const fromSheet: Advice = () => 'Open it, and save it as xlsx or CSV';
const unpack: Advice = () => 'Unpack it first, or pack it as zip';
const copy: Advice = () => 'Copy its table into a spreadsheet, and save that as xlsx or CSV';

/** By their first bytes, as Latin-1. */
const BY_BYTES: Format[] = [
  ['an old .xls workbook, or has a password', /^\xd0\xcf.\xe0/, () => 'Save it as xlsx or CSV, without one'],
  ['an Access database', /^.{4}Standard (Jet|ACE) DB/s, () => 'Export its tables as CSV or xlsx'],
  ['a FlatGeobuf file', /^fgb.fgb/s, fromGis],
  ['a Parquet file', /^PAR1/, fromGis],
  ['an Arrow file', /^ARROW1/, fromGis],
  ['an OpenStreetMap PBF file', /^.{4,8}OSMHeader/s, fromGis],
  ['an AutoCAD drawing', /^AC10\d\d\0/, fromGis],
  ['a 7-Zip archive', /^7z\xbc\xaf/, unpack],
  ['a RAR archive', /^Rar!/, unpack],
  ['packed with bzip2', /^BZh\d1AY/, unpack],
  ['packed with xz', /^\xfd7zXZ/, unpack],
  ['packed with Zstandard', /^\x28\xb5\x2f\xfd/, unpack],
  ['a tar archive', /^.{257}ustar/s, unpack],
  ['a PDF document', /^\s*%PDF/, copy],
  ['a TIFF raster', /^(II[*+]\0|MM\0[*+])/, () => 'Import it as terrain, land cover or population'],
  ['a PMTiles map', /^PMTiles/, () => 'Import it as a base map'],
  ['a picture', /^(\x89PNG|\xff\xd8\xff|GIF8)/, copy],
];

const BY_TEXT: Format[] = [
  ['a MapInfo MIF file', /^version\s+\d+[^]*^columns\s+\d+/im, fromGis],
  ['a MapInfo TAB file', /^!table\s/i, fromGis],
  ['a DXF drawing', /^(999\s+.*\s+)?0\s+SECTION\s+2\s/, fromGis],
  ['a GPX file', /^<[^]*<gpx[\s>]|^<gpx[\s>]/, fromGis],
  ['an OpenStreetMap file', /^<[^]*<osm[\s>]|^<osm[\s>]/, fromGis],
  ['a GML file', /^<(?![^]*<(\w+:)?kml[\s>])[^]*opengis\.net\/gml/, fromGis],
  ['a QGIS project', /^<!DOCTYPE qgis/, () => 'Export its layer as a GeoPackage'],
  ['an Excel 2003 XML workbook', /^<[^]*office:spreadsheet/, fromSheet],
  ['a TopoJSON file', /^\{\s*"type"\s*:\s*"Topology"/, fromGis],
  ['an Esri JSON file', /^\{[^]*"geometryType"\s*:\s*"esriGeometry/, fromGis],
  ['GeoJSON with a feature on each line', /^\W?\{.*"Feature".*\}\s*\n\W?\{.*"Feature"/, fromGis],
];

/** By a file's name, or a path in its archive. */
const BY_PATH: Format[] = [
  ['a QGIS project', /\.qg[sz]$/i, () => 'Export its layer as a GeoPackage'],
  ['an Atoll document', /\.atl$/i, () => 'Export its tables of sites, transmitters and cells as text'],
  ['a MapInfo table', /\.(mif|mid)$/i, fromGis],
  ['an Esri file geodatabase', /\.gdbtable$/i, fromGis],
  ['a binary Excel workbook (xlsb)', /^xl\/workbook\.bin$/, fromSheet],
  ['an OpenDocument spreadsheet (ods)', /^content\.xml$/, fromSheet],
  ['a Numbers spreadsheet', /\.iwa$/, fromSheet],
  ['a Word document', /^word\/document\.xml$/, copy],
];

function refuse(name: string, formats: Format[], texts: string[]): void {
  const found = formats.find(([, sign]) => texts.some((text) => sign.test(text)));
  if (found) throw new InputError(`${name} is ${found[0]}. ${found[2](name)}.`);
}

export function refuseByBytes(name: string, start: Uint8Array): void {
  refuse(name, BY_BYTES, [String.fromCharCode(...start.subarray(0, 300))]);
  refuse(name, BY_PATH, [name]);
}

export const refuseByText = (name: string, text: string): void =>
  refuse(name, BY_TEXT, [text.slice(0, 4096)]);

/** A TAB is told from a table of that ending by the .map file beside it. */
export const refuseByPaths = (name: string, paths: string[]): void =>
  refuse(name, [...BY_PATH, ['a MapInfo table', /\.(tab|map)$/i, fromGis]], paths);

export const notGeoPackage = (name: string): InputError =>
  new InputError(
    `${name} is an SQLite database, but no GeoPackage. If it is an MBTiles map, import it as a base map. ${fromGis(name)}.`,
  );
