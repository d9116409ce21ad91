import type { Point } from '@core/geometry/polygon';
import { readScenario } from '@core/scenario/parse';
import { SCENARIO_FORMAT } from '@core/scenario/schema';
import { useEventListener } from '@vueuse/core';
import type { Ref } from 'vue';
import { positionOf } from '../map/camera';
import { useView } from '../stores/view';
import { attempt, isTyping, toast } from '../ui';
import { addCopy, copySelection, deleteSelection } from './commands';
import { centreOfItems } from '../edits/clipboard';
import { usePlan } from './store';
import { difference, type Workspace } from './tools/tool';

/** Cut, copy and paste through the system's clipboard, so that they work between scenarios and windows. */
export function useClipboard(workspace: Workspace, pointer: Readonly<Ref<Point | null>>): void {
  const plan = usePlan();
  const view = useView();

  function copy(event: ClipboardEvent): void {
    const items = !isTyping(event) && !getSelection()?.toString() && copySelection();
    if (!items) return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', JSON.stringify(items));
    if (event.type === 'cut') deleteSelection();
  }

  function pasteText(text: string): void {
    if (text.includes(SCENARIO_FORMAT)) {
      const items = readScenario(new TextEncoder().encode(text), 'The clipboard');
      const to = pointer.value ?? positionOf(plan.camera);
      addCopy('Paste', items, workspace.snap(difference(to, centreOfItems(items))));
    } else if (text.trim().includes('\n')) {
      view.openImport([new File([text], 'Pasted cells.txt')]);
    } else {
      toast('The clipboard holds no sites, users or areas.');
    }
  }

  useEventListener(document, ['copy', 'cut'], copy);
  useEventListener(document, 'paste', (event) => {
    if (isTyping(event) || event.defaultPrevented) return;
    event.preventDefault();
    const text = event.clipboardData?.getData('text/plain') ?? '';
    void attempt(() => pasteText(text));
  });
}
