import type { Point } from '@core/geometry/polygon';
import { formatCount } from '@core/text/units';
import { shallowRef } from 'vue';
import { distance, toScreen } from '../../map/camera';
import { faded, ink, traceCircle } from '../../map/draw/pen';
import { addUsers } from '../../edits/users';
import type { Tool, Workspace } from './tool';

const BRUSH_PX = 32;
/** Users land with the first press, and then one for each stretch that the pointer travels. */
const FIRST_BURST = 5;
const STRETCH_PX = 12;

export function sprayTool(workspace: Workspace): Tool {
  const stroke = shallowRef<{ last: Point; count: number; full: boolean } | null>(null);
  const hover = shallowRef<Point | null>(null);

  function scatter([x, y]: Point): Point {
    const radiusM = (BRUSH_PX / workspace.camera.pixelsPerM) * Math.sqrt(Math.random());
    const angle = 2 * Math.PI * Math.random();
    return [x + radiusM * Math.cos(angle), y + radiusM * Math.sin(angle)];
  }

  function spray(centres: Point[], before: number): void {
    const points = centres.map(scatter);
    const added = workspace.edit(
      'Spray users',
      (draft) => void addUsers(draft, points, workspace.brush.rateMbps),
    );
    stroke.value = {
      last: centres[centres.length - 1],
      count: before + (added ? points.length : 0),
      full: !added,
    };
  }

  function end(finish: () => void): boolean {
    if (!stroke.value) return false;
    stroke.value = null;
    finish();
    return true;
  }

  return {
    hint: () =>
      stroke.value
        ? `${formatCount(stroke.value.count, 'user')} sprayed. Escape takes them back.`
        : 'Click or drag to spray users.',
    down({ at }) {
      workspace.begin('Spray users');
      spray(Array<Point>(FIRST_BURST).fill(at), 0);
    },
    move({ at }) {
      hover.value = at;
      if (!stroke.value || stroke.value.full) return;
      const { last, count } = stroke.value;
      const stretches = (distance(last, at) * workspace.camera.pixelsPerM) / STRETCH_PX;
      const centres = Array.from({ length: Math.floor(stretches) }, (_, index): Point => {
        const share = (index + 1) / stretches;
        return [last[0] + share * (at[0] - last[0]), last[1] + share * (at[1] - last[1])];
      });
      if (centres.length) spray(centres, count);
    },
    up: () => end(() => workspace.commit()),
    cancel: () => end(() => workspace.rollBack()),
    draw(pen) {
      const [at, { accent }] = [hover.value, pen.palette];
      if (at)
        ink(pen, { fill: faded(accent, 0.08), stroke: accent }, () =>
          traceCircle(pen, toScreen(pen.camera, at), BRUSH_PX),
        );
    },
  };
}
