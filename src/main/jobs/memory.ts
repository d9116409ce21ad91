import { InputError } from '@core/model/errors';
import { cellsOf, type Scenario } from '@core/scenario/schema';
import { countUsers } from '@core/scenario/traffic';
import { channelBytes, estimateMemoryBytes, type Shape } from '@core/solver/memory';
import { formatCount, formatSi } from '@core/text/units';
import { usableBytes } from './machine';

/** The most that a worker spends on keeping drops, and the share of the spare memory that all may. */
const MOST_KEPT_BYTES = 256 * 2 ** 20;
const KEPT_SHARE = 0.25;
/** Besides the channels: each link's large-scale gains, and the record of each user and cell. */
const KEPT_LINK_BYTES = 16;
const KEPT_RECORD_BYTES = 200;

function shapeOf(scenario: Scenario): Shape {
  const cells = cellsOf(scenario);
  const antennas = Math.max(1, ...cells.map(({ cell }) => cell.antennas));
  return { users: countUsers(scenario), cells: cells.length, antennas };
}

/** How many drops each of the workers can keep, beside the one that it solves. */
export function keepableDrops(scenario: Scenario, workers: number, availableBytes = usableBytes()): number {
  const shape = shapeOf(scenario);
  const spareBytes = availableBytes / workers - estimateMemoryBytes(shape, availableBytes);
  const dropBytes =
    channelBytes(shape) +
    (shape.users + shape.cells) * KEPT_RECORD_BYTES +
    shape.users * shape.cells * KEPT_LINK_BYTES;
  return Math.max(0, Math.floor(Math.min(MOST_KEPT_BYTES, KEPT_SHARE * spareBytes) / dropBytes));
}

/** How many of the `wanted` workers can each hold a drop at once. Refuses where not even one can. */
export function affordableWorkers(
  scenario: Scenario,
  wanted: number,
  availableBytes = usableBytes(),
): number {
  const shape = shapeOf(scenario);
  const neededBytes = estimateMemoryBytes(shape, availableBytes);
  if (neededBytes <= availableBytes) return Math.min(wanted, Math.floor(availableBytes / neededBytes));
  throw new InputError(
    `One drop of ${formatCount(shape.users, 'user')} in ${formatCount(shape.cells, 'cell')} needs about ` +
      `${formatSi(neededBytes, 'B', 2)} of memory, and this machine can spare ${formatSi(availableBytes, 'B', 2)}. ` +
      'Use fewer users, cells or antennas.',
  );
}
