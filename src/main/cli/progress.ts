import { formatCount } from '@core/text/units';
import { printNote } from './output';

interface Progress {
  /** `total` may change on the way. */
  update(done: number, total?: number): void;
  /** Gives the terminal its line back. */
  stop(): void;
}

const LOG_INTERVAL_MS = 10_000;

/** A bar on a terminal, and a line every ten seconds in a log; both on standard error. `unit` is a plural: "drops". */
export async function withProgress<T>(
  total: number,
  unit: string,
  work: (update: Progress['update']) => T | Promise<T>,
): Promise<T> {
  const { update, stop } = await startProgress(total, unit);
  try {
    return await work(update);
  } finally {
    stop();
  }
}

async function startProgress(total: number, unit: string): Promise<Progress> {
  if (!process.stderr.isTTY) return logProgress(total, unit);
  const { default: bars } = await import('cli-progress');
  const bar = new bars.SingleBar(
    {
      format: `{bar} {percentage}%  {value} of {total} ${unit}{eta_formatted}`,
      // Until it has a rate, the library's estimate is 0 or a word.
      formatTime: (seconds, ...rest) =>
        seconds > 0 ? `, ${bars.Format.TimeFormat(seconds, ...rest)} left` : '',
      clearOnComplete: true,
      // Leaves the terminal's wrapping alone, which Ctrl+C would otherwise leave switched off.
      linewrap: true,
      barsize: 24,
      etaBuffer: 50,
    },
    bars.Presets.shades_classic,
  );
  bar.start(total, 0);
  return {
    update(done, newTotal) {
      if (newTotal !== undefined) bar.setTotal(newTotal);
      bar.update(done);
    },
    stop: () => bar.stop(),
  };
}

function logProgress(total: number, unit: string): Progress {
  let loggedAt = performance.now();
  return {
    update(done, newTotal = total) {
      total = newTotal;
      if (performance.now() - loggedAt < LOG_INTERVAL_MS) return;
      loggedAt = performance.now();
      printNote(`${formatCount(done)} of ${formatCount(total)} ${unit}`);
    },
    stop: () => undefined,
  };
}
