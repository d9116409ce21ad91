/** The coverage layers as one georeferenced raster. */
import { measureAt } from '../analysis/coverage/levels';
import { networkRaster, networkWindow } from '../analysis/coverage/network-raster';
import { SURROUNDINGS, type CoverageRaster, type CoverageWindow } from '../analysis/coverage/types';
import { writeGeoTiff, type Band } from '../formats/rasters/write-geotiff';
import { NO_ORIGIN } from '../geometry/projection';
import type { Scenario } from '../scenario/schema';
import { MEASURE_IDS } from '../scenario/thresholds';
import { describeAssumptions, MEASURES } from './coverage';

const DEFAULT_PIXELS = 250_000;

const NOWHERE =
  'The scenario has no origin, so the raster lies round latitude 0, longitude 0. Its coordinates are the scenario’s x and y, in metres.';

export const geoTiffWindow = (scenario: Scenario, pixelM?: number): CoverageWindow =>
  networkWindow(scenario, { pixels: DEFAULT_PIXELS, pixelM });

function bandsOf(raster: CoverageRaster): Band[] {
  function band(name: string, unit: string, valueAt: (pixel: number) => number): Band {
    const values = new Float32Array(raster.bestCell.length);
    for (let pixel = 0; pixel < values.length; pixel++)
      values[pixel] = raster.bestCell[pixel] < 0 ? NaN : valueAt(pixel);
    return { name, unit, values };
  }
  return [
    ...SURROUNDINGS.flatMap((where) =>
      MEASURE_IDS.map((measure) => {
        const { label, unit } = MEASURES[measure];
        return band(`${label} ${where}`, unit, (pixel) => measureAt(raster, pixel, measure, where));
      }),
    ),
    band('Coupling loss', 'dB', (pixel) => raster.couplingLossDb[pixel]),
    band('Best server', '', (pixel) => raster.bestCell[pixel] + 1),
  ];
}

/** `onRow` hears how many rows are done. */
export function coverageGeoTiff(
  scenario: Scenario,
  area = geoTiffWindow(scenario),
  onRow?: (done: number) => void,
): { bytes: Uint8Array; warnings: string[] } {
  const raster = networkRaster(scenario, area, onRow);
  const bytes = writeGeoTiff({
    ...area,
    origin: scenario.origin ?? NO_ORIGIN,
    // TIFF's text is ASCII.
    description: Object.values(describeAssumptions(raster.assumptions)).join(' ').replaceAll('’', "'"),
    bands: bandsOf(raster),
  });
  return { bytes, warnings: scenario.origin ? [] : [NOWHERE] };
}
