/** A bar on a terminal, and lines in a log; both on standard error. */
import { formatCount, formatDuration } from '@core/text/units';
import { Pace, type Progress } from '../jobs/pace';
import { printNote } from './output';

/** `afterwards` follows the time left. */
export type Shown = Progress & { afterwards?: string };

interface Display {
  show(progress: Shown): void;
  /** Gives the terminal its line back. */
  stop(): void;
}

const LOG_INTERVAL_MS = 10_000;
/** Work that ends sooner leaves a log alone. */
const WORTH_ANNOUNCING_S = 3;

function describe({ share, note, secondsLeft, afterwards = '' }: Shown): string {
  const done = note || `${Math.floor(100 * share)}%`;
  return secondsLeft ? `${done}, about ${formatDuration(secondsLeft)} left${afterwards}` : done;
}

export async function showingProgress<T>(work: (show: Display['show']) => T | Promise<T>): Promise<T> {
  const { show, stop } = process.stderr.isTTY ? await progressBar() : progressLog();
  try {
    return await work(show);
  } finally {
    stop();
  }
}

/** For work that counts its steps, which should take about equally long. `unit` is a plural: "samples". */
export function withProgress<T>(
  total: number,
  unit: string,
  work: (update: (done: number, total?: number) => void) => T | Promise<T>,
): Promise<T> {
  return showingProgress((show) => {
    const pace = new Pace();
    const update = (done: number, newTotal = total): void => {
      total = newTotal;
      pace.advance(done / total, `${formatCount(done)} of ${formatCount(total)} ${unit}`);
      show(pace.progress);
    };
    update(0);
    return work(update);
  });
}

async function progressBar(): Promise<Display> {
  const { default: bars } = await import('cli-progress');
  const bar = new bars.SingleBar(
    // `linewrap` leaves the terminal's wrapping alone, which Ctrl+C would otherwise leave switched off.
    { format: '{bar} {text}', clearOnComplete: true, linewrap: true, barsize: 24 },
    bars.Presets.shades_classic,
  );
  bar.start(1, 0, { text: '' });
  return {
    show: (progress) => bar.update(progress.share, { text: describe(progress) }),
    stop: () => bar.stop(),
  };
}

/** A line as soon as the time left is known, and then one every ten seconds. */
function progressLog(): Display {
  let [loggedAt, announced] = [performance.now(), false];
  return {
    show(progress) {
      const { secondsLeft, afterwards } = progress;
      const isNews = !announced && (Boolean(afterwards) || (secondsLeft ?? 0) >= WORTH_ANNOUNCING_S);
      if (!isNews && performance.now() - loggedAt < LOG_INTERVAL_MS) return;
      loggedAt = performance.now();
      announced ||= isNews;
      printNote(describe(progress));
    },
    stop: () => undefined,
  };
}
