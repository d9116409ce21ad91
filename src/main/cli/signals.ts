export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Lets Ctrl+C or a kill abort `work`. The process then runs `beforeExit`, and ends by that signal as it would have. */
export async function untilStopped<T>(
  work: (signal: AbortSignal) => Promise<T>,
  beforeExit: () => void | Promise<void>,
): Promise<T> {
  const controller = new AbortController();
  const stop = (name: NodeJS.Signals) => controller.abort(name);
  for (const name of STOP_SIGNALS) process.on(name, stop);
  try {
    return await work(controller.signal);
  } finally {
    const { aborted, reason } = controller.signal;
    if (aborted) await beforeExit();
    for (const name of STOP_SIGNALS) process.off(name, stop);
    if (aborted) process.kill(process.pid, reason);
  }
}
