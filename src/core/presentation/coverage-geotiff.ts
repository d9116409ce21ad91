/** The coverage layers as one georeferenced raster. */
import { LEVEL_OF, SURROUNDINGS, type CoverageRaster, type Surroundings } from '../analysis/coverage/types';
import { writeGeoTiff, type Band } from '../formats/rasters/write-geotiff';
import { NO_ORIGIN } from '../geometry/projection';
import type { Scenario } from '../scenario/schema';
import { MEASURE_IDS, type MapMeasure } from '../scenario/thresholds';
import { describeAssumptions, describeProbability, MEASURES } from './coverage';

/** The uplink's come last, so that the others have the same numbers with and without them. */
function bandsOf(raster: CoverageRaster): Band[] {
  const { bestCell } = raster;
  const blanks = new Int32Array(bestCell.length);
  let blankCount = 0;
  for (let pixel = 0; pixel < bestCell.length; pixel++) if (bestCell[pixel] < 0) blanks[blankCount++] = pixel;
  function band(name: string, unit: string, layer: number[]): Band {
    const values = new Float32Array(layer);
    for (const pixel of blanks.subarray(0, blankCount)) values[pixel] = NaN;
    return { name, unit, values };
  }
  const level = (measure: MapMeasure, where: Surroundings) =>
    band(`${MEASURES[measure].label} ${where}`, MEASURES[measure].unit, raster[LEVEL_OF[where][measure]]);
  return [
    ...SURROUNDINGS.flatMap((where) => MEASURE_IDS.map((measure) => level(measure, where))),
    band('Coupling loss', 'dB', raster.couplingLossDb),
    band(
      'Best server',
      '',
      bestCell.map((cell) => cell + 1),
    ),
    ...(raster.uplinkMbps.length > 0 ? SURROUNDINGS.map((where) => level('uplinkMbps', where)) : []),
  ];
}

/** `deflate` makes a zlib stream. */
export function coverageGeoTiff(
  { origin }: Scenario,
  raster: CoverageRaster,
  deflate?: (bytes: Uint8Array) => Uint8Array,
): Uint8Array {
  const { westM, northM, pixelM, columns, rows, assumptions } = raster;
  const notes = Object.values(describeAssumptions(assumptions));
  if (assumptions.probability !== null)
    notes.push(`Levels hold under shadowing${describeProbability(assumptions.probability)}.`);
  // TIFF's text is ASCII.
  const description = notes
    .join(' ')
    .replaceAll('’', "'")
    .replaceAll('−', '-')
    .replace(/[^ -~]/g, '?');
  const grid = { westM, northM, pixelM, columns, rows };
  return writeGeoTiff({ ...grid, origin: origin ?? NO_ORIGIN, description, bands: bandsOf(raster) }, deflate);
}
