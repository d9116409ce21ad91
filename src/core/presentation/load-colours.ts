/** The colours of a cell's load in the busy hour, on the screen and on paper. Blue to orange also reads without red and green. */

/** The upper end of each class, in per cent. */
export const LOAD_LIMITS = [20, 40, 60, 80, 100];

export const LOAD_COLOURS = {
  light: ['#d4e6f7', '#7fb5e3', '#f7dc7c', '#f59e2e', '#c2410c'],
  dark: ['#27405e', '#3f83c4', '#d9c25e', '#f59e2e', '#f4581f'],
};

/** The index of a load's class. */
export const loadClass = (load: number, limits = LOAD_LIMITS): number =>
  limits.slice(0, -1).filter((limit) => 100 * load >= limit).length;
