/**
 * A scenario's plane: the transverse Mercator projection of WGS 84 that is centred on its origin, at scale 1.
 * There y is true north, and 100 km east or west distances are still true to 0.013%.
 */
import proj4 from 'proj4';
import { RADIANS_PER_DEGREE } from '../text/units';
import type { Point } from './polygon';

export interface Origin {
  latitudeDeg: number;
  longitudeDeg: number;
}
/** Here, longitude and latitude in degrees as well as x and y in metres. */
export type { Point };

export interface LocalPlane {
  toMetres(lonLat: Point): Point;
  toLonLat(metres: Point): Point;
}

/** Further from its origin, a plane is too distorted to carry a map. */
export const REACH_M = 2e6;

const EARTH_RADIUS_M = 6_371_008.8;

/** Into −180 ≤ longitude < 180. */
export const wrapLongitude = (degrees: number): number => degrees - 360 * Math.floor((degrees + 180) / 360);

export function localPlane({ latitudeDeg, longitudeDeg }: Origin): LocalPlane {
  // Longitudes go in relative to the origin, so that the antimeridian is nowhere near.
  const plane = proj4(`+proj=tmerc +lat_0=${latitudeDeg} +lon_0=0 +k=1 +x_0=0 +y_0=0 +datum=WGS84`);
  return {
    toMetres: ([lon, lat]) => plane.forward<Point>([wrapLongitude(lon - longitudeDeg), lat]),
    toLonLat(metres) {
      const [lon, lat] = plane.inverse<Point>(metres);
      return [wrapLongitude(lon + longitudeDeg), lat];
    },
  };
}

/** Along the great circle of the mean sphere: within 0.6%, which is enough to choose an area. */
export function roughDistanceM([lonA, latA]: Point, [lonB, latB]: Point): number {
  const haversine = (degrees: number) => Math.sin((degrees * RADIANS_PER_DEGREE) / 2) ** 2;
  const cosines = Math.cos(latA * RADIANS_PER_DEGREE) * Math.cos(latB * RADIANS_PER_DEGREE);
  const h = haversine(latB - latA) + cosines * haversine(lonB - lonA);
  return 2 * EARTH_RADIUS_M * Math.asin(Math.sqrt(Math.min(1, Math.max(0, h))));
}

/** The median longitude and latitude of at least one point, taken across the antimeridian where that is shorter. */
export function medianLonLat(points: Point[]): Point {
  const median = (values: number[]) => {
    const sorted = Float64Array.from(values).sort();
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  };
  const sum = (wave: (radians: number) => number) =>
    points.reduce((total, [lon]) => total + wave(lon * RADIANS_PER_DEGREE), 0);
  const meanLon = Math.atan2(sum(Math.sin), sum(Math.cos)) / RADIANS_PER_DEGREE;
  const east = median(points.map(([lon]) => wrapLongitude(lon - meanLon)));
  return [wrapLongitude(meanLon + east), median(points.map(([, lat]) => lat))];
}

/** Where a network without an origin is taken to lie. */
export const NO_ORIGIN: Origin = { latitudeDeg: 0, longitudeDeg: 0 };

export const roundPoint = (point: Point, digits: number) =>
  point.map((value) => Number(value.toFixed(digits))) as Point;
