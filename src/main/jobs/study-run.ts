/** Runs a study, or one shard of it, from wherever it stands. */
import { createUserSource } from '@core/channel/drop';
import { applySettings } from '@core/scenario/settings';
import type { DropFiles } from '@core/analysis/drop-files';
import type { DropJob } from '@core/analysis/study/job';
import { watchPrecision } from '@core/analysis/study/precision';
import type { StudyData } from '@core/analysis/study/result';
import { bytesPerDrop } from '@core/analysis/study/summaries';
import { checkStudy, pointSettings } from '@core/analysis/study/sweep';
import { chooseAlphas, FIRST_TUNING_DROP, tuningDrops, tuningJob } from '@core/analysis/study/tuning';
import type { StudySpec, TunedAlphas } from '@core/analysis/study/types';
import type { DropRange } from './checkpoint';
import { solveInOrder, type Solvers } from './chunks';
import { affordableWorkers } from './memory';

/** One of a study's two passes over drops, as far as it has come. */
export interface Pass extends DropRange {
  stage: 'tuning' | 'drops';
  done: number;
  /** Of the drops that are done. */
  summaries: Uint8Array;
}

export interface StudyOptions extends DropFiles {
  /** A shard's drops. It runs them all, and the merge applies any target precision. */
  range?: DropRange;
  /** What an earlier attempt found. `summaries` gives the first drops of a range, as far as it came. */
  earlier?: { alphas: TunedAlphas | null; summaries(range: DropRange): Uint8Array };
  /** Receives each drop that is new, once and in order. */
  onDrops?(first: number, summaries: Uint8Array): void;
  onTuned?(alphas: TunedAlphas): void;
  onProgress?(pass: Pass): void;
}

/** Refuses a study that cannot run, and returns how many of the `wanted` workers fit in memory at every point. */
export function admitStudy(spec: StudySpec, wanted: number): number {
  checkStudy(spec);
  const scenarios = pointSettings(spec).map((settings) => applySettings(spec.scenario, settings));
  // Whether users can be placed depends on the spacing and their number alone.
  const layouts = new Map(scenarios.map((one) => [`${one.grid?.isdM} ${one.randomUsers.perCell > 0}`, one]));
  layouts.forEach((scenario) => createUserSource(scenario));
  return Math.min(...scenarios.map((scenario) => affordableWorkers({ ...spec, scenario }, wanted)));
}

interface PassPlan extends DropRange {
  stage: Pass['stage'];
  job: DropJob;
  stopAt?(summaries: Uint8Array): number | null;
}

async function runPass(solvers: Solvers, plan: PassPlan, options: StudyOptions): Promise<Uint8Array> {
  const { stage, job, first, count } = plan;
  const dropBytes = bytesPerDrop(job.points.length, job.schemes.length);
  const table = new Uint8Array(count * dropBytes);
  let [done, stopped] = [0, false];
  const filled = (): Uint8Array => table.subarray(0, done * dropBytes);
  const report = (): void => options.onProgress?.({ stage, first, count, done, summaries: filled() });
  const append = (summaries: Uint8Array): void => {
    table.set(summaries, done * dropBytes);
    done += summaries.length / dropBytes;
    const stop = plan.stopAt?.(filled()) ?? null;
    if (stop !== null) [done, stopped] = [stop, true];
  };

  if (options.earlier) append(options.earlier.summaries({ first, count }));
  report();
  const start = first + done;
  await solveInOrder(solvers, {
    job,
    count: stopped ? 0 : count - done,
    dropAt: (position) => start + position,
    take(summaries) {
      const before = done;
      append(summaries);
      options.onDrops?.(first + before, filled().subarray(before * dropBytes));
      report();
      return !stopped;
    },
  });
  return filled();
}

async function tune(spec: StudySpec, solvers: Solvers, options: StudyOptions): Promise<TunedAlphas> {
  const plan = { job: tuningJob(spec), first: FIRST_TUNING_DROP, count: tuningDrops(spec) };
  const alphas = chooseAlphas(spec, await runPass(solvers, { stage: 'tuning', ...plan }, options));
  options.onTuned?.(alphas);
  return alphas;
}

export async function runStudy(
  spec: StudySpec,
  solvers: Solvers,
  options: StudyOptions = {},
): Promise<StudyData> {
  const { scenario, seed, schemes } = spec;
  const alphas = spec.tuneAlpha ? (options.earlier?.alphas ?? (await tune(spec, solvers, options))) : null;
  const job = {
    scenario,
    seed,
    schemes,
    points: pointSettings(spec),
    alphas,
    channelsNpy: options.channelsNpy,
    beamsNpy: options.beamsNpy,
  };
  const drops = options.range ?? { first: 0, count: spec.drops, stopAt: watchPrecision(spec) };
  return { spec, alphas, summaries: await runPass(solvers, { stage: 'drops', job, ...drops }, options) };
}
