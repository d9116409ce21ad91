import type { OutageMap } from '@core/analysis/study/types';
import { clamp, holds } from '../camera';
import { faded, ink, tracePolygon, type Pen } from './pen';
import { drawCrosses } from './users';

/** The shade of the cell that causes most outages. */
export const BLAME_COLOUR = '#f59e0b';
export const BLAME_OPACITY = 0.45;

/** Shades cells by the outages they cause, and marks where users fell into outage. Crowded marks add up. */
export function drawOutageMap(pen: Pen, { cells, outages }: OutageMap): void {
  const worst = Math.max(1, ...cells.map((cell) => cell.caused));
  for (const { id, caused } of cells) {
    const outline = pen.scene.cellById.get(id)?.outline ?? [];
    ink(pen, { fill: faded(BLAME_COLOUR, (BLAME_OPACITY * caused) / worst) }, () =>
      tracePolygon(pen, outline),
    );
  }
  const seen = outages.filter(({ xM, yM }) => holds(pen.visible, xM, yM));
  const opacity = clamp(20 / Math.sqrt(outages.length), 0.3, 0.9);
  drawCrosses(pen, seen, outages.length > 500 ? 2.5 : 3.5, faded(pen.palette.outage, opacity));
}
