/** The people of a raster who live inside some polygons. Within one sample they are spread evenly. */
import { insideTest, type Outline } from '../geometry/boundary';
import type { Point } from '../geometry/polygon';
import type { Raster } from './raster';

/** The polygons are cut into at least this many lines, and each row of samples into at least the second. */
const [LEAST_LINES, LEAST_LINES_A_ROW] = [2000, 4];
/** An edge this long is still straight in a file's grid, to a few metres. */
const STRAIGHT_M = 2000;

/** A ring in the raster's columns and rows, counted so that sample (i, j) spans from (i, j) to (i + 1, j + 1). */
function inGrid(raster: Raster, ring: Point[]): Point[] {
  return ring.flatMap(([x, y], index) => {
    const [nextX, nextY] = ring[(index + 1) % ring.length];
    const pieces = Math.ceil(Math.hypot(nextX - x, nextY - y) / STRAIGHT_M);
    return Array.from({ length: pieces }, (_, piece): Point => {
      const along = piece / pieces;
      const [column, row] = raster.placeOf(x + along * (nextX - x), y + along * (nextY - y));
      return [column + 0.5, row + 0.5];
    });
  });
}

/** For each line, the stretches of it that lie in any polygon: by the even-odd rule, which leaves out its holes. */
function stretchesByLine(polygons: Point[][][], linesARow: number): Map<number, Point[]> {
  const stretches = new Map<number, Point[]>();
  const add = <T>(lists: Map<number, T[]>, line: number, item: T) =>
    lists.get(line)?.push(item) ?? lists.set(line, [item]);
  for (const rings of polygons) {
    const crossings = new Map<number, number[]>();
    for (const ring of rings) {
      ring.forEach(([u, v], index) => {
        const [nextU, nextV] = ring[(index + 1) % ring.length];
        const [first, end] = [Math.min(v, nextV), Math.max(v, nextV)].map((row) =>
          Math.round(row * linesARow),
        );
        for (let line = first; line < end; line++)
          add(crossings, line, u + (((line + 0.5) / linesARow - v) * (nextU - u)) / (nextV - v));
      });
    }
    for (const [line, columns] of crossings) {
      columns.sort((a, b) => a - b);
      for (let at = 0; at < columns.length; at += 2) add(stretches, line, [columns[at], columns[at + 1]]);
    }
  }
  return stretches;
}

export class Residents {
  readonly people: number;
  /** The share of the polygons' area that lies beyond the raster, and so has nobody. */
  readonly beyondShare: number;
  /** The samples that have someone inside, and all the people of those up to each. */
  readonly samples: Int32Array;
  readonly peopleUpTo: Float64Array;
  readonly isInside: (xM: number, yM: number) => boolean;

  constructor(
    readonly raster: Raster,
    polygons: Outline[],
  ) {
    const { columns, rows, values } = raster.data;
    const rings = polygons.map(({ points, holes = [] }) =>
      [points, ...holes].map((ring) => inGrid(raster, ring)),
    );
    const [top, bottom] = rings
      .flat(2)
      .reduce(([least, most], [, row]) => [Math.min(least, row), Math.max(most, row)], [Infinity, -Infinity]);
    const linesARow = Math.max(LEAST_LINES_A_ROW, Math.ceil(LEAST_LINES / (bottom - top)));
    const touched = new Uint8Array(values.length);
    let [people, area, areaWithin] = [0, 0, 0];
    for (const [line, stretches] of stretchesByLine(rings, linesARow)) {
      const row = Math.floor(line / linesARow);
      let reached = -Infinity;
      for (const [start, end] of stretches.sort((a, b) => a[0] - b[0])) {
        // Where polygons overlap, the ground counts once.
        const from = Math.max(start, reached);
        if (end <= from) continue;
        reached = end;
        area += end - from;
        if (row < 0 || row >= rows) continue;
        for (let column = Math.max(0, Math.floor(from)); column < Math.min(end, columns); column++) {
          const share = Math.min(end, column + 1) - Math.max(from, column);
          const at = row * columns + column;
          areaWithin += share;
          people += share * values[at];
          if (values[at] > 0) touched[at] = 1;
        }
      }
    }
    this.people = people / linesARow;
    this.beyondShare = area > 0 ? 1 - areaWithin / area : 0;
    this.samples = new Int32Array(touched.reduce((count, flag) => count + flag, 0));
    this.peopleUpTo = new Float64Array(this.samples.length);
    for (let at = 0, next = 0, sum = 0; at < touched.length; at++) {
      if (!touched[at]) continue;
      this.samples[next] = at;
      this.peopleUpTo[next++] = sum += values[at];
    }
    this.isInside = insideTest({ polygons });
  }
}
