/** Datums and map grids by name or code, from the extract of the EPSG Dataset that scripts/make-epsg.js writes. */
import type { Point } from '../../geometry/projection';
import dataset from './epsg.json';

/** A Helmert transformation to WGS 84: its accuracy in metres, its area's west, south, east and north, then `+towgs84`. */
export type Shift = number[];

export interface Datum {
  /** Of its longitude and latitude. */
  code: number;
  names: string[];
  /** The ellipsoid's semi-axes. */
  axesM: number[];
  meridianDeg?: number;
  unitDeg?: number;
  shifts: Shift[];
}

/** A coordinate system, however it was written. */
export interface Definition {
  name: string;
  /** A PROJ string. A `+towgs84` in it goes before the datum's own shifts. */
  proj: string;
  datum?: Datum;
  /** The size of its angular unit, where it is geographic. */
  unitDeg?: number;
  /** Why it may be off, wherever it is used. */
  doubt?: string;
}

export const DATUMS: Datum[] = dataset.geographic;

/** Each dialect of WKT spells names with its own marks, and ESRI's puts D_ or GCS_ in front. */
export const nameKey = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^(d|gcs)_| ensemble$/, '')
    .replace(/[^a-z0-9+]/g, '');

export const findDatum = (name: string): Datum | undefined =>
  DATUMS.find(({ names }) => names.some((known) => nameKey(known) === nameKey(name)));

const ellipsoidOf = ({ axesM: [a, b], meridianDeg }: Datum): string =>
  `+a=${a} +b=${b}${meridianDeg ? ` +pm=${meridianDeg}` : ''}`;

export function findCode(code: number): Definition | undefined {
  const own = DATUMS.find((datum) => datum.code === code);
  if (own) {
    const name = `EPSG:${code} (${own.names[0]} longitude and latitude)`;
    return { name, proj: `+proj=longlat ${ellipsoidOf(own)}`, datum: own, unitDeg: own.unitDeg };
  }
  for (const { projection, codes } of dataset.projected) {
    // Each grid's code is followed by its datum's.
    const place = codes.findIndex((each, index) => index % 2 === 0 && each === code);
    const datum = place < 0 ? undefined : DATUMS.find((each) => each.code === codes[place + 1]);
    if (!datum) continue;
    const name = `EPSG:${code} (a grid on ${datum.names[0]})`;
    return { name, proj: `+proj=${projection} ${ellipsoidOf(datum)}`, datum };
  }
  return undefined;
}

/** Areas are boxes round a country, and a place just outside one is still on its datum. */
const AREA_MARGIN_DEG = 0.1;

const widthDeg = ([, west, , east]: Shift): number => (east >= west ? east - west : east - west + 360);
const areaOf = (shift: Shift): number => widthDeg(shift) * (shift[4] - shift[2]);

function covers(shift: Shift, [lon, lat]: Point): boolean {
  const [, west, south, , north] = shift;
  const eastwardsDeg = (lon - west + AREA_MARGIN_DEG + 720) % 360;
  const isAbreast = lat >= south - AREA_MARGIN_DEG && lat <= north + AREA_MARGIN_DEG;
  return isAbreast && eastwardsDeg <= widthDeg(shift) + 2 * AREA_MARGIN_DEG;
}

/** The shifts that hold at a place: the most accurate first, and among equals the one for the smallest area. */
export const shiftsAt = ({ shifts }: Datum, lonLat: Point): Shift[] =>
  shifts.filter((shift) => covers(shift, lonLat)).sort((a, b) => a[0] - b[0] || areaOf(a) - areaOf(b));
