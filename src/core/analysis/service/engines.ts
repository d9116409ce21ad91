/** This thread's fast engines: one for each carrier, so that each keeps its work from scheme to scheme. */
import type { FastEngine, Problem } from '../../model/problem';
import type { BeamSchemeId } from '../../model/schemes';
import { createFastEngine } from '../../solver/engine';

const held: ({ engine: FastEngine; problem?: Problem } | undefined)[] = [];

/** An engine that holds `problem`, ready for `schemes`. */
export function fastEngineOn(problem: Problem, schemes?: readonly BeamSchemeId[], carrier = 0): FastEngine {
  const holder = (held[carrier] ??= { engine: createFastEngine() });
  if (holder.problem !== problem) {
    // Loading can throw.
    holder.problem = undefined;
    holder.engine.load(problem, schemes);
    holder.problem = problem;
  }
  return holder.engine;
}

/** Frees the memory of the engines that a network with this many carriers does not need. */
export function keepEngines(carriers: number): void {
  if (held.length > carriers) held.length = carriers;
}
