/** One raster over a whole network, for a file or a report. */
import { extentOf } from '../../geometry/extent';
import { wrapShifts } from '../../geometry/hex';
import { polygonContains } from '../../geometry/polygon';
import { InputError } from '../../model/errors';
import { cellsOf, isOnAir, type Scenario } from '../../scenario/schema';
import { formatCount, formatDistance } from '../../text/units';
import { coverageRaster } from './coverage';
import { requireCellOnAir } from './receiver';
import { countedOutlines } from './shares';
import type { CoverageRaster, CoverageWindow } from './types';

const MARGIN_SHARE = 0.04;
const LEAST_MARGIN_M = 20;
const MOST_PIXELS = 4_000_000;
/** A pixel may cost this many links before a raster gets fewer. A path over terrain counts as several. */
const LINKS_A_PIXEL = 100;
const LINKS_A_PATH = 40;
/** However large the network, it keeps this share of the pixels. */
const LEAST_PIXEL_SHARE = 0.1;

/** The next size up of 1, 1.5, 2, 2.5, 3, 4, 5 or 7.5 times a power of ten. */
function roundSize(metres: number): number {
  const decade = 10 ** Math.floor(Math.log10(metres));
  return decade * ([1, 1.5, 2, 2.5, 3, 4, 5, 7.5].find((step) => step * decade >= metres) ?? 10);
}

function affordablePixels(scenario: Scenario, most: number): number {
  const onAir = cellsOf(scenario).filter(isOnAir);
  const paths = scenario.ground ? new Set(onAir.map(({ site }) => site)).size : 0;
  const share = LINKS_A_PIXEL / (onAir.length + LINKS_A_PATH * paths);
  return most * Math.min(1, Math.max(share, LEAST_PIXEL_SHARE));
}

/** Round the sites, users and demand areas. Without `pixelM` it has at most about `pixels`. */
export function networkWindow(
  scenario: Scenario,
  { pixels, pixelM: asked }: { pixels: number; pixelM?: number },
): CoverageWindow {
  requireCellOnAir(scenario);
  const { westM, eastM, southM, northM } = extentOf(scenario);
  const marginM = Math.max(MARGIN_SHARE * Math.max(eastM - westM, northM - southM), LEAST_MARGIN_M);
  const areaM2 = (eastM - westM + 2 * marginM) * (northM - southM + 2 * marginM);
  const pixelM = asked ?? roundSize(Math.sqrt(areaM2 / affordablePixels(scenario, pixels)));
  const [west, south] = [westM, southM].map((edgeM) => Math.floor((edgeM - marginM) / pixelM));
  const [east, north] = [eastM, northM].map((edgeM) => Math.ceil((edgeM + marginM) / pixelM));
  const [columns, rows] = [east - west, north - south];
  if (columns * rows > MOST_PIXELS) {
    const least = formatDistance(roundSize(1.01 * Math.sqrt(areaM2 / MOST_PIXELS)));
    throw new InputError(
      `Pixels of ${formatDistance(pixelM)} would make a raster of over ${formatCount(MOST_PIXELS, 'pixel')}. Use ${least} or more.`,
    );
  }
  return { westM: west * pixelM, northM: north * pixelM, pixelM, columns, rows };
}

/** With wrap-around there is no ground beyond the cells, only their images, and it is left blank. */
export function networkRaster(
  scenario: Scenario,
  area: CoverageWindow,
  onRow?: (done: number) => void,
): CoverageRaster {
  const raster = coverageRaster(scenario, area, onRow);
  if (wrapShifts(scenario).length === 0) return raster;
  const outlines = countedOutlines(scenario);
  const bestCell = raster.bestCell.map((cell, pixel) => {
    const xM = area.westM + ((pixel % area.columns) + 0.5) * area.pixelM;
    const yM = area.northM - (Math.floor(pixel / area.columns) + 0.5) * area.pixelM;
    return outlines.some((outline) => polygonContains(outline, xM, yM)) ? cell : -1;
  });
  return { ...raster, bestCell };
}
