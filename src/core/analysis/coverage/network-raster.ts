/** One raster over a whole network, for a file or a report. */
import { boundaryBounds, isLoneMast } from '../../geometry/boundary';
import { extentOf } from '../../geometry/extent';
import { wrapShifts } from '../../geometry/hex';
import { isBuilt } from '../../geometry/layout';
import { boundsOf, polygonContains, regularPolygon, type Bounds, type Point } from '../../geometry/polygon';
import { groundOf } from '../../ground/ground';
import { InputError } from '../../model/errors';
import { BEAM_LIMITS, cellsOf, isOnAir, type Scenario } from '../../scenario/schema';
import { thresholdOf } from '../../scenario/thresholds';
import { formatCount, formatDistance } from '../../text/units';
import { mapTerminal } from './levels';
import { createSpotReceiver, requireCellOnAir } from './receiver';
import { territoryOutlines } from './spots';
import type { CoverageRaster, CoverageWindow } from './types';

const MARGIN_SHARE = 0.04;
const LEAST_MARGIN_M = 20;
const FILE_PIXELS = 250_000;
const MOST_PIXELS = 4_000_000;
/** A pixel may cost this many links before a raster gets fewer. A path over terrain counts as several. */
const LINKS_A_PIXEL = 100;
const LINKS_A_PATH = 40;
/** However large the network, it keeps this share of the pixels. */
const LEAST_PIXEL_SHARE = 0.1;
/** Within a boundary the share is fixed, so that maps before and after a change have the same pixels. */
const BOUNDED_PIXEL_SHARE = 0.5;

/** A lone mast's signal is sought on these bearings, inwards in steps of this ratio. */
const REACH = { bearings: 72, furthestM: 100_000, nearestM: 200, step: 1.08 };

const NOWHERE =
  'The scenario has no origin, so the raster lies round latitude 0, longitude 0. A GeoTIFF’s coordinates are the scenario’s x and y, in metres.';

/** The next size up of 1, 1.5, 2, 2.5, 3, 4, 5 or 7.5 times a power of ten. */
function roundSize(metres: number): number {
  const decade = 10 ** Math.floor(Math.log10(metres));
  return decade * ([1, 1.5, 2, 2.5, 3, 4, 5, 7.5].find((step) => step * decade >= metres) ?? 10);
}

function pixelShare(scenario: Scenario): number {
  const onAir = cellsOf(scenario).filter(isOnAir);
  if (scenario.boundary) return onAir.length > BEAM_LIMITS.cells ? LEAST_PIXEL_SHARE : BOUNDED_PIXEL_SHARE;
  const paths = scenario.ground ? new Set(onAir.map(({ site }) => site)).size : 0;
  return Math.min(1, Math.max(LINKS_A_PIXEL / (onAir.length + LINKS_A_PATH * paths), LEAST_PIXEL_SHARE));
}

/** On each bearing that has any, a step beyond the last spot where a lone mast's RSRP meets the threshold outdoors. */
function reachOfSignal(scenario: Scenario, carrier?: string): Point[] {
  const mast = scenario.sites.find(isBuilt);
  if (!mast || !isLoneMast(scenario) || wrapShifts(scenario).length > 0) return [];
  const receive = createSpotReceiver(scenario, { carrier, once: true });
  const [terminal, leastDbm] = [mapTerminal(scenario), thresholdOf(scenario, 'rsrpDbm')];
  const { terrain } = groundOf(scenario);
  return regularPolygon(REACH.bearings, 1).flatMap(([east, north]) => {
    const at = (distanceM: number): Point => [mast.xM + east * distanceM, mast.yM + north * distanceM];
    for (let distanceM = REACH.furthestM; distanceM > REACH.nearestM; distanceM /= REACH.step) {
      const [xM, yM] = at(distanceM);
      if (terrain?.supportAt(xM, yM) !== 'beyond' && receive(xM, yM, terminal).rsrpDbm >= leastDbm)
        return [at(distanceM * REACH.step)];
    }
    return [];
  });
}

function windowRound({ westM, eastM, southM, northM }: Bounds, pixels: number, asked?: number) {
  const marginM = Math.max(MARGIN_SHARE * Math.max(eastM - westM, northM - southM), LEAST_MARGIN_M);
  const areaM2 = (eastM - westM + 2 * marginM) * (northM - southM + 2 * marginM);
  const pixelM = asked ?? roundSize(Math.sqrt(areaM2 / pixels));
  const [west, south] = [westM, southM].map((edgeM) => Math.floor((edgeM - marginM) / pixelM));
  const [east, north] = [eastM, northM].map((edgeM) => Math.ceil((edgeM + marginM) / pixelM));
  const area = {
    westM: west * pixelM,
    northM: north * pixelM,
    pixelM,
    columns: east - west,
    rows: north - south,
  };
  const least = formatDistance(roundSize(1.01 * Math.sqrt(areaM2 / MOST_PIXELS)));
  return { area, fits: area.columns * area.rows <= MOST_PIXELS, least };
}

interface WindowOptions {
  /** About the most to have, without `pixelM`. */
  pixels: number;
  pixelM?: number;
  carrier?: string;
  onWarning?(text: string): void;
}

/** Round the boundary. Without one, round the sites, users and demand areas, and as far as a lone mast's signal. */
export function networkWindow(
  scenario: Scenario,
  { pixels, pixelM, carrier, onWarning }: WindowOptions,
): CoverageWindow {
  requireCellOnAir(scenario, carrier);
  const round = (bounds: Bounds) => windowRound(bounds, pixels * pixelShare(scenario), pixelM);
  const extent = scenario.boundary ? boundaryBounds(scenario.boundary) : extentOf(scenario);
  const { area, fits, least } = round(extent);
  const pixelsOf = `Pixels of ${formatDistance(area.pixelM)}`;
  if (!fits)
    throw new InputError(
      `${pixelsOf} would make a raster of over ${formatCount(MOST_PIXELS, 'pixel')}. Use ${least} or more.`,
    );
  if (scenario.boundary) return area;
  const corners: Point[] = [
    [extent.westM, extent.southM],
    [extent.eastM, extent.northM],
  ];
  const wide = round(boundsOf([...corners, ...reachOfSignal(scenario, carrier)]));
  if (wide.fits) return wide.area;
  onWarning?.(
    `${pixelsOf} are too many to reach as far as the signal, so the map stops short. Use ${wide.least} or more.`,
  );
  return area;
}

/** That of a GeoTIFF or a KMZ. */
export function fileWindow(
  scenario: Scenario,
  options: Pick<WindowOptions, 'pixelM' | 'carrier'> = {},
): { area: CoverageWindow; warnings: string[] } {
  const warnings = scenario.origin ? [] : [NOWHERE];
  const onWarning = (text: string) => void warnings.push(text);
  return { area: networkWindow(scenario, { ...options, pixels: FILE_PIXELS, onWarning }), warnings };
}

/** With wrap-around there is no ground beyond the cells, only their images, and it is left blank. */
export function withoutImages(scenario: Scenario, raster: CoverageRaster): CoverageRaster {
  if (wrapShifts(scenario).length === 0) return raster;
  const outlines = territoryOutlines(scenario);
  const bestCell = raster.bestCell.map((cell, pixel) => {
    const xM = raster.westM + ((pixel % raster.columns) + 0.5) * raster.pixelM;
    const yM = raster.northM - (Math.floor(pixel / raster.columns) + 0.5) * raster.pixelM;
    return outlines.some((outline) => polygonContains(outline, xM, yM)) ? cell : -1;
  });
  return { ...raster, bestCell };
}
