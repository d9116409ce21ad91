import type { Point } from '@core/geometry/polygon';
import { siteState } from '@core/presentation/site-state';
import { isOnAir, type Site } from '@core/scenario/schema';
import { RADIANS_PER_DEGREE } from '@core/text/units';
import { holds, positionOf, toScreen } from '../camera';
import type { SceneCell } from '../scene';
import { faded, ink, type Pen } from './pen';

export const SECTOR_HALF_ANGLE_DEG = 28;

export function traceSector({ context, camera, detail }: Pen, { site, cell }: SceneCell): void {
  const [x, y] = toScreen(camera, positionOf(site));
  const [from, to] = [-1, 1].map(
    (side) => (cell.azimuthDeg - 90 + side * SECTOR_HALF_ANGLE_DEG) * RADIANS_PER_DEGREE,
  );
  context.moveTo(x, y);
  context.arc(x, y, detail.sectorPx, from, to);
  context.lineTo(x, y);
}

function traceMast({ context }: Pen, [x, y]: Point, sizePx: number): void {
  context.moveTo(x, y - sizePx * 1.15);
  context.lineTo(x + sizePx, y + sizePx * 0.7);
  context.lineTo(x - sizePx, y + sizePx * 0.7);
  context.closePath();
}

/** A mast that sends nothing is hollow: struck through if it is off, with a plus if it is a candidate. A lock underlines it. */
function drawMast(pen: Pen, site: Site): void {
  const { context, palette } = pen;
  const { sitePx } = pen.detail;
  const [x, y] = toScreen(pen.camera, positionOf(site));
  const state = siteState(site);
  const hollow = { fill: palette.ground, stroke: palette.site, width: 1.25 };
  ink(pen, state === 'on' ? { fill: palette.site, stroke: palette.ground } : hollow, () =>
    traceMast(pen, [x, y], sitePx),
  );
  if (state === 'on' && !site.locked) return;
  const stroke = (x0: number, y0: number, x1: number, y1: number) => {
    context.moveTo(x + x0 * sitePx, y + y0 * sitePx);
    context.lineTo(x + x1 * sitePx, y + y1 * sitePx);
  };
  ink(pen, { stroke: palette.site, width: 1.5 }, () => {
    if (site.locked) stroke(-1, 1.15, 1, 1.15);
    if (state === 'off') stroke(-1.1, -1, 1.1, 1.1);
    if (state !== 'candidate') return;
    stroke(0.6, -0.9, 1.6, -0.9);
    stroke(1.1, -1.4, 1.1, -0.4);
  });
}

export function drawSites(pen: Pen): void {
  const { scene, palette, visible } = pen;
  const wedge = { fill: faded(palette.sector, 0.35), stroke: palette.sector };
  const silentWedge = { stroke: palette.sector, dash: [2, 3] };
  for (const cell of scene.cells) {
    if (cell.directed && holds(visible, cell.site.xM, cell.site.yM))
      ink(pen, isOnAir(cell) ? wedge : silentWedge, () => traceSector(pen, cell));
  }
  for (const site of scene.scenario.sites) {
    if (holds(visible, site.xM, site.yM)) drawMast(pen, site);
  }
}
