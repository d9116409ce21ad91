import type { DropRequest } from '../analysis/drop/types';
import type { DropRow, OutageMap } from '../analysis/study/types';
import type { SchemeId } from '../model/schemes';
import type { ResultOf, RunKind, RunRequest, SpecOf } from '../presentation/kinds';

/** A paused, cancelled, interrupted or failed run keeps its results so far, and can be resumed. */
export type RunStatus = 'queued' | 'running' | 'paused' | 'cancelled' | 'interrupted' | 'failed' | 'done';

export interface RunEntry {
  id: string;
  kind: RunKind;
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

export type Run<K extends RunKind = RunKind> = {
  [P in K]: RunEntry & { kind: P; spec: SpecOf<P>; result: ResultOf<P> | null };
}[K];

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
