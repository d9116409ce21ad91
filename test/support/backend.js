/** A backend inside a vitest process. Its workers are the built ones, so run `npm run build` first. */
import { unwrap } from '@core/model/errors';
import { createBackend } from '@main/backend';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT, scratchFolder } from './cli.js';

export const WORKER_FILE = join(ROOT, 'out/main/worker.js');

/** Call it inside a test; it closes when the test ends. `call` throws failures; `events` collects `{ event, payload }`. */
export function startBackend({ folder = scratchFolder(), workers = 2 } = {}) {
  const backend = createBackend({ folder, workers, workerFile: WORKER_FILE });
  const events = [];
  backend.subscribe((event, payload) => events.push({ event, payload }));
  onTestFinished(() => backend.close());
  const call = async (method, params = null, caller) => unwrap(await backend.call(method, params, caller));
  return { backend, folder, events, call, close: () => backend.close() };
}
