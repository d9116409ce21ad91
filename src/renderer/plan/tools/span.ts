import type { Point } from '@core/geometry/polygon';
import { formatDistance } from '@core/text/units';
import { shallowRef } from 'vue';
import { distance, toScreen } from '../../map/camera';
import { font, ink, traceCircle, traceLine, write, type Pen } from '../../map/draw/pen';
import { isDrag, type Tool, type Workspace } from './tool';

export interface Span {
  from: Point;
  to: Point;
}

/** Takes two points, from one drag or from two clicks. The ruler, the circle and image scaling build on it. */
export function spanGesture(workspace: Workspace, adjust: (at: Point) => Point, done: (span: Span) => void) {
  const span = shallowRef<Span | null>(null);
  const events = {
    down: ({ at }) => (span.value ??= { from: adjust(at), to: adjust(at) }),
    move: ({ at }) => (span.value &&= { ...span.value, to: adjust(at) }),
    up({ at }) {
      const [from, to] = [span.value?.from, adjust(at)];
      if (!from || !isDrag(workspace.camera, from, to)) return;
      span.value = null;
      done({ from, to });
    },
    cancel() {
      const active = span.value !== null;
      span.value = null;
      return active;
    },
  } satisfies Partial<Tool>;
  return { span, events };
}

export function drawSpan(pen: Pen, { from, to }: Span): void {
  const { accent, ground } = pen.palette;
  const [start, end] = [toScreen(pen.camera, from), toScreen(pen.camera, to)];
  ink(pen, { stroke: accent, width: 1.5 }, () => traceLine(pen, [from, to]));
  for (const tip of [start, end])
    ink(pen, { fill: ground, stroke: accent, width: 1.5 }, () => traceCircle(pen, tip, 3.5));
  pen.context.font = font(12, 600);
  write(
    pen,
    formatDistance(distance(from, to)),
    [(start[0] + end[0]) / 2, (start[1] + end[1]) / 2 - 12],
    accent,
  );
}
