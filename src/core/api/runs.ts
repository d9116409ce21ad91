import type { RunRequest } from '../analysis/run-request';
import type { DropRequest, DropResult } from '../analysis/drop/types';
import type { SchemeId } from '../model/schemes';
import type {
  CapacityResult,
  CapacitySpec,
  DropRow,
  OutageMap,
  StudyResult,
  StudySpec,
} from '../analysis/study/types';

/** A paused, cancelled, interrupted or failed run keeps its results so far, and can be resumed. */
export type RunStatus = 'queued' | 'running' | 'paused' | 'cancelled' | 'interrupted' | 'failed' | 'done';

export interface RunEntry {
  id: string;
  kind: RunRequest['kind'];
  name: string;
  notes: string;
  scenarioName: string;
  /** What was run, in one line. */
  summary: string;
  status: RunStatus;
  error: string | null;
  createdAt: string;
  programVersion: string;
  /** From 0 to 1. */
  progress: number;
  secondsLeft: number | null;
}

export type Run = RunEntry &
  (
    | { kind: 'study'; spec: StudySpec; result: StudyResult | null }
    | { kind: 'capacity'; spec: CapacitySpec; result: CapacityResult | null }
    | { kind: 'drop'; spec: DropRequest; result: DropResult | null }
  );

interface AtPoint {
  id: string;
  point: number;
}

export interface RunsApi {
  /** Queues a run, or refuses it at once with the reason. */
  'runs.start'(params: RunRequest & { name: string }): RunEntry;
  /** Newest first. */
  'runs.list'(params: null): RunEntry[];
  /** With the results so far. */
  'runs.get'(params: { id: string }): Run;
  'runs.pause'(params: { id: string }): null;
  'runs.cancel'(params: { id: string }): null;
  'runs.resume'(params: { id: string }): null;
  'runs.addDrops'(params: { id: string; drops: number }): null;
  'runs.annotate'(params: { id: string; name: string; notes: string }): null;
  'runs.delete'(params: { id: string }): null;
  /** Most users in outage first, then most power. */
  'runs.worstDrops'(params: AtPoint & { scheme: SchemeId; count: number }): DropRow[];
  /** The request that solves one of a study's drops exactly as it was. */
  'runs.replay'(params: AtPoint & { drop: number }): DropRequest;
  'runs.outageMap'(params: AtPoint & { scheme: SchemeId }): OutageMap;
  /** Adds to History the file that `beamplan run --out` or `beamplan merge --out` wrote. */
  'runs.import'(params: { name: string; bytes: Uint8Array }): RunEntry;
}

export interface RunEvents {
  /** `entry` is null when the run was deleted. */
  'runs.changed': { id: string; entry: RunEntry | null };
}
