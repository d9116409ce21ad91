/** A thread that ends its process once the launcher has gone, however busy the main thread is. */
import { workerData as launcher } from 'node:worker_threads';

const LOOK_EVERY_MS = 250;
/** Time to store what has been found. */
const GRACE_MS = 3000;

function isLauncherAlive() {
  try {
    // Windows keeps a dead parent's id. Signal 0 only asks.
    return process.ppid === launcher && process.kill(launcher, 0);
  } catch {
    return false;
  }
}

const timer = setInterval(() => {
  if (isLauncherAlive()) return;
  clearInterval(timer);
  process.kill(process.pid, 'SIGTERM');
  setTimeout(() => process.kill(process.pid, 'SIGKILL'), GRACE_MS);
}, LOOK_EVERY_MS);
