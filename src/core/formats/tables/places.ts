/** A map's features as tables, one of points and one of polygons: their coordinates, then one column for each property. */
import { boundsOf, polygonArea, type Point } from '../../geometry/polygon';
import { isRecord } from '../../text/json';
import { formatCount } from '../../text/units';
import { resolveCrs } from '../crs';
import { readFeatures, type Feature } from '../features';
import { cleanCell, tableOf, type Rings, type Row, type Table } from './table';

export interface Place {
  number: number;
  /** East, then north; null for a feature that is not one point. */
  position: unknown[] | null;
  /** Whether it is a line or an area, as maps draw beside their points. */
  isDrawing?: boolean;
  polygons?: Rings[];
  lines?: Point[][];
  properties: Map<string, unknown>;
}

type About = Pick<Table, 'name' | 'part' | 'rowNoun' | 'crs'>;

const MOST_COLUMNS = 500;
const MOST_BOUNDARY_FEATURES = 20;
/** The layers of Beamplan's own export, by its `kind` property. */
const LAYERS = new Map<unknown, string>([
  ['user', 'users'],
  ['area', 'areas'],
]);

/** A list of numbers, such as a site's azimuths, is written as a table would have it. */
function cellText(value: unknown): string {
  if (Array.isArray(value) && !value.some((item) => item instanceof Object))
    return cleanCell(value.join('/'));
  return value == null || value instanceof Object ? '' : cleanCell(String(value));
}

/** Nested properties get dotted names. */
function flatten(record: Record<string, unknown>, prefix = '', depth = 0): [string, unknown][] {
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] =>
    isRecord(value) && depth < 3 ? flatten(value, `${prefix}${key}.`, depth + 1) : [[prefix + key, value]],
  );
}

function countDrawings(name: string, places: Place[], noun: string): string[] {
  const count = places.filter(({ isDrawing }) => isDrawing).length;
  return count > 0
    ? [`${name}: passed over ${formatCount(count, noun)} with a line or an area instead of a point.`]
    : [];
}

export function isReadable(crs: string): boolean {
  try {
    return Boolean(resolveCrs(crs));
  } catch {
    return false;
  }
}

function placeRows(places: Place[], axes: string[]): Row[] {
  const keys = [...new Set(places.flatMap(({ properties }) => [...properties.keys()]))].slice(
    0,
    MOST_COLUMNS,
  );
  const rows = places.map(({ number, position, polygons, properties }) => ({
    number,
    cells: [...axes.map((_, axis) => position?.[axis]), ...keys.map((key) => properties.get(key))].map(
      cellText,
    ),
    fault:
      position || axes.length === 0
        ? undefined
        : polygons
          ? 'its outline is damaged, or encloses nothing'
          : 'it is not a single point',
    ...(polygons && { polygons }),
  }));
  return [{ number: 0, cells: [...axes, ...keys] }, ...rows];
}

/** Of a layer without geometry. */
export const tableOfRecords = (places: Place[], about: Omit<About, 'crs'>): Table =>
  tableOf(placeRows(places, []), { ...about, crs: null, headed: true });

/** Negative for a ring that runs anticlockwise. */
export function clockwiseArea(ring: Point[]): number {
  return ring.reduce((sum, [x, y], index) => {
    const [lastX, lastY] = ring.at(index - 1) as Point;
    return sum + ((x - lastX) * (y + lastY)) / 2;
  }, 0);
}

const isRing = (ring: Point[]): boolean => polygonArea(ring) > 0;
const isClosed = (line: Point[]): boolean =>
  line.length > 3 && line[0].join() === line[line.length - 1].join();

function outlineOf(place: Place, all: Rings[]): Place {
  const polygons = all
    .filter((rings) => rings.length > 0 && isRing(rings[0]))
    .map((rings) => rings.filter(isRing));
  // One bad corner spoils the feature, whose other parts would take over its subscribers.
  const isWhole = all.flat(3).every(Number.isFinite);
  if (!isWhole || polygons.length === 0) return { ...place, position: null, polygons };
  const [largest] = polygons.reduce((a, b) => (polygonArea(b[0]) > polygonArea(a[0]) ? b : a));
  const { westM: west, eastM: east, southM: south, northM: north } = boundsOf(largest);
  const position = [(west + east) / 2, (south + north) / 2].map((value) => Number(value.toPrecision(10)));
  return { ...place, position, polygons };
}

/** A closed line stands for a polygon only where there are none. */
function outlinesAmong(places: Place[]): Place[] {
  const hasPolygons = places.some(({ polygons }) => polygons?.length);
  return places.flatMap((place) => {
    const polygons = hasPolygons ? place.polygons : place.lines?.filter(isClosed).map((line) => [line]);
    return polygons?.length ? outlineOf(place, polygons) : [];
  });
}

/** Each of the two where there are any. `mayBeGrid` where a file that names no system need not be in degrees. */
export function tablesOfPlaces(places: Place[], about: About, mayBeGrid = false): Table[] {
  const { name, crs, rowNoun } = about;
  const axes = (crs === null ? !mayBeGrid : resolveCrs(crs).geographic)
    ? ['longitude', 'latitude']
    : ['x', 'y'];
  const points = places.filter(({ isDrawing }) => !isDrawing).map(({ polygons, ...place }) => place);
  const [outlines, remarks] = [outlinesAmong(places), () => countDrawings(name, places, rowNoun)];
  return [
    points.some(({ position }) => position) &&
      tableOf(placeRows(points, axes), { ...about, headed: true, remarks }),
    outlines.length > 0 && tableOf(placeRows(outlines, axes), { ...about, headed: true, outlined: true }),
  ].filter((table) => table !== false);
}

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const toLine = (line: unknown): Point[] =>
  listOf(line).map((point) => [Number(listOf(point)[0] ?? NaN), Number(listOf(point)[1] ?? NaN)]);

export function toPlace({ id, properties, geometries }: Feature, index: number): Place {
  const parts = (kind: string) =>
    geometries.flatMap(({ type, coordinates }) =>
      type === kind ? [coordinates] : type === `Multi${kind}` ? listOf(coordinates) : [],
    );
  const points = parts('Point');
  const named = new Map(flatten(properties));
  if (id !== undefined && !named.has('id')) named.set('id', id);
  return {
    number: index + 1,
    position: points.length === 1 && Array.isArray(points[0]) ? points[0] : null,
    isDrawing: points.length === 0 && geometries.length > 0,
    polygons: parts('Polygon').map((rings) => listOf(rings).map(toLine)),
    lines: parts('LineString').map(toLine),
    properties: named,
  };
}

/** `isMap` where it has no points, and lines or so many polygons that it may be a background. */
export function openGeoJson(name: string, text: string): { tables: Table[]; isMap: boolean } {
  const { features, crs } = readFeatures(text, name);
  const places = features.map(toPlace);
  const layers = [...Map.groupBy(places, ({ properties }) => LAYERS.get(properties.get('kind')) ?? 'sites')];
  const tables = layers.flatMap(([layer, members]) => {
    const about = layers.length > 1 ? { name: `${name} [${layer}]`, part: layer } : { name, part: null };
    return tablesOfPlaces(members, { ...about, rowNoun: 'feature', crs });
  });
  const isBusy = places.length > MOST_BOUNDARY_FEATURES || places.some(({ polygons }) => !polygons?.length);
  return { tables, isMap: isBusy && !places.some(({ position }) => position) };
}
