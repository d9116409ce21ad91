/** Before and after a change, on the same drops. Its checkpoint holds running sums. */
import { withoutBackground } from '@core/analysis/study/job';
import { addDrop, diffResult, startDiff, type DiffState } from '@core/planning/diff/result';
import { checkDiff, scenarioAfter } from '@core/planning/diff/spec';
import { describeRun } from '@core/presentation/describe-run';
import { BASELINE_FILE, SCENARIO_FILE } from '@core/presentation/report/command';
import { formatCount } from '@core/text/units';
import { createUserSource } from '@core/channel/drop';
import { z } from 'zod';
import { scenarioParam, schemeParam } from '../handlers/define';
import { inChunks } from '../jobs/chunks';
import { affordableWorkers } from '../jobs/memory';
import type { JobKind } from './kind';
import { editSchema, PAIRED_SHAPE, pairedSchema, pointSchema } from './paired-shapes';
import { NOTES_SHAPE, SAMPLING_SHAPE } from './shapes';

const schemeSchema = z.object({
  ...PAIRED_SHAPE,
  gainedUsers: z.number(),
  lostUsers: z.number(),
  map: z.object({ drops: z.int(), gained: z.array(pointSchema), lost: z.array(pointSchema) }),
});

const shareSchema = z.object({ area: pairedSchema.nullable(), demand: pairedSchema.nullable() });
const byMeasure = <T extends z.ZodType>(value: T) =>
  z.object({ rsrpDbm: value, sinrDb: value, rateMbps: value, uplinkMbps: value.optional() });

export const diff: JobKind<'diff'> = {
  noun: 'a comparison of before and after',
  specSchema: z.object({ baseline: scenarioParam, ...SAMPLING_SHAPE }),
  resultSchema: z.object({
    baseline: z.string(),
    scenario: z.string(),
    seed: z.number(),
    drops: z.int(),
    ...NOTES_SHAPE,
    link: z.string().optional(),
    demandHeld: z.boolean(),
    edits: z.array(editSchema),
    settings: z.array(z.object({ label: z.string(), before: z.string(), after: z.string() })),
    coverage: z.object({
      thresholds: byMeasure(z.number()),
      outdoors: byMeasure(shareSchema),
      indoors: byMeasure(shareSchema),
    }),
    schemes: z.partialRecord(schemeParam, schemeSchema).refine((schemes) => Object.keys(schemes).length > 0),
  }),
  check: checkDiff,
  admit: (spec, wanted) =>
    [spec.baseline, scenarioAfter(spec)].reduce((workers, scenario) => {
      createUserSource(scenario);
      return affordableWorkers({ scenario, schemes: spec.schemes }, workers);
    }, wanted),
  describe: (spec) => describeRun([`against “${spec.baseline.name}”`, formatCount(spec.drops, 'drop')], spec),

  async run(whole, { solvers, checkpoint, progress }) {
    const spec = {
      ...whole,
      baseline: withoutBackground(whole.baseline),
      scenario: withoutBackground(whole.scenario),
    };
    const report = (drops: number) =>
      progress(drops / spec.drops, `${formatCount(drops)} of ${formatCount(spec.drops, 'drop')}`);
    const resumed = checkpoint.get('state') as DiffState | null;
    report(resumed?.drops ?? 0);
    const state = resumed ?? startDiff(spec, await solvers.run('describeDiff', spec));
    const [key, done] = [crypto.randomUUID(), state.drops];
    await inChunks(solvers.count, {
      count: spec.drops - done,
      solve: (first, drops) => solvers.run('solvePairs', { key, spec, firstDrop: done + first, drops }),
      take(drops) {
        for (const pairs of drops) addDrop(state, pairs);
        checkpoint.set('state', state);
        checkpoint.set('result', diffResult(spec, state));
        report(state.drops);
        return true;
      },
    });
  },
  addDrops: (spec, more) => ({ spec: { ...spec, drops: spec.drops + more }, progress: 0 }),

  print: async (subject) => (await import('../cli/planning-output')).printDiff(subject),
  tables: async (subject) => (await import('@core/presentation/report/planning-tables')).diffTables(subject),
  report: async (subject) => (await import('../pdf/diff-report')).diffReport(subject),
  commands: ({ spec }) => [
    [
      `beamplan diff ${BASELINE_FILE} ${SCENARIO_FILE}`,
      `--seed ${spec.seed}`,
      `--schemes ${spec.schemes.join(',')}`,
      `--drops ${spec.drops}`,
    ],
  ],
};
