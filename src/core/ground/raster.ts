/**
 * A raster on the scenario's plane. Its samples keep the grid of the file that they came from, so that no summit is
 * smoothed away, and a coarse lattice says where each point of the plane falls in that grid.
 */
import type { Bounds, Point } from '../geometry/polygon';
import { formatDistance, formatNumber } from '../text/units';
import type { Profile } from './profile';

/** Nodes spread evenly over `bounds`, row by row from the north-west corner. */
export interface Lattice {
  bounds: Bounds;
  columns: number;
  rows: number;
  /** For each node, its column and row in the raster. Sample (0, 0) lies at exactly (0, 0). */
  places: Float64Array;
}

export interface RasterData {
  /** At least 2 each. */
  columns: number;
  rows: number;
  values: Float32Array;
  /** 1 where the files had no value, and one was filled in. */
  filled: Uint8Array;
  lattice: Lattice;
}

/** Whether a value was in the files, was filled into a void, or is that of the nearest edge. */
export type Support = 'known' | 'filled' | 'beyond';

/** A line this long is a parabola in any file's grid, to a few centimetres. */
const PIECE_M = 20_000;
/** Enough for a millimetre over 1,000 km. */
const NEWTON_STEPS = 4;

const determinant = ([a, b, c, d]: number[]): number => a * d - b * c;

/** Unlike Math.min and Math.max, it spends no time on NaN and −0. */
const clamp = (value: number, max: number): number => (value > 0 ? (value < max ? value : max) : 0);

export class Raster {
  /** Where the last point that was located lies in the grid. */
  private column = NaN;
  private row = NaN;

  constructor(readonly data: RasterData) {}

  /** The part of the plane that was asked for. The files may have covered less: see `supportAt`. */
  get bounds(): Bounds {
    return this.data.lattice.bounds;
  }

  /** The distances between samples in its middle, along a row and along a column. */
  get spacingM(): Point {
    const { westM, eastM, southM, northM } = this.bounds;
    const [cEast, rEast, cNorth, rNorth] = this.slopesAt((westM + eastM) / 2, (southM + northM) / 2);
    return [1 / Math.hypot(cEast, cNorth), 1 / Math.hypot(rEast, rNorth)];
  }

  /** The ground under one sample, in its middle. */
  get sampleAreaM2(): number {
    const { westM, eastM, southM, northM } = this.bounds;
    return 1 / Math.abs(determinant(this.slopesAt((westM + eastM) / 2, (southM + northM) / 2)));
  }

  /** The point at a column and row, by Newton's method from the middle. */
  pointAt(column: number, row: number): Point {
    const { westM, eastM, southM, northM } = this.bounds;
    let [xM, yM] = [(westM + eastM) / 2, (southM + northM) / 2];
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const slopes = this.slopesAt(xM, yM);
      const [across, down] = [column - this.column, row - this.row];
      xM += (across * slopes[3] - down * slopes[2]) / determinant(slopes);
      yM += (down * slopes[0] - across * slopes[1]) / determinant(slopes);
    }
    return [xM, yM];
  }

  /** The columns and rows gained by a metre east, and then by a metre north. It leaves the point located. */
  private slopesAt(xM: number, yM: number): number[] {
    const [east, north] = [this.placeOf(xM + 1, yM), this.placeOf(xM, yM + 1)];
    this.locate(xM, yM);
    return [east[0] - this.column, east[1] - this.row, north[0] - this.column, north[1] - this.row];
  }

  /** The column and row of a point. */
  placeOf(xM: number, yM: number): Point {
    this.locate(xM, yM);
    return [this.column, this.row];
  }

  supportAt(xM: number, yM: number): Support {
    const { columns, rows, filled } = this.data;
    this.locate(xM, yM);
    const { column, row } = this;
    if (!(column >= -0.5 && column <= columns - 0.5 && row >= -0.5 && row <= rows - 0.5)) return 'beyond';
    return filled[this.nearestIndex(column, row)] ? 'filled' : 'known';
  }

  interpolatedAt(xM: number, yM: number): number {
    this.locate(xM, yM);
    return this.interpolate(this.column, this.row);
  }

  nearestAt(xM: number, yM: number): number {
    this.locate(xM, yM);
    return this.data.values[this.nearestIndex(this.column, this.row)];
  }

  /** Writes `scale` times the interpolated values at the profile's points, which lie evenly on a line, to its ground. */
  readHeights(profile: Profile, from: Point, to: Point, scale: number): void {
    this.sample(
      profile,
      'sampleHeights',
      from,
      to,
      profile.addressOf(this.data.values),
      scale,
      profile.at.groundM,
    );
  }

  /** Likewise writes, to the address `out`, what `table` has for the nearest samples. It has 65,536 entries. */
  readClasses(profile: Profile, from: Point, to: Point, table: Float64Array, out: number): void {
    // Making room for one may move the other, so both are asked for again once they are there.
    profile.addressOf(this.data.values);
    profile.addressOf(table);
    const raster = profile.addressOf(this.data.values);
    this.sample(profile, 'sampleClasses', from, to, raster, profile.addressOf(table), out);
  }

  /** The same for points at any distances, on one parabola through the line's ends and middle. */
  readUnevenHeights({ points, distanceM, groundM }: Profile, from: Point, to: Point, scale: number): void {
    this.locate(from[0], from[1]);
    const { column, row } = this;
    this.locate((from[0] + to[0]) / 2, (from[1] + to[1]) / 2);
    const halfAcross = this.column - column;
    const halfDown = this.row - row;
    this.locate(to[0], to[1]);
    const bendAcross = 2 * (this.column - column) - 4 * halfAcross;
    const bendDown = 2 * (this.row - row) - 4 * halfDown;
    const across = this.column - column - bendAcross;
    const down = this.row - row - bendDown;
    const perM = 1 / distanceM[points - 1];
    for (let point = 0; point < points; point++) {
      const t = distanceM[point] * perM;
      groundM[point] =
        scale * this.interpolate(column + t * (across + t * bendAcross), row + t * (down + t * bendDown));
    }
  }

  /** Piece by piece, on the parabola through each piece's ends and middle. */
  private sample(
    { points, kernels }: Profile,
    kernel: 'sampleHeights' | 'sampleClasses',
    from: Point,
    to: Point,
    raster: number,
    setting: number,
    out: number,
  ): void {
    const { columns, rows } = this.data;
    const steps = points - 1;
    const stepX = (to[0] - from[0]) / steps;
    const stepY = (to[1] - from[1]) / steps;
    const pieceSteps = Math.min(Math.ceil(PIECE_M / Math.sqrt(stepX * stepX + stepY * stepY)), steps) | 0;
    const run = kernel === 'sampleHeights' ? kernels.sampleHeights : kernels.sampleClasses;
    this.locate(from[0], from[1]);
    for (let first = 0; first < steps; first += pieceSteps) {
      const count = Math.min(pieceSteps, steps - first);
      const { column, row } = this;
      this.locate(from[0] + (first + count / 2) * stepX, from[1] + (first + count / 2) * stepY);
      const halfAcross = this.column - column;
      const halfDown = this.row - row;
      this.locate(from[0] + (first + count) * stepX, from[1] + (first + count) * stepY);
      const across = this.column - column;
      const down = this.row - row;
      const per = 1 / count;
      // prettier-ignore
      run(
        raster, columns, rows,
        column, (4 * halfAcross - across) * per, (2 * across - 4 * halfAcross) * per * per,
        row, (4 * halfDown - down) * per, (2 * down - 4 * halfDown) * per * per,
        setting, count + 1, out + 8 * first,
      );
    }
  }

  /** Bilinear between the lattice's nodes, and straight on beyond them. */
  private locate(xM: number, yM: number): void {
    const { bounds, columns, rows, places } = this.data.lattice;
    const u = ((xM - bounds.westM) / (bounds.eastM - bounds.westM)) * (columns - 1);
    const v = ((bounds.northM - yM) / (bounds.northM - bounds.southM)) * (rows - 1);
    const i = clamp(u, columns - 2) | 0;
    const j = clamp(v, rows - 2) | 0;
    const upper = 2 * (j * columns + i);
    const lower = upper + 2 * columns;
    this.column = blend(places[upper], places[upper + 2], places[lower], places[lower + 2], u - i, v - j);
    this.row = blend(
      places[upper + 1],
      places[upper + 3],
      places[lower + 1],
      places[lower + 3],
      u - i,
      v - j,
    );
  }

  private interpolate(column: number, row: number): number {
    const { columns, rows, values } = this.data;
    const u = clamp(column, columns - 1 - 1e-9);
    const v = clamp(row, rows - 1 - 1e-9);
    const i = u | 0;
    const j = v | 0;
    const upper = j * columns + i;
    const lower = upper + columns;
    return blend(values[upper], values[upper + 1], values[lower], values[lower + 1], u - i, v - j);
  }

  private nearestIndex(column: number, row: number): number {
    const { columns, rows } = this.data;
    return (clamp(row + 0.5, rows - 1) | 0) * columns + (clamp(column + 0.5, columns - 1) | 0);
  }
}

/** "31 km by 28 km, with a sample every 66 m by 93 m" */
export function describeRaster({ spacingM, data }: Raster): string {
  const spacings = new Set(spacingM.map((metres) => `${formatNumber(metres, 2)} m`));
  const sides = [spacingM[0] * (data.columns - 1), spacingM[1] * (data.rows - 1)].map(formatDistance);
  return `${sides.join(' by ')}, with a sample every ${[...spacings].join(' by ')}`;
}

function blend(a: number, b: number, c: number, d: number, across: number, down: number): number {
  const upper = a + across * (b - a);
  return upper + down * (c + across * (d - c) - upper);
}
