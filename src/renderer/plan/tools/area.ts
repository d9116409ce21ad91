import type { Point } from '@core/geometry/polygon';
import { isRealNetwork } from '@core/scenario/realistic';
import type { Area, Scenario } from '@core/scenario/schema';
import { shallowRef } from 'vue';
import { distance, toScreen } from '../../map/camera';
import { drawShape } from '../../map/draw/cells';
import { ink, traceCircle, type Pen } from '../../map/draw/pen';
import { peek, spotAt } from '../../edits/draft';
import { addArea } from '../../edits/users';
import { tidyRadiusM } from './handles';
import { drawSpan, spanGesture, type Span } from './span';
import type { Brush, Tool, Workspace } from './tool';

/** Returns its id. */
export function addDemandArea(draft: Scenario, shape: Area['shape'], brush: Brush): string {
  const id = addArea(draft, shape, brush.areaUsers, brush.rateMbps);
  if (isRealNetwork(peek(draft))) draft.areas[draft.areas.length - 1].subscribers = brush.subscribers;
  return id;
}

function createArea(workspace: Workspace, shape: Area['shape']): void {
  let id = '';
  if (!workspace.edit('Add area', (draft) => void (id = addDemandArea(draft, shape, workspace.brush))))
    return;
  workspace.select([{ kind: 'area', id }]);
  workspace.finish();
}

const circleOf = ({ from, to }: Span): Area['shape'] => ({
  type: 'circle',
  ...spotAt(from),
  radiusM: tidyRadiusM(distance(from, to)),
});

export function circleTool(workspace: Workspace): Tool {
  const { span, events } = spanGesture(workspace, workspace.snap, (done) =>
    createArea(workspace, circleOf(done)),
  );
  return {
    ...events,
    hint: () => (span.value ? 'Now set its radius.' : 'Drag from the centre of a demand area to its edge.'),
    draw(pen) {
      if (!span.value) return;
      drawShape(pen, circleOf(span.value));
      drawSpan(pen, span.value);
    },
  };
}

const CORNER_PX = 8;

interface Outlining {
  hint: string;
  preview(pen: Pen, points: Point[]): void;
  done(points: Point[]): void;
}

/** Takes a polygon, corner by corner. */
export function cornersTool(
  workspace: Workspace,
  { hint, preview, done }: Outlining,
): Tool & { isBegun(): boolean } {
  const corners = shallowRef<Point[]>([]);
  const hover = shallowRef<Point | null>(null);
  const near = (corner: Point | undefined, at: Point) =>
    corner !== undefined && distance(corner, at) * workspace.camera.pixelsPerM <= CORNER_PX;

  function close(): void {
    const points = corners.value;
    if (points.length < 3) return;
    corners.value = [];
    done(points);
  }

  return {
    isBegun: () => corners.value.length > 0,
    hint: () =>
      corners.value.length < 3
        ? hint
        : 'Click the first corner or press Enter to finish. Backspace takes a corner back.',
    down({ at }) {
      const corner = workspace.snap(at);
      // A second click on the last corner is a double click.
      if (near(corners.value[0], corner) || near(corners.value.at(-1), corner)) close();
      else corners.value = [...corners.value, corner];
    },
    move: ({ at }) => (hover.value = workspace.snap(at)),
    key(key) {
      if (!corners.value.length || !['Enter', 'Backspace', 'Delete'].includes(key)) return false;
      if (key === 'Enter') close();
      else corners.value = corners.value.slice(0, -1);
      return true;
    },
    cancel() {
      const active = corners.value.length > 0;
      corners.value = [];
      return active;
    },
    draw(pen) {
      if (!corners.value.length) return;
      preview(pen, hover.value ? [...corners.value, hover.value] : corners.value);
      const style = { fill: pen.palette.ground, stroke: pen.palette.area, width: 1.5 };
      corners.value.forEach((corner, index) =>
        ink(pen, style, () => traceCircle(pen, toScreen(pen.camera, corner), index ? 3 : 5)),
      );
    },
  };
}

export const polygonTool = (workspace: Workspace): Tool =>
  cornersTool(workspace, {
    hint: 'Click each corner of a demand area.',
    preview: (pen, points) => drawShape(pen, { type: 'polygon', points }),
    done: (points) => createArea(workspace, { type: 'polygon', points }),
  });
