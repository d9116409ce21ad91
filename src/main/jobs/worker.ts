/** The entry of a worker thread. It says when it is ready, then answers one task at a time. */
import { toFailure } from '@core/model/errors';
import { parentPort } from 'node:worker_threads';
import { fitEngineToMachine } from './machine';
import { TASKS, type TaskName } from './tasks';

fitEngineToMachine();

parentPort?.on('message', async ({ task, params }: { task: TaskName; params: never }) => {
  try {
    parentPort?.postMessage({ ok: true, value: await TASKS[task](params) });
  } catch (error) {
    parentPort?.postMessage({ ok: false, error: toFailure(error) });
  }
});
parentPort?.postMessage('ready');
