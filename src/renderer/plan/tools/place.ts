import type { Point } from '@core/geometry/polygon';
import type { Scenario } from '@core/scenario/schema';
import type { Target } from '../../map/scene';
import { addSite } from '../../edits/sites';
import { addUsers } from '../../edits/users';
import { isDrag, type Tool, type Workspace } from './tool';

/** A press puts one thing down; it follows the pointer until the release. */
function placeTool(
  workspace: Workspace,
  kind: Target['kind'],
  add: (draft: Scenario, at: Point) => string,
): Tool {
  const label = `Add ${kind}`;
  let start: Point | null = null;

  function put(at: Point): void {
    let id = '';
    workspace.begin(label);
    const added = workspace.edit(label, (draft) => void (id = add(draft, workspace.snap(at))));
    if (added) workspace.select([{ kind, id }]);
    else workspace.rollBack();
    start = added ? at : null;
  }

  function cancel(): boolean {
    if (!start) return false;
    workspace.rollBack();
    start = null;
    return true;
  }

  return {
    hint: () => `Click to add a ${kind}. Escape when you have enough.`,
    down: ({ at }) => put(at),
    move({ at }) {
      if (start && isDrag(workspace.camera, start, at) && cancel()) put(at);
    },
    up() {
      if (start) workspace.commit();
      start = null;
    },
    cancel,
  };
}

export const siteTool = (workspace: Workspace): Tool => placeTool(workspace, 'site', addSite);

export const userTool = (workspace: Workspace): Tool =>
  placeTool(workspace, 'user', (draft, at) => addUsers(draft, [at], workspace.brush.rateMbps)[0]);
