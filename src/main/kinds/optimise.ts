/** The search for a better network. Its checkpoint is where it stood after its last round. */
import { withoutBackground } from '@core/analysis/study/job';
import { createUserSource } from '@core/channel/drop';
import { listedChangeSchema } from '@core/planning/optimise/check-changes';
import type { SearchState } from '@core/planning/optimise/search';
import { checkOptimise } from '@core/planning/optimise/spec';
import { CHANGE_KINDS, EFFORTS, GOALS, PLACEMENTS } from '@core/planning/optimise/types';
import type { SearchWorkers } from '@core/planning/optimise/workers';
import type { Outcome } from '@core/planning/paired';
import { describeRun } from '@core/presentation/describe-run';
import { describeKinds } from '@core/presentation/optimise-question';
import { PROPOSED_FILE, SCENARIO_FILE, when } from '@core/presentation/report/command';
import { siteSchema } from '@core/scenario/schema';
import { z } from 'zod';
import { schemeParam } from '../handlers/define';
import { inChunks, type Solvers } from '../jobs/chunks';
import { affordableWorkers } from '../jobs/memory';
import type { JobKind } from './kind';
import { PAIRED_SHAPE, pairedSchema } from './paired-shapes';
import { NOTES_SHAPE, SAMPLING_SHAPE } from './shapes';

const STEP_NAMES = {
  scheduled: 'Planning for today’s scheduler',
  searching: 'Searching',
  ranking: 'Ranking the changes',
  measuring: 'Measuring afresh',
};

function workersOf({ run, count }: Solvers): SearchWorkers {
  return {
    proposeCandidates: (spec) => run('proposeCandidates', spec),
    suggestPlans: (at) => run('suggestPlans', at),
    orderChanges: (at) => run('orderChanges', at),
    async tryPlans(question, plans, firstDrop, drops, onProgress) {
      const outcomes = plans.map((): Outcome[] => []);
      await inChunks(count, {
        count: drops,
        solve: (first, size) =>
          run('tryPlans', { question, plans, firstDrop: firstDrop + first, drops: size }),
        take(rows, first, size) {
          for (const row of rows) row.forEach((outcome, plan) => outcomes[plan].push(outcome));
          onProgress?.((first + size) / drops);
          return true;
        },
      });
      return outcomes;
    },
  };
}

export const optimise: JobKind<'optimise'> = {
  noun: 'an optimisation',
  specSchema: z.object({
    ...SAMPLING_SHAPE,
    change: z.array(z.enum(CHANGE_KINDS)),
    goal: z.enum(GOALS),
    maxOutage: z.number(),
    maxChanges: z.number().nullable(),
    addSites: z.number(),
    propose: z.enum(PLACEMENTS).nullable(),
    limits: z.object({
      minTiltDeg: z.number(),
      maxTiltDeg: z.number(),
      maxTurnDeg: z.number(),
      maxHeightChangeM: z.number(),
    }),
    effort: z.enum(EFFORTS),
  }),
  resultSchema: z.object({
    scenario: z.string(),
    seed: z.number(),
    scheme: schemeParam,
    goal: z.enum(GOALS),
    maxOutage: z.number().nullable(),
    drops: z.int(),
    ...NOTES_SHAPE,
    link: z.string().optional(),
    finished: z.boolean(),
    changes: z.array(listedChangeSchema),
    newSites: z.array(siteSchema),
    ...PAIRED_SHAPE,
    curve: z.array(z.object({ changes: z.int(), cost: z.number().optional(), ...PAIRED_SHAPE })),
    cost: z.number().optional(),
    currency: z.string().optional(),
    placeholders: z.boolean().optional(),
    year: z.number().optional(),
    meetsTarget: z.boolean().optional(),
    scheduled: z
      .object({
        cost: z.number(),
        changes: z.int(),
        userOutage: pairedSchema,
        meetsTarget: z.boolean(),
        saving: z.number().nullable(),
      })
      .optional(),
  }),
  check: checkOptimise,
  admit({ scenario, schemes }, wanted) {
    createUserSource(scenario);
    return affordableWorkers({ scenario, schemes }, wanted);
  },
  describe: (spec) => describeRun([`${describeKinds(spec)} for least ${spec.goal}`], spec),

  async run(spec, { solvers, checkpoint, progress }) {
    const resumed = checkpoint.get('state') as SearchState | null;
    const search = await import('@core/planning/optimise/search');
    const { bestSoFar } = await import('@core/presentation/verdicts/optimise');
    const result = await search.optimise(
      { ...spec, scenario: withoutBackground(spec.scenario) },
      crypto.randomUUID(),
      {
        workers: workersOf(solvers),
        save(state, soFar) {
          checkpoint.set('state', state);
          if (soFar) checkpoint.set('result', soFar);
        },
        progress: (share, step, soFar) =>
          progress(share, STEP_NAMES[step] + (soFar ? `; best so far: ${bestSoFar(soFar)}` : '')),
      },
      resumed,
    );
    checkpoint.set('result', result);
  },

  print: async (subject) => (await import('../cli/planning-output')).printOptimise(subject),
  tables: async (subject) =>
    (await import('@core/presentation/report/planning-tables')).optimiseTables(subject),
  report: async (subject, width) => (await import('../pdf/optimise-report')).optimiseReport(subject, width),
  commands: ({ spec: { change, limits, ...spec } }) => [
    [
      `beamplan optimise ${SCENARIO_FILE}`,
      `--seed ${spec.seed}`,
      `--scheme ${spec.schemes[0]}`,
      `--change ${change.join(',')}`,
      ...when(spec.goal !== 'outage', `--goal ${spec.goal} --max-outage ${spec.maxOutage}`),
      ...when(spec.maxChanges !== null, `--max-changes ${spec.maxChanges}`),
      ...when(change.includes('sites'), `--add-sites ${spec.addSites}`),
      ...when(spec.propose, `--propose ${spec.propose}`),
      ...when(change.includes('tilt'), `--min-tilt ${limits.minTiltDeg} --max-tilt ${limits.maxTiltDeg}`),
      ...when(change.includes('azimuth'), `--max-turn ${limits.maxTurnDeg}`),
      ...when(change.includes('height'), `--max-height-change ${limits.maxHeightChangeM}`),
      `--effort ${spec.effort}`,
      `--drops ${spec.drops}`,
      `--out ${PROPOSED_FILE}`,
    ],
  ],
};
