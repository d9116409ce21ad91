/** The busy hour, year by year. Its checkpoint's state is each year's tally so far, and its result that of the finished years. */
import { LIMITS } from '@core/analysis/drop/types';
import { withoutBackground } from '@core/analysis/study/job';
import { shardRange, WHOLE_RUN } from '@core/analysis/study/shards';
import { createUserSource } from '@core/channel/drop';
import { describeAccuracy } from '@core/channel/path-loss';
import { forecastResult } from '@core/planning/forecast/result';
import { busiestYear, checkForecast, inYear, yearsOf } from '@core/planning/forecast/spec';
import { joinTallies } from '@core/planning/forecast/tally';
import type { Tally } from '@core/planning/forecast/types';
import { describeRun } from '@core/presentation/describe-run';
import {
  cellTable,
  forecastTables,
  forecastVerdict,
  schemeTable,
  yearTable,
} from '@core/presentation/forecast';
import { SCENARIO_FILE } from '@core/presentation/report/command';
import { countUsers } from '@core/scenario/traffic';
import { formatCount, formatPercent } from '@core/text/units';
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { schemeParam } from '../handlers/define';
import { inChunks } from '../jobs/chunks';
import { affordableWorkers } from '../jobs/memory';
import type { JobKind } from './kind';
import { NOTES_SHAPE, SAMPLING_SHAPE } from './shapes';

const CELLS_PRINTED = 10;

const outages = { userOutage: z.number(), outOfReach: z.number() };
const filling = { fullInYear: z.int().nullable(), congestedInYear: z.int().nullable() };
const cellLoad = z.object({
  id: z.string(),
  load: z.number(),
  trafficMbps: z.number(),
  ...outages,
  limit: z.enum(LIMITS).nullable(),
});
const yearSchema = z.object({
  year: z.int(),
  subscribers: z.number(),
  trafficMbps: z.number(),
  schemes: z.partialRecord(schemeParam, z.object({ ...outages, cells: z.array(cellLoad) })),
});

export const forecast: JobKind<'forecast'> = {
  noun: 'a forecast',
  specSchema: z.object({ ...SAMPLING_SHAPE, years: z.number(), maxOutage: z.number() }),
  resultSchema: z.object({
    ...NOTES_SHAPE,
    maxOutage: z.number(),
    years: z.array(yearSchema).min(1),
    schemes: z.partialRecord(schemeParam, z.object({ ...filling, cells: z.array(z.object(filling)) })),
  }),
  check: checkForecast,
  admit(spec, wanted) {
    createUserSource(spec.scenario);
    return affordableWorkers({ ...spec, scenario: busiestYear(spec) }, wanted);
  },
  describe: (spec) =>
    describeRun(
      [
        `forecast of ${formatCount(spec.years, 'year')} at ${formatPercent(spec.maxOutage)} outage`,
        formatCount(spec.drops, 'snapshot'),
      ],
      spec,
    ),

  async run(spec, { solvers, checkpoint, inputs, progress }) {
    const { seed, schemes } = spec;
    const range = shardRange(spec.drops, inputs.shard ?? WHOLE_RUN);
    const tallies = (checkpoint.get('state') ?? []) as Tally[];
    const doneIn = (year: number) => tallies.at(year)?.drops ?? 0;
    // A drop takes about as long as it has users.
    const weights = yearsOf(spec).map((year) => countUsers(inYear(spec.scenario, year)) + 1);
    const work = (drops: (year: number) => number) =>
      weights.reduce((sum, weight, year) => sum + weight * drops(year), 0);
    const report = (year: number) =>
      progress(
        work(doneIn) / (work(() => range.count) || 1),
        `Year ${year}: ${formatCount(doneIn(year))} of ${formatCount(range.count, 'drop')}`,
      );

    report(Math.max(tallies.length - 1, 0));
    for (const year of yearsOf(spec).filter((each) => doneIn(each) < range.count)) {
      const job = {
        key: randomUUID(),
        scenario: withoutBackground(inYear(spec.scenario, year)),
        seed,
        schemes,
      };
      const start = range.first + doneIn(year);
      await inChunks(solvers.count, {
        count: range.count - doneIn(year),
        solve: (first, count) => solvers.run('tallyDrops', { ...job, first: start + first, count }),
        take(tally) {
          tallies[year] = joinTallies(tallies.at(year), tally);
          checkpoint.set('state', tallies);
          if (!inputs.shard && doneIn(year) === range.count)
            checkpoint.set('result', forecastResult(spec, tallies));
          report(year);
          return true;
        },
      });
    }
  },
  workload: (spec, { shard = WHOLE_RUN }) => ({
    job: { scenario: spec.scenario, seed: spec.seed, schemes: spec.schemes, points: [{}] },
    drops: Math.ceil(
      (shardRange(spec.drops, shard).count *
        yearsOf(spec).reduce((sum, year) => sum + countUsers(inYear(spec.scenario, year)), 0)) /
        countUsers(spec.scenario),
    ),
  }),
  addDrops: (spec, more) => ({ spec: { ...spec, drops: spec.drops + more }, progress: 0 }),

  printsWhenStopped: true,
  async print({ spec, result }, { details }) {
    const { printLines, printTable } = await import('../cli/output');
    printLines(...forecastVerdict(result), '');
    const cells = cellTable(result, details ? Infinity : CELLS_PRINTED);
    for (const [heads, ...rows] of [
      yearTable(result),
      ...(spec.schemes.length > 1 ? [schemeTable(result)] : []),
      cells,
    ])
      printTable(heads, rows);
    const more = !details && cells.length > CELLS_PRINTED ? ' Add --details for every cell.' : '';
    printLines(
      `Means over ${formatCount(result.drops, 'drop')} a year, with seed ${result.seed}.${more}`,
      describeAccuracy(spec.scenario),
    );
  },
  tables: ({ result }) => Promise.resolve(forecastTables(result)),
  report: async (subject, width) => (await import('../pdf/forecast-report')).forecastReport(subject, width),
  commands: ({ spec, result }) => [
    [
      `beamplan forecast ${SCENARIO_FILE}`,
      `--seed ${spec.seed}`,
      `--schemes ${spec.schemes.join(',')}`,
      `--drops ${spec.drops}`,
      `--years ${result.years.length - 1}`,
      `--max-outage ${spec.maxOutage}`,
    ],
  ],
};
