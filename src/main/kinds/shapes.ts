/** The parts that the schemas of specs and results share. */
import { SETTING_NAMES } from '@core/scenario/settings';
import { z } from 'zod';
import { scenarioParam, schemeParam, seedParam } from '../handlers/define';

export const settingNameSchema = z.enum(SETTING_NAMES);
export const intervalSchema = z.tuple([z.number(), z.number()]);

export const tallySchema = z.object({ drops: z.int().min(0), sums: z.array(z.number()) });

export const SAMPLING_SHAPE = {
  scenario: scenarioParam,
  seed: seedParam,
  drops: z.number(),
  schemes: z.array(schemeParam),
};

export const NOTES_SHAPE = { model: z.string(), warnings: z.array(z.string()) };
