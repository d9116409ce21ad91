/** How full a network's cells are in one drop. Under every scheme, a cell's load is its power over its budget. */
import type { CellResult, DropResult, SchemeResult } from '../../analysis/drop/types';
import { carrierIdOf, carriersOf } from '../../scenario/carriers';
import { cellsOf, isOnAir, type Scenario } from '../../scenario/schema';
import { formatCount, formatPercent, formatRate } from '../../text/units';
import { cellNamer } from '../names';

export const loadOf = ({ powerW, budgetW }: CellResult): number => powerW / budgetW;

/** In whole per cent. */
export const formatLoad = (load: number): string =>
  load > 0 && load < 0.005 ? 'under 1%' : formatPercent(Math.round(100 * load) / 100);

const meanLoad = (cells: CellResult[]): number =>
  cells.reduce((sum, cell) => sum + loadOf(cell), 0) / cells.length;

const fullest = (cells: CellResult[]): CellResult => cells.reduce((a, b) => (loadOf(b) > loadOf(a) ? b : a));

function cellsOnAir(scenario: Scenario, { cells }: SchemeResult) {
  return cellsOf(scenario).flatMap((entry, index) =>
    isOnAir(entry) ? [{ ...cells[index], carrier: carrierIdOf(scenario, entry.cell) }] : [],
  );
}

/** Needs a cell on air. */
export function describeLoad(scenario: Scenario, answer: SchemeResult): string {
  const cells = cellsOnAir(scenario, answer);
  const most = fullest(cells);
  if (cells.length === 1) return `The cell’s load is ${formatLoad(loadOf(most))}.`;
  return `The cells’ mean load is ${formatLoad(meanLoad(cells))}; the fullest, ${cellNamer(scenario)(most.id)}, is at ${formatLoad(loadOf(most))}.`;
}

export const CARRIER_HEADS = ['Carrier', 'Cells', 'Users served', 'Traffic', 'Mean load', 'Fullest cell'];

/** A row for each carrier on air, and none where there is only one. */
export function carrierRows(scenario: Scenario, result: DropResult, answer: SchemeResult): string[][] {
  const groups = Map.groupBy(cellsOnAir(scenario, answer), ({ carrier }) => carrier);
  if (groups.size < 2) return [];
  const servedMbps = new Map<string, number>();
  answer.users.forEach(({ cell, outage }, user) => {
    if (!outage) servedMbps.set(cell, (servedMbps.get(cell) ?? 0) + result.users[user].rateMbps);
  });
  return carriersOf(scenario).flatMap(({ id }) => {
    const cells = groups.get(id);
    if (!cells) return [];
    const total = (figure: (cell: CellResult) => number) =>
      cells.reduce((sum, cell) => sum + figure(cell), 0);
    return [
      [
        id,
        formatCount(cells.length),
        `${formatCount(total(({ servedUsers }) => servedUsers))} of ${formatCount(total(({ users }) => users))}`,
        formatRate(total((cell) => servedMbps.get(cell.id) ?? 0)),
        formatLoad(meanLoad(cells)),
        formatLoad(loadOf(fullest(cells))),
      ],
    ];
  });
}
