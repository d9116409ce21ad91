import type { Point } from '@core/geometry/polygon';
import { siteState } from '@core/presentation/site-state';
import { isOnAir, type Site } from '@core/scenario/schema';
import { RADIANS_PER_DEGREE } from '@core/text/units';
import { holds, positionOf, toScreen } from '../camera';
import type { Detail } from '../detail';
import type { SceneCell } from '../layout';
import type { Scene } from '../scene';
import { colourOfLoad } from './cells';
import { faded, ink, type Pen } from './pen';

/** Whether a cell has a mark of its own beside its mast. */
export const hasSector = ({ directed, ring }: SceneCell, { sectors, rings }: Detail): boolean =>
  sectors && ring >= 0 && (directed || rings);

/** The mark of a cell: a wedge, or with several carriers one ring of it. An omni cell's ring goes all round. */
export function sectorShape({ directed, ring }: SceneCell, { carriers }: Scene, detail: Detail) {
  const { rings, sectorPx, sitePx } = detail;
  const radiusPx = (edge: number) => sitePx + ((sectorPx - sitePx) * edge) / carriers.length;
  return {
    innerPx: rings && ring > 0 ? radiusPx(ring) : 0,
    outerPx: rings ? radiusPx(ring + 1) : sectorPx,
    halfAngleDeg: directed ? (rings ? 36 : 28) : 180,
  };
}

export function traceSector({ context, camera, scene, detail }: Pen, entry: SceneCell): void {
  const [x, y] = toScreen(camera, positionOf(entry.site));
  const { innerPx, outerPx, halfAngleDeg } = sectorShape(entry, scene, detail);
  const [from, to] = [-1, 1].map(
    (side) => (entry.cell.azimuthDeg - 90 + side * halfAngleDeg) * RADIANS_PER_DEGREE,
  );
  context.moveTo(x + innerPx * Math.cos(from), y + innerPx * Math.sin(from));
  context.arc(x, y, outerPx, from, to);
  context.arc(x, y, innerPx, to, from, true);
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

/** In the colour of the busy hour's load, where that is shown. */
function drawSector(pen: Pen, cells: SceneCell[]): void {
  const { scene, palette, layers } = pen;
  const sending = cells.filter(isOnAir);
  const load = layers.load && scene.loads.scale === 'time' && colourOfLoad(pen, sending);
  const style = sending.length > 0 ? { fill: load || faded(palette.sector, 0.35) } : { dash: [2, 3] };
  ink(pen, { ...style, stroke: palette.sector }, () => traceSector(pen, sending[0] ?? cells[0]));
}

export function drawSites(pen: Pen): void {
  const { context, camera, scene, palette, visible, detail } = pen;
  const inView = ({ xM, yM }: Site) => holds(visible, xM, yM);
  for (const patch of scene.patches) {
    const cells = patch.cells.filter((cell) => inView(cell.site) && hasSector(cell, detail));
    if (detail.rings) for (const cell of cells) drawSector(pen, [cell]);
    else if (cells.length > 0) drawSector(pen, cells);
  }
  for (const site of scene.scenario.sites.filter(inView)) {
    if (detail.sectors) drawMast(pen, site);
    else {
      const [x, y] = toScreen(camera, positionOf(site));
      context.fillStyle = palette.site;
      context.fillRect(Math.round(x) - 1, Math.round(y) - 1, 3, 3);
    }
  }
}
