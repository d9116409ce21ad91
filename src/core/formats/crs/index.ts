/** Coordinate systems, offline: each is right to 10 m, or says why it may not be. */
import proj4, { type Converter } from 'proj4';
import { roughDistanceM, type Point } from '../../geometry/projection';
import { InputError } from '../../model/errors';
import { quote } from '../../text/suggest';
import { formatDistance } from '../../text/units';
import { DATUMS, findCode, findDatum, shiftsAt, type Definition, type Shift } from './epsg';
import { KNOWN_CRS } from './listed';
import { readWkt } from './wkt';

export { KNOWN_CRS };

export interface Crs {
  name: string;
  /** Whether its coordinates are degrees. */
  geographic: boolean;
  /** The length of its unit, where it is projected. */
  unitM: number;
  /** WGS 84 longitude and latitude from x and y, as a GIS orders them. Not finite for a point outside the system. */
  toLonLat(point: Point): Point;
  fromLonLat(lonLat: Point): Point;
  /** A sentence on why positions near this longitude and latitude may be over 10 m off; otherwise null. */
  doubtAt(lonLat: Point): string | null;
}

/** What proj4js makes of a definition, beyond its declared type. */
interface Parsed {
  projName: string;
  a: number;
  b: number;
  to_meter?: number;
  datum_params?: unknown;
}

const PROMISED_M = 10;
/** A shift's published accuracy is a typical error, which single places exceed twofold. */
const TRUSTED_ACCURACY_M = PROMISED_M / 2;
const NO_SHIFT: Shift = [0, 0, 0, 0, 0, 0, 0, 0];
const WEB_MERCATOR_CODES = ['900913', '3785', '102100', '102113'];

/** ESRI's code, in which GHS-POP comes. */
const MOLLWEIDE = {
  code: '54009',
  name: 'World Mollweide',
  proj: '+proj=moll +lon_0=0 +x_0=0 +y_0=0 +datum=WGS84',
};

const parameterOf = (proj: string, name: string) => new RegExp(`\\+${name}=(\\S+)`).exec(proj)?.[1];
const without = (proj: string, names: string) => proj.replace(new RegExp(`\\s*\\+(${names})=\\S+`, 'g'), '');
const isWgs84Figure = (a: number, b: number) => Math.abs(a - 6378137) < 1 && Math.abs(b - 6356752.3) < 1;

function defineCode(code: string): Definition {
  if (code === MOLLWEIDE.code) return MOLLWEIDE;
  const listed = KNOWN_CRS.get(`EPSG:${WEB_MERCATOR_CODES.includes(code) ? 3857 : code}`);
  const found = findCode(Number(code));
  if (listed) return { name: `EPSG:${code} (${listed.name})`, proj: listed.proj, datum: found?.datum };
  if (found) return found;
  throw new InputError(
    `EPSG:${code} is not among the coordinate systems that Beamplan knows offline. Give its PROJ string ("+proj=…") or WKT instead.`,
  );
}

function defineProjString(text: string): Definition {
  const name = 'the given PROJ definition';
  // proj4js splits at every plus sign, an exponent's too.
  const proj = text.replace(/(?<=\de)\+/gi, '');
  if (/\+datum=NAD27/i.test(proj))
    return {
      name,
      proj: `${without(proj, 'datum|nadgrids|ellps')} +ellps=clrk66`,
      datum: findDatum('NAD27'),
    };
  const grid = parameterOf(proj, 'nadgrids');
  if (!grid || grid === '@null') return { name, proj };
  const doubt = `it shifts its datum by the grid ${quote(grid)}, which Beamplan does not have`;
  return {
    name,
    proj: without(proj, 'nadgrids'),
    doubt: /\+(towgs84|datum)=/.test(proj) ? undefined : doubt,
  };
}

/** ArcInfo's old .prj, with a keyword to a line. Only UTM and degrees are read. */
function defineArcInfo(text: string): Definition | null {
  const [projection, zone, datum, units, northing] = ['Projection', 'Zone', 'Datum', 'Units', 'Yshift'].map(
    (keyword) => new RegExp(`^${keyword}[ \\t]+(\\S+)`, 'im').exec(text)?.[1].toUpperCase() ?? '',
  );
  if (!/^(WGS84|NAD83|NAD27)$/.test(datum)) return null;
  const isUtm = projection === 'UTM' && units === 'METERS' && Number(zone);
  if (!isUtm && !(projection === 'GEOGRAPHIC' && units === 'DD')) return null;
  const side = Number(zone) < 0 || Number(northing) === 1e7 ? ' +south' : '';
  const method = isUtm ? `utm +zone=${Math.abs(Number(zone))}${side}` : 'longlat';
  const name = `${datum} ${isUtm ? `UTM zone ${zone}` : 'longitude and latitude'}`;
  return { ...defineProjString(`+proj=${method} +datum=${datum}`), name };
}

function define(text: string): Definition {
  const code = /^(\S*CRS:?84|WGS ?84)$/i.test(text)
    ? '4326'
    : /^(?:(?:urn:.*|\+init=|http\S*\/)?(?:EPSG|ESRI)[:\s/]*(?:[\d.]*[:/])?)?(\d+)(?:\+(?:EPSG:)?\d+)?$/i.exec(
        text,
      )?.[1];
  if (code !== undefined) return defineCode(code);
  if (text.startsWith('+')) return defineProjString(text);
  const doubt = 'its projection is none of those that Beamplan has been checked on';
  return readWkt(text) ?? defineArcInfo(text) ?? { name: 'the given definition', proj: text, doubt };
}

/** Spells out what PROJ takes as understood and proj4js does not. */
function forProj4js(proj: string): string {
  const [method, latitude, alpha] = ['proj', 'lat_0', 'alpha'].map((name) => parameterOf(proj, name));
  if (method === 'lcc' && !parameterOf(proj, 'lat_1')) return `${proj} +lat_1=${latitude}`;
  if (method === 'omerc' && Number(alpha) === 90 && !proj.includes('no_uoff'))
    return forProj4js(proj.replace('omerc', 'somerc').replace('+lonc', '+lon_0'));
  const [a, b] = ['a', 'b'].map((name) => Number(parameterOf(proj, name)));
  if (method === 'somerc' && a > b) return `${proj} +rf=${a / (a - b)}`;
  if (method !== 'omerc' || alpha === undefined) return proj;
  return parameterOf(proj, 'gamma') ? proj : `${proj} +gamma=${alpha}`;
}

/** Between a system's own axes and east and north. Only a grid that counts west or south has its own order. */
function axisTurns(axis = 'en'): [toEastNorth: (point: Point) => Point, back: (point: Point) => Point] {
  const directions = /[ws]/.test(axis) ? axis : 'en';
  const [east, north] = /[ns]/.test(directions[0]) ? [1, 0] : [0, 1];
  const signs = [0, 1].map((index) => (/[ws]/.test(directions[index]) ? -1 : 1));
  return [
    (point) => [signs[east] * point[east], signs[north] * point[north]],
    (point) => [signs[0] * point[east], signs[1] * point[north]],
  ];
}

/** How far a shift moves a place on this ellipsoid. */
function shiftedM([a, b]: number[], shift: Shift, lonLat: Point): number {
  const from = `+proj=longlat +a=${a} +b=${b} +towgs84=${shift.slice(5)}`;
  return roughDistanceM(proj4(from, 'WGS84', lonLat), lonLat);
}

/** For a datum without a known shift. Most on the ellipsoid of WGS 84 are as good as it, but not all. */
function shiftlessDoubt({ a, b }: Parsed, lonLat: Point): string | null {
  if (!isWgs84Figure(a, b))
    return 'no shift from its datum to WGS 84 is given or known, and it is often hundreds of metres';
  const rival = DATUMS.filter(({ axesM }) => isWgs84Figure(axesM[0], axesM[1])).find((datum) =>
    shiftsAt(datum, lonLat).some((shift) => shiftedM(datum.axesM, shift, lonLat) > PROMISED_M),
  );
  return rival ? `its datum was taken for WGS 84, but grids here may be on ${rival.names[0]}` : null;
}

function createCrs(definition: Definition): Crs {
  const { name, datum, unitDeg = 1 } = definition;
  const proj = forProj4js(without(definition.proj, 'axis'));
  const parsed = new proj4.Proj(proj) as unknown as Parsed;
  // proj4js takes WGS 84's ellipsoid for any that it does not know.
  const ellipsoid = parameterOf(proj, 'ellps');
  if (ellipsoid && !/^(GRS80|WGS84)$/i.test(ellipsoid) && parsed.a === 6378137 && !parameterOf(proj, 'a'))
    throw new InputError(
      `The ellipsoid ${quote(ellipsoid)} is not known. Give its axes as +a=… +b=… instead.`,
    );
  const isShifted = Boolean(parsed.datum_params) || /^EPSG:3857$|nadgrids=@null/.test(proj);
  const [toEastNorth, toOwnAxes] = axisTurns(parameterOf(definition.proj, 'axis'));

  const converters = new Map<Shift | undefined, Converter>([[undefined, proj4(proj, 'WGS84')]]);
  function converterOf(shift?: Shift): Converter {
    const converter =
      converters.get(shift) ??
      proj4(`${without(proj, 'towgs84|datum')} +towgs84=${shift?.slice(5)}`, 'WGS84');
    converters.set(shift, converter);
    return converter;
  }
  const own = isShifted || !datum?.shifts.some((shift) => shift.slice(5).some(Boolean)) ? undefined : datum;
  const shiftAt = (lonLat: Point) => own && (shiftsAt(own, lonLat).at(0) ?? own.shifts[0]);

  function toLonLat(point: Point): Point {
    const [x, y] = toEastNorth(point).map((value) => value * unitDeg);
    const unshifted = converterOf().forward<Point>([x, y]);
    return own ? converterOf(shiftAt(unshifted)).forward<Point>([x, y]) : unshifted;
  }
  function fromLonLat(lonLat: Point): Point {
    const [x, y] = converterOf(shiftAt(lonLat)).inverse<Point>(lonLat);
    return toOwnAxes([x / unitDeg, y / unitDeg]);
  }

  function causeAt(lonLat: Point): string | null {
    if (definition.doubt) return definition.doubt;
    if (!datum) return isShifted ? null : shiftlessDoubt(parsed, lonLat);
    const isModern = isWgs84Figure(datum.axesM[0], datum.axesM[1]);
    if (datum.shifts.length === 0) return isShifted ? null : shiftlessDoubt(parsed, lonLat);
    const isGlobal = isModern && datum.shifts.every((shift) => Math.hypot(...shift.slice(5, 8)) < PROMISED_M);
    const [best = isGlobal ? NO_SHIFT : undefined, ...others] = shiftsAt(datum, lonLat);
    if (!best) return `the positions lie outside the area where ${datum.names[0]} is used`;
    if (best[0] > TRUSTED_ACCURACY_M) {
      const accuracy = best[0] < 999 ? `good to about ${best[0]} m` : 'of unknown accuracy';
      return `without a grid, the shift from ${datum.names[0]} to WGS 84 is ${accuracy}`;
    }
    // Areas are boxes, so the most accurate shift may be a neighbour's; and a definition may bring its own.
    const point = converterOf(shiftAt(lonLat)).inverse<Point>(lonLat);
    const isSuperseded = (shift: Shift) =>
      shift[0] > best[0] && `${shift.slice(1, 5)}` === `${best.slice(1, 5)}`;
    const trusted = others.filter((shift) => shift[0] <= TRUSTED_ACCURACY_M && !isSuperseded(shift));
    const rivals = isGlobal ? [] : [best, ...trusted];
    const apartM = Math.max(
      0,
      ...rivals.map((shift) => roughDistanceM(converterOf(shift).forward<Point>(point), lonLat)),
    );
    return apartM > PROMISED_M
      ? `the published shifts from ${datum.names[0]} to WGS 84 differ from the one used by up to ${formatDistance(apartM)} here`
      : null;
  }

  const guarded =
    (convert: (point: Point) => Point) =>
    (point: Point): Point => {
      try {
        return convert(point);
      } catch {
        return [NaN, NaN];
      }
    };
  return {
    name,
    geographic: parsed.projName === 'longlat',
    unitM: parsed.projName === 'longlat' ? 1 : (parsed.to_meter ?? 1),
    toLonLat: guarded(toLonLat),
    fromLonLat: guarded(fromLonLat),
    doubtAt(lonLat) {
      const cause = causeAt(lonLat);
      return cause && `Positions in ${name} may be over ${PROMISED_M} m off: ${cause}.`;
    },
  };
}

/** From "EPSG:27700", an OGC URN, a PROJ string or WKT. */
export function resolveCrs(text: string): Crs {
  try {
    return createCrs(define(text.trim()));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${quote(text)} is not a coordinate system that Beamplan reads. Give a code such as EPSG:32631, a PROJ string, WKT, or "local" for plain metres.`,
    );
  }
}
