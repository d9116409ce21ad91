/** A Monte-Carlo study. Its checkpoint is the summaries of its drops, and the α values that it chose. */
import { studyBytesPerDrop, type StudyData } from '@core/analysis/study/result';
import { shardRange } from '@core/analysis/study/shards';
import { checkStudy, pointSettings, settingInSentence, TUNING_ALPHAS } from '@core/analysis/study/sweep';
import { FIRST_TUNING_DROP, tuningDrops } from '@core/analysis/study/tuning';
import type { StudySpec, Sweep } from '@core/analysis/study/types';
import { SCHEMES } from '@core/model/schemes';
import { describeRun } from '@core/presentation/describe-run';
import { BEAM_FILE, CHANNEL_FILE, startCommand, when } from '@core/presentation/report/command';
import { formatSetting } from '@core/scenario/settings';
import { formatCount, formatPercent } from '@core/text/units';
import { z } from 'zod';
import type { Checkpoint } from '../jobs/checkpoint';
import { admitStudy, runStudy } from '../jobs/study-run';
import type { JobInputs, JobKind } from './kind';
import { SAMPLING_SHAPE, settingNameSchema } from './shapes';

const inputFileSchema = z.object({ name: z.string(), sha256: z.string() });

const specSchema = z.object({
  ...SAMPLING_SHAPE,
  sweeps: z.array(
    z.object({ name: settingNameSchema, values: z.array(z.union([z.number(), z.string(), z.null()])) }),
  ),
  tuneAlpha: z.boolean(),
  tuningDrops: z.number().optional(),
  targetPrecision: z.number().nullable(),
  channelFile: inputFileSchema.optional(),
  beamFile: inputFileSchema.optional(),
});

/** With the drops so far. */
export function studyData(spec: StudySpec, checkpoint: Checkpoint): StudyData {
  const summaries = checkpoint.drops({ first: 0, count: spec.drops });
  return { spec, alphas: checkpoint.get('alphas'), summaries };
}

/** The work of tuning α, counted in the study's own drops. */
function tuningWork(spec: StudySpec): number {
  const tuned = spec.schemes.filter((id) => SCHEMES[id].usesAlpha).length;
  return spec.tuneAlpha ? (tuningDrops(spec) * TUNING_ALPHAS.length * tuned) / spec.schemes.length : 0;
}

const shareAfter = (spec: StudySpec, done: number, count: number): number =>
  (tuningWork(spec) + done) / (tuningWork(spec) + count || 1);

const rangeOf = (spec: StudySpec, { shard }: JobInputs) => shard && shardRange(spec.drops, shard);

function describeSweep({ name, values }: Sweep): string {
  const shown = values.map((value) => formatSetting(name, value));
  const range = values.length <= 2 ? shown.join(' and ') : `${shown[0]} to ${shown.at(-1)}`;
  return `${settingInSentence(name)} ${range}`;
}

function sweepFlag({ name, values }: Sweep): string {
  return `--sweep ${name}=${values.map((value) => value ?? formatSetting(name, null)).join(',')}`;
}

export const study: JobKind<'study'> = {
  noun: 'a study',
  specSchema,
  check: checkStudy,
  admit: admitStudy,
  describe(spec) {
    const drops = formatCount(spec.drops, 'drop');
    const { sweeps, targetPrecision, tuneAlpha } = spec;
    const length = targetPrecision === null ? drops : `up to ${drops} for ±${formatPercent(targetPrecision)}`;
    return describeRun([...sweeps.map(describeSweep), length, ...when(tuneAlpha, 'α tuned')], spec);
  },

  async run(spec, { solvers, checkpoint, inputs, progress }) {
    const range = rangeOf(spec, inputs);
    const drops = range?.count ?? spec.drops;
    await runStudy(spec, solvers, {
      ...inputs,
      range,
      earlier: { alphas: checkpoint.get('alphas'), summaries: (wanted) => checkpoint.drops(wanted) },
      onDrops: (first, summaries) => checkpoint.addDrops(first, summaries),
      onTuned(alphas) {
        checkpoint.set('alphas', alphas);
        checkpoint.forgetDropsFrom(FIRST_TUNING_DROP);
      },
      onProgress({ stage, done, count }) {
        const note = `${formatCount(done)} of ${formatCount(count, 'drop')}`;
        if (stage === 'drops') progress(shareAfter(spec, done, drops), note);
        else progress((shareAfter(spec, 0, drops) * done) / count, `Tuning α: ${note}`);
      },
    });
  },
  async resultOfDrops(spec, checkpoint, run) {
    const data = studyData(spec, checkpoint);
    return data.summaries.length > 0 ? run('studyResult', data) : null;
  },
  workload: (spec, inputs) => ({
    job: { scenario: spec.scenario, seed: spec.seed, schemes: spec.schemes, points: pointSettings(spec) },
    drops: tuningWork(spec) + (rangeOf(spec, inputs)?.count ?? spec.drops),
  }),
  addDrops(spec, more, { checkpoint, done }) {
    const solved = studyData(spec, checkpoint).summaries.length / studyBytesPerDrop(spec);
    // A study that stopped at its target precision would stop there again.
    const longer = done
      ? { ...spec, drops: solved + more, targetPrecision: null }
      : { ...spec, drops: spec.drops + more };
    return { spec: longer, progress: solved > 0 ? shareAfter(longer, solved, longer.drops) : 0 };
  },

  // A running study may have moved on since its figures were computed.
  data(spec, result, checkpoint): StudyData {
    const data = studyData(spec, checkpoint);
    return {
      ...data,
      summaries: data.summaries.subarray(0, result.points[0].drops * studyBytesPerDrop(spec)),
    };
  },
  print: async ({ result }, options) => (await import('../cli/study-output')).printStudy(result, options),
  tables: async (subject) => (await import('@core/presentation/report/study-tables')).studyTables(subject),
  report: async (subject, width) => (await import('../pdf/study-report')).studyReport(subject, width),
  // A run that stopped early is the run of the drops that it reached.
  commands: ({ spec, result }) => [
    [
      ...startCommand('run', spec.seed, spec.schemes),
      `--drops ${result.points[0].drops}`,
      ...spec.sweeps.map(sweepFlag),
      ...when(spec.tuneAlpha, '--tune-alpha'),
      ...when(spec.tuneAlpha && spec.tuningDrops, `--tuning-drops ${spec.tuningDrops}`),
      ...when(spec.channelFile, `--channels ${CHANNEL_FILE}`),
      ...when(spec.beamFile, `--beams ${BEAM_FILE}`),
    ],
  ],
};
