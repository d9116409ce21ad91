/** Works out what a table's coordinates are, or asks; then reads them row by row. */
import { roughDistanceM, wrapLongitude, type Point } from '../../geometry/projection';
import { quote } from '../../text/suggest';
import { parseAngle, type Angle } from '../angles';
import { resolveCrs, type Crs } from '../crs';
import { parseNumber } from '../../text/numbers';
import type { Row } from '../tables/table';
import type { Field } from './fields';
import { headerOf, textOf, type Layout } from './layout';
import { RowFault, Unanswered, withChoices, type ImportOptions } from './types';
import { type NumberReader } from './values';

export interface PositionReader {
  /** Whether `read` gives WGS 84 longitude and latitude, or else local metres. */
  geographic: boolean;
  read(row: Row): Point;
  /** Likewise for a corner of a row's polygon. */
  corner: (point: Point) => Point;
  /** Why positions near this one may be off. */
  doubtAt?(lonLat: Point): string | null;
}

/** Beyond this, plain x and y are a map grid's rather than a local drawing's. */
const LOCAL_REACH_M = 100_000;

const most = <T>(items: T[], test: (item: T) => boolean): boolean =>
  items.filter(test).length > items.length / 2;

/** East and north out of one cell: WKT's "POINT (east north)", or "north, east" as maps copy it. */
function splitPosition(text: string): [string, string] {
  const wkt = /POINT\s*Z?\s*\(\s*(\S+)\s+([^\s)]+)/i.exec(text);
  if (wkt) return [wkt[1], wkt[2]];
  const inner = text.replace(/^[([]|[)\]]$/g, '');
  const pair = [/;|,\s/, /(?<=[NS])\s/, /,/, /\s+/]
    .map((mark) => inner.split(mark))
    .find(({ length }) => length === 2);
  return pair ? [pair[1].trim(), pair[0].trim()] : [text, text && `${text} ?`];
}

function axesOf({ columns, swapAxes }: Layout): Field[] {
  const axes: Field[] =
    columns.latitude && columns.longitude
      ? ['longitude', 'latitude']
      : columns.x && columns.y
        ? ['x', 'y']
        : ['position', 'position'];
  return swapAxes ? axes.reverse() : axes;
}

function textsOf(layout: Layout, axes: Field[], row: Row): string[] {
  if (axes[0] !== 'position') return axes.map((field) => textOf(layout, field, row));
  const pair = splitPosition(textOf(layout, 'position', row));
  return layout.swapAxes ? pair.reverse() : pair;
}

export function askSwapped(layout: Layout, options: ImportOptions, evidence: string): Unanswered {
  const answer = (label: string, swapAxes: boolean) => ({
    label,
    options: withChoices(options, layout.index, { swapAxes }),
  });
  return new Unanswered({
    table: layout.index,
    text: `${layout.table.name}: the two coordinates look swapped: ${evidence}.`,
    flag: `Add --swap ${layout.role} to exchange them, or --no-swap to read them as they are.`,
    answers: [answer('Swap them', true), answer('Read them as they are', false)],
  });
}

function checkDegreeOrder(layout: Layout, pairs: Angle[][], options: ImportOptions): void {
  if (layout.swapAxes !== undefined) return;
  const looksSwapped = ([east, north]: Angle[]) =>
    north.axis === 'longitude' || (Math.abs(north.degrees) > 90 && Math.abs(east.degrees) <= 90);
  const example = pairs.find(looksSwapped)?.[1];
  if (!example || !most(pairs, looksSwapped)) return;
  const evidence = example.axis
    ? 'the latitudes are marked east or west'
    : `${example.degrees} is given as a latitude, which ends at 90°`;
  throw askSwapped(layout, options, evidence);
}

/** How far the map's scale is from true at a point. A grid is made to keep this small over its own country. */
function scaleError(crs: Crs, [x, y]: Point): number {
  const step = 1000;
  const error = Math.abs(
    roughDistanceM(crs.toLonLat([x, y]), crs.toLonLat([x + step, y])) / (step * crs.unitM) - 1,
  );
  return Number.isNaN(error) ? Infinity : error;
}

function checkGridOrder(layout: Layout, crs: Crs, [x, y]: Point, options: ImportOptions): void {
  if (layout.swapAxes !== undefined || /Mercator/.test(crs.name)) return;
  if (scaleError(crs, [x, y]) > 0.05 && scaleError(crs, [y, x]) < 0.01) {
    throw askSwapped(layout, options, `${x}, ${y} lies in ${crs.name} only when read as north, east`);
  }
}

function askCrs(layout: Layout, options: ImportOptions, [x, y]: Point, maybeDegrees: boolean): Unanswered {
  const answer = (label: string, crs: string) => ({ label, options: { ...options, crs } });
  const start = `${layout.table.name}: coordinates such as ${x}, ${y}`;
  return new Unanswered(
    maybeDegrees
      ? {
          topic: 'crs',
          table: layout.index,
          text: `${start} may be degrees or metres.`,
          flag: 'Add --crs EPSG:4326 if x is longitude and y latitude, or --crs local if they are metres.',
          answers: [answer('x is longitude, y is latitude', 'EPSG:4326'), answer('They are metres', 'local')],
        }
      : {
          topic: 'crs',
          table: layout.index,
          text: `${start} belong to a map grid, and the file does not say which.`,
          flag: 'Name it, as in --crs EPSG:32631, or add --crs local to use them as plain metres.',
          answers: [answer('Use them as plain metres', 'local')],
        },
  );
}

/** A network's degrees have decimals and lie close together; a drawing's metres seldom do both. */
function looksLikeDegrees(points: Point[]): boolean {
  const isClose = (point: Point) =>
    point.every((value, axis) => Math.abs(wrapLongitude(value - points[0][axis])) < 10);
  return most(points, (point) => isClose(point) && !point.every(Number.isInteger));
}

/** The table's coordinate system, or null for local metres. */
function chooseCrs(layout: Layout, pairs: Angle[][], options: ImportOptions): Crs | null {
  const points = pairs.map(([east, north]): Point => [east.degrees, north.degrees]);
  const small =
    points.length === 0 || most(points, (point) => point.every((value) => Math.abs(value) <= 360));
  const named = options.crs === 'local' ? 'local' : (layout.table.crs ?? options.crs);
  const crs = named && named !== 'local' ? resolveCrs(named) : null;
  const saysDegrees = !axesOf(layout).includes('x') || pairs.some(([east]) => east.axis);
  if (saysDegrees && small && !(named === 'local' && layout.table.headed))
    return crs?.geographic ? crs : resolveCrs('EPSG:4326');
  const inDoubt = !layout.units.x && named !== 'local' && !crs?.geographic;
  if (inDoubt && small && looksLikeDegrees(points)) throw askCrs(layout, options, points[0], true);
  if (named) return crs;
  if (saysDegrees || (inDoubt && most(points, (point) => Math.hypot(...point) > LOCAL_REACH_M))) {
    throw askCrs(layout, options, points[0], false);
  }
  return null;
}

/** Whether the header's "°S" or "°W" turns the sign of a column's values. Where they are negative already, it does not. */
export function countsBackwards(layout: Layout, field: Field): boolean {
  const isMarked = layout.said[field]?.marks.some((mark) => mark === 'south' || mark === 'west') ?? false;
  return (
    isMarked && !most(layout.sample, (row) => (parseAngle(textOf(layout, field, row))?.degrees ?? 0) < 0)
  );
}

function readDegrees(
  text: string,
  header: string,
  axis: 'longitude' | 'latitude',
  backwards: boolean,
): number {
  const angle = parseAngle(text);
  if (!angle)
    throw new RowFault(
      text === '' ? `${header} is empty` : `${header} is ${quote(text)}, which is not a ${axis}`,
    );
  const [least, greatest] = axis === 'latitude' ? [-90, 90] : [-180, 360];
  if (angle.degrees >= least && angle.degrees <= greatest && (angle.axis ?? axis) === axis)
    return backwards && !angle.axis ? -angle.degrees : angle.degrees;
  throw new RowFault(`${header} is ${quote(text)}, which cannot be a ${axis}; are the two swapped?`);
}

export function createPositionReader(
  layout: Layout,
  numberOf: NumberReader,
  options: ImportOptions,
): PositionReader {
  const axes = axesOf(layout);
  const headers = axes.map((field) => headerOf(layout, field));
  const backwards = axes.map((field) => countsBackwards(layout, field));
  const pairs = layout.sample
    .map((row) => textsOf(layout, axes, row).flatMap((text) => parseAngle(text) ?? []))
    .filter(({ length }) => length === 2);
  const crs = chooseCrs(layout, pairs, options);

  function metresOf(row: Row): Point {
    const texts = textsOf(layout, axes, row);
    return axes.map((field, axis) => {
      const value = field === 'x' || field === 'y' ? numberOf(field, row) : parseNumber(texts[axis]);
      if (value == null) throw new RowFault(`${headers[axis]} is ${texts[axis] ? 'not a number' : 'empty'}`);
      // A header's unit has already made metres of it, which a grid in feet must not convert again.
      return layout.units[field] ? value / (crs?.unitM ?? 1) : value;
    }) as Point;
  }
  function degreesOf(row: Row): Point {
    const [east, north] = textsOf(layout, axes, row);
    const latitude = readDegrees(north, headers[1], 'latitude', backwards[1]);
    return [wrapLongitude(readDegrees(east, headers[0], 'longitude', backwards[0])), latitude];
  }
  function corner([a, b]: Point): Point {
    const point: Point = layout.swapAxes ? [b, a] : [a, b];
    const placed = crs && !crs.name.startsWith('EPSG:4326') ? crs.toLonLat(point) : point;
    if (!crs || (placed.every(Number.isFinite) && Math.abs(placed[1]) <= 90)) return placed;
    throw new RowFault(`its outline reaches outside ${crs.name}`);
  }
  if (!crs) return { geographic: false, read: metresOf, corner };

  if (crs.geographic) checkDegreeOrder(layout, pairs, options);
  else if (pairs.length > 0) checkGridOrder(layout, crs, [pairs[0][0].degrees, pairs[0][1].degrees], options);
  if (crs.name.startsWith('EPSG:4326')) return { geographic: true, read: degreesOf, corner };
  function read(row: Row): Point {
    const lonLat = crs?.toLonLat(crs.geographic ? degreesOf(row) : metresOf(row));
    if (!lonLat?.every(Number.isFinite)) throw new RowFault(`its position lies outside ${crs?.name}`);
    return lonLat;
  }
  return { geographic: true, read, corner, doubtAt: crs.doubtAt };
}

/** For a table without known coordinate columns: asks which they are, and offers the likeliest pair either way round. */
export function askColumns(layout: Layout, options: ImportOptions): Unanswered {
  const { table, header, sample, role, index } = layout;
  const isCoordinate = (text = '') =>
    Math.abs(parseAngle(text)?.degrees ?? 999) <= 180 && /[.,]\d{2}|[°NSEW]/.test(text);
  const [a, b] = header.names
    .map((_, column) => column + 1)
    .filter((column) => most(sample, ({ cells }) => isCoordinate(cells[column - 1])));
  const offers =
    b === undefined
      ? []
      : [
          [a, b],
          [b, a],
        ].filter(([latitude]) =>
          most(sample, ({ cells }) => Math.abs(parseAngle(cells[latitude - 1] ?? '')?.degrees ?? 0) <= 90),
        );
  const prefix = role === 'sites' ? '' : `${role}.`;
  const [latitude, longitude] = offers.at(0) ?? ['COLUMN', 'COLUMN'];
  const found = header.found
    ? `Its columns are ${header.names.slice(0, 30).map(quote).join(', ')}.`
    : 'It has no header.';
  return new Unanswered({
    topic: 'columns',
    table: index,
    text: `${table.name}: which columns hold the latitude and longitude, or x and y? ${found}`,
    flag: `Name or number them, as in --map ${prefix}latitude=${latitude} --map ${prefix}longitude=${longitude}.`,
    answers: offers.map(([north, east]) => ({
      label: `${header.names[north - 1]} is latitude, ${header.names[east - 1]} is longitude`,
      options: withChoices(options, index, { columns: { latitude: north, longitude: east } }),
    })),
  });
}
