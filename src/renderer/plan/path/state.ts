/** What the path tool, the inspector and the map share. */
import type { LinkReport } from '@core/analysis/link/types';
import type { Point } from '@core/geometry/polygon';
import { shallowRef } from 'vue';
import { toScreen } from '../../map/camera';
import { ink, traceCircle, traceLine, type Pen } from '../../map/draw/pen';

/** The spot that was clicked with the path tool. */
export const pathSpot = shallowRef<Point | null>(null);
/** The path that the inspector shows. */
export const shownPath = shallowRef<LinkReport | null>(null);

/** From the mast to the far end, with a mark on the obstacle that blocks it. */
export function drawPath(pen: Pen): void {
  if (!shownPath.value) return;
  const { from, to, obstacle, distanceM, followsGround } = shownPath.value;
  const { accent, ground, outage } = pen.palette;
  const along = (share: number): Point => [
    from.xM + share * (to.xM - from.xM),
    from.yM + share * (to.yM - from.yM),
  ];
  const dot = (at: Point, fill: string, stroke: string) =>
    ink(pen, { fill, stroke, width: 1.5 }, () => traceCircle(pen, toScreen(pen.camera, at), 4));
  ink(pen, { stroke: accent, width: 1.5 }, () => traceLine(pen, [along(0), along(1)]));
  if (followsGround && obstacle.clearanceM < 0) dot(along(obstacle.distanceM / distanceM), outage, ground);
  if (pathSpot.value) dot(along(1), ground, accent);
}
