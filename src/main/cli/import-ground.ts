/** The part of `beamplan import` that puts a network on the ground. */
import { rasterFileOf, sidecarsOf, type RasterFile } from '@core/formats/rasters/file';
import type { GroundReport } from '@core/formats/rasters';
import { LEGEND_IDS, type LegendId } from '@core/formats/rasters/legends';
import { attachesByPlace } from '@core/channel/association';
import type { Note } from '@core/formats/import/types';
import { holdBlob } from '@core/model/blobs';
import { InputError } from '@core/model/errors';
import { populationWarnings } from '@core/scenario/population';
import { SURROUNDINGS, withSurroundings, type SurroundingsId } from '@core/scenario/realistic';
import type { Scenario } from '@core/scenario/schema';
import { parseNumber } from '@core/text/numbers';
import { quote, suggest } from '@core/text/suggest';
import { Option, type Command } from 'commander';
import { existsSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { fileError, readInput } from '../files';
import { collect, splitPair } from './options';
import { numberWithin, parseLatLon } from './places';
import { crsText } from './table-files';

export interface GroundFlags {
  terrain?: string[];
  landCover?: string[];
  legend?: LegendId | 'none';
  surroundings?: SurroundingsId;
  population?: string[];
  baseMap?: string;
  groundCrs?: string;
  crs?: string;
  terrainUnit?: 'm' | 'ft';
  sea?: boolean;
  margin?: number;
  origin?: string;
  clutter?: string[];
}

export function addGroundOptions(command: Command): Command {
  return command
    .option('--terrain <files...>', 'elevation: SRTM .hgt, GeoTIFF or ESRI ASCII grid, also zipped')
    .option('--land-cover <files...>', 'ESA WorldCover, CORINE, NLCD or other classes, in the same formats')
    .addOption(
      new Option('--legend <product>', "the land cover's legend (default: told from the file)").choices([
        ...LEGEND_IDS,
        'none',
      ]),
    )
    .addOption(
      new Option(
        '--surroundings <kind>',
        'what stands round users on terrain without land cover (--realistic: suburban)',
      ).choices(Object.keys(SURROUNDINGS)),
    )
    .option('--population <files...>', 'people to a sample, such as GHS-POP or WorldPop, in the same formats')
    .option(
      '--ground-crs <system>',
      'the system of those files, where they name none that is known (default: --crs)',
    )
    .addOption(
      new Option('--terrain-unit <unit>', "the heights' unit (default: the file's)").choices(['m', 'ft']),
    )
    .option('--sea', 'take ground at or below 0 m for sea')
    .option('--no-sea', 'take it for dry land')
    .option(
      '--margin <km>',
      'how much ground to keep round the network (default: 2 to 25)',
      numberWithin(0, 500),
    )
    .option('--base-map <file>', 'PMTiles or MBTiles, vector or raster, to draw under the network')
    .option('--origin <lat,lon>', "where the scenario's (0, 0) lies, if it has no place on Earth yet")
    .option(
      '--clutter <code=metres>',
      "the height of a land-cover class's trees or buildings; repeatable",
      collect,
    );
}

export const asksForGround = (flags: GroundFlags): boolean =>
  Boolean(
    flags.terrain ??
    flags.landCover ??
    flags.population ??
    flags.surroundings ??
    flags.clutter ??
    flags.baseMap,
  );

function rasterFileAt(path: string): RasterFile {
  async function read(start: number, length: number): Promise<Uint8Array> {
    const handle = await open(path);
    try {
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, (await handle.read(bytes, 0, length, start)).bytesRead);
    } finally {
      await handle.close();
    }
  }
  try {
    const stats = statSync(path);
    // A pipe can be read only once, and in order.
    if (!stats.isFile()) return rasterFileOf(path, readInput(path));
    return {
      name: path,
      size: stats.size,
      read: async (start, length) => {
        try {
          return await read(start, Math.max(0, Math.min(length, stats.size - start)));
        } catch (error) {
          throw fileError('read', path, error);
        }
      },
    };
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** With the sidecars that lie beside them. */
const rasterFilesAt = (paths: string[] = []): RasterFile[] =>
  [...new Set([...paths, ...paths.flatMap(sidecarsOf).filter(existsSync)])].map(rasterFileAt);

function withClutter(scenario: Scenario, assignments: string[]): Scenario {
  const { ground } = scenario;
  if (!ground?.landCover) throw new InputError('--clutter needs land cover. Add it with --land-cover.');
  const classes = ground.landCover.classes.map((each) => ({ ...each }));
  for (const text of assignments) {
    const [code, height] = splitPair('--clutter', text, '10=18');
    const chosen = classes.find((each) => String(each.code) === code);
    const heightM = parseNumber(height) ?? NaN;
    if (!chosen) {
      const codes = classes.map((each) => String(each.code));
      throw new InputError(`--clutter: the land cover has no class ${quote(code)}. ${suggest('', codes)}`);
    }
    if (!(heightM >= 0 && heightM <= 200))
      throw new InputError(`--clutter ${code} cannot be ${quote(height)}. Give a height from 0 to 200 m.`);
    chosen.heightM = heightM;
  }
  return { ...scenario, ground: { ...ground, landCover: { ...ground.landCover, classes } } };
}

function surrounded(scenario: Scenario, id: SurroundingsId): Scenario {
  if (scenario.radio.pathLoss.model === 'itu-p1812') return withSurroundings(scenario, SURROUNDINGS[id]);
  throw new InputError('--surroundings needs terrain. Add it with --terrain.');
}

function withOrigin(scenario: Scenario, text: string): Scenario {
  if (!scenario.origin) return { ...scenario, origin: parseLatLon('--origin', text) };
  throw new InputError(
    '--origin is for a network that has no place on Earth, and this one has. Leave it out.',
  );
}

/** Holds the rasters, and adds to the notes where the network and its ground do not fit. */
export async function importGround(base: Scenario, flags: GroundFlags): Promise<Omit<GroundReport, 'blobs'>> {
  const placed = flags.origin === undefined ? base : withOrigin(base, flags.origin);
  let report: GroundReport = { scenario: placed, blobs: new Map(), kept: [], notes: [] };
  if (flags.legend && !flags.landCover) throw new InputError('--legend goes with --land-cover.');
  if (flags.terrain ?? flags.landCover ?? flags.population) {
    const { layGround } = await import('@core/formats/rasters');
    const crs = crsText(flags.groundCrs) ?? flags.crs;
    report = await layGround(placed, {
      terrain: rasterFilesAt(flags.terrain),
      landCover: rasterFilesAt(flags.landCover),
      population: rasterFilesAt(flags.population),
      legend: flags.legend,
      clutterM: placed.attach ? SURROUNDINGS.suburban : undefined,
      crs: crs?.toLowerCase() === 'local' ? 'local' : crs,
      unit: flags.terrainUnit,
      sea: flags.sea,
      marginM: flags.margin === undefined ? undefined : 1000 * flags.margin,
    });
  }
  if (flags.baseMap) {
    const { withBaseMap } = await import('@core/formats/tiles');
    report = await withBaseMap(report, rasterFileAt(flags.baseMap));
  }
  for (const [name, bytes] of report.blobs) holdBlob(bytes, name);
  const cluttered = flags.clutter ? withClutter(report.scenario, flags.clutter) : report.scenario;
  const scenario = flags.surroundings ? surrounded(cluttered, flags.surroundings) : cluttered;
  if (!asksForGround(flags) && !scenario.ground) return report;
  const { bareTerrainWarnings, groundWarnings } = await import('@core/channel/path-loss');
  const notes: Note[] = [
    ...report.notes,
    ...[...groundWarnings(scenario), ...populationWarnings(scenario)].map((text) => ({ text })),
  ];
  const flag = 'The option is --surroundings.';
  if (flags.terrain) notes.push(...bareTerrainWarnings(scenario).map((text) => ({ text, flag })));
  if (flags.terrain && attachesByPlace(scenario)) {
    notes.push({
      text: 'Users attach by where they stand, whatever hill lies between.',
      flag: 'For the strongest signal, set "association": "strongest" and randomUsers.pinned false in the file.',
    });
  }
  const isAssumed =
    flags.terrain && placed.attach && !placed.ground && !flags.surroundings && !scenario.ground?.landCover;
  const assumed = `Houses and trees ${SURROUNDINGS.suburban} m high stand round every user. For open ground, or antennas in the clear, add --surroundings open.`;
  return { scenario, kept: isAssumed ? [...report.kept, assumed] : report.kept, notes };
}
