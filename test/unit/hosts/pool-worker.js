/** A worker with the protocol of src/main/jobs/worker.ts and tasks that a test can steer. */
import { parentPort, threadId } from 'node:worker_threads';

const TASKS = {
  thread: () => threadId,
  /** Counts itself in at gate[1], then blocks until gate[0] is set. */
  wait(gate) {
    Atomics.add(gate, 1, 1);
    Atomics.wait(gate, 0, 0);
    return threadId;
  },
  /** Dies as many times as lives[0] says. */
  die: (lives) => (Atomics.sub(lives, 0, 1) > 0 ? process.exit(3) : 'survived'),
};

parentPort.on('message', ({ task, params }) =>
  parentPort.postMessage(
    task === 'fail'
      ? { ok: false, error: { kind: params, message: 'Failed.' } }
      : { ok: true, value: TASKS[task](params) },
  ),
);
parentPort.postMessage('ready');
