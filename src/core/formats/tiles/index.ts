/** Gives a scenario the part of a PMTiles or MBTiles file that lies round its network. */
import { VectorTile } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import { extentOf } from '../../geometry/extent';
import { mercatorPlane, worldSideM } from '../../geometry/mercator';
import type { Bounds, Point } from '../../geometry/polygon';
import {
  localPlane,
  REACH_M,
  roughDistanceM,
  roundPoint,
  wrapLongitude,
  type Origin,
} from '../../geometry/projection';
import { imageFormatOf, TileSet, unzipped, type Tile } from '../../ground/tile-set';
import { blobName } from '../../model/blobs';
import { InputError } from '../../model/errors';
import type { Scenario } from '../../scenario/schema';
import { formatCount, formatDistance, formatSi } from '../../text/units';
import { formatLatLon } from '../coordinates';
import type { Note } from '../import/types';
import type { GroundReport } from '../rasters';
import { baseName, type RasterFile } from '../rasters/file';
import { checkSpan } from '../span';
import { attributionText } from './attribution';
import { cutTiles, TILE_LIMITS } from './cut';
import { archiveFormatOf, type TileArchive } from './file';
import { openMbTiles } from './mbtiles';
import { openPmTiles } from './pmtiles';

/** A quarter of the network's longer side, and no less than this. */
const LEAST_MARGIN_M = 2000;
/** In sides of the network. A larger tile shows next to nothing under it. */
const COARSEST_TILE = 30;
/** Stands for the network that is yet to be drawn. */
const BLANK_BOUNDS: Bounds = { westM: -4000, eastM: 4000, southM: -4000, northM: 4000 };

/** What a file says that it covers. Without valid bounds, that is the world. */
function coverOf({ bounds, centre }: TileArchive) {
  const isStated = bounds.length === 4 && bounds[1] < bounds[3] && bounds[0] !== bounds[2];
  const [west, south, east, north] = isStated ? bounds : [-180, -90, 180, 90];
  const acrossDeg = east - west + (east < west ? 360 : 0);
  const halfway: Point = [wrapLongitude(west + acrossDeg / 2), (south + north) / 2];
  const holds = ([longitude, latitude]: Point) =>
    Math.abs(wrapLongitude(longitude - halfway[0])) <= acrossDeg / 2 &&
    latitude >= south &&
    latitude <= north;
  const middle = holds(centre) && centre.some(Boolean) ? centre : isStated ? halfway : null;
  return { holds, middle };
}

function kindOf(tiles: Tile[], name: string): TileSet['kind'] {
  const largest = unzipped(tiles.reduce((a, b) => (b.bytes.length > a.bytes.length ? b : a)).bytes);
  if (imageFormatOf(largest)) return 'raster';
  try {
    if (Object.keys(new VectorTile(new PbfReader(largest)).layers).length > 0) return 'vector';
  } catch {
    // The message below serves.
  }
  throw new InputError(`${name} holds tiles that are not MVT, PNG, JPEG or WebP. Use a file that does.`);
}

/** The scenario's own origin, unless the scenario is blank and would lie off the map. */
function originFor(scenario: Scenario, isBlank: boolean, archive: TileArchive, name: string): Origin {
  const { origin, ground } = scenario;
  const { holds, middle } = coverOf(archive);
  const mayMove = isBlank && !ground && middle;
  if (origin && (!mayMove || holds([origin.longitudeDeg, origin.latitudeDeg]))) return origin;
  if (mayMove) {
    const [longitudeDeg, latitudeDeg] = roundPoint([wrapLongitude(middle[0]), middle[1]], 5);
    return { latitudeDeg, longitudeDeg };
  }
  const hint = middle ? ` The middle of that file is at ${formatLatLon(middle, 4)}.` : '';
  throw new InputError(
    `The scenario has no place on Earth, so it has none on ${name}. Import its sites with latitudes and longitudes, or say where its (0, 0) lies: on the Background page, or with --origin.${hint}`,
  );
}

async function cutBaseMap(scenario: Scenario, archive: TileArchive, name: string): Promise<GroundReport> {
  const extent = extentOf(scenario);
  const isBlank = extent.westM > extent.eastM;
  const network = isBlank ? BLANK_BOUNDS : extent;
  checkSpan(scenario, network, REACH_M, 'a base map');
  const sideM = Math.max(network.eastM - network.westM, network.northM - network.southM);
  const origin = originFor(scenario, isBlank, archive, name);
  const { holds, middle } = coverOf(archive);
  const { toLonLat } = localPlane(origin);
  const here = toLonLat([(network.westM + network.eastM) / 2, (network.southM + network.northM) / 2]);
  const spots = [...scenario.sites, ...scenario.users];
  const off = spots.filter(({ xM, yM }) => !holds(toLonLat([xM, yM]))).length;
  function missed(): InputError {
    const there = middle
      ? `, and the middle of the map ${formatDistance(roughDistanceM(here, middle))} away, at ${formatLatLon(middle, 3)}`
      : '';
    return new InputError(
      `${name} has no map under the network. The network is at ${formatLatLon(here, 3)}${there}. Give a file that covers it.`,
    );
  }
  if (off === spots.length && !holds(here)) throw missed();

  const margin = Math.max(LEAST_MARGIN_M, sideM / 4) / worldSideM(here[1]);
  const { tiles, limited } = await cutTiles(archive, mercatorPlane(origin).boxAround(network), margin);
  const limits = `${formatSi(TILE_LIMITS.bytes, 'B')} and ${formatCount(TILE_LIMITS.tiles, 'tile')}`;
  if (tiles.length === 0 && !limited) throw missed();
  if (tiles.length === 0)
    throw new InputError(
      `${name} has no zoom coarse enough to cover the network within ${limits}. Add coarser zooms to it.`,
    );
  const set = new TileSet(kindOf(tiles, name), tiles);
  const bytes = set.encode();
  const baseMap = { blob: blobName(bytes), source: name, attribution: attributionText(archive.attribution) };

  const notes: Note[] = [];
  if (origin !== scenario.origin)
    notes.push({
      text: `The blank scenario now lies in the middle of ${name}, at ${formatLatLon(here, 4)}.`,
    });
  if (off > 0)
    notes.push({
      text: `${name} ends short of ${formatCount(off)} of the ${formatCount(spots.length)} sites and users.`,
    });
  if (limited)
    notes.push({
      text: `Zooms finer than ${set.finestZoom} were left out, since a base map keeps at most ${limits}.`,
    });
  const tileM = worldSideM(here[1]) / 2 ** set.finestZoom;
  if (!limited && tileM > COARSEST_TILE * Math.max(sideM, LEAST_MARGIN_M))
    notes.push({
      text: `${name} is coarse for this network: its finest tiles are ${formatDistance(tileM)} across. Zoom out to see it.`,
    });
  const zooms = [...new Set([set.coarsestZoom, set.finestZoom])].join(' to ');
  return {
    scenario: { ...scenario, origin, background: { ...scenario.background, baseMap } },
    blobs: new Map([[baseMap.blob, bytes]]),
    kept: [
      `Base map from ${name}: ${formatCount(tiles.length, `${set.kind} tile`)} at zoom ${zooms}, ${formatSi(bytes.length, 'B', 2)}.`,
    ],
    notes,
  };
}

/** Replaces the scenario's base map. */
export async function layBaseMap(scenario: Scenario, file: RasterFile): Promise<GroundReport> {
  const name = baseName(file.name).slice(0, 120);
  const format = await archiveFormatOf(file);
  if (!format) throw new InputError(`${name} is neither a PMTiles nor an MBTiles file.`);
  try {
    return await cutBaseMap(scenario, await (format === 'pmtiles' ? openPmTiles : openMbTiles)(file), name);
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    throw Object.assign(new InputError(`${name} is damaged or cut short. Copy or download it again.`), {
      cause,
    });
  }
}

/** Adds a base map to what a report of the ground has. */
export async function withBaseMap(ground: GroundReport, file: RasterFile): Promise<GroundReport> {
  const { scenario, blobs, kept, notes } = await layBaseMap(ground.scenario, file);
  return {
    scenario,
    blobs: new Map([...ground.blobs, ...blobs]),
    kept: [...ground.kept, ...kept],
    notes: [...ground.notes, ...notes],
  };
}
