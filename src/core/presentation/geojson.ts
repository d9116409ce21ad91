/** A scenario and its results as GeoJSON. */
import type { Feature, FeatureCollection, Geometry } from 'geojson';
import type { DropResult } from '../analysis/drop/types';
import { regularPolygon } from '../geometry/polygon';
import { localPlane, NO_ORIGIN, type Point, roundPoint } from '../geometry/projection';
import { schemeEntries } from '../model/schemes';
import { carrierOf } from '../scenario/carriers';
import { equipmentOf } from '../scenario/equipment';
import { cellsOf, type Area, type Scenario } from '../scenario/schema';

type Properties = Record<string, string | number | boolean | null>;

const CIRCLE_CORNERS = 64;

/** Closed, and anticlockwise unless it is a hole, as RFC 7946 asks. */
function ringOf(corners: Point[], isHole = false): Point[] {
  const ring = [...corners, corners[0]];
  const twiceArea = corners.reduce(
    (sum, [x, y], index) => sum + x * ring[index + 1][1] - y * ring[index + 1][0],
    0,
  );
  return twiceArea < 0 !== isHole ? ring.reverse() : ring;
}

const cornersOf = (shape: Area['shape']): Point[] =>
  shape.type === 'polygon'
    ? shape.points
    : regularPolygon(CIRCLE_CORNERS, shape.radiusM).map(([x, y]) => [shape.xM + x, shape.yM + y]);

/** Only where the scenario lists its carriers. */
function carrierProperties(scenario: Scenario, id: string | undefined): Properties {
  if (!scenario.carriers) return {};
  const { id: carrier, calibration, ...figures } = carrierOf(scenario, id);
  return { carrier, ...figures };
}

/** Each scheme's figures as flat properties such as `pcuc_powerW`, which a GIS can style by. */
function resultProperties(
  result: DropResult | undefined,
  list: 'cells' | 'users',
  index: number,
): Properties {
  const entries = schemeEntries(result?.schemes ?? {}).flatMap(([scheme, solved]) =>
    Object.entries(solved[list][index])
      .filter(([key]) => !['id', 'budgetW'].includes(key))
      .map(([key, value]) => [`${scheme}_${key}`, value]),
  );
  return Object.fromEntries(entries);
}

function cellProperties(scenario: Scenario, result?: DropResult): Properties[] {
  return cellsOf(scenario).map(({ site, cell: { id, antenna, array, azimuthDeg, ...rest } }, index) => ({
    kind: 'cell',
    site: site.id,
    cell: id,
    name: site.name ?? null,
    xM: site.xM,
    yM: site.yM,
    ...(site.status && { status: site.status }),
    ...(site.locked && { locked: true }),
    ...rest,
    ...carrierProperties(scenario, rest.carrier),
    ...(array && { equipment: equipmentOf({ array }), ...array }),
    azimuthDeg: antenna.type === 'omni' ? null : azimuthDeg,
    antenna: antenna.type === 'pattern' ? antenna.pattern : antenna.type,
    ...resultProperties(result, 'cells', index),
  }));
}

function userProperties(scenario: Scenario, result?: DropResult): Properties[] {
  if (!result) return scenario.users.map((user) => ({ kind: 'user', ...user }));
  return result.users.map(({ cell, ...user }, index) => ({
    kind: 'user',
    ...(user.placed ? scenario.users[index] : {}),
    ...user,
    servingCell: cell,
    ...resultProperties(result, 'users', index),
  }));
}

/**
 * One point per cell and per user, one polygon per demand area, and the boundary. With a result, the users are that drop's.
 * A scenario without an origin is drawn round latitude 0, longitude 0, at its true size.
 */
export function toGeoJson(scenario: Scenario, result?: DropResult): FeatureCollection & { name: string } {
  const plane = localPlane(scenario.origin ?? NO_ORIGIN);
  const lonLat = (metres: Point) => roundPoint(plane.toLonLat(metres), 8);
  const feature = (geometry: Geometry, properties: Properties): Feature => ({
    type: 'Feature',
    geometry,
    properties,
  });
  const points = [...cellProperties(scenario, result), ...userProperties(scenario, result)].map(
    (properties) =>
      feature(
        { type: 'Point', coordinates: lonLat([Number(properties.xM), Number(properties.yM)]) },
        properties,
      ),
  );
  const areas = scenario.areas.map(({ shape, ...area }) =>
    feature(
      { type: 'Polygon', coordinates: [ringOf(cornersOf(shape)).map(lonLat)] },
      { kind: 'area', ...area },
    ),
  );
  const outlines = scenario.boundary?.polygons.map(({ points, holes = [] }) =>
    [ringOf(points), ...holes.map((hole) => ringOf(hole, true))].map((ring) => ring.map(lonLat)),
  );
  const boundary = outlines
    ? [feature({ type: 'MultiPolygon', coordinates: outlines }, { kind: 'boundary' })]
    : [];
  return { type: 'FeatureCollection', name: scenario.name, features: [...boundary, ...areas, ...points] };
}

/** The text of the file, and what its reader should know. */
export function writeGeoJson(scenario: Scenario, result?: DropResult): { text: string; warnings: string[] } {
  const nowhere = 'The scenario has no place on Earth, so it is drawn round latitude 0, longitude 0.';
  return {
    text: `${JSON.stringify(toGeoJson(scenario, result))}\n`,
    warnings: scenario.origin ? [] : [nowhere],
  };
}
