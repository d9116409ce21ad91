import { spotAt } from '../../edits/draft';
import { editingDrag, type Drag } from './drags';
import { drawSpan, spanGesture } from './span';
import { difference, type Tool, type Workspace } from './tool';

export function scaleImageTool(workspace: Workspace): Tool {
  const { span, events } = spanGesture(
    workspace,
    (at) => at,
    ({ from, to }) => {
      workspace.finish();
      workspace.askImageScale(from, to);
    },
  );
  return {
    ...events,
    hint: () =>
      span.value
        ? 'Click the second point.'
        : 'Click the first of two points on the image whose distance you know.',
    draw: (pen) => span.value && drawSpan(pen, span.value),
  };
}

export function moveImageTool(workspace: Workspace): Tool {
  let drag: Drag | null = null;
  return {
    hint: () => 'Drag the image into place, then press Escape.',
    cursor: () => 'move',
    down(start) {
      const { image } = workspace.scene.scenario.background;
      if (!image) return;
      drag = editingDrag(workspace, 'Move image', {
        hint: '',
        move({ at }) {
          const [dx, dy] = difference(at, start.at);
          workspace.edit('Move image', (draft) => {
            draft.background.image = { ...image, ...spotAt([image.xM + dx, image.yM + dy]) };
          });
        },
      });
    },
    move: (pointer) => drag?.move(pointer),
    up() {
      drag?.end();
      drag = null;
    },
    cancel() {
      const active = drag !== null;
      drag?.cancel();
      drag = null;
      return active;
    },
  };
}
