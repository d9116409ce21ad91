/** A number for the square of side `sideM` that holds a place. It rises from west to east, then from south to north. */
export const squareOf = (xM: number, yM: number, sideM: number): number =>
  Math.floor(yM / sideM) * 2 ** 24 + Math.floor(xM / sideM);
