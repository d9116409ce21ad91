/** The entry of a worker thread. It says when it is ready, then answers one task at a time. */
import '../node-20';
import { addBlobSource } from '@core/model/blobs';
import { toFailure } from '@core/model/errors';
import { constants, getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { blobsFrom } from './blob-requests';
import { fitEngineToMachine } from './machine';
import { TASKS, type TaskName, type Tasks } from './tasks';

const LOW_PRIORITY = constants.priority.PRIORITY_BELOW_NORMAL;

const tasks: Tasks = {
  ...TASKS,
  renderPdf: async ({ subject, options }) => (await import('../pdf/pdf')).renderPdf(subject, options),
  renderCsv: async ({ subject, table, dialect }) =>
    (await import('../csv')).renderCsv(subject, table, dialect),
};

// Only on Linux has a thread a priority of its own.
if (workerData?.lowPriority && process.platform === 'linux' && getPriority() < LOW_PRIORITY)
  setPriority(LOW_PRIORITY);
fitEngineToMachine();
if (parentPort) addBlobSource(blobsFrom(parentPort));

parentPort?.on('message', async ({ task, params }: { task: TaskName; params: never }) => {
  try {
    parentPort?.postMessage({ ok: true, value: await tasks[task](params) });
  } catch (error) {
    parentPort?.postMessage({ ok: false, error: toFailure(error) });
  }
});
parentPort?.postMessage('ready');
