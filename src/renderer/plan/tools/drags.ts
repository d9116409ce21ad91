/** What the selection tool can do between a press and its release. */
import { boundsOf, type Bounds, type Point } from '@core/geometry/polygon';
import { shallowRef } from 'vue';
import { holds, positionOf } from '../../map/camera';
import { faded, ink, tracePolygon, type Pen } from '../../map/draw/pen';
import { areaBounds, cornersOf, type Scene, type Target } from '../../map/scene';
import { targetsOf } from '../../edits/draft';
import { moveItems } from '../../edits/items';
import { difference, type Pointer, type Workspace } from './tool';

export interface Drag {
  hint: string;
  move(pointer: Pointer): void;
  end(): void;
  cancel(): void;
  draw?(pen: Pen): void;
}

export const sameTarget = (a: Target, b: Target): boolean => a.kind === b.kind && a.id === b.id;

/** A drag that edits the scenario, as one undo step. */
export function editingDrag(workspace: Workspace, label: string, drag: Omit<Drag, 'end' | 'cancel'>): Drag {
  workspace.begin(label);
  return { ...drag, end: () => workspace.commit(), cancel: () => workspace.rollBack() };
}

/** The point of a target that snaps to the grid. */
export function anchorOf(scene: Scene, { kind, id }: Target): Point | undefined {
  if (kind === 'area') {
    const shape = scene.scenario.areas.find((area) => area.id === id)?.shape;
    return shape?.type === 'circle' ? positionOf(shape) : shape?.points[0];
  }
  const spot =
    kind === 'site'
      ? scene.scenario.sites.find((site) => site.id === id)
      : kind === 'cell'
        ? scene.cellById.get(id)?.site
        : scene.userById.get(id);
  return spot && positionOf(spot);
}

export function moveDrag(workspace: Workspace, grabbed: Target, start: Point): Drag {
  const { scene, selected } = workspace;
  const anchor = anchorOf(scene, grabbed) ?? start;
  return editingDrag(workspace, 'Move', {
    hint: 'Hold Shift to keep to one axis. Escape puts it back.',
    move({ at, shift }) {
      const [dx, dy] = difference(at, start);
      const by = difference(workspace.snap([anchor[0] + dx, anchor[1] + dy]), anchor);
      if (shift) by[Math.abs(dx) > Math.abs(dy) ? 1 : 0] = 0;
      workspace.edit('Move', (draft) => moveItems(draft, selected, by, scene.scenario));
    },
  });
}

/** Placed things only: random users cannot be edited. */
function targetsWithin({ scene: { scenario }, layers }: Workspace, box: Bounds): Target[] {
  const inside = ({ xM, yM }: { xM: number; yM: number }) => holds(box, xM, yM);
  const areas = scenario.areas.filter((area) =>
    cornersOf(areaBounds(area)).every(([x, y]) => holds(box, x, y)),
  );
  return [
    ...targetsOf('site', scenario.sites.filter(inside)),
    ...targetsOf('user', layers.users ? scenario.users.filter(inside) : []),
    ...targetsOf('area', layers.areas ? areas : []),
  ];
}

export function boxDrag(workspace: Workspace, start: Pointer): Drag {
  const before = workspace.selected;
  const box = shallowRef(boundsOf([start.at]));
  return {
    hint: 'Release to select the sites, placed users and areas inside the box.',
    move: ({ at }) => (box.value = boundsOf([start.at, at])),
    end: () => workspace.select([...(start.shift ? before : []), ...targetsWithin(workspace, box.value)]),
    cancel: () => workspace.select(before),
    draw(pen) {
      const { westM, eastM, southM, northM } = box.value;
      const { accent } = pen.palette;
      ink(pen, { fill: faded(accent, 0.1), stroke: accent }, () =>
        tracePolygon(pen, [
          [westM, southM],
          [eastM, southM],
          [eastM, northM],
          [westM, northM],
        ]),
      );
    },
  };
}
