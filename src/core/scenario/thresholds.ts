/** The scenario's `coverage`: the least level, SINR and rate at which a spot counts as covered. */
import { z } from 'zod';

export const THRESHOLD_RANGES = {
  rsrpDbm: { min: -200, max: 0 },
  sinrDb: { min: -50, max: 100 },
  rateMbps: { min: 0.001, max: 100_000 },
} as const;

export type Measure = keyof typeof THRESHOLD_RANGES;
export type Thresholds = Record<Measure, number>;

export const MEASURE_IDS = Object.keys(THRESHOLD_RANGES) as Measure[];

export const DEFAULT_THRESHOLDS: Thresholds = { rsrpDbm: -110, sinrDb: -3, rateMbps: 10 };

const within = ({ min, max }: { min: number; max: number }) => z.number().min(min).max(max).optional();

export const thresholdsSchema = z.strictObject({
  rsrpDbm: within(THRESHOLD_RANGES.rsrpDbm),
  sinrDb: within(THRESHOLD_RANGES.sinrDb),
  rateMbps: within(THRESHOLD_RANGES.rateMbps),
});

export const thresholdsOf = (
  { coverage }: { coverage?: Partial<Thresholds> },
  otherwise = DEFAULT_THRESHOLDS,
): Thresholds => ({
  rsrpDbm: coverage?.rsrpDbm ?? otherwise.rsrpDbm,
  sinrDb: coverage?.sinrDb ?? otherwise.sinrDb,
  rateMbps: coverage?.rateMbps ?? otherwise.rateMbps,
});
