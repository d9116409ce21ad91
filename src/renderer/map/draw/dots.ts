import type { MapDots } from '@core/presentation/map-dots';
import { holds, screenX, screenY } from '../camera';
import { ink, traceCircle, type Pen } from './pen';

const RADIUS_PX = 2.5;

export function drawDots(pen: Pen, { classes }: MapDots): void {
  const { camera, visible } = pen;
  for (const hollow of [true, false]) {
    for (const { colour, points } of classes) {
      ink(pen, hollow ? { stroke: colour } : { fill: colour }, () => {
        for (const point of points) {
          if (point.hollow === hollow && holds(visible, point.xM, point.yM))
            traceCircle(pen, [screenX(camera, point.xM), screenY(camera, point.yM)], RADIUS_PX);
        }
      });
    }
  }
}
