/**
 * The rule for ties in both engines: values within this share of each other differ only by rounding, and of those
 * that tie with the highest, the one with the lowest index wins.
 */
export const TIE = 1e-12;

/** The least value that ties with `highest`, which is not negative. */
export const tiesFrom = (highest: number): number => highest * (1 - TIE);

/** Orders higher values first, and gives 0 for a tie. */
export const byFalling = (a: number, b: number): number => Number(a < tiesFrom(b)) - Number(b < tiesFrom(a));
