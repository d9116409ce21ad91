/** What the machine can spare. */
import { limitEngineMemory } from '@core/solver/memory';
import { totalmem } from 'node:os';

/** The share of the machine's memory, or of its container's, that workers may take together. */
const USABLE_SHARE = 0.75;

/** Chromium's allocator gives one process, with all its threads, this much for typed arrays, whatever the machine has. */
const ELECTRON_BYTES = (process.platform === 'win32' ? 8 : 16) * 2 ** 30;

export const usableBytes = (): number =>
  USABLE_SHARE *
  Math.min(
    totalmem(),
    process.constrainedMemory() || Infinity,
    process.versions.electron ? ELECTRON_BYTES : Infinity,
  );

/** Call once in each thread that solves. */
export function fitEngineToMachine(): void {
  limitEngineMemory(usableBytes());
}
