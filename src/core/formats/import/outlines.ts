/** The rows of polygons and of places, as a scenario's boundary and its demand areas. */
import { sumSimple } from 'simple-statistics';
import { insideTest } from '../../geometry/boundary';
import { boundsOf, polygonArea, type Point } from '../../geometry/polygon';
import { InputError } from '../../model/errors';
import { areaSchema, type Area, type Boundary, type Site, type Traffic } from '../../scenario/schema';
import { trafficOf } from '../../scenario/traffic';
import { quote } from '../../text/suggest';
import { formatCount, formatDistance, formatNumber, formatRate } from '../../text/units';
import { clockwiseArea } from '../tables/places';
import type { Rings } from '../tables/table';
import type { Building } from './cells';
import { createIds, noteRenamed } from './ids';
import { headerOf } from './layout';
import type { Values } from './row-values';
import type { Entry } from './scan';
import { defined, type Terminals } from './users';

/** Corners of one ring. Each user of an area is tried against all of its own. */
const MOST_CORNERS = { boundary: 20_000, area: 1000 };
const MOST_HOLES = 8;
/** Beyond this from every site, a boundary is some other network's. */
const FARTHEST_BOUNDARY_M = 50_000;
/** Of a town, for the size of a place whose row gives none: 3,000 people a km², of whom a third subscribe. */
const SUBSCRIBERS_A_KM2 = 1000;
const LEAST_RADIUS_M = 150;
const USERS_UNLESS_STATED = areaSchema.shape.users.parse(undefined);

const distanceM = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Without its closing corner, and without those that lie closest together where it has over `most`. */
function thinned(ring: Point[], most: number): Point[] {
  const open = distanceM(ring[0], ring[ring.length - 1]) === 0 ? ring.slice(0, -1) : ring;
  if (open.length <= most) return open;
  const stepM =
    sumSimple(open.map((point, index) => distanceM(point, open.at(index - 1) as Point))) / (most - 1);
  const kept = [open[0]];
  for (const point of open) if (distanceM(point, kept[kept.length - 1]) >= stepM) kept.push(point);
  return kept;
}

/** The polygons that still enclose something. */
const tidied = (polygons: Rings[], most: number): Rings[] =>
  polygons
    .map((rings) => rings.map((ring) => thinned(ring, most)))
    .filter(([outline]) => polygonArea(outline) > 0)
    .map((rings) => rings.filter((ring) => polygonArea(ring) > 0));

function checkBoundary(boundary: Boundary, name: string, sites: Site[], { findings }: Building): void {
  const isInside = insideTest(boundary);
  const outside = sites.filter(({ xM, yM }) => !isInside(xM, yM));
  if (outside.length === 0) return;
  const { westM, eastM, southM, northM } = boundsOf(boundary.polygons.flatMap(({ points }) => points));
  const gapM = sites.reduce(
    (least, { xM, yM }) =>
      Math.min(least, Math.hypot(Math.max(0, westM - xM, xM - eastM), Math.max(0, southM - yM, yM - northM))),
    Infinity,
  );
  if (gapM > FARTHEST_BOUNDARY_M)
    throw new InputError(
      `${name} lies ${formatDistance(gapM)} from the nearest site. Check that it is this network’s boundary, and its coordinate system.`,
    );
  const count =
    outside.length === sites.length
      ? 'Every site lies'
      : `${formatCount(outside.length, 'site')} of ${formatCount(sites.length)} lay`;
  findings.note(
    `${count} outside the boundary. Sites there still serve and disturb, but shares are measured inside it.`,
  );
}

/** All the rows' polygons together, in place of any boundary that the scenario had. */
export function buildBoundary(entries: Entry[], sites: Site[], building: Building): { boundary?: Boundary } {
  if (entries.length === 0) return {};
  const { name } = entries[0].layout.table;
  const polygons = tidied(
    entries.flatMap((entry) => entry.polygons ?? []),
    MOST_CORNERS.boundary,
  );
  if (polygons.length === 0)
    throw new InputError(`${name} has no polygon that encloses any ground. Check its coordinate system.`);
  const boundary = {
    polygons: polygons.map(([points, ...holes]) => (holes.length > 0 ? { points, holes } : { points })),
  };
  checkBoundary(boundary, name, sites, building);
  const { findings } = building;
  if (entries.length > 1)
    findings.note(
      `The boundary is all ${formatCount(entries.length, 'feature')} of ${name} together.`,
      'Keep one with --where COLUMN=VALUE or --sheet LAYER.',
    );
  findings.report.boundary = { polygons: polygons.length, areaKm2: sumSimple(polygons.map(areaOf)) / 1e6 };
  return { boundary };
}

const areaOf = ([outline, ...holes]: Rings): number =>
  Math.max(0, polygonArea(outline) - sumSimple(holes.map(polygonArea)));

/** An area has one ring, so each of its largest holes joins the outline by a cut of no width. */
function withHolesCut([outline, ...holes]: Rings): Point[] {
  const largest = holes.sort((a, b) => polygonArea(b) - polygonArea(a)).slice(0, MOST_HOLES);
  return largest.reduce((ring, hole) => {
    const turned = clockwiseArea(hole) * clockwiseArea(outline) > 0 ? hole.toReversed() : hole;
    const gapsM = ring.map((point) => distanceM(point, turned[0]));
    const at = gapsM.indexOf(Math.min(...gapsM));
    return [...ring.slice(0, at + 1), ...turned, turned[0], ...ring.slice(at)];
  }, outline);
}

const subscribersIn = ({ subscribers, people }: Values, { subscriberShare }: Traffic): number | undefined =>
  subscribers ?? (people && people * subscriberShare);

/** Each with its share of the row's demand. */
function shapesOf(
  { polygons, position: [xM, yM], values }: Entry,
  subscribers = 0,
): [Area['shape'], number][] {
  const parts = tidied(polygons ?? [], MOST_CORNERS.area);
  const totalM2 = sumSimple(parts.map(areaOf));
  if (totalM2 > 0)
    return parts.map((rings) => [{ type: 'polygon', points: withHolesCut(rings) }, areaOf(rings) / totalM2]);
  const usualM = Math.max(
    LEAST_RADIUS_M,
    Math.round(1000 * Math.sqrt(subscribers / (Math.PI * SUBSCRIBERS_A_KM2))),
  );
  return [[{ type: 'circle', xM, yM, radiusM: values.radius ?? usualM }, 1]];
}

function reportAreaDefaults(entries: Entry[], rateMbps: number, { base, findings }: Building): void {
  const count = (test: (entry: Entry) => unknown) => entries.filter(test).length;
  const report = (places: number, what: string, ...fields: Parameters<typeof findings.filledIn>[1][]) =>
    places > 0 && findings.filledIn(`${what}, for ${formatCount(places, 'place')}.`, ...fields);
  const { subscriberShare, gbPerMonth } = trafficOf(base);
  const isUncounted = ({ values }: Entry) =>
    (values.subscribers ?? values.people ?? values.users) === undefined;
  report(
    count(({ values, polygons }) => !polygons && values.radius === undefined),
    `A circle that holds ${formatCount(SUBSCRIBERS_A_KM2)} subscribers a km²`,
    'radius',
  );
  report(
    count(({ values }) => values.rate === undefined),
    `${formatRate(rateMbps)} for a user who is active`,
  );
  report(
    count(({ values }) => values.gbPerMonth === undefined && (values.subscribers ?? values.people)),
    `${formatNumber(gbPerMonth)} GB a month for each subscriber`,
    'gbPerMonth',
  );
  report(
    count(({ values }) => (values.terminal ?? values.gain) === undefined),
    'Phones, since no "Terminal" column says "roof"',
  );
  const ofPeople = entries.filter(
    ({ values }) => values.subscribers === undefined && values.people !== undefined,
  );
  if (ofPeople.length > 0) {
    const header = quote(headerOf(ofPeople[0].layout, 'people'));
    findings.note(
      `Of those under ${header}, ${formatNumber(100 * subscriberShare)}% were taken to subscribe.`,
      `If they all do, add --map subscribers=${header}.`,
    );
  }
  if (count(isUncounted) === 0) return;
  findings.lacking.add('subscribers');
  findings.note(
    `${formatCount(count(isUncounted), 'area')} had no count of subscribers, and got ${USERS_UNLESS_STATED} users at once.`,
  );
}

/** A scenario has one figure, so it takes the mean over all its subscribers, which keeps their total traffic. */
export function buildTraffic(entries: Entry[], { base, findings }: Building): { traffic?: Traffic } {
  if (entries.every(({ values }) => values.gbPerMonth === undefined)) return {};
  const traffic = trafficOf(base);
  const groups = [
    ...base.areas.map(({ subscribers }): Values => ({ subscribers })),
    ...entries.map(({ values }) => values),
  ]
    .map((values) => [subscribersIn(values, traffic) ?? 0, values.gbPerMonth ?? traffic.gbPerMonth])
    .filter(([count]) => count > 0);
  if (groups.length === 0) return {};
  const mean =
    sumSimple(groups.map(([count, each]) => count * each)) / sumSimple(groups.map(([count]) => count));
  if (groups.some(([, each]) => each !== groups[0][1]))
    findings.note(
      `The places differ in GB a month. The scenario has one figure, and took their mean: ${formatNumber(mean)}.`,
    );
  return { traffic: { ...traffic, gbPerMonth: Number(mean.toPrecision(12)) } };
}

export function buildAreas(entries: Entry[], terminals: Terminals, building: Building): Area[] {
  const { base, options, findings } = building;
  const [ids, traffic] = [createIds(base.areas), trafficOf(base)];
  const rateMbps = options.defaults?.rate ?? traffic.rateMbps;
  const areas = entries.flatMap((entry, index) => {
    const { values } = entry;
    const { id: given, name, users = USERS_UNLESS_STATED } = values;
    const subscribers = subscribersIn(values, traffic);
    const id = given ?? name ?? `A${base.areas.length + index + 1}`;
    let shared = 0;
    return shapesOf(entry, subscribers).map(([shape, share], part, { length }): Area => {
      const before = Math.round(users * shared);
      shared += share;
      return defined({
        id: ids.claim(length > 1 ? `${id}-${part + 1}` : id),
        name: given === undefined && length === 1 ? undefined : name,
        shape,
        users: Math.round(users * shared) - before,
        subscribers: subscribers && Number((subscribers * share).toPrecision(12)),
        rateMbps: values.rate ?? rateMbps,
        terminal: terminals.idFor(values, values.height),
      });
    });
  });
  noteRenamed(findings, 'area', ids.renamed);
  reportAreaDefaults(entries, rateMbps, building);
  return areas;
}
