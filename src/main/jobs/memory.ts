import { InputError } from '@core/model/errors';
import { cellsOf, countUsers, type Scenario } from '@core/scenario/schema';
import { estimateMemoryBytes } from '@core/solver/memory';
import { formatCount, formatSi } from '@core/text/units';
import { usableBytes } from './machine';

/** How many of the `wanted` workers can each hold a drop at once. Refuses where not even one can. */
export function affordableWorkers(
  scenario: Scenario,
  wanted: number,
  availableBytes = usableBytes(),
): number {
  const cells = cellsOf(scenario);
  const users = countUsers(scenario);
  const antennas = Math.max(1, ...cells.map(({ cell }) => cell.antennas));
  const neededBytes = estimateMemoryBytes({ users, cells: cells.length, antennas }, availableBytes);
  if (neededBytes <= availableBytes) return Math.min(wanted, Math.floor(availableBytes / neededBytes));
  throw new InputError(
    `One drop of ${formatCount(users, 'user')} in ${formatCount(cells.length, 'cell')} needs about ` +
      `${formatSi(neededBytes, 'B', 2)} of memory, and this machine can spare ${formatSi(availableBytes, 'B', 2)}. ` +
      'Use fewer users, cells or antennas.',
  );
}
