import { toScreen } from '../../map/camera';
import { ink, traceCircle, type Pen } from '../../map/draw/pen';
import { usePlace } from './usePlace';

/** Marks the coordinates that were searched for. */
export function drawPin(pen: Pen): void {
  const { pin } = usePlace();
  if (!pin) return;
  const { accent, ground } = pen.palette;
  const at = toScreen(pen.camera, pin);
  ink(pen, { stroke: ground, width: 5 }, () => traceCircle(pen, at, 10));
  ink(pen, { stroke: accent, width: 2 }, () => traceCircle(pen, at, 10));
  ink(pen, { fill: accent }, () => traceCircle(pen, at, 3));
}
