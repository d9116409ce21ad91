import type { Point } from '@core/geometry/polygon';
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

export function drawSites(pen: Pen): void {
  const { scene, palette, detail, visible } = pen;
  const wedge = { fill: faded(palette.sector, 0.35), stroke: palette.sector };
  for (const cell of scene.cells) {
    if (cell.directed && holds(visible, cell.site.xM, cell.site.yM))
      ink(pen, wedge, () => traceSector(pen, cell));
  }
  for (const site of scene.scenario.sites) {
    if (!holds(visible, site.xM, site.yM)) continue;
    const at = toScreen(pen.camera, positionOf(site));
    ink(pen, { fill: palette.site, stroke: palette.ground }, () => traceMast(pen, at, detail.sitePx));
  }
}
