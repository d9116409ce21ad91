/** The entry of a worker thread. It says when it is ready, then answers one task at a time. */
import '../node-20';
import { addBlobSource } from '@core/model/blobs';
import { toFailure } from '@core/model/errors';
import { parentPort } from 'node:worker_threads';
import { blobsFrom } from './blob-requests';
import { fitEngineToMachine } from './machine';
import { TASKS, type TaskName, type Tasks } from './tasks';

const tasks: Tasks = {
  ...TASKS,
  renderPdf: async ({ subject, options }) => (await import('../pdf/pdf')).renderPdf(subject, options),
  renderCsv: async ({ subject, table, dialect }) =>
    (await import('../csv')).renderCsv(subject, table, dialect),
};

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
