/** Makes land cover of a mosaic of classes: finds their legend, and lists those that occur. */
import type { RasterData } from '../../ground/raster';
import { InputError } from '../../model/errors';
import type { CoverClass } from '../../scenario/ground-schema';
import { listWords } from '../../text/suggest';
import { formatPercent } from '../../text/units';
import type { Note } from '../import/types';
import type { Grid } from './grid';
import { legendsAt, type Legend } from './legends';

const MAX_CLASSES = 256;
/** The code of a sample without a class. No file can hold it: see `isVoidMark`. */
const NO_CLASS = 65_535;
/** A legend must know this share of the samples. */
const LEAST_FIT = 0.95;
const PROBE_SIDE = 256;

/** How many samples each code has. Null where the values cannot be classes. */
function countCodes(values: Float32Array): Map<number, number> | null {
  const counts = new Uint32Array(NO_CLASS);
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (Number.isInteger(value) && value >= 0) counts[value]++;
    else if (!Number.isNaN(value)) return null;
  }
  const found = [...counts.entries()].filter(([, count]) => count > 0);
  return found.length <= MAX_CLASSES ? new Map(found) : null;
}

/** All three products use 0 for no data. */
function legendOf(counts: Map<number, number>, longitudeDeg: number): Legend | null {
  const sum = (codes: number[]) => codes.reduce((total, code) => total + (counts.get(code) ?? 0), 0);
  const fit = ({ classes }: Legend) => sum(classes.map(({ code }) => code));
  const best = legendsAt(longitudeDeg).reduce((a, b) => (fit(b) > fit(a) ? b : a));
  return fit(best) > LEAST_FIT * sum([...counts.keys()].filter(Boolean)) ? best : null;
}

/** For a file that came without a word on what it is. Heights pass for classes only if neighbours are mostly equal. */
export async function holdsClasses(grid: Grid): Promise<boolean> {
  if (grid.holds || grid.unit) return grid.holds === 'classes';
  const [columns, rows] = [grid.columns, grid.rows].map((side) => Math.min(side, PROBE_SIDE));
  const [column, row] = [(grid.columns - columns) >> 1, (grid.rows - rows) >> 1];
  const values = await grid.read({ column, row, columns, rows, stride: 1 });
  const counts = countCodes(values);
  if (!counts || counts.size < 2 || !legendOf(counts, 0)) return false;
  // Low, level ground has the codes of CORINE's grid, but it passes from one to the next.
  const steps = values
    .subarray(1)
    .map((value, at) => Math.abs(value - values[at]))
    .filter((step) => step > 0);
  return steps.filter((step) => step <= 2).length < 0.8 * steps.length;
}

/** Marks the raster's voids in place. A class that `earlier` has too keeps its height. */
export function finishLandCover(
  { values, filled }: RasterData,
  { name, longitudeDeg, earlier }: { name: string; longitudeDeg: number; earlier: CoverClass[] },
  notes: Note[],
): { legend: string | null; classes: CoverClass[] } {
  const counts = countCodes(values);
  if (!counts) {
    throw new InputError(
      `${name} is not land cover, which has at most ${MAX_CLASSES} whole numbers for its classes. If it holds heights, import it as terrain.`,
    );
  }
  const legend = legendOf(counts, longitudeDeg);
  if (legend) counts.delete(0);
  let voids = 0;
  for (let at = 0; at < values.length; at++) {
    if (!Number.isNaN(values[at]) && !(legend && values[at] === 0)) continue;
    values[at] = NO_CLASS;
    filled[at] = 1;
    voids++;
  }
  if (voids > 0)
    notes.push({
      text: `${formatPercent(voids / values.length)} of the land cover has no class, and counts as open.`,
    });

  const listed = (code: number) => legend?.classes.find((each) => each.code === code);
  const unknown = [...counts.keys()].filter((code) => !listed(code));
  if (unknown.length > 0) {
    const which = legend
      ? `has codes that ${legend.name} does not (${listWords(unknown.slice(0, 10).map(String), 'and')})`
      : 'follows none of ESA WorldCover, CORINE and NLCD';
    notes.push({
      text: `${name} ${which}. Such classes have no clutter until they are given a height.`,
      flag: 'Do so with --clutter CODE=METRES.',
    });
  }
  const classes = [...counts.keys()].map((code) => {
    const fresh = listed(code) ?? { code, name: `Class ${code}`, heightM: 0, sea: false };
    return earlier.find((each) => each.code === code && each.name === fresh.name) ?? fresh;
  });
  return { legend: legend?.name ?? null, classes };
}
