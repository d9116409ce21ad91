/** The kinds of job. The queue, History, run files, exports, the command line and the library all work from this table. */
import type { ResultOf, RunKind, RunRequest } from '@core/presentation/kinds';
import type { Subject } from '@core/presentation/report/subject';
import type { Checkpoint } from '../jobs/checkpoint';
import { calibration } from './calibration';
import { capacity } from './capacity';
import { diff } from './diff';
import { drop } from './drop';
import { forecast } from './forecast';
import type { JobKind } from './kind';
import { optimise } from './optimise';
import { study } from './study';

const KINDS: { [K in RunKind]: JobKind<K> } = {
  study,
  capacity,
  forecast,
  optimise,
  diff,
  drop,
  calibration,
};

export const RUN_KINDS = Object.keys(KINDS) as RunKind[];

/** The kind of a request, a stored run or a subject. */
export const kindOf = <K extends RunKind>({ kind }: { kind: K }): JobKind<K> => KINDS[kind];

export function subjectOf<K extends RunKind>(
  request: RunRequest<K>,
  result: ResultOf<K>,
  checkpoint: Checkpoint,
): Subject<K> {
  const { kind, spec } = request;
  return { kind, spec, result, data: kindOf(request).data?.(spec, result, checkpoint) } as Subject<K>;
}
