import type { Point } from '@core/geometry/polygon';
import { useEventListener } from '@vueuse/core';
import { onScopeDispose, ref, type Ref } from 'vue';
import { zoomed } from '../map/camera';
import { useDocument } from '../stores/document';
import { isTyping } from '../ui';
import { deleteSelection, duplicateSelection, nudge, selectAll, toggleTables } from './commands';
import { usePlan } from './store';
import { STRIP_TOOLS, TOOLS } from './tools';
import type { Tool } from './tools/tool';

const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const WITH_CTRL: Partial<Record<string, () => void>> = { a: selectAll, d: duplicateSelection };

/** Arrows, Space and Enter belong to whatever control has the focus, and otherwise to the map. */
const isOnMap = ({ target }: Event): boolean =>
  target === document.body || (target instanceof Element && target.role === 'application');

/** The Plan tab's keys. While a drag is under way, only Escape works. Returns whether Space is held. */
export function useKeys(tool: Readonly<Ref<Tool>>, dragging: Readonly<Ref<boolean>>): Ref<boolean> {
  const plan = usePlan();
  const { beginGesture, commitGesture } = useDocument();
  const spaceHeld = ref(false);
  let nudging = false;

  function escape(): void {
    if (tool.value.cancel?.()) return;
    if (plan.tool === 'select') plan.selected = [];
    plan.tool = 'select';
  }

  const plain: Partial<Record<string, () => unknown>> = {
    ...Object.fromEntries(STRIP_TOOLS.map((id) => [TOOLS[id].key?.toLowerCase(), () => (plan.tool = id)])),
    g: () => (plan.snapping = !plan.snapping),
    t: toggleTables,
    f: () => plan.viewport.fit(),
    '+': () => plan.look(zoomed(plan.camera, 1)),
    '=': () => plan.look(zoomed(plan.camera, 1)),
    '-': () => plan.look(zoomed(plan.camera, -1)),
    delete: deleteSelection,
    backspace: deleteSelection,
  };

  /** A held arrow key is one undo step. */
  function nudgeBy([east, north]: Point, steps: number): void {
    if (!nudging) beginGesture('Nudge');
    nudging = true;
    nudge([east * steps, north * steps]);
  }

  function release(): void {
    if (nudging) commitGesture();
    nudging = false;
  }

  function actionFor(event: KeyboardEvent): (() => unknown) | undefined {
    const { key, shiftKey } = event;
    if (key === 'Escape') return escape;
    if (dragging.value || event.altKey) return undefined;
    if (event.ctrlKey || event.metaKey) return shiftKey ? undefined : WITH_CTRL[key.toLowerCase()];
    if (!isOnMap(event)) return plain[key.toLowerCase()];
    if (tool.value.key?.(key)) return () => {};
    if (key === ' ') return () => (spaceHeld.value = true);
    const arrow = ARROWS[key];
    return arrow ? () => nudgeBy(arrow, shiftKey ? 10 : 1) : plain[key.toLowerCase()];
  }

  useEventListener('keydown', (event) => {
    const action = !event.defaultPrevented && !isTyping(event) && actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
  useEventListener('keyup', ({ key }) => {
    if (key === ' ') spaceHeld.value = false;
    release();
  });
  useEventListener('blur', () => {
    spaceHeld.value = false;
    release();
  });
  onScopeDispose(release);
  return spaceHeld;
}
