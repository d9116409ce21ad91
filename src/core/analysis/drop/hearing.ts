/** What single users hear, cell by cell. */
import { receive, type Reception } from '../../reference/reception';
import type { Service } from '../service/service';
import type { Answer } from './answers';

export interface Heard extends Pick<Reception, 'clusterW' | 'ownCellW' | 'otherCellsW'> {
  /** From each other cell that it hears, by index in the whole scenario, loudest first. */
  cells: { cell: number; powerW: number }[];
}

/** `listeners` go by their index in the answer's part. */
export function hear(
  service: Service,
  { part, solution, turnSignalW }: Answer,
  listeners: number[],
): Heard[] {
  const byCellW = listeners.map(() => new Map<number, number>());
  const add = (cell: number, powerW: number, listener: number) =>
    byCellW[listener].set(cell, (byCellW[listener].get(cell) ?? 0) + powerW);
  const inTurns = (user: number, listener: number) => {
    const { audible, sentW } = service.scheduler(part);
    for (let at = audible.start[user]; at < audible.end[user]; at++)
      add(audible.cell[at], sentW[audible.cell[at]] * audible.gain[at], listener);
    const otherCellsW = [...byCellW[listener].values()].reduce((sum, powerW) => sum + powerW, 0);
    return { clusterW: 0, ownCellW: 0, otherCellsW };
  };
  const heard = turnSignalW ? listeners.map(inTurns) : receive(part.problem, solution, listeners, add);
  return heard.map(({ clusterW, ownCellW, otherCellsW }, listener) => ({
    clusterW,
    ownCellW,
    otherCellsW,
    cells: Array.from(byCellW[listener], ([cell, powerW]) => ({ cell: part.view.cells[cell], powerW }))
      .filter(({ powerW }) => powerW > 0)
      .sort((a, b) => b.powerW - a.powerW),
  }));
}
