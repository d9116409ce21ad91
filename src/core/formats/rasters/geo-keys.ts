/** A GeoTIFF's coordinate system, from the keys of OGC GeoTIFF 1.1. geotiff.js gives only the keys. */

export type GeoKeys = Partial<Record<string, unknown>>;

const USER_DEFINED = 32_767;
const GEOGRAPHIC_MODEL = 2;
/** Metres in a unit, by its EPSG code. */
const UNITS_M = new Map([
  [9001, 1],
  [9002, 0.3048],
  [9003, 1200 / 3937],
]);
/** Geographic systems that are as good as WGS 84. */
const LIKE_WGS84 = [4326, 4269, 4258, 4283, 7844];
/** PROJ's name for each method, by ProjCoordTransGeoKey. */
const METHODS = new Map([
  [1, 'tmerc'],
  [7, 'merc'],
  [8, 'lcc'],
  [9, 'lcc'],
  [10, 'laea'],
  [11, 'aea'],
  [16, 'sterea'],
  [24, 'sinu'],
]);

/** The first of these keys that holds a number. */
function numberIn(keys: GeoKeys, ...names: string[]): number | undefined {
  return names.map((name) => keys[`${name}GeoKey`]).find((value) => typeof value === 'number');
}

const isCode = (code: number | undefined): code is number => Boolean(code) && code !== USER_DEFINED;

function datumOf(keys: GeoKeys): string | null {
  const [code, axisM] = [numberIn(keys, 'GeographicType'), numberIn(keys, 'GeogSemiMajorAxis')];
  if (LIKE_WGS84.includes(code ?? 0)) return '+datum=WGS84';
  if (code === 4267) return '+datum=NAD27';
  if (axisM === undefined || numberIn(keys, 'GeogPrimeMeridianLong')) return null;
  const flattening = numberIn(keys, 'GeogInvFlattening');
  const figure = flattening ? `+rf=${flattening}` : `+b=${numberIn(keys, 'GeogSemiMinorAxis') ?? axisM}`;
  const shift = keys.GeogTOWGS84GeoKey as ArrayLike<number> | undefined;
  return `+a=${axisM} ${figure}${shift ? ` +towgs84=${Array.from(shift)}` : ''}`;
}

function projectionOf(keys: GeoKeys, unitM: number): string | null {
  const utm = /^16([01])(\d\d)$/.exec(String(numberIn(keys, 'Projection')));
  if (utm) return `+proj=utm +zone=${Number(utm[2])}${utm[1] === '1' ? ' +south' : ''}`;
  const method = METHODS.get(numberIn(keys, 'ProjCoordTrans') ?? 0);
  if (!method) return null;
  const parameters = {
    lat_0: numberIn(keys, 'ProjNatOriginLat', 'ProjFalseOriginLat', 'ProjCenterLat'),
    lon_0: numberIn(keys, 'ProjNatOriginLong', 'ProjFalseOriginLong', 'ProjCenterLong'),
    [method === 'merc' ? 'lat_ts' : 'lat_1']: numberIn(keys, 'ProjStdParallel1'),
    lat_2: numberIn(keys, 'ProjStdParallel2'),
    k_0: numberIn(keys, 'ProjScaleAtNatOrigin'),
    x_0: unitM * (numberIn(keys, 'ProjFalseEasting', 'ProjFalseOriginEasting') ?? 0),
    y_0: unitM * (numberIn(keys, 'ProjFalseNorthing', 'ProjFalseOriginNorthing') ?? 0),
  };
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return `+proj=${method} ${given.map(([name, value]) => `+${name}=${value}`).join(' ')}`;
}

/** As `resolveCrs` takes it; null where the keys name none that can be spelt out. */
export function crsOfKeys(keys: GeoKeys): string | null {
  const [projected, geographic] = [numberIn(keys, 'ProjectedCSType'), numberIn(keys, 'GeographicType')];
  const datum = datumOf(keys);
  if (numberIn(keys, 'GTModelType') === GEOGRAPHIC_MODEL)
    return isCode(geographic) ? `EPSG:${geographic}` : datum && `+proj=longlat ${datum}`;
  if (isCode(projected)) return `EPSG:${projected}`;
  const wkt = /ESRI PE String = (.*\])/.exec(`${keys.PCSCitationGeoKey} ${keys.GTCitationGeoKey}`)?.[1];
  if (wkt) return wkt;
  const unitM =
    numberIn(keys, 'ProjLinearUnitSize') ?? UNITS_M.get(numberIn(keys, 'ProjLinearUnits') ?? 9001);
  const projection = unitM ? projectionOf(keys, unitM) : null;
  return projection && datum && `${projection} ${datum} +to_meter=${unitM}`;
}
