import type { RunKind, RunKinds } from '../kinds';

/** A result with what was asked to get it, as plain data. `programVersion` is that of a stored run. */
export type Subject<K extends RunKind = RunKind> = {
  [P in K]: { kind: P; programVersion?: string } & RunKinds[P];
}[K];
