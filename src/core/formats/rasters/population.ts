/** Makes a population of a mosaic of people to a sample, and tells such files from heights. */
import { Raster, type RasterData } from '../../ground/raster';
import { InputError } from '../../model/errors';
import { formatCount } from '../../text/units';
import type { Note } from '../import/types';
import { baseName } from './file';
import { mapValues, readMiddle, type Grid } from './grid';

/** More in one sample is a mark for no data. */
const MOST_PEOPLE = 1e8;
/** Beyond this, a stored raster has no room for hundredths. */
const MOST_WITH_HUNDREDTHS = 1e6;
/** People a square kilometre: no district is denser, and no smooth stretch of country reaches the second. */
const [DENSEST, DENSEST_SMOOTH] = [150_000, 25_000];
/** Of `roughness`. Heights lie under the first, and counts of people mostly over the second. */
const [SMOOTH, ROUGH] = [0.1, 0.4];
/** Below this, smooth values may as well be a thin, modelled population. */
const LEAST_HILL = 20;
/** Fewer tell nothing. */
const LEAST_SAMPLES = 50;
const NAMED_PEOPLE = /(^|[^a-z])((world)?pop(ulation)?|ppp|hrsl|landscan)([^a-z]|$)/i;
const NAMED_DENSITY = /(^|[^a-z])(pd|density)([^a-z]|$)/i;

/** How much neighbouring samples differ, as a share of their size. NaN where all are empty. */
function roughness(values: Float32Array): number {
  let [steps, sizes] = [0, 0];
  for (let at = 1; at < values.length; at++) {
    if (Number.isNaN(values[at] + values[at - 1])) continue;
    steps += Math.abs(values[at] - values[at - 1]);
    sizes += (Math.abs(values[at]) + Math.abs(values[at - 1])) / 2;
  }
  return steps / sizes;
}

export const isNamedForPeople = ({ name }: Grid): boolean => NAMED_PEOPLE.test(baseName(name));

/** For a file that came without a word on what it is, and holds no classes. */
export async function holdsPeople(grid: Grid): Promise<boolean> {
  if (grid.holds || grid.unit) return false;
  const values = await readMiddle(grid);
  return !values.some((value) => value < 0) && roughness(values) > ROUGH;
}

/** Refuses what its format says is something else. Negative and non-finite samples are empty. */
export function asPeople<G extends Grid>(grid: G): G {
  if (grid.holds === 'classes')
    throw new InputError(`${grid.name} holds classes, not people. Import it as land cover.`);
  if (grid.holds === 'heights' || grid.unit?.metres)
    throw new InputError(`${grid.name} holds heights, not people. Import it as terrain.`);
  // Overviews hold means or picks, which lose the sum.
  return mapValues({ ...grid, overviews: [] }, (value) => (value >= 0 && value <= MOST_PEOPLE ? value : NaN));
}

function checkNotHeights(raster: RasterData, name: string, notes: Note[]): void {
  const { values } = raster;
  const known = values.filter((value) => value > 0).sort();
  if (known.length < LEAST_SAMPLES) return;
  const median = known[known.length >> 1];
  const perKm2 = (1e6 * median) / new Raster(raster).sampleAreaM2;
  // People shared out evenly over districts are smooth too, but in level steps.
  const slopes = values.filter((value, at) => Math.abs(value - values[at - 1]) > 0).length;
  const isSmooth = roughness(values) < SMOOTH && slopes > known.length / 3 && median > LEAST_HILL;
  const typical = `${formatCount(Math.round(perKm2))} people a square kilometre`;
  if (perKm2 > (isSmooth ? DENSEST_SMOOTH : DENSEST)) {
    throw new InputError(
      `${name} holds heights, not people: it would put over ${typical} on half of the land. Import it as terrain. A population has the number of people in each sample.`,
    );
  }
  if (isSmooth) {
    notes.push({
      text: `${name} is as smooth as a terrain, with about ${typical}. Check that it holds people, not heights.`,
    });
  }
}

/** Empties the voids, and rounds to what can be stored, carrying each remainder on so that the sum is kept. */
export function finishPopulation(raster: RasterData, name: string, notes: Note[]): void {
  const { values } = raster;
  checkNotHeights(raster, name, notes);
  if (NAMED_DENSITY.test(name)) {
    notes.push({
      text: `${name} is named as a density, and was read as the number of people in each sample. Use the product's counts instead.`,
    });
  }
  const perPerson = values.some((value) => value > MOST_WITH_HUNDREDTHS) ? 1 : 100;
  for (let at = 0, owed = 0; at < values.length; at++) {
    const people = values[at] > 0 ? values[at] * perPerson + owed : 0;
    const rounded = Math.max(0, Math.round(people));
    if (values[at] > 0) owed = people - rounded;
    values[at] = rounded / perPerson;
  }
}
