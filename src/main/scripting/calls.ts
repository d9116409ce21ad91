/** What the functions for scripts share. */
import { InputError } from '@core/model/errors';
import type { ResultOf, RunKind, RunRequest } from '@core/presentation/kinds';
import { availableParallelism } from 'node:os';
import type { z } from 'zod';
import { Pool } from '../jobs/pool';
import { runJob } from '../jobs/run-job';
import type { CommonOptions } from './options';

/** Shared, so that a loop of calls finds the engine compiled. Idle threads do not keep a process alive. */
export const shortCalls = new Pool({ size: availableParallelism(), idleMs: 5000 });

export function checked<T>(name: string, schema: z.ZodType<T>, value: unknown): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`${[name, path.join('.')].filter(Boolean).join(', ')}: ${message}.`);
}

/** Exactly what `--json` prints, where a figure that does not exist is null. */
export const asJson = <T>(result: T): T => JSON.parse(JSON.stringify(result));

export async function scriptJob<K extends RunKind>(
  request: RunRequest<K>,
  { workers, signal, onProgress }: CommonOptions,
): Promise<ResultOf<K>> {
  return asJson(await runJob(request, { workers, signal, onProgress })) as ResultOf<K>;
}
