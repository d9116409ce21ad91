/** Makes land cover of a mosaic of classes: finds their legend, and lists those that occur. */
import type { Point } from '../../geometry/polygon';
import { Raster, type RasterData } from '../../ground/raster';
import { InputError } from '../../model/errors';
import type { CoverClass } from '../../scenario/ground-schema';
import { listWords } from '../../text/suggest';
import { formatPercent } from '../../text/units';
import type { Note } from '../import/types';
import { readMiddle, type Grid } from './grid';
import { classIn, knows, legendCalled, LEGENDS, type Legend, type LegendId } from './legends';

const MAX_CLASSES = 256;
/** The code of a sample without a class. No file can hold it: see `isVoidMark`. */
const NO_CLASS = 65_535;
/** A legend must know this share of the samples. */
const LEAST_FIT = 0.95;
/** The odds that a product's place or spacing gives it, and that it needs over the next to count as certain. */
const STRONG_ODDS = 100;
/** Fewer codes fit too many legends, known here or not. */
const TELLING_CODES = 3;

export interface CoverClues {
  /** Of the files. */
  name: string;
  lonLat: Point | null;
  chosen?: LegendId | 'none';
  /** A class that these have too keeps its height. */
  earlier: CoverClass[];
}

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

/** All the products use 0 for no data. */
function legendsFitting(counts: Map<number, number>): Legend[] {
  const sum = (codes: number[]) => codes.reduce((total, code) => total + (counts.get(code) ?? 0), 0);
  const all = sum([...counts.keys()].filter(Boolean));
  return LEGENDS.filter(({ classes }) => sum(classes.map(({ code }) => code)) > LEAST_FIT * all);
}

/**
 * Codes alone do not say what they mean, so the legends that fit are weighed by the file's name, place and spacing.
 * Of two with the same evidence the shorter is likelier: k codes fall within a legend of n by a chance that grows as nᵏ.
 */
function findLegend(counts: Map<number, number>, spacingM: number, { name, lonLat, chosen }: CoverClues) {
  const codes = [...counts.keys()].filter(Boolean);
  if (chosen) return { legend: chosen === 'none' ? null : legendCalled(chosen, codes), isCertain: true };
  const [best, next] = legendsFitting(counts)
    .map((legend) => {
      const [west, south, east, north] = legend.home ?? [];
      const isNamed = legend.files.test(name);
      const isAtHome =
        !legend.home ||
        (!!lonLat && lonLat[0] >= west && lonLat[0] <= east && lonLat[1] >= south && lonLat[1] <= north);
      const [least, most] = legend.spacingM;
      const hasSpacing = spacingM >= least && spacingM <= most;
      const evidence = 10 * Number(isNamed) + Number(isAtHome) + Number(hasSpacing);
      const misfits = codes.filter((code) => !knows(legend, code)).length;
      const logOdds =
        (evidence - misfits) * Math.log(STRONG_ODDS) - codes.length * Math.log(legend.classes.length);
      const isTold = isAtHome && (!legend.sharesCodes || (hasSpacing && codes.length >= TELLING_CODES));
      return { legend, logOdds, isNamed, isTold, isPossible: isNamed || isAtHome || !legend.sharesCodes };
    })
    .filter(({ isPossible }) => isPossible)
    .sort((a, b) => b.logOdds - a.logOdds);
  if (!best) return { legend: null, isCertain: false };
  const isClear = !next || best.logOdds - next.logOdds >= Math.log(STRONG_ODDS);
  return { legend: best.legend, isCertain: best.isNamed || (best.isTold && isClear) };
}

/** For a file that came without a word on what it is. Heights pass for classes only if neighbours are mostly equal. */
export async function holdsClasses(grid: Grid): Promise<boolean> {
  if (grid.holds || grid.unit) return grid.holds === 'classes';
  const values = await readMiddle(grid);
  const counts = countCodes(values);
  if (!counts || counts.size < 2 || legendsFitting(counts).length === 0) return false;
  // Low, level ground has the codes of CORINE's grid, but it passes from one to the next.
  const steps = values
    .subarray(1)
    .map((value, at) => Math.abs(value - values[at]))
    .filter((step) => step > 0);
  return steps.filter((step) => step <= 2).length < 0.8 * steps.length;
}

/** Marks the raster's voids in place. */
export function finishLandCover(
  raster: RasterData,
  clues: CoverClues,
  notes: Note[],
): { legend: Legend | null; classes: CoverClass[] } {
  const [{ values, filled }, { name, earlier }] = [raster, clues];
  const counts = countCodes(values);
  if (!counts) {
    throw new InputError(
      `${name} is not land cover, which has at most ${MAX_CLASSES} whole numbers for its classes. If it holds heights, import it as terrain.`,
    );
  }
  const { legend, isCertain } = findLegend(counts, Math.sqrt(new Raster(raster).sampleAreaM2), clues);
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

  const codes = [...counts.keys()];
  if (legend && !isCertain) {
    const examples = codes.slice(0, 4).map((code) => `${code} as “${classIn(legend, code).name}”`);
    notes.push({
      text: `${name} does not say which legend it follows. ${legend.name} is a guess, which reads ${listWords(examples, 'and')}.`,
      flag: 'Confirm or change it with --legend.',
    });
  }
  const unknown = codes.filter((code) => !legend || !knows(legend, code));
  if (unknown.length > 0) {
    const which = legend
      ? `has codes that ${legend.name} does not (${listWords(unknown.slice(0, 10).map(String), 'and')})`
      : 'follows none of the legends that Beamplan knows for this place';
    notes.push({
      text: `${name} ${which}. Such classes have no clutter until they are given a height.`,
      flag: 'Do so with --clutter CODE=METRES.',
    });
  }
  const classes = codes.map((code) => {
    const fresh = classIn(legend, code);
    return earlier.find((each) => each.code === code && each.name === fresh.name) ?? fresh;
  });
  return { legend, classes };
}
