/** What a part of the API is given, what it returns, and the parameter schemas that parts share. */
import type { Events, Method, Params, Result } from '@core/api';
import { LISTED_SCHEME_IDS } from '@core/model/schemes';
import type { Database } from 'better-sqlite3';
import { z } from 'zod';
import type { Pool } from '../jobs/pool';
import { receiveScenario } from './held';

export interface Context {
  db: Database;
  /**
   * Three pools, so that none waits for another: `live` answers edits, `background` takes single
   * long calls (Verify, coverage, exports), and `study` takes the drops of runs.
   */
  pools: Record<'live' | 'background' | 'study', Pool>;
  /** Tells every window. */
  emit<E extends keyof Events>(event: E, payload: Events[E]): void;
  /** Runs when the backend closes, before the pools and the database do. */
  onClose(listener: () => void | Promise<void>): void;
  /** Runs when a restored backup or another process has changed the database. */
  onRestore(listener: () => void): void;
}

export interface Call {
  /** Cancels the older call in this window's lane. The signal aborts when a newer call enters it. */
  enterLane(lane: string): AbortSignal;
}

export interface Handler<M extends Method> {
  params: z.ZodType<Params<M>>;
  run(params: Params<M>, call: Call): Result<M> | Promise<Result<M>>;
}

/** One handler for each method of a part of the API, such as `Handlers<SolveApi>`. */
export type Handlers<Part> = { [M in keyof Part & Method]: Handler<M> };

export const idParam = z.string().max(200);
export const schemeParam = z.enum(LISTED_SCHEME_IDS);
export const seedParam = z.int().min(0).max(0xffffffff);
export const bytesParam = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'expected bytes');

/** Checked like a scenario file, with the same messages. */
export const scenarioParam = z.unknown().transform(receiveScenario);

export const dropRequestParam = z.object({
  scenario: scenarioParam,
  seed: seedParam,
  drop: z.int().min(0).max(0xffffffff),
  schemes: z.array(schemeParam),
  alphas: z.partialRecord(schemeParam, z.number().positive().max(1)).optional(),
  channelsNpy: bytesParam.optional(),
});
