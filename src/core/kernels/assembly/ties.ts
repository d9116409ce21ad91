/** As in model/ties.ts: a value ties with a higher one down to this share of it. */
export const TIED = 1 - 1e-12;
