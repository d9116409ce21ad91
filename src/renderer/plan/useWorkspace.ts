import { gridStepM } from '../map/draw/ground';
import { useDocument } from '../stores/document';
import { offerToPlaceRandomUsers } from './commands';
import { edit } from '../edits/editing';
import { tidyM } from '../edits/draft';
import { usePlan } from './store';
import type { Workspace } from './tools/tool';

/** Connects the tools to the open scenario. */
export function useWorkspace(): Workspace {
  const plan = usePlan();
  const document = useDocument();
  return {
    get scene() {
      return plan.scene;
    },
    get camera() {
      return plan.camera;
    },
    get layers() {
      return plan.layers;
    },
    get selected() {
      return plan.selected;
    },
    brush: plan.brush,
    select: (targets) => (plan.selected = targets),
    edit(label, recipe) {
      plan.look();
      return edit(label, recipe);
    },
    begin: document.beginGesture,
    commit: document.commitGesture,
    rollBack: document.cancelGesture,
    snap([x, y]) {
      // Finer than a pixel is noise, so even a free position is rounded.
      const { pixelsPerM } = plan.camera;
      const stepM = plan.snapping ? gridStepM(pixelsPerM) : 10 ** Math.floor(-Math.log10(pixelsPerM));
      return [tidyM(Math.round(x / stepM) * stepM), tidyM(Math.round(y / stepM) * stepM)];
    },
    finish: () => (plan.tool = 'select'),
    offerToPlaceRandomUsers,
    askImageScale: (from, to) => (plan.imageSpan = [from, to]),
  };
}
