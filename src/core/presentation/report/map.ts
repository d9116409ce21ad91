/** A network as an SVG map for print. Shapes, not colours, carry the meaning, so it reads in greyscale. */
import { extentPoints } from '../../geometry/extent';
import { siteTerritories } from '../../geometry/territory';
import type { Point } from '../../geometry/polygon';
import { isRealNetwork } from '../../scenario/realistic';
import { type Area, cellsOf, isOnAir, type Scenario, type Site } from '../../scenario/schema';
import { formatDistance, RADIANS_PER_DEGREE } from '../../text/units';
import { escapeXml } from '../backdrop/svg';
import type { MapView } from '../backdrop/view';
import { type MapDots, placesOf } from '../map-dots';
import { silentStates, SITE_STATES, siteState, type SiteState } from '../site-state';
import { LABEL_SIZE, placeLabels, type Box, type Label, type Lettering } from './map-labels';
import { LOAD_SCALE_SVG, loadsSvg } from './map-loads';
import { rasterCorners, rasterSvg, type MapRaster } from './map-raster';

export interface MapContent {
  scenario: Scenario;
  /** A user with a `cell` gets a line to that cell's site. */
  users: { xM: number; yM: number; cell?: string; inOutage: boolean }[];
  /** Indices into `users` for each shared beam, in decoding order. */
  clusters: number[][];
  colour: string;
  /** In the legend, for users that are served and that are not. */
  userLabels?: [served: string, lost: string];
  /** The ids of sites to ring. */
  changedSites?: string[];
  /** Colours the ground, and sets what the map shows. */
  raster?: MapRaster;
  /** The map then shows where these lie, rather than the whole network. */
  dots?: MapDots;
  /** By cell id. Each cell is then a wedge in the colour of its load. */
  loads?: Map<string, number>;
  /** Other networks to keep in view, so that maps side by side show the same ground. */
  framed?: Scenario[];
}

export interface MapSize {
  width: number;
  height: number;
  /** A small map has no labels, scale bar or legend. */
  small?: boolean;
}

/** The base map and the hills, under everything; its streets and names, over the coverage; and its credit. All are SVG. */
export interface Backdrop {
  under: string;
  streets: string;
  names: string;
  credit: string;
}

type Project = (xM: number, yM: number) => Point;

const INK = '#191c24';
const OUTAGE = '#a8121e';
const LEGEND_HEIGHT = 18;
const PADDING = 8;
/** In marks' radii: how far a sector's line reaches. A wedge of load reaches at most the second, in points. */
const [BORESIGHT, WIDEST_WEDGE] = [5.5, 24];

const at = ([x, y]: Point): string => `${x.toFixed(2)} ${y.toFixed(2)}`;
const line = (points: Point[]): string => `M${points.map(at).join('L')}`;
const disc = ([x, y]: Point, r: number): string =>
  `M${at([x - r, y])}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const cross = ([x, y]: Point, r: number): string =>
  `M${at([x - r, y - r])}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`;
const triangle = ([x, y]: Point, r: number): string =>
  `M${at([x, y - r])}l${0.87 * r} ${1.5 * r}h${-1.74 * r}Z`;

const stroked = (shapes: string[], colour: string, width: number, more = ''): string =>
  `<path d="${shapes.join('')}" fill="none" stroke="${colour}" stroke-width="${width}" ${more}/>`;
const filled = (shapes: string[], colour: string): string =>
  `<path d="${shapes.join('')}" fill="${colour}"/>`;

function label([x, y]: Point, text: string, anchor = 'start', ink = INK): string {
  return `<text x="${x}" y="${y}" font-size="${LABEL_SIZE}" fill="${ink}" text-anchor="${anchor}">${escapeXml(text)}</text>`;
}

/** Each kind of mark, drawn the same way on the map and in its legend. */
const MARKS = {
  site: (points: Point[], r: number) =>
    `<path d="${points.map((point) => triangle(point, 2.4 * r)).join('')}" fill="${INK}" stroke="#fff" stroke-width="0.4"/>`,
  /** Hollow: struck through if it is off, with a plus if it is a candidate. */
  silentSite: ([x, y]: Point, r: number, state: SiteState) => {
    const strike = state === 'off' ? `M${at([x - 2.2 * r, y - 2.2 * r])}l${4.4 * r} ${4.4 * r}` : '';
    const plus =
      state === 'candidate' ? `M${at([x + 1.4 * r, y - 2 * r])}h${2 * r}m${-r} ${-r}v${2 * r}` : '';
    return `<path d="${triangle([x, y], 2.4 * r)}${strike}${plus}" fill="#fff" stroke="${INK}" stroke-width="${0.35 * r}"/>`;
  },
  user: (points: Point[], r: number, colour: string) =>
    filled(
      points.map((point) => disc(point, r)),
      colour,
    ),
  outage: (points: Point[], r: number) =>
    stroked(
      points.map((point) => cross(point, 1.4 * r)),
      OUTAGE,
      0.6 * r,
    ),
  dots: (points: Point[], hollow: boolean, colour: string) => {
    const discs = points.map((point) => disc(point, 1.6));
    return hollow ? stroked(discs, colour, 0.5) : filled(discs, colour);
  },
  changed: (points: Point[], r: number) =>
    stroked(
      points.map((point) => disc(point, r)),
      '#3d40b8',
      0.9,
    ),
  link: (lines: Point[][]) => stroked(lines.map(line), '#3c465f', 0.3, 'stroke-opacity="0.35"'),
  cluster: (lines: Point[][], colour: string) => stroked(lines.map(line), colour, 0.6),
  area: (shapes: string[]) => stroked(shapes, '#5a6170', 0.6, 'stroke-dasharray="3 2"'),
  boundary: (shapes: string[]) =>
    stroked(shapes, '#fff', 2, 'stroke-opacity="0.7" stroke-linejoin="round"') +
    stroked(shapes, '#6b21a8', 1, 'stroke-linejoin="round"'),
};

function fit(
  points: Point[],
  width: number,
  height: number,
): { project: Project; scale: number; middle: Point } {
  const span = (axis: 0 | 1): Point =>
    points.reduce<Point>(
      ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
      [Infinity, -Infinity],
    );
  const [[west, east], [south, north]] = [span(0), span(1)];
  const scale = Math.min(
    (width - 2 * PADDING) / (east - west || 1),
    (height - 2 * PADDING) / (north - south || 1),
  );
  return {
    scale,
    middle: [(west + east) / 2, (south + north) / 2],
    project: (xM, yM) => [
      width / 2 + (xM - (west + east) / 2) * scale,
      height / 2 - (yM - (south + north) / 2) * scale,
    ],
  };
}

function areaShape({ shape }: Area, project: Project, scale: number): string {
  if (shape.type === 'circle') return disc(project(shape.xM, shape.yM), shape.radiusM * scale);
  return `${line(shape.points.map((point) => project(...point)))}Z`;
}

function boresights(site: Site, [x, y]: Point, length: number): string[] {
  const sectors = site.cells.filter((cell) => cell.antenna.type !== 'omni' && isOnAir({ site, cell }));
  return [...new Set(sectors.map(({ azimuthDeg }) => azimuthDeg * RADIANS_PER_DEGREE))].map((angle) =>
    line([
      [x, y],
      [x + length * Math.sin(angle), y - length * Math.cos(angle)],
    ]),
  );
}

/** On a pale plate, so that it reads over any ground. */
const labelSvg = ({ x, y, width, height, text, ofArea }: Label): string =>
  `<rect x="${x - width / 2}" y="${y - height / 2}" width="${width}" height="${height}" rx="2" fill="#fff" fill-opacity="0.65"/>` +
  label([x, y + 0.35 * LABEL_SIZE], text, 'middle', ofArea ? '#5a6170' : INK);

/** A bar of 1, 2 or 5 times a power of ten, and an arrow to the north. */
function scaleAndNorth(scale: number, width: number, height: number): string {
  const mostM = width / 6 / scale;
  const decade = 10 ** Math.floor(Math.log10(mostM));
  const lengthM = decade * ([5, 2].find((step) => step * decade <= mostM) ?? 1);
  const bar = `M10 ${height - 13}v3h${lengthM * scale}v-3`;
  const arrow = `M${width - 14} 34v-15m-3 4l3 -4l3 4`;
  return (
    stroked([bar, arrow], INK, 0.7) +
    label([10, height - 16], formatDistance(lengthM)) +
    label([width - 14, 15], 'N', 'middle')
  );
}

function legend(content: MapContent, y: number): string {
  const {
    scenario,
    users,
    clusters,
    colour,
    changedSites = [],
    userLabels = ['User', 'User in outage'],
  } = content;
  const dash = (x: number): Point[] => [
    [x - 6, y],
    [x + 6, y],
  ];
  const entries: [shown: boolean, text: string, draw: (x: number) => string][] = [
    [true, 'Site', (x) => MARKS.site([[x, y]], 1.7)],
    ...silentStates(scenario.sites).map((state): (typeof entries)[number] => [
      scenario.sites.some((site) => siteState(site) === state),
      SITE_STATES[state],
      (x) => MARKS.silentSite([x, y], 1.7, state),
    ]),
    [changedSites.length > 0, 'Changed', (x) => MARKS.changed([[x, y]], 3.5)],
    [users.some(({ inOutage }) => !inOutage), userLabels[0], (x) => MARKS.user([[x, y]], 1.7, colour)],
    [users.some(({ inOutage }) => inOutage), userLabels[1], (x) => MARKS.outage([[x, y]], 1.7)],
    ...(content.dots?.classes ?? []).map((each): (typeof entries)[number] => [
      true,
      `${each.label} ${content.dots?.unit}`,
      (x) => MARKS.dots([[x + 3, y]], false, each.colour),
    ]),
    [users.some(({ cell }) => cell), 'Serving site', (x) => MARKS.link([dash(x)])],
    [clusters.length > 0, 'Users sharing a beam', (x) => MARKS.cluster([dash(x)], colour)],
    [scenario.areas.length > 0, 'Demand area', (x) => MARKS.area([line(dash(x))])],
    [scenario.boundary !== undefined, 'Boundary', (x) => MARKS.boundary([line(dash(x))])],
  ];
  let x = 7;
  return entries
    .filter(([shown]) => shown)
    .map(([, text, draw]) => {
      const entry = draw(x) + label([x + 9, y + 2.5], text);
      x += 24 + 3.5 * text.length;
      return entry;
    })
    .join('');
}

const boundaryRings = ({ boundary }: Scenario): Point[][] =>
  boundary?.polygons.flatMap(({ points, holes = [] }) => [points, ...holes]) ?? [];

function network(
  content: MapContent,
  territories: Point[][],
  view: ReturnType<typeof fit>,
  { r, reach }: { r: number; reach: number },
  backdrop: Backdrop | null,
): string {
  const { scenario, users, clusters, colour, raster, loads } = content;
  const place = ({ xM, yM }: { xM: number; yM: number }): Point => view.project(xM, yM);
  const trace = (points: Point[]): string => line(points.map((point) => view.project(...point)));
  const siteOf = new Map(cellsOf(scenario).map(({ site, cell }) => [cell.id, site]));
  const changed = new Set(content.changedSites);
  const borders = territories.filter(({ length }) => length > 0).map((points) => `${trace(points)}Z`);
  const links = users.flatMap((user) => {
    const site = siteOf.get(user.cell ?? '');
    return site ? [[place(user), place(site)]] : [];
  });
  const mates = clusters.flatMap((cluster) =>
    cluster.slice(0, -1).map((user) => [place(users[user]), place(users[cluster[cluster.length - 1]])]),
  );
  return [
    backdrop?.under ?? (raster ? '' : filled(borders, '#f6f7f9')),
    raster
      ? rasterSvg(raster, view.project(raster.westM, raster.northM), view.scale) + (backdrop?.streets ?? '')
      : '',
    stroked(scenario.background.lines.map(trace), '#d5d8df', 0.5),
    stroked(borders, backdrop ? '#6b7280' : '#9aa0ad', 0.4),
    MARKS.area(scenario.areas.map((area) => areaShape(area, view.project, view.scale))),
    MARKS.boundary(boundaryRings(scenario).map((ring) => `${trace(ring)}Z`)),
    loads ? loadsSvg(scenario, loads, view.project, reach) : '',
    backdrop?.names ?? '',
    ...[true, false].flatMap((hollow) =>
      (content.dots?.classes ?? []).map(({ points, colour }) =>
        MARKS.dots(points.filter((point) => point.hollow === hollow).map(place), hollow, colour),
      ),
    ),
    MARKS.link(links),
    MARKS.cluster(mates, colour),
    MARKS.user(users.filter(({ inOutage }) => !inOutage).map(place), r, colour),
    MARKS.outage(users.filter(({ inOutage }) => inOutage).map(place), r),
    stroked(
      scenario.sites.flatMap((site) => (loads ? [] : boresights(site, place(site), reach))),
      INK,
      0.45 * r,
    ),
    MARKS.changed(scenario.sites.filter(({ id }) => changed.has(id)).map(place), loads ? reach + 2 : 4 * r),
    MARKS.site(scenario.sites.filter((site) => siteState(site) === 'on').map(place), r),
    ...scenario.sites
      .filter((site) => siteState(site) !== 'on')
      .map((site) => MARKS.silentSite(place(site), r, siteState(site))),
  ].join('');
}

function placesInView({ scenario, users, dots, raster, framed = [scenario] }: MapContent): Point[] {
  if (raster) return rasterCorners(raster);
  if (dots) return placesOf(dots);
  return framed.flatMap((each) => [
    ...(each.boundary ? boundaryRings(each).flat() : extentPoints(each)),
    ...[...each.sites, ...users].map(({ xM, yM }): Point => [xM, yM]),
  ]);
}

/** `backdropOf` keeps its names off the boxes that are `taken`. */
export function networkMapSvg(
  content: MapContent,
  { width, height, small = false }: MapSize,
  lettering: Lettering,
  backdropOf: (view: MapView, taken: Box[]) => Backdrop | null,
): string {
  const { scenario, users, loads } = content;
  const mapHeight = small ? height : height - LEGEND_HEIGHT;
  // On a real network they say nothing of who is served where. Without a boundary, they are where shares are measured.
  const showsTerritories = !isRealNetwork(scenario) || (content.raster && !scenario.boundary);
  const territories = showsTerritories ? siteTerritories(scenario) : [];
  const roomEach = mapHeight / Math.sqrt(users.length + scenario.sites.length);
  const r = Math.max(0.5, Math.min(small ? 1.1 : 1.9, roomEach / 9));
  const isSectored = cellsOf(scenario).some(({ cell }) => cell.antenna.type !== 'omni');
  const reach = loads ? Math.min(roomEach / 5, WIDEST_WEDGE) : (isSectored ? BORESIGHT : 3) * r;
  const view = fit(placesInView(content), width, mapHeight);
  const labels = small
    ? []
    : placeLabels(scenario, view.project, { width, height: mapHeight, reach }, lettering);
  const marks = scenario.sites.map((site): Box => {
    const [x, y] = view.project(site.xM, site.yM);
    return { x, y, width: 0, height: 0 };
  });
  const [xM, yM] = view.middle;
  const backdrop = backdropOf({ xM, yM, pixelsPerM: view.scale, width, height: mapHeight }, [
    ...marks,
    ...labels,
  ]);
  const frame = `x="0.25" y="0.25" width="${width - 0.5}" height="${mapHeight - 0.5}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">`,
    `<clipPath id="frame"><rect ${frame}/></clipPath><g clip-path="url(#frame)">`,
    network(content, territories, view, { r, reach }, backdrop),
    ...labels.map(labelSvg),
    loads ? LOAD_SCALE_SVG : '',
    backdrop?.credit ?? '',
    `</g><rect ${frame} fill="none" stroke="#c6cad4" stroke-width="0.5"/>`,
    small ? '' : scaleAndNorth(view.scale, width, mapHeight) + legend(content, mapHeight + 10),
    '</svg>',
  ].join('');
}
