/** What the results of a comparison and of an optimisation share. */
import { z } from 'zod';
import { intervalSchema } from './shapes';

export const pairedSchema = z.object({
  before: z.number(),
  after: z.number(),
  change: z.number(),
  interval: intervalSchema.nullable(),
});

export const PAIRED_SHAPE = {
  userOutage: pairedSchema,
  systemOutage: pairedSchema,
  servedUsers: pairedSchema,
  radiatedPowerW: pairedSchema,
  radiatedPowerDbw: pairedSchema.nullable(),
  electricalPowerW: pairedSchema,
};

export const pointSchema = z.tuple([z.number(), z.number()]);
const valueSchema = z.union([z.number(), z.boolean(), z.string(), pointSchema, z.null()]);

export const editSchema = z.object({
  site: z.string(),
  cell: z.string().nullable(),
  field: z.string(),
  from: valueSchema,
  to: valueSchema,
});
