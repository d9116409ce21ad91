/**
 * Everything that a worker thread can be asked to do. A task takes one plain-data argument and
 * imports its code on first use, so that a worker loads only what it runs.
 */
import type { PdfOptions } from '@core/api/exports';
import { packDrop } from '@core/analysis/drop/packed';
import type { DropRequest, SolveOptions } from '@core/analysis/drop/types';
import type { LinkRequest } from '@core/analysis/link/types';
import type { CsvDialect } from '@core/formats/csv';
import type { CalibrationSpec } from '@core/planning/calibration/types';
import type { Subject } from '@core/presentation/report/subject';
import type { SchemeId } from '@core/model/schemes';
import type { Chunk } from '@core/analysis/study/chunk';
import type { DropJob } from '@core/analysis/study/job';
import type { StudyData } from '@core/analysis/study/result';
import type { DiffChunk } from '@core/planning/diff/steps';
import type { DiffSpec } from '@core/planning/diff/types';
import type { YearChunk } from '@core/planning/forecast/steps';
import type { MeanLoadRequest } from '@core/planning/forecast/types';
import type { AtPlan, Trial } from '@core/planning/optimise/steps';
import type { OptimiseSpec, Stage } from '@core/planning/optimise/types';
import type { ReportRequest } from '../pdf/network-report';
import { COVERAGE_TASKS } from './coverage-tasks';

interface AboutOne {
  request: DropRequest;
  scheme: SchemeId;
  id: string;
}

interface AtPoint {
  data: StudyData;
  point: number;
  scheme: SchemeId;
}

export const TASKS = {
  solveChunk: async (chunk: Chunk) => (await import('@core/analysis/study/chunk')).solveChunk(chunk),
  timeDrop: async (job: DropJob) => (await import('@core/analysis/study/timing')).timeDrop(job),
  studyResult: async (data: StudyData) => (await import('@core/analysis/study/result')).studyResult(data),
  worstDrops: async ({ data, point, scheme, count }: AtPoint & { count: number }) =>
    (await import('@core/analysis/study/result')).worstDrops(data, point, scheme, count),
  outageMap: async ({ data, point, scheme }: AtPoint) =>
    (await import('@core/analysis/study/outage-map')).outageMap(data, point, scheme),
  ...COVERAGE_TASKS,
  solveDrop: async ({ request, options }: { request: DropRequest; options: SolveOptions }) =>
    (await import('@core/analysis/drop/solve')).solveDrop(request, options),
  solvePacked: async ({ request, trace }: { request: DropRequest; trace: boolean }) =>
    packDrop((await import('@core/analysis/drop/solve')).solveDrop(request, { trace })),
  async explainUser({ request, scheme, id }: AboutOne) {
    const facts = (await import('@core/analysis/drop/explain')).explainUser(request, scheme, id);
    return (await import('@core/presentation/diagnosis/user')).withDiagnosis(facts, request.scenario, scheme);
  },
  explainCell: async ({ request, scheme, id }: AboutOne) =>
    (await import('@core/analysis/drop/explain')).explainCell(request, scheme, id),
  explainLink: async (request: LinkRequest) =>
    (await import('@core/analysis/link/link')).explainLink(request),
  calibrate: async (spec: CalibrationSpec) =>
    (await import('@core/planning/calibration/calibrate')).calibrate(spec),
  tallyDrops: async (chunk: YearChunk) => (await import('@core/planning/forecast/steps')).tallyDrops(chunk),
  refineMeanLoad: async (request: MeanLoadRequest) =>
    (await import('@core/planning/forecast/steps')).refineMeanLoad(request),
  describeDiff: async (spec: DiffSpec) => (await import('@core/planning/diff/steps')).describeDiff(spec),
  solvePairs: async (chunk: DiffChunk) => (await import('@core/planning/diff/steps')).solvePairs(chunk),
  proposeCandidates: async (spec: OptimiseSpec) =>
    (await import('@core/planning/optimise/candidates')).proposeCandidates(spec),
  suggestPlans: async (at: AtPlan & { stage: Stage }) =>
    (await import('@core/planning/optimise/steps')).suggestPlans(at),
  orderChanges: async (at: AtPlan) => (await import('@core/planning/optimise/steps')).orderChanges(at),
  tryPlans: async (trial: Trial) => (await import('@core/planning/optimise/steps')).tryPlans(trial),
  async renderReport({ request, options }: { request: ReportRequest; options: PdfOptions }) {
    const { renderReport, surveyOf } = await import('../pdf/network-report');
    return renderReport(surveyOf(request), options);
  },
  verifyDrop: async (request: DropRequest) =>
    (await import('@core/analysis/drop/verify')).verifyDrop(request),
};

/** They read the table of kinds, whose jobs run the tasks above, so `worker.ts` supplies them. */
export interface ExportTasks {
  renderPdf(params: {
    subject: Subject;
    options: PdfOptions;
  }): Promise<{ bytes: Uint8Array; warnings: string[] }>;
  renderCsv(params: { subject: Subject; table: string; dialect: CsvDialect }): Promise<Uint8Array>;
}

export type Tasks = typeof TASKS & ExportTasks;
export type TaskName = keyof Tasks;
export type TaskParams<T extends TaskName> = Parameters<Tasks[T]>[0];
export type TaskResult<T extends TaskName> = Awaited<ReturnType<Tasks[T]>>;

export type RunTask = <T extends keyof typeof TASKS>(
  task: T,
  params: TaskParams<T>,
) => Promise<TaskResult<T>>;
