/** The scenario's `coverage`: the least level, SINR and rates at which a spot counts as covered, how surely, and for whom. */
import { z } from 'zod';

export const THRESHOLD_RANGES = {
  rsrpDbm: { min: -200, max: 0 },
  sinrDb: { min: -50, max: 100 },
  rateMbps: { min: 0.001, max: 100_000 },
  uplinkMbps: { min: 0.001, max: 100_000 },
} as const;

export const PROBABILITY_RANGE = { min: 0.01, max: 0.999 } as const;

export type MapMeasure = keyof typeof THRESHOLD_RANGES;
/** Those of the downlink, which every scenario has. */
export type Measure = Exclude<MapMeasure, 'uplinkMbps'>;
export type Thresholds = Record<Measure, number>;

export const MEASURE_IDS: Measure[] = ['rsrpDbm', 'sinrDb', 'rateMbps'];

export const DEFAULT_THRESHOLDS = { rsrpDbm: -110, sinrDb: -3, rateMbps: 10, uplinkMbps: 1 };

const within = ({ min, max }: { min: number; max: number }) => z.number().min(min).max(max).optional();

export const thresholdsSchema = z.strictObject({
  rsrpDbm: within(THRESHOLD_RANGES.rsrpDbm),
  sinrDb: within(THRESHOLD_RANGES.sinrDb),
  rateMbps: within(THRESHOLD_RANGES.rateMbps),
  uplinkMbps: within(THRESHOLD_RANGES.uplinkMbps),
});

export const coverageSchema = thresholdsSchema.extend({
  /** That a level holds under shadowing. Without it, levels are medians. */
  probability: within(PROBABILITY_RANGE),
  /** What everyone is taken to have. Without it, the ground is judged for a phone, and each user for its own. */
  terminal: z.string().min(1).max(200).optional(),
});

export type CoverageSettings = z.output<typeof coverageSchema>;

interface Judged {
  coverage?: CoverageSettings;
  attach?: object;
}

export const thresholdOf = ({ coverage }: Judged, measure: MapMeasure): number =>
  coverage?.[measure] ?? DEFAULT_THRESHOLDS[measure];

export const thresholdsOf = (scenario: Judged): Thresholds => ({
  rsrpDbm: thresholdOf(scenario, 'rsrpDbm'),
  sinrDb: thresholdOf(scenario, 'sinrDb'),
  rateMbps: thresholdOf(scenario, 'rateMbps'),
});

/** The uplink counts where users have to attach, or where it has a threshold of its own. */
export const measuresOf = ({ attach, coverage }: Judged): MapMeasure[] =>
  attach || coverage?.uplinkMbps !== undefined ? [...MEASURE_IDS, 'uplinkMbps'] : MEASURE_IDS;
