import type { Params } from '@core/api';
import type { RunsApi } from '@core/api/runs';
import { InputError } from '@core/model/errors';
import type { SchemeId } from '@core/model/schemes';
import { replayRequest, type StudyData } from '@core/analysis/study/result';
import { countPoints, STUDY_LIMITS } from '@core/analysis/study/sweep';
import type { StudySpec } from '@core/analysis/study/types';
import { z } from 'zod';
import { RunReader } from '../jobs/run-reader';
import { requireOwnChannels, Runs } from '../jobs/runs';
import { kindOf, RUN_KINDS } from '../kinds';
import { studyData } from '../kinds/study';
import { RunStore } from '../store/runs';
import { bytesParam, idParam, schemeParam, type Context, type Handlers } from './define';

const name = z.string().max(1000);
const oneRun = z.object({ id: idParam });
const atPoint = oneRun.extend({ point: z.int().min(0) });

const [firstKind, ...otherKinds] = RUN_KINDS.map((kind) =>
  z.object({ kind: z.literal(kind), name, spec: kindOf({ kind }).specSchema }),
);
const runRequest = z.discriminatedUnion('kind', [firstKind, ...otherKinds]) as z.ZodType<
  Params<'runs.start'>
>;

function checkPlace(spec: StudySpec, point: number, scheme?: SchemeId): void {
  if (point >= countPoints(spec)) throw new InputError(`This study has no point ${point}.`);
  if (scheme && !spec.schemes.includes(scheme)) throw new InputError(`This study did not run ${scheme}.`);
}

/** For the methods that answer with nothing. */
function acting<P>(params: z.ZodType<P>, act: (params: P) => void) {
  return {
    params,
    run(parsed: P) {
      act(parsed);
      return null;
    },
  };
}

export function runsHandlers(context: Context): Handlers<RunsApi> {
  const runs = new Runs(context);
  const reader = new RunReader(context);
  const store = new RunStore(context.db);
  const { background } = context.pools;

  function storedStudy(id: string): StudyData {
    const { kind, spec } = store.request(id);
    if (kind !== 'study') throw new InputError('Only a study keeps its drops.');
    return studyData(spec, store.checkpoint(id));
  }

  return {
    'runs.start': { params: runRequest, run: (request) => runs.start(request, request.name) },
    'runs.list': { params: z.null(), run: () => runs.list() },
    'runs.get': { params: oneRun, run: ({ id }) => reader.get(id) },
    'runs.pause': acting(oneRun, ({ id }) => runs.stop(id, 'paused')),
    'runs.cancel': acting(oneRun, ({ id }) => runs.stop(id, 'cancelled')),
    'runs.resume': acting(oneRun, ({ id }) => runs.resume(id)),
    'runs.addDrops': acting(
      oneRun.extend({ drops: z.int().min(1).max(STUDY_LIMITS.drops) }),
      ({ id, drops }) => runs.addDrops(id, drops),
    ),
    'runs.annotate': acting(oneRun.extend({ name, notes: z.string().max(100_000) }), (params) =>
      runs.annotate(params.id, params.name, params.notes),
    ),
    'runs.delete': acting(oneRun, ({ id }) => runs.delete(id)),
    'runs.import': {
      params: z.object({ name, bytes: bytesParam }),
      run: (file) => runs.import(file.name, file.bytes),
    },
    'runs.worstDrops': {
      params: atPoint.extend({ scheme: schemeParam, count: z.int().min(1).max(10_000) }),
      run({ id, point, scheme, count }) {
        const data = storedStudy(id);
        checkPlace(data.spec, point, scheme);
        return background.run('worstDrops', { data, point, scheme, count });
      },
    },
    'runs.replay': {
      params: atPoint.extend({ drop: z.int().min(0) }),
      run({ id, point, drop }) {
        const study = storedStudy(id);
        checkPlace(study.spec, point);
        requireOwnChannels({ kind: 'study', spec: study.spec });
        if (drop >= study.spec.drops) throw new InputError(`This study has no drop ${drop}.`);
        return replayRequest(study, point, drop);
      },
    },
    'runs.outageMap': {
      params: atPoint.extend({ scheme: schemeParam }),
      run({ id, point, scheme }, call) {
        const data = storedStudy(id);
        checkPlace(data.spec, point, scheme);
        requireOwnChannels({ kind: 'study', spec: data.spec });
        return background.run(
          'outageMap',
          { data, point, scheme },
          { signal: call.enterLane('runs.outageMap') },
        );
      },
    },
  };
}
