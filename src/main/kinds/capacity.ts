/** A capacity search. Its checkpoint is its result so far, and the outages found for the schemes without an answer. */
import { expectedSolves } from '@core/analysis/capacity/effort';
import { checkCapacity } from '@core/analysis/capacity/spec';
import { settingInSentence } from '@core/analysis/study/sweep';
import { describeRun } from '@core/presentation/describe-run';
import { startCommand, when } from '@core/presentation/report/command';
import { formatCount, formatPercent } from '@core/text/units';
import { z } from 'zod';
import { schemeParam } from '../handlers/define';
import { admitCapacity, runCapacity } from '../jobs/capacity-run';
import type { JobKind } from './kind';
import { intervalSchema, NOTES_SHAPE, SAMPLING_SHAPE, settingNameSchema } from './shapes';

const specSchema = z.object({
  ...SAMPLING_SHAPE,
  vary: settingNameSchema,
  maxOutage: z.number(),
  measure: z.enum(['systemOutage', 'userOutage']),
});

const answerSchema = z.object({
  value: z.number().nullable(),
  totalUsers: z.int().optional(),
  totalMbps: z.number().optional(),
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
    link: z.string().optional(),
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
    checkpoint.set('result', await runCapacity(spec, solvers, { checkpoint, progress }));
  },
  workload: (spec) => ({
    job: { scenario: spec.scenario, seed: spec.seed, schemes: spec.schemes, points: [{}] },
    // Its solves only count outages, mostly on drops that are kept.
    drops: Math.ceil(expectedSolves(spec) / 3),
  }),
  addDrops: (spec, more) => ({ spec: { ...spec, drops: spec.drops + more }, progress: 0 }),

  printsWhenStopped: true,
  print: async ({ result }) => (await import('../cli/capacity-output')).printCapacity(result),
  tables: async (subject) =>
    (await import('@core/presentation/report/capacity-tables')).capacityTables(subject),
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
