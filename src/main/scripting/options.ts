/** The options that scripts give, which are the command line's flags, and the checks of their shapes. */
import { SCHEME_IDS, type SchemeId } from '@core/model/schemes';
import { CHANGE_KINDS, EFFORTS, GOALS, PLACEMENTS, type SearchOptions } from '@core/planning/optimise/types';
import { SETTING_NAMES, type SettingName, type Settings, type SettingValue } from '@core/scenario/settings';
import { coverageSchema, thresholdsSchema } from '@core/scenario/thresholds';
import { z } from 'zod';
import { seedParam } from '../handlers/define';
import type { Progress } from '../jobs/pace';

export const MAX_WORKERS = 256;
export const MAX_SAMPLES = 10_000_000;

export interface CommonOptions {
  /** By default the scenario's. */
  seed?: number;
  /** Settings to change first, as `--set` does: `{ rateMbps: 0.5 }`. */
  set?: Settings;
  /** The most threads that solve. By default one for each core. Results do not depend on it. */
  workers?: number;
  /** Aborting it stops the work, and rejects with its reason. */
  signal?: AbortSignal;
  /** Called a few times a second, and at the end. */
  onProgress?: (progress: Progress) => void;
}

export interface SchemeOptions extends CommonOptions {
  /** By default those that the command runs. */
  schemes?: readonly SchemeId[] | 'all';
}

export interface SolveOptions extends SchemeOptions {
  /** Which random drop, counting from 0. */
  drop?: number;
}

/** `'rateMbps=0.2:1.4:0.2'` as `--sweep` takes it, or `{ rateMbps: [0.5, 1] }`, or as a run file holds it. */
export type SweepOption =
  | string
  | Partial<Record<SettingName, readonly SettingValue[]>>
  | { name: SettingName; values: readonly SettingValue[] };

export interface RunOptions extends SchemeOptions {
  /** At each point. By default 1,000. */
  drops?: number;
  /** One or two settings. */
  sweep?: SweepOption | readonly SweepOption[];
  /** Picks the best α for each scheme and point, on separate drops. */
  tuneAlpha?: boolean;
  tuningDrops?: number;
  /** Stops once every system outage is known to within this share. */
  precision?: number;
}

export interface CapacityOptions extends SchemeOptions {
  /** The setting to search. */
  vary: SettingName;
  /** The outage target, as a share: 0.01 is 1%. */
  maxOutage: number;
  /** Limits the drops with any outage, which is the default, or the users in outage. */
  measure?: 'system' | 'user';
  /** By default by the target and the network's size. */
  drops?: number;
}

export interface CoverageOptions extends CommonOptions {
  /** How many random spots to try. By default 50,000. */
  samples?: number;
  /** The least that counts as covered. By default the scenario's. */
  thresholds?: { rsrpDbm?: number; sinrDb?: number; rateMbps?: number; uplinkMbps?: number };
  /** That the shares hold under shadowing: 0.95 is 95%. By default the scenario's, or else they are of medians. */
  probability?: number;
  /** By default the best at each spot. */
  carrier?: string;
  /** The id of the terminal that everyone is taken to have. */
  terminal?: string;
}

export interface DiffOptions extends SchemeOptions {
  /** By default 200, and fewer on a large network. */
  drops?: number;
}

export interface OptimiseOptions extends CommonOptions, SearchOptions {}

const settingName = z.enum(SETTING_NAMES);
const settingValue = z.union([z.number(), z.string(), z.null()]);
const values = z.array(settingValue);
const sweep = z.union([
  z.string(),
  z.strictObject({ name: settingName, values }),
  z.partialRecord(settingName, values),
]);

export const commonOptions = z
  .strictObject({
    seed: seedParam,
    set: z.partialRecord(settingName, settingValue),
    workers: z.int().min(1).max(MAX_WORKERS),
    signal: z.instanceof(AbortSignal),
    onProgress: z.custom<(progress: Progress) => void>(
      (value) => typeof value === 'function',
      'expected a function',
    ),
  })
  .partial();

export const schemeOptions = commonOptions.extend({
  schemes: z
    .preprocess((given) => (given === 'all' ? SCHEME_IDS : given), z.array(z.enum(SCHEME_IDS)).min(1))
    .optional(),
});

export const solveOptions: z.ZodType<SolveOptions> = schemeOptions.extend({ drop: seedParam.optional() });

export const runOptions: z.ZodType<RunOptions> = schemeOptions
  .extend({
    drops: z.number(),
    sweep: z.union(
      [sweep, z.array(sweep)],
      "write it as 'rateMbps=0.2:1.4:0.2' or { rateMbps: [0.5, 1] }, with the name of a setting",
    ),
    tuneAlpha: z.boolean(),
    tuningDrops: z.number(),
    precision: z.number(),
  })
  .partial();

export const capacityOptions: z.ZodType<CapacityOptions> = schemeOptions.extend({
  vary: settingName,
  maxOutage: z.number(),
  measure: z.enum(['system', 'user']).optional(),
  drops: z.number().optional(),
});

export const coverageOptions: z.ZodType<CoverageOptions> = commonOptions.extend({
  samples: z.int().min(1).max(MAX_SAMPLES).optional(),
  thresholds: thresholdsSchema.optional(),
  probability: coverageSchema.shape.probability,
  carrier: z.string().optional(),
  terminal: coverageSchema.shape.terminal,
});

export const diffOptions: z.ZodType<DiffOptions> = schemeOptions.extend({ drops: z.number().optional() });

const changeKind = z.enum(CHANGE_KINDS);

export const optimiseOptions: z.ZodType<OptimiseOptions> = commonOptions
  .extend({
    scheme: z.enum(SCHEME_IDS),
    goal: z.enum(GOALS),
    maxOutage: z.number(),
    maxChanges: z.number().nullable(),
    addSites: z.number(),
    propose: z.enum(PLACEMENTS).nullable(),
    minTiltDeg: z.number(),
    maxTiltDeg: z.number(),
    maxTurnDeg: z.number(),
    maxHeightChangeM: z.number(),
    effort: z.enum(EFFORTS),
    drops: z.number(),
  })
  .partial()
  .extend({
    change: z.preprocess(
      (given) => (typeof given === 'string' ? given.split(',') : given),
      z.array(changeKind),
    ),
  });
