/** A capacity search. Its checkpoint is its result so far. */
import { checkCapacity } from '@core/analysis/capacity/spec';
import { settingInSentence } from '@core/analysis/study/sweep';
import { describeRun } from '@core/presentation/describe-run';
import { capacityTables } from '@core/presentation/report/capacity-tables';
import { startCommand, when } from '@core/presentation/report/command';
import { formatCount, formatPercent } from '@core/text/units';
import { z } from 'zod';
import { schemeParam } from '../handlers/define';
import { admitCapacity, runCapacity } from '../jobs/capacity-run';
import type { JobKind } from './kind';
import { intervalSchema, NOTES_SHAPE, SAMPLING_SHAPE, settingNameSchema } from './shapes';

/** A search takes about as long as solving its drops this many times. */
const TYPICAL_PASSES = 3;

const specSchema = z.object({
  ...SAMPLING_SHAPE,
  vary: settingNameSchema,
  maxOutage: z.number(),
  measure: z.enum(['systemOutage', 'userOutage']),
});

const answerSchema = z.object({
  value: z.number().nullable(),
  systemOutage: z.number().nullable(),
  userOutage: z.number().nullable(),
  interval: intervalSchema.nullable(),
  atSearchLimit: z.boolean(),
  probes: z.array(
    z.object({ value: z.number(), outage: z.number(), interval: intervalSchema, drops: z.int() }),
  ),
});

export const capacity: JobKind<'capacity'> = {
  noun: 'a capacity search',
  specSchema,
  resultSchema: specSchema.extend({
    ...NOTES_SHAPE,
    scenario: z.string(),
    seeks: z.enum(['highest', 'lowest']),
    schemes: z.partialRecord(schemeParam, answerSchema),
  }),
  check: checkCapacity,
  // Each value tried takes as many workers as fit at that value.
  admit(spec, wanted) {
    admitCapacity(spec);
    return wanted;
  },
  describe(spec) {
    const target = `${formatPercent(spec.maxOutage)} ${spec.measure === 'systemOutage' ? 'system' : 'user'} outage`;
    const question = `capacity in ${settingInSentence(spec.vary)} at ${target}`;
    return describeRun([question, formatCount(spec.drops, 'drop')], spec);
  },

  async run(spec, { solvers, checkpoint, progress }) {
    const result = await runCapacity(spec, solvers, {
      earlier: checkpoint.get('result')?.schemes,
      onScheme: (soFar) => checkpoint.set('result', soFar),
      onProgress: progress,
    });
    checkpoint.set('result', result);
  },
  workload: ({ scenario, seed, schemes, drops }) => ({
    job: { scenario, seed, schemes, points: [{}] },
    drops: TYPICAL_PASSES * drops,
  }),
  addDrops: (spec, more) => ({ spec: { ...spec, drops: spec.drops + more }, progress: 0 }),

  print: async ({ result }) => (await import('../cli/capacity-output')).printCapacity(result),
  tables: capacityTables,
  report: async (subject, width) => (await import('../pdf/capacity-report')).capacityReport(subject, width),
  commands: ({ spec }) => [
    [
      ...startCommand('capacity', spec.seed, spec.schemes),
      `--drops ${spec.drops}`,
      `--vary ${spec.vary}`,
      `--max-outage ${spec.maxOutage}`,
      ...when(spec.measure === 'userOutage', '--measure user'),
    ],
  ],
};
