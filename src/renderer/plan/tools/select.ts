import type { Point } from '@core/geometry/polygon';
import { shallowRef } from 'vue';
import { drawHighlights } from '../../map/draw/highlight';
import { areaAt, cellAt, markAt } from '../../map/hit';
import type { Target } from '../../map/scene';
import { boxDrag, moveDrag, sameTarget, type Drag } from './drags';
import { drawHandle, handlesOf, nearestHandle, type Handle } from './handles';
import { isDrag, type Pointer, type Tool, type Workspace } from './tool';

interface Under {
  handle?: Handle;
  target?: Target | null;
}

type State =
  | ({ name: 'idle' } & Under)
  | ({ name: 'pressed'; start: Pointer } & Under)
  | { name: 'dragging'; drag: Drag };

export const IDLE_HINT = 'Click or drag to select. Scroll to zoom, right-drag to pan.';

export function selectTool(workspace: Workspace): Tool {
  const state = shallowRef<State>({ name: 'idle' });
  const isSelected = (target: Target) => workspace.selected.some((other) => sameTarget(other, target));
  const handleAt = (at: Point) => nearestHandle(workspace, handlesOf(workspace), at);
  const isRandom = ({ kind, id }: Target) =>
    kind === 'user' && workspace.scene.userById.get(id)?.label === null;

  /** An area is grabbed by its edge, or anywhere once selected, so that a box can start inside it. */
  function under(at: Point): Under {
    const { scene, camera, layers } = workspace;
    const handle = handleAt(at);
    if (handle) return { handle };
    const area = areaAt(scene, at);
    return {
      target: markAt(scene, at, camera.pixelsPerM, layers) ?? (area && isSelected(area) ? area : null),
    };
  }

  /** Leaves the state alone over the same thing, which spares the overlay a repaint. */
  function hover(before: Under, now: Under): void {
    const same =
      before.target && now.target ? sameTarget(before.target, now.target) : !before.target && !now.target;
    if (!same || before.handle || now.handle) state.value = { name: 'idle', ...now };
  }

  function startDrag(start: Pointer, { handle, target }: Under): Drag | null {
    if (handle) return handle.grab();
    if (!target) return boxDrag(workspace, start);
    if (!isSelected(target)) workspace.select([...(start.shift ? workspace.selected : []), target]);
    if (!isRandom(target)) return moveDrag(workspace, target, start.at);
    workspace.offerToPlaceRandomUsers();
    return null;
  }

  /** A click on open ground lets go of what is selected; failing that, it picks the cell there. */
  function groundTarget({ at, shift }: Pointer): Target | null {
    const { scene, selected, layers } = workspace;
    const area = layers.areas ? areaAt(scene, at) : null;
    if (area) return area;
    const cell = cellAt(scene, at);
    if (shift || !cell) return cell;
    return isSelected(cell) || selected.some(({ kind }) => kind !== 'cell') ? null : cell;
  }

  function click(pointer: Pointer, mark: Target | null | undefined): void {
    const target = mark ?? groundTarget(pointer);
    const { selected } = workspace;
    if (!pointer.shift) workspace.select(target ? [target] : []);
    else if (target && isSelected(target))
      workspace.select(selected.filter((other) => !sameTarget(other, target)));
    else if (target) workspace.select([...selected, target]);
  }

  return {
    hint: () =>
      state.value.name === 'dragging' ? state.value.drag.hint : (state.value.handle?.hint ?? IDLE_HINT),
    cursor() {
      const now = state.value;
      if (now.name === 'dragging') return now.drag.draw ? 'crosshair' : 'grabbing';
      if (now.handle) return 'grab';
      return now.target ? (isRandom(now.target) ? 'pointer' : 'move') : 'default';
    },
    down: (start) => (state.value = { name: 'pressed', start, ...under(start.at) }),
    move(pointer) {
      const now = state.value;
      if (now.name === 'pressed' && isDrag(workspace.camera, now.start.at, pointer.at)) {
        const drag = startDrag(now.start, now);
        state.value = drag ? { name: 'dragging', drag } : { name: 'idle' };
      }
      if (state.value.name === 'dragging') state.value.drag.move(pointer);
      else if (state.value.name === 'idle') hover(state.value, under(pointer.at));
    },
    up(pointer) {
      const now = state.value;
      if (now.name === 'dragging') now.drag.end();
      else if (now.name === 'pressed' && !now.handle) click(pointer, now.target);
      state.value = { name: 'idle', ...under(pointer.at) };
    },
    doubleClick: ({ at }) => handleAt(at)?.remove?.(),
    cancel() {
      const now = state.value;
      if (now.name === 'dragging') now.drag.cancel();
      state.value = { name: 'idle' };
      return now.name !== 'idle';
    },
    draw(pen) {
      const now = state.value;
      if (now.name === 'dragging') now.drag.draw?.(pen);
      else if (now.target) drawHighlights(pen, [now.target], 0.45);
      for (const handle of handlesOf(workspace)) drawHandle(pen, handle);
    },
  };
}
