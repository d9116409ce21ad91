/** Puts a network on the ground of its terrain and land-cover files. */
import { extentOf } from '../../geometry/extent';
import { boundsOf, type Bounds, type Point } from '../../geometry/polygon';
import { localPlane, roughDistanceM, roundPoint, wrapLongitude } from '../../geometry/projection';
import { describeRaster, Raster } from '../../ground/raster';
import { encodeRaster } from '../../ground/raster-blob';
import { blobName } from '../../model/blobs';
import { InputError } from '../../model/errors';
import type { GroundSettings } from '../../scenario/ground-schema';
import { pathLossSchema, type Scenario } from '../../scenario/schema';
import { listWords } from '../../text/suggest';
import { formatCount, formatDistance, formatNumber } from '../../text/units';
import type { Note } from '../import/types';
import { baseName, type RasterFile } from './file';
import { middleOf } from './grid';
import { tileName } from './hgt';
import { finishLandCover, holdsClasses } from './land-cover';
import { cutMosaic, reaches, type Mosaic } from './mosaic';
import { openGrids } from './open';
import { covers, placeGrid, spacingM, systemOf, type PlacedGrid } from './placing';
import { finishTerrain, inOneUnit, rangeOf, type TerrainChoices } from './terrain';

export interface GroundRequest extends TerrainChoices {
  terrain?: RasterFile[];
  landCover?: RasterFile[];
  /** Files that are either, and are told apart by what they hold. */
  unsorted?: RasterFile[];
  /** The system of files that name none; "local" for the scenario's own x and y. */
  crs?: string;
  /** How much to keep beyond the network. */
  marginM?: number;
  /** Whether a network that has no place on Earth is put in the middle of the first file. Otherwise it is refused. */
  centre?: boolean;
}

export interface GroundReport {
  scenario: Scenario;
  /** The bytes that the scenario now names. Hold them before it is used. */
  blobs: Map<string, Uint8Array>;
  /** A sentence on each raster that was kept. */
  kept: string[];
  notes: Note[];
}

/** Unless one is given, the margin is the widest of these at which a raster stays within its usual size. */
const MARGINS_M = [25_000, 20_000, 15_000, 10_000, 5000, 2000];
const USUAL_SAMPLES = { terrain: 2e6, 'land cover': 8e6 };
const MAX_SIDE_M = 1e6;

type Layer = keyof typeof USUAL_SAMPLES;

const widened = ({ westM, eastM, southM, northM }: Bounds, byM: number): Bounds => ({
  westM: Math.floor(westM - byM),
  eastM: Math.ceil(eastM + byM),
  southM: Math.floor(southM - byM),
  northM: Math.ceil(northM + byM),
});
const sidesOf = ({ westM, eastM, southM, northM }: Bounds): Point => [eastM - westM, northM - southM];
const centreOf = ({ westM, eastM, southM, northM }: Bounds): Point => [
  (westM + eastM) / 2,
  (southM + northM) / 2,
];
const sayLonLat = ([longitude, latitude]: Point): string =>
  `${latitude.toFixed(3)}, ${wrapLongitude(longitude).toFixed(3)}`;

function sourceOf(grids: PlacedGrid[]): string {
  const names = [...new Set(grids.map(({ name }) => baseName(name).slice(0, 120)))];
  return listWords(names.length > 3 ? [...names.slice(0, 2), `${names.length - 2} more`] : names, 'and');
}

/** Says where the files and the network lie. */
function missed(layer: Layer, grids: PlacedGrid[], { origin }: Scenario, network: Bounds): InputError {
  const [grid] = grids;
  const start = `${sourceOf(grids)} ${grids.length > 1 ? 'have' : 'has'} no ${layer} under any site or user`;
  if (!grid.system || !origin) return new InputError(`${start}. Check that both are in the same metres.`);
  const here = localPlane(origin).toLonLat(centreOf(network));
  const there = grid.system.toLonLat(middleOf(grid));
  const away = there.every(Number.isFinite)
    ? `, and the middle of ${baseName(grid.name)} ${formatDistance(roughDistanceM(here, there))} away, at ${sayLonLat(there)}`
    : '';
  const tile = layer === 'terrain' ? `, such as the SRTM tile ${tileName(here)}` : '';
  return new InputError(
    `${start}. The network is at ${sayLonLat(here)}${away}. Give a file that covers it${tile}.`,
  );
}

/** The part of some grids that lies round the network. */
async function cutLayer(
  layer: Layer,
  all: PlacedGrid[],
  scenario: Scenario,
  marginM: number | undefined,
  notes: Note[],
): Promise<{ mosaic: Mosaic; grids: PlacedGrid[] }> {
  const extent = extentOf(scenario);
  const network = extent.westM <= extent.eastM ? extent : boundsOf([[0, 0]]);
  const sideM = Math.max(...sidesOf(widened(network, marginM ?? 0)));
  if (sideM > MAX_SIDE_M) {
    throw new InputError(
      `The network spans ${formatDistance(sideM)}, and the limit for ${layer} is ${formatDistance(MAX_SIDE_M)}. Split it, or look for a site or user far from the rest.`,
    );
  }
  const spacingOf = (grid: PlacedGrid) => Number(spacingM(grid, centreOf(network)).toPrecision(3));
  const near = all.filter((grid) => reaches(grid, widened(network, marginM ?? MARGINS_M[0])));
  near.sort((a, b) => spacingOf(a) - spacingOf(b));
  if (near.length === 0) throw missed(layer, all, scenario, network);
  const isUsual = (byM: number) =>
    sidesOf(widened(network, byM)).reduce((a, b) => a * b) <= USUAL_SAMPLES[layer] * spacingOf(near[0]) ** 2;
  const bounds = widened(network, Math.max(1, marginM ?? MARGINS_M.find(isUsual) ?? Math.min(...MARGINS_M)));
  const grids = near.filter((grid) => reaches(grid, bounds));
  const spots = [...scenario.sites, ...scenario.users];
  const isCovered = ({ xM, yM }: (typeof spots)[number]) => grids.some((grid) => covers(grid, [xM, yM]));
  if (grids.length === 0 || (spots.length > 0 && !spots.some(isCovered)))
    throw missed(layer, all, scenario, network);
  const mosaic = await cutMosaic(grids, bounds, layer === 'terrain' ? 'interpolated' : 'nearest');
  if (mosaic.values.every(Number.isNaN)) throw missed(layer, grids, scenario, network);

  const unused = all.filter((grid) => !grids.includes(grid));
  if (unused.length > 0) notes.push({ text: `Left out, as too far from the network: ${sourceOf(unused)}.` });
  if (mosaic.thinned) {
    const spacing = formatDistance(Math.max(...new Raster(mosaic).spacingM));
    notes.push({
      text: `The ${layer} is too fine to keep whole over this network, and was thinned to ${spacing}.`,
    });
  }
  const lonLat = scenario.origin && localPlane(scenario.origin).toLonLat(centreOf(network));
  const doubts = new Set(grids.map(({ system }) => lonLat && system?.doubtAt(lonLat)));
  for (const text of doubts) if (text) notes.push({ text });
  return { mosaic, grids };
}

/** Opens the files, and settles where the scenario's plane lies among them. */
async function placeFiles(scenario: Scenario, request: GroundRequest, notes: Note[]) {
  const [terrain, landCover] = [
    await openGrids(request.terrain ?? []),
    await openGrids(request.landCover ?? []),
  ];
  const mistaken = terrain.find(({ holds }) => holds === 'classes');
  if (mistaken) throw new InputError(`${mistaken.name} holds classes, not heights. Import it as land cover.`);
  for (const grid of await openGrids(request.unsorted ?? []))
    ((await holdsClasses(grid)) ? landCover : terrain).push(grid);
  const grids = [...terrain, ...landCover];
  const systems = grids.map((grid) => systemOf(grid, request.crs, (text) => notes.push({ text })));

  let { origin } = scenario;
  const onEarth = systems.findIndex(Boolean);
  if (!origin && onEarth >= 0) {
    const { name } = grids[onEarth];
    const [longitudeDeg, latitudeDeg] = roundPoint(
      systems[onEarth]?.toLonLat(middleOf(grids[onEarth])) ?? [0, 0],
      5,
    );
    const middle = sayLonLat([longitudeDeg, latitudeDeg]);
    if (!request.centre || !Number.isFinite(longitudeDeg + latitudeDeg)) {
      throw new InputError(
        `The scenario has no origin, so it has no place on the ground of ${name}. Import its sites with latitudes and longitudes, or say where its (0, 0) lies: --origin ${middle.replace(' ', '')} is the middle of that file.`,
      );
    }
    origin = { latitudeDeg, longitudeDeg: wrapLongitude(longitudeDeg) };
    notes.push({
      text: `The network had no place on Earth, and now lies in the middle of ${name}, at ${middle}.`,
    });
  }
  const placed = grids.map((grid, index) => placeGrid(grid, systems[index], origin));
  return { origin, terrain: placed.slice(0, terrain.length), landCover: placed.slice(terrain.length) };
}

/** Replaces the terrain or land cover that the request brings, keeps the other, and chooses ITU-R P.1812. */
export async function layGround(base: Scenario, request: GroundRequest): Promise<GroundReport> {
  const [notes, kept, blobs]: [Note[], string[], GroundReport['blobs']] = [[], [], new Map()];
  const { origin, terrain, landCover } = await placeFiles(base, request, notes);
  const scenario = { ...base, origin };
  const ground: GroundSettings = { ...(origin && { origin }), ...base.ground };
  function keep(mosaic: Mosaic): string {
    const bytes = encodeRaster(mosaic);
    const name = blobName(bytes);
    blobs.set(name, bytes);
    return name;
  }

  if (terrain.length > 0) {
    const { mosaic, grids } = await cutLayer('terrain', inOneUnit(terrain), scenario, request.marginM, notes);
    const { unit, sea } = finishTerrain(mosaic, grids, request, notes);
    ground.terrain = { blob: keep(mosaic), source: sourceOf(grids), unit, sea };
    if (origin) ground.origin = origin;
    const heights = rangeOf(mosaic.values).map((height) => formatNumber(Math.round(height), 5));
    kept.push(
      `Terrain from ${ground.terrain.source}: ${describeRaster(new Raster(mosaic))}; ${heights.join(' to ')} ${unit} high.`,
    );
  }
  if (landCover.length > 0) {
    const { mosaic, grids } = await cutLayer('land cover', landCover, scenario, request.marginM, notes);
    const name = sourceOf(grids);
    const earlier = base.ground?.landCover?.classes ?? [];
    const { legend, classes } = finishLandCover(
      mosaic,
      { name, longitudeDeg: origin?.longitudeDeg ?? 0, earlier },
      notes,
    );
    ground.landCover = { blob: keep(mosaic), source: legend ? `${name} (${legend})` : name, classes };
    if (origin && !ground.terrain) ground.origin = origin;
    kept.push(
      `Land cover from ${ground.landCover.source}: ${describeRaster(new Raster(mosaic))}; ${formatCount(classes.length)} ${classes.length === 1 ? 'class' : 'classes'}.`,
    );
  }

  const { radio } = base;
  if (radio.pathLoss.model !== 'itu-p1812')
    kept.push('The path loss now follows the ground, by ITU-R P.1812.');
  const pathLoss =
    radio.pathLoss.model === 'itu-p1812' ? radio.pathLoss : pathLossSchema.parse({ model: 'itu-p1812' });
  return { scenario: { ...scenario, radio: { ...radio, pathLoss }, ground }, blobs, kept, notes };
}
