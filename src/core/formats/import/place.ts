/** Brings every entry on to the scenario's plane, and catches the positions that cannot be meant. */
import {
  localPlane,
  medianLonLat,
  roughDistanceM,
  roundPoint,
  type Origin,
  type Point,
} from '../../geometry/projection';
import { loadWorld } from '../../geometry/world';
import type { Scenario } from '../../scenario/schema';
import { formatDistance } from '../../text/units';
import type { Rings } from '../tables/table';
import type { Findings } from './findings';
import { askSwapped } from './positions';
import type { Entry } from './scan';
import { Unanswered, type ImportRequest } from './types';

/** No position may be farther than this from the network's centre. */
const REACH_M = 1_000_000;
/** From here on, the plane stretches distances by over 0.1%. */
const TRUE_SCALE_M = 280_000;
const OUTLIER_M = 30_000;
const LARGEST_COORDINATE_M = 1e7;

const swapped = ([lon, lat]: Point): Point => [lat, lon];
const round = (value: number, digits: number): number => Number(value.toFixed(digits)) + 0;
const isNowhere = ({ position }: Entry): boolean => position[0] === 0 && position[1] === 0;
/** Registers write 0, 0 for a position that they lack, so such rows have no say in where the network is. */
const somewhere = (entries: Entry[]): Entry[] =>
  entries.every(isNowhere) ? entries : entries.filter((entry) => !isNowhere(entry));
/** Each spot counts once, however many sectors or bands it has. */
const centreOf = (entries: Entry[]): Point =>
  medianLonLat([...new Map(entries.map(({ position }) => [position.join(), position])).values()]);

/** The middle of the sites, or of the users where there are none, with strays left out. */
function findOrigin(entries: Entry[]): Origin {
  const sites = entries.filter(({ layout }) => layout.role === 'sites');
  const chosen = somewhere(sites.length > 0 ? sites : entries);
  const rough = centreOf(chosen);
  const kept = chosen.find(({ values }) => values.exact?.origin)?.values.exact?.origin;
  if (kept && roughDistanceM(rough, [kept.longitudeDeg, kept.latitudeDeg]) < TRUE_SCALE_M) return kept;
  const near = chosen.filter(({ position }) => roughDistanceM(position, rough) <= REACH_M);
  const [lon, lat] = near.length > 0 ? centreOf(near) : rough;
  return { latitudeDeg: round(lat, 6), longitudeDeg: round(lon, 6) };
}

/** A stray row is a bad row, but a table that lies elsewhere for the most part needs the user's word. */
function checkTable(entries: Entry[], centre: Point, { options }: ImportRequest): void {
  const { layout } = entries[0];
  const distanceM = roughDistanceM(centreOf(entries), centre);
  const swappedM = roughDistanceM(swapped(centreOf(entries)), centre);
  if (layout.swapAxes === undefined && distanceM > 50_000 && swappedM < distanceM / 10) {
    const evidence = `as given they lie ${formatDistance(distanceM)} from the sites, and swapped ${formatDistance(swappedM)}`;
    throw askSwapped(layout, options, evidence);
  }
  const far = entries.filter(({ position }) => roughDistanceM(position, centre) > REACH_M);
  if (far.length < entries.length / 2) return;
  const limit = `A scenario reaches ${formatDistance(REACH_M)} from its centre`;
  throw new Unanswered({
    topic: 'size',
    text:
      distanceM > REACH_M
        ? `${layout.table.name} lies ${formatDistance(distanceM)} from the rest of the network. ${limit}: check that the files belong together.`
        : `${layout.table.name} is spread too widely. ${limit}: correct the stray rows, or cut the file to an area.`,
    flag: 'To cut it, use --near LAT,LON,KM or --bbox WEST,SOUTH,EAST,NORTH.',
  });
}

function strayCause(entry: Entry, centre: Point | null): string | null {
  const { position, geographic } = entry;
  if (!geographic || !centre) {
    return position.every((value) => Math.abs(value) <= LARGEST_COORDINATE_M)
      ? null
      : 'it lies over 10,000 km from x = 0, y = 0';
  }
  const distanceM = roughDistanceM(position, centre);
  if (distanceM <= REACH_M) return null;
  if (isNowhere(entry)) return 'its position is 0, 0, which stands for none';
  const hint =
    roughDistanceM(swapped(position), centre) <= REACH_M ? '; its latitude and longitude look swapped' : '';
  return `it lies ${formatDistance(distanceM)} from the rest${hint}`;
}

function checkOneFrame(entries: Entry[], base: Scenario | undefined): void {
  const [inDegrees, inMetres] = [true, false].map((wanted) =>
    entries.find(({ geographic }) => geographic === wanted),
  );
  if (!inDegrees || !inMetres || base?.origin) return;
  throw new Unanswered({
    topic: 'crs',
    text: `${inDegrees.layout.table.name} has places on Earth, but ${inMetres.layout.table.name} has plain metres, and nothing ties the two together.`,
    flag: 'Name the system of its x and y with --crs, or give both files in the same way.',
  });
}

/** Points out the rows that are within reach but far from all the others, as a mistyped digit would put them. */
function noteOutliers(placed: Entry[], findings: Findings): void {
  const median = (values: number[]) => Float64Array.from(values).sort()[values.length >> 1];
  const [midX, midY] = [0, 1].map((axis) => median(placed.map(({ position }) => position[axis])));
  const distanceM = ({ position: [x, y] }: Entry) => Math.hypot(x - midX, y - midY);
  const limitM = Math.max(OUTLIER_M, 20 * median(placed.map(distanceM)));
  const far = placed.filter((entry) => distanceM(entry) > limitM);
  if (far.length === 0) return;
  const [
    {
      layout: { table },
      number,
    },
  ] = far;
  const example = `${table.name}, ${table.rowNoun} ${number}, at ${formatDistance(distanceM(far[0]))}`;
  findings.noteCount(far.length, 'row', `lay far from the rest and may be mistyped, such as ${example}.`);
}

/** The entries that are kept, with their positions in metres to the millimetre. */
export function placeEntries(entries: Entry[], request: ImportRequest, findings: Findings) {
  const { base } = request;
  checkOneFrame(entries, base);
  const onEarth = entries.filter(({ geographic }) => geographic);
  const origin = base?.origin ?? (onEarth.length > 0 ? findOrigin(onEarth) : null);
  const centre: Point | null = origin && [origin.longitudeDeg, origin.latitudeDeg];
  if (centre)
    for (const table of Map.groupBy(onEarth, ({ layout }) => layout).values())
      checkTable(somewhere(table), centre, request);
  if (origin && base && !base.origin && base.sites.length > 0) {
    findings.note(
      'The scenario had no place on Earth, so the middle of the imported positions is now its x = 0, y = 0.',
    );
  }
  const plane = origin && localPlane(origin);
  const placed = entries.flatMap((entry): Entry[] => {
    const cause = strayCause(entry, centre);
    if (cause) findings.badRow(entry, cause);
    if (cause) return [];
    const toMetres = (point: Point) =>
      (plane && entry.geographic ? plane.toMetres(point) : point).map((value) => round(value, 3)) as Point;
    const isInReach = ([outline]: Rings) =>
      outline.every((position) => !strayCause({ ...entry, position }, centre));
    const near = entry.polygons?.filter(isInReach);
    if (near?.length !== entry.polygons?.length) {
      const cause = `reaches over ${formatDistance(REACH_M)} from the network`;
      findings.badRow(
        entry,
        near?.length ? `a part of it ${cause}, and only the rest was kept` : `it ${cause}`,
      );
    }
    if (near?.length === 0) return [];
    const polygons = near?.map((rings) => rings.map((ring) => ring.map(toMetres)));
    return [
      { ...entry, position: toMetres(entry.position), ...(polygons && { polygons }), geographic: false },
    ];
  });
  if (onEarth.length > 0 && placed.some(({ position: [x] }) => Math.abs(x) > TRUE_SCALE_M)) {
    findings.note(
      `Some positions lie over ${formatDistance(TRUE_SCALE_M)} east or west of the centre, where distances read 0.1% to 1.3% long.`,
    );
  }
  if (!origin && !base) {
    findings.note(
      'x and y were read as plain metres, so the network has no place on Earth.',
      'If they belong to a map grid, name it with --crs.',
    );
  }
  noteOutliers(
    placed.filter(({ polygons }) => !polygons),
    findings,
  );
  return { origin, placed };
}

/** Says where on Earth the imported positions lie, and warns of the open sea, where a wrong sign or order puts them. */
export async function notePlace(
  origin: Origin | null,
  things: { position: Point }[],
  findings: Findings,
): Promise<void> {
  if (!origin || things.length === 0) return;
  const plane = localPlane(origin);
  const places = things.map(({ position }) => plane.toLonLat(position));
  const middle = roundPoint(medianLonLat(places), 6);
  const world = await loadWorld();
  let place = world.placeAt(middle);
  // The middle of a network round a bay is water, and the plain outlines lack small islands.
  const own = places.reduce((a, b) => (roughDistanceM(b, middle) < roughDistanceM(a, middle) ? b : a));
  if (place.sea) place = (await loadWorld('fine')).placeAt(roundPoint(own, 6));
  const [lon, lat] = place.lonLat;
  findings.report.place = place;
  if (!place.sea) return;
  const slips: [string, Point][] = [
    ['the two coordinates swapped', [lat, lon]],
    ['the other sign of longitude', [-lon, lat]],
    ['the other sign of latitude', [lon, -lat]],
    ['both signs changed', [-lon, -lat]],
  ];
  const hints = slips.flatMap(([slip, point]) => {
    const country = Math.abs(point[1]) <= 90 ? world.placeAt(point).country : null;
    return country && country !== 'Antarctica' ? ` With ${slip}: ${country}.` : [];
  });
  findings.note(`The network lies at sea: ${place.text}. Check its coordinates.${hints.join('')}`);
}
