/** The scenario's `ground`: its terrain and land cover. The rasters themselves are blobs, laid on the scenario's plane. */
import { z } from 'zod';
import { BLOB_NAME } from '../model/blobs';

/** Under the key `blob`, it is stored, sent and carried in files unasked. */
export const blobSchema = z.string().regex(BLOB_NAME);

const raster = {
  blob: blobSchema,
  /** The files that it came from, in words. */
  source: z.string().max(500).default('unnamed'),
};

const terrainSchema = z.strictObject({
  ...raster,
  unit: z.enum(['m', 'ft']).default('m'),
  /** Whether ground at or below 0 m is sea, with its surface at 0 m. */
  sea: z.boolean().default(false),
});

const coverClassSchema = z.strictObject({
  code: z.int().min(0).max(65_535),
  name: z.string().max(200).default(''),
  /** Of the trees or buildings. */
  heightM: z.number().min(0).max(200).default(0),
  sea: z.boolean().default(false),
});

export const groundSchema = z.strictObject({
  /** The scenario's origin when the rasters were laid on its plane. */
  origin: z.strictObject({ latitudeDeg: z.number(), longitudeDeg: z.number() }).optional(),
  terrain: terrainSchema.optional(),
  /** A code that `classes` lacks is open ground. */
  landCover: z
    .strictObject({ ...raster, classes: z.array(coverClassSchema).max(1000).default([]) })
    .optional(),
});

/** People to a sample. */
export const populationSchema = z.strictObject({
  ...raster,
  /** Inside the boundary, when it was imported. Results count them anew: see population.ts. */
  people: z.number().min(0).optional(),
  terminal: z.string().min(1).max(200).optional(),
});

export type GroundSettings = z.output<typeof groundSchema>;
export type CoverClass = z.output<typeof coverClassSchema>;
