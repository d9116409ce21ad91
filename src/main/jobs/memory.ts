import { whyBeyondBeams } from '@core/analysis/service/size';
import { countLinks } from '@core/analysis/study/job';
import { InputError } from '@core/model/errors';
import { designsBeams, type SchemeId } from '@core/model/schemes';
import { carrierViews } from '@core/scenario/carriers';
import { BEAM_LIMITS, cellsOf, type Scenario } from '@core/scenario/schema';
import { countUsers } from '@core/scenario/traffic';
import { channelBytes, estimateMemoryBytes, type Shape } from '@core/solver/memory';
import { formatCount, formatSi } from '@core/text/units';
import { usableBytes } from './machine';

/** The most that a worker spends on keeping drops, and the share of the spare memory that all may. */
const MOST_KEPT_BYTES = 256 * 2 ** 20;
const KEPT_SHARE = 0.25;
/** Besides the channels: each link's large-scale gains, and the record of each user and cell. */
const KEPT_LINK_BYTES = 16;
const KEPT_RECORD_BYTES = 500;
/** Under `scheduled`: an entry in a list of audible cells, with room to grow, and all the records of a user or a cell. */
const AUDIBLE_BYTES = 16;
const RECORD_BYTES = 3000;
/** What a worker takes before any drop. */
const IDLE_BYTES = estimateMemoryBytes({ users: 0, cells: 0, antennas: 1 });

/** A scenario alone stands for every scheme that can solve it. */
export type Work = Scenario | { scenario: Scenario; schemes: readonly SchemeId[] };

const scenarioOf = (work: Work): Scenario => ('scenario' in work ? work.scenario : work);

/** One for each carrier, which is taken to get up to twice its even share of the users. None without a beam scheme. */
function beamShapes(work: Work): Shape[] {
  const scenario = scenarioOf(work);
  if (('schemes' in work && !work.schemes.some(designsBeams)) || whyBeyondBeams(scenario)) return [];
  const views = carrierViews(scenario);
  const users = Math.min(Math.ceil(countUsers(scenario) * Math.min(1, 2 / views.length)), BEAM_LIMITS.users);
  return views.map((view) => {
    const antennas = Math.max(...cellsOf(view.scenario).map(({ cell }) => cell.antennas));
    return { users, cells: view.cells.length, antennas };
  });
}

const audibleBytes = (scenario: Scenario): number => AUDIBLE_BYTES * countLinks(scenario, ['scheduled']);

function workerBytes(work: Work, availableBytes: number): number {
  const scenario = scenarioOf(work);
  return beamShapes(work).reduce(
    (bytes, shape, _, { length }) => bytes + estimateMemoryBytes(shape, availableBytes / length) - IDLE_BYTES,
    IDLE_BYTES + audibleBytes(scenario) + RECORD_BYTES * (countUsers(scenario) + cellsOf(scenario).length),
  );
}

/** How many drops each of the workers can keep, beside the one that it solves. */
export function keepableDrops(work: Work, workers: number, availableBytes = usableBytes()): number {
  const scenario = scenarioOf(work);
  const spareBytes = availableBytes / workers - workerBytes(work, availableBytes);
  const dropBytes = beamShapes(work).reduce(
    (bytes, shape) => bytes + channelBytes(shape) + shape.users * shape.cells * KEPT_LINK_BYTES,
    audibleBytes(scenario) + (countUsers(scenario) + cellsOf(scenario).length) * KEPT_RECORD_BYTES,
  );
  return Math.max(0, Math.floor(Math.min(MOST_KEPT_BYTES, KEPT_SHARE * spareBytes) / dropBytes));
}

/** How many of the `wanted` workers can each hold a drop at once. Refuses where not even one can. */
export function affordableWorkers(work: Work, wanted: number, availableBytes = usableBytes()): number {
  const scenario = scenarioOf(work);
  const neededBytes = workerBytes(work, availableBytes);
  if (neededBytes <= availableBytes) return Math.min(wanted, Math.floor(availableBytes / neededBytes));
  throw new InputError(
    `One drop of ${formatCount(countUsers(scenario), 'user')} in ${formatCount(cellsOf(scenario).length, 'cell')} needs about ` +
      `${formatSi(neededBytes, 'B', 2)} of memory, and this machine can spare ${formatSi(availableBytes, 'B', 2)}. ` +
      'Use fewer users, cells or antennas.',
  );
}
