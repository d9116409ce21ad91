/** The knobs on what is selected: a sector's azimuth, a circle's radius, a polygon's corners. */
import type { Point } from '@core/geometry/polygon';
import type { Area } from '@core/scenario/schema';
import { formatDistance } from '@core/text/units';
import {
  alongAzimuth,
  bearingDeg,
  clamp,
  distance,
  holds,
  positionOf,
  toPlane,
  toScreen,
  visibleBounds,
  wrapDeg,
} from '../../map/camera';
import { detailOf } from '../../map/detail';
import { faded, font, ink, traceCircle, traceLine, write, type Pen } from '../../map/draw/pen';
import type { SceneCell } from '../../map/layout';
import { idsOf, tidyM } from '../../edits/draft';
import { updateCells, updateItems } from '../../edits/items';
import { editingDrag, type Drag } from './drags';
import type { Workspace } from './tool';

export interface Handle {
  at: Point;
  /** Drawn with a stem from here, and a caption. */
  stem?: { from: Point; caption: string };
  /** Drawn smaller: it adds a corner. */
  minor?: boolean;
  hint: string;
  grab(): Drag;
  remove?(): void;
}

const MOST_SELECTED = 6;
const MOST_CORNERS = 200;
const GRAB_PX = 8;
const STEM_PX = 26;
const TURN_STEP_DEG = 15;

export const tidyRadiusM = (radiusM: number): number => clamp(tidyM(radiusM), 1, 1e6);

/** The cells of one site that point the same way, on whatever carriers, turn together. */
function azimuthHandle(workspace: Workspace, cells: SceneCell[]): Handle {
  const [{ site, cell }] = cells;
  const ids = cells.map((each) => each.cell.id);
  const { camera, scene } = workspace;
  const from = positionOf(site);
  const reachPx = detailOf(scene, camera.pixelsPerM).sectorPx + STEM_PX;
  return {
    at: toPlane(camera, alongAzimuth(toScreen(camera, from), cell.azimuthDeg, reachPx)),
    stem: { from, caption: `${Math.round(cell.azimuthDeg)}°` },
    hint: 'Drag to turn the sector.',
    grab: () =>
      editingDrag(workspace, 'Turn sector', {
        hint: `Hold Shift to turn in steps of ${TURN_STEP_DEG}°. Escape puts it back.`,
        move({ at, shift }) {
          const step = shift ? TURN_STEP_DEG : 1;
          const azimuthDeg = wrapDeg(Math.round(bearingDeg(from, at) / step) * step);
          workspace.edit('Turn sector', (draft) => updateCells(draft, ids, { azimuthDeg }));
        },
      }),
  };
}

const reshaping = (workspace: Workspace, label: string, moveTo: (at: Point) => void) => (): Drag =>
  editingDrag(workspace, label, {
    hint: 'Escape puts it back.',
    move: ({ at }) => moveTo(workspace.snap(at)),
  });

/** For the corners in sight and the edges after them. A long outline has none until the map is zoomed in. */
export function ringHandles(
  workspace: Workspace,
  label: string,
  points: Point[],
  reshape: (to: Point[]) => void,
): Handle[] {
  const visible = visibleBounds(workspace.camera);
  const isShown = (index: number) => points.length <= MOST_CORNERS || holds(visible, ...points[index]);
  const shown = [...points.keys()].filter(isShown);
  if (shown.length > MOST_CORNERS) return [];
  const corners = shown.map((index): Handle => ({
    at: points[index],
    hint: 'Drag to move this corner, or double-click to remove it.',
    grab: reshaping(workspace, label, (to) => reshape(points.with(index, to))),
    remove: () => points.length > 3 && reshape(points.toSpliced(index, 1)),
  }));
  const midpoints = shown.map((index): Handle => {
    const [[x, y], [nextX, nextY]] = [points[index], points[(index + 1) % points.length]];
    return {
      at: [(x + nextX) / 2, (y + nextY) / 2],
      minor: true,
      hint: 'Drag to add a corner.',
      grab: reshaping(workspace, label, (to) => reshape(points.toSpliced(index + 1, 0, to))),
    };
  });
  return [...corners, ...midpoints];
}

function areaHandles(workspace: Workspace, { id, shape }: Area): Handle[] {
  const label = 'Reshape area';
  const reshape = (to: Area['shape']) =>
    workspace.edit(label, (draft) => updateItems(draft, 'areas', [id], { shape: to }));
  if (shape.type === 'polygon')
    return ringHandles(workspace, label, shape.points, (points) => reshape({ ...shape, points }));
  const from = positionOf(shape);
  return [
    {
      at: [shape.xM + shape.radiusM, shape.yM],
      stem: { from, caption: formatDistance(shape.radiusM) },
      hint: 'Drag to resize the area.',
      grab: reshaping(workspace, label, (at) =>
        reshape({ ...shape, radiusM: tidyRadiusM(distance(from, at)) }),
      ),
    },
  ];
}

export function handlesOf(workspace: Workspace): Handle[] {
  const { scene, selected } = workspace;
  if (!selected.length || selected.length > MOST_SELECTED) return [];
  const [sites, cells, areas] = (['site', 'cell', 'area'] as const).map((kind) => idsOf(selected, kind));
  // With correlated fading even an omni cell's array has a direction.
  const arraysFace = scene.scenario.radio.fading.model === 'local-scattering';
  const turnable = scene.cells.filter(
    ({ site, cell, directed }) => (directed || arraysFace) && (sites.has(site.id) || cells.has(cell.id)),
  );
  const facing = ({ site, cell }: SceneCell) =>
    `${site.id} ${scene.carriers.length > 1 ? cell.azimuthDeg : cell.id}`;
  return [
    ...[...Map.groupBy(turnable, facing).values()].map((group) => azimuthHandle(workspace, group)),
    ...scene.scenario.areas.filter(({ id }) => areas.has(id)).flatMap((area) => areaHandles(workspace, area)),
  ];
}

export function nearestHandle({ camera }: Workspace, handles: Handle[], at: Point): Handle | undefined {
  const awayPx = (handle: Handle) => distance(handle.at, at) * camera.pixelsPerM;
  return handles.filter((handle) => awayPx(handle) <= GRAB_PX).sort((a, b) => awayPx(a) - awayPx(b))[0];
}

export function drawHandle(pen: Pen, { at, stem, minor }: Handle): void {
  const { camera, palette } = pen;
  const knob = toScreen(camera, at);
  if (stem) {
    ink(pen, { stroke: faded(palette.accent, 0.7) }, () => traceLine(pen, [stem.from, at]));
    pen.context.font = font(11, 600);
    write(pen, stem.caption, [knob[0], knob[1] + (at[1] < stem.from[1] ? 15 : -14)], palette.accent);
  }
  ink(pen, { fill: palette.ground, stroke: palette.accent, width: minor ? 1 : 2 }, () =>
    traceCircle(pen, knob, minor ? 3 : 5),
  );
}
