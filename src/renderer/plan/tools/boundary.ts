import type { Point } from '@core/geometry/polygon';
import type { Boundary } from '@core/scenario/schema';
import { shallowRef } from 'vue';
import { drawBoundary } from '../../map/draw/cells';
import { cornersTool } from './area';
import type { Drag } from './drags';
import { drawHandle, nearestHandle, ringHandles, type Handle } from './handles';
import type { Tool, Workspace } from './tool';

const LABEL = 'Reshape the boundary';

function boundaryHandles(workspace: Workspace): Handle[] {
  const { polygons = [] } = workspace.scene.scenario.boundary ?? {};
  return polygons.flatMap((polygon, index) => {
    const { points, holes = [] } = polygon;
    const reshape = (change: Partial<Boundary['polygons'][number]>) =>
      workspace.edit(LABEL, (draft) => {
        draft.boundary = { polygons: polygons.with(index, { ...polygon, ...change }) };
      });
    return [
      ...ringHandles(workspace, LABEL, points, (to) => reshape({ points: to })),
      ...holes.flatMap((hole, at) =>
        ringHandles(workspace, LABEL, hole, (to) => reshape({ holes: holes.with(at, to) })),
      ),
    ];
  });
}

/** A press on a knob reshapes the boundary, and one anywhere else begins a new one. */
export function boundaryTool(workspace: Workspace): Tool {
  const outline = cornersTool(workspace, {
    hint: 'Drag a knob to reshape the boundary, or click the corners of a new one.',
    preview: (pen, points) => drawBoundary(pen, { polygons: [{ points }] }),
    done: (points) =>
      workspace.edit('Draw the boundary', (draft) => void (draft.boundary = { polygons: [{ points }] })),
  });
  const drag = shallowRef<Drag | null>(null);
  const hovered = shallowRef<Handle>();
  const handles = () => (outline.isBegun() ? [] : boundaryHandles(workspace));
  const handleAt = (at: Point) => nearestHandle(workspace, handles(), at);

  function endDrag(how: 'end' | 'cancel'): boolean {
    const ended = drag.value;
    drag.value = null;
    ended?.[how]();
    return ended !== null;
  }

  return {
    key: outline.key,
    hint: () => drag.value?.hint ?? hovered.value?.hint ?? outline.hint(),
    cursor: () => (hovered.value ? 'grab' : 'crosshair'),
    down(pointer) {
      drag.value = handleAt(pointer.at)?.grab() ?? null;
      if (!drag.value) outline.down?.(pointer);
    },
    move(pointer) {
      if (drag.value) return drag.value.move(pointer);
      hovered.value = handleAt(pointer.at);
      outline.move?.(pointer);
    },
    up: () => endDrag('end'),
    doubleClick: ({ at }) => handleAt(at)?.remove?.(),
    cancel: () => endDrag('cancel') || Boolean(outline.cancel?.()),
    draw(pen) {
      outline.draw?.(pen);
      for (const handle of handles()) drawHandle(pen, handle);
    },
  };
}
