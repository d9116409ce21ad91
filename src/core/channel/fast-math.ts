/**
 * Functions for the loop over links, where the built-in ones take most of a drop's time.
 * Each is a table look-up and a short series, which the compiler inlines. All are good to about 1e-14.
 */

const STEPS = 256;
const MAX_EXPONENT = 1023;
/** 2^(index − 1023). */
const POWER_OF_TWO = Float64Array.from({ length: 2047 }, (_, index) => 2 ** (index - MAX_EXPONENT));
const ROOT_OF_TWO = Float64Array.from({ length: STEPS }, (_, step) => 2 ** (step / STEPS));
/** The middles of 256 equal parts of the range from 1 to 2. */
const MIDDLE = Float64Array.from({ length: STEPS }, (_, step) => 1 + (step + 0.5) / STEPS);
const INVERSE_OF_MIDDLE = MIDDLE.map((middle) => 1 / middle);
const LOG_OF_MIDDLE = MIDDLE.map(Math.log);
const BYTES = new DataView(new ArrayBuffer(8));

/** e^x, and 0 or infinity beyond ±700. */
export function exp(x: number): number {
  if (!(Math.abs(x) < 700)) return x < 0 ? 0 : x * Infinity;
  const steps = (x * (STEPS / Math.LN2)) | 0;
  const rest = x - steps * (Math.LN2 / STEPS);
  const series = 1 + rest * (1 + rest * (1 / 2 + rest * (1 / 6 + rest * (1 / 24))));
  return POWER_OF_TWO[(steps >> 8) + MAX_EXPONENT] * ROOT_OF_TWO[steps & 255] * series;
}

/** For x from 1e-300 to 1e300. */
export function log10(x: number): number {
  BYTES.setFloat64(0, x, true);
  const high = BYTES.getInt32(4, true);
  const exponent = (high >> 20) - MAX_EXPONENT;
  const step = (high >> 12) & 255;
  const rest = x * POWER_OF_TWO[MAX_EXPONENT - exponent] * INVERSE_OF_MIDDLE[step] - 1;
  const series = rest * (1 - rest * (1 / 2 - rest * (1 / 3 - rest * (1 / 4))));
  return (exponent * Math.LN2 + LOG_OF_MIDDLE[step] + series) * Math.LOG10E;
}

export const NEPERS_OF_POWER_PER_DB = Math.LN10 / 10;

/** 10^(dB / 10). */
export const powerOf = (db: number): number => exp(db * NEPERS_OF_POWER_PER_DB);

const SINE = Float64Array.from({ length: STEPS }, (_, step) => Math.sin((2 * Math.PI * step) / STEPS));
const ARCTANGENT = Float64Array.from({ length: STEPS + 1 }, (_, step) => Math.atan(step / STEPS));

/** For up to a million turns either way. */
export function sin(x: number): number {
  const steps = Math.floor(x * (STEPS / (2 * Math.PI)) + 0.5);
  const rest = x - steps * ((2 * Math.PI) / STEPS);
  const squared = rest * rest;
  const cosine = 1 - squared * (1 / 2 - squared * (1 / 24 - squared * (1 / 720)));
  const sine = rest * (1 - squared * (1 / 6 - squared * (1 / 120)));
  return SINE[steps & 255] * cosine + SINE[(steps + STEPS / 4) & 255] * sine;
}

/** For finite x and y, and 0 where both are. */
export function atan2(y: number, x: number): number {
  const across = Math.abs(y);
  const along = Math.abs(x);
  const ratio = across > along ? along / across : along === 0 ? 0 : across / along;
  const step = (ratio * STEPS + 0.5) | 0;
  const rest = (ratio - step / STEPS) / (1 + ratio * (step / STEPS));
  const octant = ARCTANGENT[step] + rest * (1 - rest * rest * (1 / 3 - rest * rest * (1 / 5)));
  const quadrant = across > along ? Math.PI / 2 - octant : octant;
  const angle = x < 0 ? Math.PI - quadrant : quadrant;
  return y < 0 ? -angle : angle;
}
