/** GeoJSON roads and outlines as a background. */
import {
  localPlane,
  NO_ORIGIN,
  roughDistanceM,
  roundPoint,
  type LocalPlane,
  type Point,
} from '../geometry/projection';
import { InputError } from '../model/errors';
import type { Scenario } from '../scenario/schema';
import { decodeText } from '../text/decoding';
import { formatCount } from '../text/units';
import { resolveCrs } from './crs';
import { readFeatures } from './features';

const MOST_BACKGROUND_POINTS = 500_000;
/** Background lines farther than this beyond the network's farthest site or user are left out. */
const BACKGROUND_MARGIN_M = 20_000;

const isPosition = (value: unknown): value is Point =>
  Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);

/** The lists of positions within coordinates of any depth that GeoJSON has. */
function linesIn(coordinates: unknown, depth = 0): Point[][] {
  if (!Array.isArray(coordinates) || depth > 2) return [];
  if (coordinates.length > 1 && coordinates.every(isPosition)) return [coordinates.map(([x, y]) => [x, y])];
  return coordinates.flatMap((part) => linesIn(part, depth + 1));
}

/** The stretches of a line that touch the kept region. */
function stretchesNear(line: Point[], isNear: (point: Point) => boolean): Point[][] {
  const near = line.map(isNear);
  const stretches: Point[][] = [];
  for (let index = 1; index < line.length; index++) {
    if (!near[index - 1] && !near[index]) continue;
    if (index === 1 || !near[index - 1]) stretches.push([line[index - 1]]);
    stretches[stretches.length - 1].push(line[index]);
  }
  return stretches;
}

function projectNear(lines: Point[][], scenario: Scenario, plane: LocalPlane): Point[][] {
  const centre = plane.toLonLat([0, 0]);
  const things = [...scenario.sites, ...scenario.users];
  const reachM =
    BACKGROUND_MARGIN_M + things.reduce((most, { xM, yM }) => Math.max(most, Math.hypot(xM, yM)), 0);
  return lines
    .flatMap((line) => stretchesNear(line, (point) => roughDistanceM(point, centre) <= reachM))
    .map((line) => line.map(plane.toMetres));
}

/** Lines and polygon outlines in the scenario's metres, cut to its surroundings. */
export function readBackgroundLines(
  bytes: Uint8Array,
  scenario: Scenario,
  source = 'The GeoJSON file',
): Point[][] {
  const { features, crs } = readFeatures(decodeText(bytes), source);
  const found = features
    .flatMap(({ geometries }) => geometries)
    .flatMap(({ type, coordinates }) => (type === 'MultiPoint' ? [] : linesIn(coordinates)));
  if (found.length === 0) {
    throw new InputError(
      `${source} has no lines or polygons. To read its points as sites or users, import it.`,
    );
  }
  const inDegrees = found.every((line) => line.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90));
  let lines = found;
  if (crs !== null || inDegrees) {
    const toLonLat = crs === null ? null : resolveCrs(crs).toLonLat;
    const lonLat = toLonLat ? found.map((line) => line.map(toLonLat)) : found;
    lines = projectNear(lonLat, scenario, localPlane(scenario.origin ?? NO_ORIGIN));
  } else if (scenario.origin) {
    throw new InputError(`${source} is not in longitude and latitude. Export it in WGS 84 (EPSG:4326).`);
  }
  lines = lines.filter((line) => line.every((point) => Math.hypot(...point) <= 1e7));
  if (lines.length === 0) {
    throw new InputError(
      scenario.origin
        ? `${source} has no lines within ${BACKGROUND_MARGIN_M / 1000} km of the network. Check that it covers this place, longitude first.`
        : `${source} is a map, but this scenario has no place on Earth. Import its sites by latitude and longitude first.`,
    );
  }
  const points = lines.reduce((sum, line) => sum + line.length, 0);
  if (points > MOST_BACKGROUND_POINTS) {
    throw new InputError(
      `${source} has ${formatCount(points, 'point')} near the network, and the limit is ${formatCount(MOST_BACKGROUND_POINTS)}. Simplify it, or keep the main roads only.`,
    );
  }
  return lines.map((line) => line.map((point) => roundPoint(point, 1)));
}
