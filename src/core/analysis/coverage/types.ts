/** A raster over a rectangle of the plane, sampled at each pixel's centre. */
export interface CoverageWindow {
  westM: number;
  northM: number;
  pixelM: number;
  columns: number;
  rows: number;
}

/** Row by row from the north-west corner, with all cells at full power. Beyond the terrain, −1 and NaN. */
export interface CoverageRaster extends CoverageWindow {
  bestCell: number[];
  couplingLossDb: number[];
  sinrDb: number[];
}
