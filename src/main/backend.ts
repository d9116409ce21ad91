/** The one backend. Each host passes calls to `call` and events from `subscribe`, and adds nothing. */
import type { Api, Events, Method } from '@core/api';
import { addBlobSource } from '@core/model/blobs';
import { InputError, toFailure, type Outcome } from '@core/model/errors';
import { loadExample } from '@core/scenario/examples';
import { SCHEME_IDS } from '@core/model/schemes';
import { VERSION } from '@core/model/version';
import type { Database } from 'better-sqlite3';
import { availableParallelism } from 'node:os';
import type { z } from 'zod';
import { coverageHandlers } from './handlers/coverage';
import type { Context, Handler, Handlers } from './handlers/define';
import { exportHandlers } from './handlers/exports';
import { forecastHandlers } from './handlers/forecast';
import { libraryHandlers } from './handlers/library';
import { runsHandlers } from './handlers/runs';
import { solveHandlers } from './handlers/solve';
import { Lanes, type Caller } from './jobs/lanes';
import { Pool } from './jobs/pool';
import { poolSizes } from './jobs/pool-sizes';
import { storedBlob } from './store/blobs';
import { openLibrary, openMemoryLibrary, watchOtherProcesses, type Library } from './store/database';
import { inPlainWords } from './store/faults';
import { dataFolder } from './store/folder';
import { ScenarioStore } from './store/scenarios';

export type EventListener = <E extends keyof Events>(event: E, payload: Events[E]) => void;

export interface Backend {
  /** Checks the method and its parameters, and never throws. */
  call(method: unknown, params: unknown, caller?: Caller): Promise<Outcome<unknown>>;
  /** Returns the function that stops listening. */
  subscribe(listener: EventListener): () => void;
  close(): Promise<void>;
}

export interface BackendOptions {
  folder?: string;
  /** For studies. By default one for each core. */
  workers?: number;
  /** In all pools together. */
  mostThreads?: number;
  workerFile?: string | URL;
}

const IDLE_MS = 60_000;
/** About what a new thread costs to start and compile on a slow machine, so a shorter task that is cancelled had better finish. */
const WARM_UP_MS = 2000;

export function createBackend(options: BackendOptions = {}): Backend {
  const { folder = dataFolder(), mostThreads, workerFile } = options;
  const {
    live,
    background,
    study: workers,
  } = poolSizes(options.workers ?? availableParallelism(), mostThreads);
  const { db, problem } = prepareLibrary(folder);
  const pools = {
    live: new Pool({ size: live, workerFile }),
    background: new Pool({
      size: background,
      graceMs: WARM_UP_MS,
      lowPriority: true,
      idleMs: IDLE_MS,
      workerFile,
    }),
    study: new Pool({ size: workers, graceMs: 0, lowPriority: true, idleMs: IDLE_MS, workerFile }),
  };
  const lanes = new Lanes();
  const listeners = new Set<EventListener>();
  const closers: (() => void | Promise<void>)[] = [];
  const reloaders = [() => context.emit('scenarios.changed', { id: null, revision: null })];
  const reload = () => reloaders.forEach((reloader) => reloader());
  const context: Context = {
    db,
    pools,
    emit: (event, payload) => listeners.forEach((listener) => listener(event, payload)),
    onClose: (listener) => closers.push(listener),
    onRestore: (listener) => reloaders.push(listener),
  };

  const handlers: Handlers<Api> = {
    ...libraryHandlers(context, { version: VERSION, dataFolder: folder, workers, problem }, reload),
    ...solveHandlers(context),
    ...exportHandlers(context),
    ...runsHandlers(context),
    ...coverageHandlers(context),
    ...forecastHandlers(context),
  };

  context.onClose(addBlobSource((name) => storedBlob(db, name)));
  context.onClose(watchOtherProcesses(db, reload));
  warmUp(pools.live);

  return {
    async call(method, params, caller = { client: '', sequence: 0 }) {
      try {
        if (typeof method !== 'string' || !Object.hasOwn(handlers, method)) {
          throw new InputError(`The backend has no method ${String(method)}.`);
        }
        const handler = handlers[method as Method] as Handler<Method>;
        const parsed = handler.params.safeParse(params);
        if (!parsed.success) throw new InputError(describeIssue(method, parsed.error.issues[0]));
        const value = await handler.run(parsed.data, { enterLane: (lane) => lanes.enter(caller, lane) });
        return { ok: true, value };
      } catch (error) {
        return { ok: false, error: toFailure(inPlainWords(error)) };
      }
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    async close() {
      for (const closer of closers.splice(0)) await closer();
      await Promise.all(Object.values(pools).map((pool) => pool.close()));
      db.close();
    },
  };
}

function describeIssue(method: string, { path, message }: z.core.$ZodIssue): string {
  return `${method}: ${path.join('.') || 'parameters'}: ${message}.`;
}

/** Where the library cannot be used, the workbench still opens, on one that lives in memory. */
function prepareLibrary(folder: string): { db: Database; problem: string | null } {
  try {
    return { db: stock(openLibrary(folder)), problem: null };
  } catch (error) {
    return { db: stock(openMemoryLibrary()), problem: toFailure(error).message };
  }
}

function stock({ db, created }: Library): Database {
  const scenarios = new ScenarioStore(db);
  if (created) scenarios.create(loadExample('paper'));
  scenarios.purge();
  return db;
}

/** Has a live worker load and compile the engine while the window opens. */
function warmUp(live: Pool): void {
  const request = { scenario: loadExample('paper'), seed: 1, drop: 0, schemes: SCHEME_IDS };
  // Whatever goes wrong here goes wrong again in the first real call, which reports it.
  live.run('solvePacked', { request, trace: false }).catch(() => undefined);
}
