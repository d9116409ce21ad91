import { exp, log10 } from '../../fast-math';

export const exp10 = (x: number): number => exp(x * Math.LN10);

/** For a positive base. It is several times faster than `**`. */
export const power = (base: number, exponent: number): number => exp10(exponent * log10(base));
