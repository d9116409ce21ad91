/** What a kind of job provides, and what it is given to work with. */
import type { DropFiles } from '@core/analysis/drop-files';
import type { DropJob } from '@core/analysis/study/job';
import type { Shard } from '@core/analysis/study/shards';
import type { ResultOf, RunKind, SpecOf } from '@core/presentation/kinds';
import type { TableId } from '@core/presentation/report/catalogue';
import type { CommandWords } from '@core/presentation/report/command';
import type { Subject } from '@core/presentation/report/subject';
import type { Table } from '@core/presentation/report/tidy';
import type { z } from 'zod';
import type { Checkpoint } from '../jobs/checkpoint';
import type { Solvers } from '../jobs/chunks';
import type { RunTask } from '../jobs/tasks';
import type { Report } from '../pdf/blocks';

/** What only the command line gives a job, besides its spec. */
export interface JobInputs extends DropFiles {
  shard?: Shard;
}

export interface Job<Result = unknown> {
  /** Their calls reject when the job is paused or cancelled, which ends it. */
  solvers: Solvers;
  /** Holds what earlier attempts found. A job that goes on from there must end as an unbroken one does. */
  checkpoint: Checkpoint<Result>;
  inputs: JobInputs;
  /** Call it first with what the checkpoint holds. `share` runs from 0 to 1; `note` is like "12 of 200 drops". */
  progress(share: number, note?: string): void;
}

/** About as much work as a whole job: so many drops of this. */
export interface Workload {
  job: DropJob;
  drops: number;
}

export interface JobKind<K extends RunKind> {
  /** As in "a capacity search". */
  noun: string;
  /** The spec's shape. Ranges are left to `check`, whose messages say what to do. */
  specSchema: z.ZodType<SpecOf<K>>;
  /** What the result in a run file must hold. Without it, the kind has no such file, or one of its own. */
  resultSchema?: z.ZodType;
  /** Throws an InputError where the question is wrong. */
  check(spec: SpecOf<K>): void;
  /** Throws an InputError where the scenario cannot be solved here. Returns how many of the `wanted` workers fit in memory. */
  admit(spec: SpecOf<K>, wanted: number): number;
  /** What was asked, in one line. */
  describe(spec: SpecOf<K>): string;

  /** Too quick to wait in the queue: it is stored once it is done. */
  immediate?: boolean;
  /** Leaves in the checkpoint either the part `result`, or the drops that `resultOfDrops` reads. */
  run(spec: SpecOf<K>, job: Job<ResultOf<K>>): Promise<void>;
  /** From the drops so far, or null without any. It also gives the results of an unfinished run. */
  resultOfDrops?(spec: SpecOf<K>, checkpoint: Checkpoint, run: RunTask): Promise<ResultOf<K> | null>;
  /** Gives the time that a job expects to take before its first step has ended. */
  workload?(spec: SpecOf<K>, inputs: JobInputs): Workload;
  /** The spec that asks for `more` drops, and the share of it that is done. Drops are kept; result and state are not. */
  addDrops?(
    spec: SpecOf<K>,
    more: number,
    run: { checkpoint: Checkpoint; done: boolean },
  ): { spec: SpecOf<K>; progress: number };

  /** For a kind whose row in `RunKinds` has `data`. */
  data?(spec: SpecOf<K>, result: ResultOf<K>, checkpoint: Checkpoint): unknown;
  /** To standard output, as text. Import the code on first use, as for the tables and the report. */
  print?(subject: Subject<K>, options: { details?: boolean }): Promise<void>;
  /** Whether a command that is stopped prints the checkpoint's result so far. */
  printsWhenStopped?: boolean;
  tables(subject: Subject<K>): Promise<Record<TableId<K>, Table>>;
  report(subject: Subject<K>, width: number): Promise<Report>;
  /** The commands that give the result again, for its report. */
  commands(subject: Subject<K>): CommandWords[];
}
