/** The work on a worker: drops of one year's busy hour, added up. */
import { cellFigures } from '../../analysis/service/cell-figures';
import { createNetworkDrops, type NetworkDrops } from '../../analysis/service/drops';
import { serve } from '../../analysis/service/service';
import type { SchemeId } from '../../model/schemes';
import { cellsOf, type Scenario } from '../../scenario/schema';
import { steadyDrops } from './spec';
import { addFigures, busyHourOf, emptyTally, tallyLength } from './tally';
import type { MeanLoad, MeanLoadRequest, Tally } from './types';

interface BusyHourJob {
  scenario: Scenario;
  seed: number;
  schemes: SchemeId[];
}

export interface YearChunk extends BusyHourJob {
  /** Names the job and its year, so that a thread prepares it once for all its chunks. */
  key: string;
  first: number;
  count: number;
}

/** How long a step of the mean load works: briefly at first, for a prompt answer to an edit. */
const STEP_MS = { first: 80, later: 500 } as const;

let prepared: { key: string; source: NetworkDrops } | undefined;

function addDrop(
  tally: Tally,
  { scenario, seed, schemes }: BusyHourJob,
  source: NetworkDrops,
  drop: number,
): void {
  const service = serve(scenario, source.draw(seed, drop), schemes);
  schemes.forEach((id, scheme) =>
    addFigures(tally, scheme, cellFigures(scenario, service.outcome(id), service.limits(id))),
  );
  tally.drops++;
}

export function tallyDrops(chunk: YearChunk): Tally {
  const { key, scenario, schemes, first, count } = chunk;
  if (prepared?.key !== key) prepared = { key, source: createNetworkDrops(scenario) };
  const tally = emptyTally(schemes.length, cellsOf(scenario).length);
  for (let drop = first; drop < first + count; drop++) addDrop(tally, chunk, prepared.source, drop);
  return tally;
}

/** The clock only decides how far one step gets. The steady answer does not depend on it. */
export function refineMeanLoad({ scenario, seed, scheme, earlier }: MeanLoadRequest): MeanLoad {
  const startedAt = performance.now();
  const job = { scenario, seed, schemes: [scheme] };
  const source = createNetworkDrops(scenario);
  const cellIds = cellsOf(scenario).map(({ cell }) => cell.id);
  const goesOn = earlier?.sums.length === tallyLength(1, cellIds.length);
  const tally = goesOn ? { drops: earlier.drops, sums: [...earlier.sums] } : emptyTally(1, cellIds.length);
  const steady = steadyDrops(scenario, job.schemes);
  // On a large network, later steps work long enough to repay their preparation.
  const stepMs = goesOn ? Math.max(STEP_MS.later, 4 * (performance.now() - startedAt)) : STEP_MS.first;
  while (tally.drops < steady) {
    addDrop(tally, job, source, tally.drops);
    if (performance.now() - startedAt > stepMs) break;
  }
  return { ...busyHourOf(tally, 0, cellIds), drops: tally.drops, steadyDrops: steady, tally };
}
