/** Bad input. The message names the place, the cause and the fix; the command line exits with status 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** An error as plain data, which survives worker, IPC and HTTP boundaries. */
export interface Failure {
  kind: 'input' | 'cancelled' | 'internal';
  message: string;
}

export type Outcome<T> = { ok: true; value: T } | { ok: false; error: Failure };

export function toFailure(error: unknown): Failure {
  if (!(error instanceof Error)) return { kind: 'internal', message: String(error) };
  const kind = error.name === 'InputError' ? 'input' : error.name === 'AbortError' ? 'cancelled' : 'internal';
  return { kind, message: error.message };
}

/** The value of an outcome, or its failure thrown as the kind of error it came from. */
export function unwrap<T>(outcome: Outcome<T>): T {
  if (outcome.ok) return outcome.value;
  const { kind, message } = outcome.error;
  if (kind === 'input') throw new InputError(message);
  throw Object.assign(new Error(message), kind === 'cancelled' ? { name: 'AbortError' } : {});
}

export const CUSTOM_NEEDS_BEAMS =
  'The scheme custom takes its beams from a file. Give one to solve or run, with --beams.';
