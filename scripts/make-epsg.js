/**
 * Writes src/core/formats/crs/epsg.json from PROJ's copy of the EPSG Geodetic Parameter Dataset:
 * node scripts/make-epsg.js /usr/share/proj/proj.db
 */
import Database from 'better-sqlite3';
import { writeFileSync } from 'node:fs';

// prettier-ignore
const METHODS = {
  9807: 'tmerc', 9808: 'tmerc', 9801: 'lcc', 9802: 'lcc', 9822: 'aea', 9806: 'cass', 9809: 'sterea', 9820: 'laea',
  9812: 'omerc +no_uoff', 9815: 'omerc', 9804: 'merc', 9818: 'poly', 9811: 'nzmg', 9819: 'krovak', 1041: 'krovak',
  1052: 'col_urban',
};
// prettier-ignore
const PARAMETERS = {
  8801: 'lat_0', 8811: 'lat_0', 8821: 'lat_0', 8802: 'lon_0', 8822: 'lon_0', 8833: 'lon_0', 8812: 'lonc',
  8823: 'lat_1', 8824: 'lat_2', 8805: 'k_0', 8815: 'k_0', 8819: 'k_0', 8813: 'alpha', 8814: 'gamma', 1039: 'h_0',
  8806: 'x_0', 8816: 'x_0', 8826: 'x_0', 8807: 'y_0', 8817: 'y_0', 8827: 'y_0',
};
const PACKED_DMS = 9110;
const COORDINATE_FRAME = 9607;

const database = new Database(process.argv[2], { readonly: true });
const all = (sql, ...values) => database.prepare(sql).all(...values);
const byCode = (table) =>
  new Map(all(`select * from ${table} where auth_name = 'EPSG'`).map((row) => [row.code, row]));
const [units, ellipsoids, meridians, datums, conversions] = [
  'unit_of_measure',
  'ellipsoid',
  'prime_meridian',
  'geodetic_datum',
  'conversion_table',
].map(byCode);
const tidy = (value) => Number(value.toPrecision(12));

/** In metres, degrees, or as a plain ratio. */
function measure(value, unitCode) {
  const { type, conv_factor: factor } = units.get(unitCode);
  if (unitCode !== PACKED_DMS) return tidy(value * factor * (type === 'angle' ? 180 / Math.PI : 1));
  const [, degrees, minutes, seconds] = /(\d+)\.(\d\d)(\d+)/.exec(Math.abs(value).toFixed(11));
  return tidy(Math.sign(value) * (Number(degrees) + minutes / 60 + seconds / 1e7 / 3600));
}

function shiftsOf(datum) {
  const rows = all(
    `select h.*, west_lon, south_lat, east_lon, north_lat from helmert_transformation h
     join geodetic_crs g on g.auth_name = h.source_crs_auth_name and g.code = h.source_crs_code
     join usage u on object_table_name = 'helmert_transformation' and object_auth_name = 'EPSG' and object_code = h.code
     join extent e on e.auth_name = u.extent_auth_name and e.code = u.extent_code
     where h.auth_name = 'EPSG' and not h.deprecated and g.datum_code = ? and target_crs_code in (4326, 4258)
       and h.method_code in (9603, 9606, 9607) order by h.code`,
    datum.code,
  );
  return rows.map((row) => {
    const sign = row.method_code === COORDINATE_FRAME ? -1 : 1;
    const helmert = [row.tx, row.ty, row.tz].map((value) => measure(value, row.translation_uom_code));
    if (row.rx !== null) {
      helmert.push(
        ...[row.rx, row.ry, row.rz].map((value) => sign * 3600 * measure(value, row.rotation_uom_code)),
      );
      helmert.push(1e6 * measure(row.scale_difference, row.scale_difference_uom_code));
    }
    const box = [row.west_lon, row.south_lat, row.east_lon, row.north_lat];
    return [row.accuracy ?? 999, ...box, ...helmert.map((value) => Number(value.toFixed(4)))];
  });
}

/** "NTF (Paris)" is NTF with another prime meridian. */
const atGreenwich = (datum) =>
  [...datums.values()].find(({ name }) => name === datum.name.replace(/ \([^)]*\)$/, '')) ?? datum;

function geographicRow(crs) {
  const datum = datums.get(crs.datum_code);
  const ellipsoid = ellipsoids.get(datum.ellipsoid_code);
  const meridian = meridians.get(datum.prime_meridian_code);
  const [a, b] = [ellipsoid.semi_major_axis, ellipsoid.semi_minor_axis].map((axis) =>
    measure(axis, ellipsoid.uom_code),
  );
  const aliases = all(
    `select alt_name from alias_name where table_name = 'geodetic_datum' and code = ? and source = 'ESRI'`,
    datum.code,
  );
  const [axis] = all(
    `select uom_code from axis where coordinate_system_code = ?`,
    crs.coordinate_system_code,
  );
  return {
    code: crs.code,
    names: [...new Set([crs.name, datum.name, ...aliases.map((row) => row.alt_name)])],
    axesM: [a, tidy(b || a * (1 - 1 / ellipsoid.inv_flattening))],
    meridianDeg: measure(meridian.longitude, meridian.uom_code) || undefined,
    unitDeg: axis.uom_code === 9105 ? 0.9 : undefined,
    shifts: shiftsOf(meridian.longitude === 0 ? datum : atGreenwich(datum)),
  };
}

function projectionOf(crs) {
  const conversion = conversions.get(crs.conversion_code);
  const axes = all(
    `select * from axis where coordinate_system_code = ? order by coordinate_system_order`,
    crs.coordinate_system_code,
  );
  if (!METHODS[conversion?.method_code] || axes.some(({ orientation }) => orientation.includes(' ')))
    return null;
  const words = [1, 2, 3, 4, 5, 6, 7].flatMap((n) => {
    const name = PARAMETERS[conversion[`param${n}_code`]];
    return name ? `${name}=${measure(conversion[`param${n}_value`], conversion[`param${n}_uom_code`])}` : [];
  });
  const directions = axes[0].orientation[0] + axes[1].orientation[0];
  if (/[sw]/.test(directions)) words.push(`axis=${directions}u`);
  if (measure(1, axes[0].uom_code) !== 1) words.push(`to_meter=${measure(1, axes[0].uom_code)}`);
  return [METHODS[conversion.method_code], ...words.filter((word) => !/^([xy]|lon)_0=0$/.test(word))].join(
    ' +',
  );
}

const current = "auth_name = 'EPSG' and not deprecated";
const geographic = all(
  `select * from geodetic_crs where ${current} and type = 'geographic 2D' order by code`,
).map(geographicRow);
const known = new Set(geographic.map(({ code }) => code));
const grids = all(`select * from projected_crs where ${current} order by code`).filter((crs) =>
  known.has(crs.geodetic_crs_code),
);
const projected = [...Map.groupBy(grids, projectionOf)]
  .filter(([projection]) => projection)
  .map(([projection, list]) => ({
    projection,
    codes: list.flatMap((crs) => [crs.code, crs.geodetic_crs_code]),
  }));
const [{ value: version }] = all("select value from metadata where key = 'EPSG.VERSION'");
const lines = (rows) => `[\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]`;
writeFileSync(
  new URL('../src/core/formats/crs/epsg.json', import.meta.url),
  `{"source":"Derived from the EPSG Geodetic Parameter Dataset ${version}, owned by IOGP, by scripts/make-epsg.js",\n` +
    `"geographic":${lines(geographic)},\n"projected":${lines(projected)}}\n`,
);
