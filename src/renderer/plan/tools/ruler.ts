import type { Point } from '@core/geometry/polygon';
import { formatDistance } from '@core/text/units';
import { shallowRef } from 'vue';
import { bearingDeg, distance } from '../../map/camera';
import { markAt } from '../../map/hit';
import { anchorOf } from './drags';
import { drawSpan, spanGesture, type Span } from './span';
import type { Tool, Workspace } from './tool';

export function rulerTool(workspace: Workspace): Tool {
  const measured = shallowRef<Span | null>(null);

  /** The ends cling to sites and users. */
  function cling(at: Point): Point {
    const { scene, camera, layers } = workspace;
    const mark = markAt(scene, at, camera.pixelsPerM, layers);
    return (mark && mark.kind !== 'area' && anchorOf(scene, mark)) || workspace.snap(at);
  }

  const { span, events } = spanGesture(workspace, cling, (result) => (measured.value = result));
  const shown = () => span.value ?? measured.value;
  return {
    ...events,
    hint() {
      const line = shown();
      if (!line) return 'Drag, or click two points, to measure the distance between them.';
      return `${formatDistance(distance(line.from, line.to))} on a bearing of ${Math.round(bearingDeg(line.from, line.to)) % 360}°.`;
    },
    draw(pen) {
      const line = shown();
      if (line) drawSpan(pen, line);
    },
  };
}
