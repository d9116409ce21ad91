/** What the commands that solve many drops share: workers, progress and the run file. */
import { parseNumber } from '@core/text/numbers';
import type { StudyData } from '@core/analysis/study/result';
import { STUDY_LIMITS } from '@core/analysis/study/sweep';
import { tuningDrops } from '@core/analysis/study/tuning';
import type { StudySpec } from '@core/analysis/study/types';
import { InvalidArgumentError, Option } from 'commander';
import { availableParallelism } from 'node:os';
import { ownThreadSolver, poolSolvers, type Solvers } from '../jobs/chunks';
import { admitStudy, runStudy, type StudyOptions } from '../jobs/study-run';
import type { RunFile } from '../store/runs-file';
import { wholeNumber } from './options';
import { printWarnings, writeOutput } from './output';
import { withProgress } from './progress';

const MAX_WORKERS = 256;

export const workersOption = (): Option =>
  new Option('--workers <n>', 'threads that solve (default: one for each core)').argParser(
    wholeNumber(1, MAX_WORKERS),
  );

export const dropsOption = (fallback: string): Option =>
  new Option('--drops <n>', `random drops at each point (default: ${fallback})`).argParser(
    wholeNumber(1, STUDY_LIMITS.drops),
  );

/** An option parser for a share, written as 0.01 or as 1%. */
export function parseShare(text: string): number {
  const value = parseNumber(text.replace(/%\s*$/, ''));
  if (value === null)
    throw new InvalidArgumentError('Give a share such as 0.01, or a percentage such as 1%.');
  return text.includes('%') ? Number((value / 100).toPrecision(12)) : value;
}

export async function withSolvers<T>(workers: number, work: (solvers: Solvers) => Promise<T>): Promise<T> {
  if (workers === 1) return work(await ownThreadSolver());
  const { Pool } = await import('../jobs/pool');
  const pool = new Pool({ size: workers });
  try {
    return await work(poolSolvers(pool, workers));
  } finally {
    await pool.close();
  }
}

/** Runs a study behind a progress bar. Drops that tune α count towards its total. */
export async function runStudyWithProgress(
  spec: StudySpec,
  wanted = availableParallelism(),
  options: StudyOptions = {},
): Promise<StudyData> {
  const workers = admitStudy(spec, wanted);
  if (workers < wanted) printWarnings([`Memory allows ${workers} of the ${wanted} workers.`]);
  const tuning = spec.tuneAlpha ? tuningDrops(spec) : 0;
  return withProgress(tuning + (options.range?.count ?? spec.drops), 'drops', (update) =>
    withSolvers(workers, (solvers) =>
      runStudy(spec, solvers, {
        ...options,
        onProgress: ({ stage, done }) => update(stage === 'tuning' ? done : tuning + done),
      }),
    ),
  );
}

export async function saveRunFile(path: string, file: RunFile): Promise<void> {
  const { writeRunFile } = await import('../store/runs-file');
  writeOutput(path, writeRunFile(file));
}
