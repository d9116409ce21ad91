import { holds, positionOf, toScreen } from '../camera';
import { servingOf, type SceneUser, type Target } from '../scene';
import { traceShape } from './cells';
import { faded, ink, traceCircle, traceLine, tracePolygon, type Ink, type Pen } from './pen';
import { hasSector, traceSector } from './sites';
import { clusterColour } from './users';

/** How far the ring of a selected site stands off its mark. */
export const SITE_RING_PX = 5;

function ring(pen: Pen, spot: { xM: number; yM: number } | undefined, radiusPx: number, style: Ink): void {
  if (!spot || !holds(pen.visible, spot.xM, spot.yM)) return;
  ink(pen, style, () => traceCircle(pen, toScreen(pen.camera, positionOf(spot)), radiusPx));
}

/** Outlines what is selected or, more faintly, under the pointer. */
export function drawHighlights(pen: Pen, targets: Target[], strength = 1): void {
  const { scene, detail, palette } = pen;
  const line = { stroke: faded(palette.accent, strength), width: 2 };
  const sites = new Set(targets.filter(({ kind }) => kind === 'site').map(({ id }) => id));
  for (const site of scene.scenario.sites)
    if (sites.has(site.id)) ring(pen, site, detail.sitePx + SITE_RING_PX, line);
  for (const { kind, id } of targets) {
    if (kind === 'user') ring(pen, scene.userById.get(id), detail.userPx + 3.5, line);
    const area = kind === 'area' && scene.scenario.areas.find((each) => each.id === id);
    if (area) ink(pen, line, () => traceShape(pen, area.shape));
    const cell = kind === 'cell' && scene.cellById.get(id);
    if (cell && strength === 1)
      ink(pen, { ...line, fill: faded(palette.accent, 0.05) }, () => tracePolygon(pen, cell.outline));
    if (cell && hasSector(cell, detail)) ink(pen, { ...line, width: 1.5 }, () => traceSector(pen, cell));
  }
}

/** Ties one user to its site, and rings its cluster mates. */
function drawTies(pen: Pen, user: SceneUser): void {
  const [serving, { cluster }] = [servingOf(pen.scene, user), user];
  if (serving) {
    const style = { stroke: pen.palette.accent, width: 1.5, dash: [5, 4] };
    ink(pen, style, () => traceLine(pen, [positionOf(serving.site), positionOf(user)]));
  }
  if (!cluster) return;
  for (const mate of cluster.users) {
    ring(pen, mate, pen.detail.userPx + 3, { stroke: clusterColour(pen, cluster), width: 1.5 });
  }
}

export function drawSelection(pen: Pen, targets: Target[]): void {
  const only = targets.length === 1 && targets[0].kind === 'user' && pen.scene.userById.get(targets[0].id);
  if (only) drawTies(pen, only);
  drawHighlights(pen, targets);
}
