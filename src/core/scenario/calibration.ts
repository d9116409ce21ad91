/** A correction to the path loss, fitted to a drive test. */
import { z } from 'zod';

const distanceM = z.number().min(1).max(1e7);

/** What holds for one cell alone, on top of the common correction. */
const measuredCellSchema = z.strictObject({
  id: z.string().min(1).max(200),
  /** Where its mast stood. */
  xM: z.number(),
  yM: z.number(),
  offsetDb: z.number().min(-200).max(200),
  /** Kriging weights, of 8 characters a node: see channel/path-loss/residual-field.ts. */
  residuals: z
    .string()
    .refine((text) => text.length % 8 === 0 && !/[^A-Za-z0-9+/]/.test(text), 'is damaged: calibrate again')
    .optional(),
  /** The side of their squares, where it is not the usual one. */
  nodeM: distanceM.optional(),
});

export const calibrationSchema = z.strictObject({
  /** Added to the model's loss at `referenceM`. */
  offsetDb: z.number().min(-200).max(200),
  slopeDbPerDecade: z.number().min(-100).max(100).default(0),
  referenceM: distanceM.default(1000),
  /** The distances that were measured. Beyond them the correction stays as it is at their ends. */
  nearestM: distanceM.default(1),
  farthestM: distanceM.default(1e7),
  /** The drive test's name. */
  source: z.string().max(500).default('a drive test'),
  /** The model and carrier under it when it was fitted. */
  fittedOn: z.string().max(2000).optional(),
  /** RMS errors: on ground that the fit did not see, and of a site that it did not see. */
  heldOutDb: z.number().min(0).optional(),
  unmeasuredDb: z.number().min(0).optional(),
  /** For one carrier of several: takes the place of the model's own shadowing. */
  shadowingDb: z.number().min(0).max(30).optional(),
  cells: z.array(measuredCellSchema).optional(),
});

export type Calibration = z.output<typeof calibrationSchema>;
export type MeasuredCell = z.output<typeof measuredCellSchema>;
/** The part that all cells have in common. */
export type Correction = Pick<
  Calibration,
  'offsetDb' | 'slopeDbPerDecade' | 'referenceM' | 'nearestM' | 'farthestM'
>;

/** offset + slope × log₁₀(d / reference), with d held within the measured distances. */
export function correctionDb(correction: Correction, groundM: number): number {
  const { offsetDb, slopeDbPerDecade, referenceM, nearestM, farthestM } = correction;
  const heldM = Math.min(Math.max(groundM, nearestM), farthestM);
  return offsetDb + slopeDbPerDecade * Math.log10(heldM / referenceM);
}
