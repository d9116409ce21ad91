import { pathSpot } from '../path/state';
import type { Tool, Workspace } from './tool';

export function pathTool(workspace: Workspace): Tool {
  let pressed = false;
  return {
    hint: () =>
      'Click or drag to see the path to a spot, and its link budget. Enter takes the middle of the map.',
    down({ at }) {
      pressed = true;
      pathSpot.value = workspace.snap(at);
    },
    move({ at }) {
      if (pressed) pathSpot.value = workspace.snap(at);
    },
    up: () => (pressed = false),
    key(key) {
      if (key === 'Enter') pathSpot.value = [workspace.camera.xM, workspace.camera.yM];
      return key === 'Enter';
    },
    cancel() {
      const active = pathSpot.value !== null;
      [pressed, pathSpot.value] = [false, null];
      return active;
    },
  };
}
