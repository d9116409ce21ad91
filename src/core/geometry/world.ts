/** The world's countries, from Natural Earth (public domain) through world-atlas. Nothing is loaded until asked for. */
import type { GeometryCollection, Topology } from 'topojson-specification';
import { formatDistance, RADIANS_PER_DEGREE } from '../text/units';
import { boundsOf, polygonContains, type Point } from './polygon';
import { wrapLongitude } from './projection';
import { seaAt } from './seas';

/** One piece of a country's land. Longitudes run on past ±180° where it crosses the antimeridian. */
export interface Outline {
  country: string;
  /** The shore or border in longitude and latitude, then any holes. */
  rings: Point[][];
  /** West, south, east and north. */
  box: [number, number, number, number];
}

/** Exactly one of `country` and `sea` is null. */
export interface Place {
  lonLat: Point;
  country: string | null;
  sea: string | null;
  /** "Switzerland, near Germany", or "North Sea, 120 km from Denmark". */
  text: string;
}

export interface World {
  outlines: Outline[];
  placeAt(lonLat: Point): Place;
}

const METRES_PER_DEGREE = 111_195;
/** The outlines cut off harbours, spits and made land, so a place this near to one is on it. */
const COAST_M = 20_000;
const BORDER_M = 5000;

function unwrapped(ring: number[][]): Point[] {
  let last = ring[0][0];
  const points = ring.map(([lon, lat]): Point => [(last += wrapLongitude(lon - last)), lat]);
  // A ring that ends a full turn from its start goes round the South Pole.
  return Math.abs(last - points[0][0]) > 180 ? [...points, [last, -90], [points[0][0], -90]] : points;
}

/** The longitude that is the same meridian, nearest to an outline. */
const beside = ({ box: [west, , east] }: Outline, lon: number): number =>
  (west + east) / 2 + wrapLongitude(lon - (west + east) / 2);

/** On a plane that is true at the place; 0 inside the outline, and Infinity where its box lies beyond `reachM`. */
function distanceM(outline: Outline, [ownLon, lat]: Point, reachM: number): number {
  const [lon, shrink] = [beside(outline, ownLon), Math.cos(lat * RADIANS_PER_DEGREE)];
  const [west, south, east, north] = outline.box;
  const boxDeg = Math.hypot(
    shrink * Math.max(0, west - lon, lon - east),
    Math.max(0, south - lat, lat - north),
  );
  if (boxDeg * METRES_PER_DEGREE > reachM) return Infinity;
  if (outline.rings.filter((ring) => polygonContains(ring, lon, lat)).length % 2 === 1) return 0;
  let leastDeg = Infinity;
  for (const ring of outline.rings) {
    for (let index = 1; index < ring.length; index++) {
      const [x, y] = [shrink * (ring[index][0] - lon), ring[index][1] - lat];
      const [dx, dy] = [shrink * (ring[index - 1][0] - lon) - x, ring[index - 1][1] - lat - y];
      const share = Math.min(1, Math.max(0, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
      leastDeg = Math.min(leastDeg, Math.hypot(x + share * dx, y + share * dy));
    }
  }
  return leastDeg * METRES_PER_DEGREE;
}

function placeAmong(outlines: Outline[], lonLat: Point): Place {
  const within = (reachM: number) =>
    outlines
      .map((outline) => ({ country: outline.country, apartM: distanceM(outline, lonLat, reachM) }))
      .filter(({ apartM }) => apartM <= reachM)
      .sort((a, b) => a.apartM - b.apartM);
  const near = within(COAST_M);
  if (near.length > 0) {
    const [{ country }] = near;
    const neighbour = near.find((other) => other.country !== country && other.apartM <= BORDER_M);
    return {
      lonLat,
      country,
      sea: null,
      text: neighbour ? `${country}, near ${neighbour.country}` : country,
    };
  }
  const [sea, shore] = [seaAt(lonLat), within(1_000_000).at(0)];
  const apart = shore
    ? `${formatDistance(Number(shore.apartM.toPrecision(2)))} from ${shore.country}`
    : 'far from any land';
  return { lonLat, country: null, sea, text: `${sea}, ${apart}` };
}

async function readWorld(detail: 'plain' | 'fine'): Promise<World> {
  const [{ feature }, { default: json }] = await Promise.all([
    import('topojson-client'),
    detail === 'fine'
      ? import('world-atlas/countries-10m.json?raw')
      : import('world-atlas/countries-50m.json?raw'),
  ]);
  const topology: Topology<{ countries: GeometryCollection<{ name: string }> }> = JSON.parse(json);
  const outlines = feature(topology, topology.objects.countries).features.flatMap(
    ({ geometry, properties }) => {
      const polygons =
        geometry.type === 'Polygon'
          ? [geometry.coordinates]
          : geometry.type === 'MultiPolygon'
            ? geometry.coordinates
            : [];
      return polygons.map((polygon): Outline => {
        const rings = polygon.map(unwrapped);
        const { westM, southM, eastM, northM } = boundsOf(rings.flat());
        return { country: properties.name, rings, box: [westM, southM, eastM, northM] };
      });
    },
  );
  return { outlines, placeAt: (lonLat) => placeAmong(outlines, lonLat) };
}

const loaded = new Map<string, Promise<World>>();

/** `plain` is at 1:50 million and 0.8 MB. `fine` is at 1:10 million and 3.7 MB, and has the small islands. */
export function loadWorld(detail: 'plain' | 'fine' = 'plain'): Promise<World> {
  const world = loaded.get(detail) ?? readWorld(detail);
  loaded.set(detail, world);
  return world;
}
