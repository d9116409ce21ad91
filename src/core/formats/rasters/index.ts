/** Puts a network on the ground of its terrain, land-cover and population files. */
import { extentOf } from '../../geometry/extent';
import { boundsOf, type Bounds, type Point } from '../../geometry/polygon';
import { localPlane, roughDistanceM, roundPoint, wrapLongitude } from '../../geometry/projection';
import { Residents } from '../../ground/population';
import { describeRaster, Raster } from '../../ground/raster';
import { encodeRaster } from '../../ground/raster-blob';
import { blobName } from '../../model/blobs';
import { InputError } from '../../model/errors';
import type { GroundSettings } from '../../scenario/ground-schema';
import { describeOutline, inhabitedOutlines } from '../../scenario/population';
import { withSurroundings } from '../../scenario/realistic';
import { pathLossSchema, type Scenario } from '../../scenario/schema';
import { listWords } from '../../text/suggest';
import { formatCount, formatDistance, formatNumber } from '../../text/units';
import type { Note } from '../import/types';
import { checkSpan } from '../span';
import { baseName, type RasterFile } from './file';
import { middleOf, withoutVoidMarks, type Grid } from './grid';
import { unitOfCrs } from './height-units';
import { tileName } from './hgt';
import { finishLandCover, holdsClasses } from './land-cover';
import { sourceWith, type LegendId } from './legends';
import { cutMosaic, reaches, type Mosaic } from './mosaic';
import { openGrids } from './open';
import { covers, placeGrid, spacingM, systemOf, type PlacedGrid } from './placing';
import { asPeople, finishPopulation, holdsPeople, isNamedForPeople } from './population';
import { asHeights, finishTerrain, rangeOf, type TerrainChoices } from './terrain';

export interface GroundRequest extends TerrainChoices {
  terrain?: RasterFile[];
  landCover?: RasterFile[];
  population?: RasterFile[];
  /** Files that are any of those, and are told apart by what they hold. */
  unsorted?: RasterFile[];
  legend?: LegendId | 'none';
  /** Where the import chooses ITU-R P.1812, puts clutter at the terminal, this high where there is no land cover. */
  clutterM?: number;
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
const USUAL_SAMPLES = { terrain: 2e6, 'land cover': 8e6, population: 2e6 };
const RESAMPLING = { terrain: 'interpolated', 'land cover': 'nearest', population: 'summed' } as const;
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

function networkBounds(scenario: Scenario): Bounds {
  const extent = extentOf(scenario);
  return extent.westM <= extent.eastM ? extent : boundsOf([[0, 0]]);
}

/** Says where the files and the network lie. */
function missed(layer: Layer, grids: PlacedGrid[], scenario: Scenario): InputError {
  const [{ origin }, network] = [scenario, networkBounds(scenario)];
  const [grid] = grids;
  const under = layer === 'population' ? `inside ${describeOutline(scenario)}` : 'under any site or user';
  const start = `${sourceOf(grids)} ${grids.length > 1 ? 'have' : 'has'} no ${layer} ${under}`;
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
  const network = networkBounds(scenario);
  checkSpan(scenario, widened(network, marginM ?? 0), MAX_SIDE_M, layer);
  const spacingOf = (grid: PlacedGrid) => Number(spacingM(grid, centreOf(network)).toPrecision(3));
  const near = all.filter((grid) => reaches(grid, widened(network, marginM ?? MARGINS_M[0])));
  near.sort((a, b) => spacingOf(a) - spacingOf(b));
  if (near.length === 0) throw missed(layer, all, scenario);
  const isUsual = (byM: number) =>
    sidesOf(widened(network, byM)).reduce((a, b) => a * b) <= USUAL_SAMPLES[layer] * spacingOf(near[0]) ** 2;
  const bounds = widened(network, Math.max(1, marginM ?? MARGINS_M.find(isUsual) ?? Math.min(...MARGINS_M)));
  const grids = near.filter((grid) => reaches(grid, bounds));
  const spots = [...scenario.sites, ...scenario.users];
  const isCovered = ({ xM, yM }: (typeof spots)[number]) => grids.some((grid) => covers(grid, [xM, yM]));
  // People may live in the boundary, and yet under no mast.
  if (grids.length === 0 || (layer !== 'population' && spots.length > 0 && !spots.some(isCovered)))
    throw missed(layer, all, scenario);
  const mosaic = await cutMosaic(grids, bounds, RESAMPLING[layer]);
  if (mosaic.values.every(Number.isNaN)) throw missed(layer, grids, scenario);

  const unused = all.filter((grid) => !grids.includes(grid));
  if (unused.length > 0) notes.push({ text: `Left out, as too far from the network: ${sourceOf(unused)}.` });
  if (mosaic.thinned) {
    const spacing = formatDistance(Math.max(...new Raster(mosaic).spacingM));
    notes.push({
      text: `The ${layer} is too fine to keep whole over this network, and was ${layer === 'population' ? 'summed' : 'thinned'} to ${spacing}.`,
    });
  }
  const lonLat = scenario.origin && localPlane(scenario.origin).toLonLat(centreOf(network));
  const doubts = new Set(grids.map(({ system }) => lonLat && system?.doubtAt(lonLat)));
  for (const text of doubts) if (text) notes.push({ text });
  return { mosaic, grids };
}

/** Opens the files, and settles where the scenario's plane lies among them. */
async function placeFiles(scenario: Scenario, request: GroundRequest, notes: Note[]) {
  const [terrain, landCover, population] = [
    await openGrids(request.terrain ?? []),
    await openGrids(request.landCover ?? []),
    await openGrids(request.population ?? []),
  ];
  const mistaken = terrain.find(({ holds }) => holds === 'classes');
  if (mistaken) throw new InputError(`${mistaken.name} holds classes, not heights. Import it as land cover.`);
  for (const grid of await openGrids(request.unsorted ?? [])) {
    if (isNamedForPeople(grid)) population.push(grid);
    else if (await holdsClasses(grid)) landCover.push(grid);
    else ((await holdsPeople(grid)) ? population : terrain).push(grid);
  }
  for (const grid of terrain) if (!grid.crs) grid.unit ??= unitOfCrs(request.crs);
  const grids = [...terrain, ...landCover, ...population];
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
  const place = (grid: Grid) => placeGrid(grid, systems[grids.indexOf(grid)], origin);
  return {
    origin,
    terrain: asHeights(terrain.map(place), request.unit),
    landCover: landCover.map(place).map(withoutVoidMarks),
    population: population.map(place).map(asPeople),
  };
}

/** Terrain and land cover choose ITU-R P.1812. */
function withTerrainModel(scenario: Scenario, { clutterM }: GroundRequest, kept: string[]): Scenario {
  const { radio } = scenario;
  if (radio.pathLoss.model === 'itu-p1812') return scenario;
  kept.push('The path loss now follows the ground, by ITU-R P.1812.');
  const chosen = { ...scenario, radio: { ...radio, pathLoss: pathLossSchema.parse({ model: 'itu-p1812' }) } };
  return clutterM === undefined ? chosen : withSurroundings(chosen, clutterM);
}

/** Replaces the terrain, land cover or population that the request brings, and keeps the others. */
export async function layGround(base: Scenario, request: GroundRequest): Promise<GroundReport> {
  const [notes, kept, blobs]: [Note[], string[], GroundReport['blobs']] = [[], [], new Map()];
  const { origin, terrain, landCover, population } = await placeFiles(base, request, notes);
  const scenario = { ...base, origin };
  const ground: GroundSettings = { ...(origin && { origin }), ...base.ground };
  function keep(mosaic: Mosaic): string {
    const bytes = encodeRaster(mosaic);
    const name = blobName(bytes);
    blobs.set(name, bytes);
    return name;
  }

  if (terrain.length > 0) {
    const { mosaic, grids } = await cutLayer('terrain', terrain, scenario, request.marginM, notes);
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
    const lonLat: Point | null = origin && [origin.longitudeDeg, origin.latitudeDeg];
    const { legend, classes } = finishLandCover(
      mosaic,
      { name, lonLat, earlier, chosen: request.legend },
      notes,
    );
    ground.landCover = { blob: keep(mosaic), source: sourceWith(name, legend), classes };
    if (origin && !ground.terrain) ground.origin = origin;
    kept.push(
      `Land cover from ${ground.landCover.source}: ${describeRaster(new Raster(mosaic))}; ${formatCount(classes.length)} ${classes.length === 1 ? 'class' : 'classes'}.`,
    );
  }
  if (population.length > 0) {
    const { mosaic, grids } = await cutLayer('population', population, scenario, request.marginM, notes);
    const [source, raster] = [sourceOf(grids), new Raster(mosaic)];
    finishPopulation(mosaic, source, notes);
    const outlines = inhabitedOutlines(scenario);
    const { people } = new Residents(raster, outlines);
    if (people === 0 && outlines.length > 0) throw missed('population', grids, scenario);
    scenario.population = { ...base.population, blob: keep(mosaic), source, people: Math.round(people) };
    kept.push(
      `Population from ${source}: ${describeRaster(raster)}; ${formatCount(Math.round(people))} people inside ${describeOutline(scenario)}.`,
    );
    if (base.randomUsers.perCell > 0) kept.push('They take the place of the random users in each cell.');
    scenario.randomUsers = { ...base.randomUsers, perCell: 0 };
  }
  const isGrounded = terrain.length + landCover.length > 0;
  return {
    scenario: isGrounded ? withTerrainModel({ ...scenario, ground }, request, kept) : scenario,
    blobs,
    kept,
    notes,
  };
}
