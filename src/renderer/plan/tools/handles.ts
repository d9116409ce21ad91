/** The knobs on what is selected: a sector's azimuth, a circle's radius, a polygon's corners. */
import type { Point } from '@core/geometry/polygon';
import type { Area } from '@core/scenario/schema';
import { formatDistance } from '@core/text/units';
import {
  alongAzimuth,
  bearingDeg,
  clamp,
  distance,
  positionOf,
  toPlane,
  toScreen,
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

function azimuthHandle(workspace: Workspace, { site, cell }: SceneCell): Handle {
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
          workspace.edit('Turn sector', (draft) => updateCells(draft, [cell.id], { azimuthDeg }));
        },
      }),
  };
}

function areaHandles(workspace: Workspace, { id, shape }: Area): Handle[] {
  const reshape = (to: Area['shape']) =>
    workspace.edit('Reshape area', (draft) => updateItems(draft, 'areas', [id], { shape: to }));
  const grab = (shapeAt: (at: Point) => Area['shape']) => () =>
    editingDrag(workspace, 'Reshape area', {
      hint: 'Escape puts it back.',
      move: ({ at }) => reshape(shapeAt(workspace.snap(at))),
    });
  if (shape.type === 'circle') {
    const from = positionOf(shape);
    return [
      {
        at: [shape.xM + shape.radiusM, shape.yM],
        stem: { from, caption: formatDistance(shape.radiusM) },
        hint: 'Drag to resize the area.',
        grab: grab((at) => ({ ...shape, radiusM: tidyRadiusM(distance(from, at)) })),
      },
    ];
  }
  const { points } = shape;
  if (points.length > MOST_CORNERS) return [];
  const corners = points.map((at, index): Handle => ({
    at,
    hint: 'Drag to move this corner, or double-click to remove it.',
    grab: grab((to) => ({ ...shape, points: points.with(index, to) })),
    remove: () => points.length > 3 && reshape({ ...shape, points: points.toSpliced(index, 1) }),
  }));
  const midpoints = points.map(([x, y], index): Handle => {
    const [nextX, nextY] = points[(index + 1) % points.length];
    return {
      at: [(x + nextX) / 2, (y + nextY) / 2],
      minor: true,
      hint: 'Drag to add a corner.',
      grab: grab((to) => ({ ...shape, points: points.toSpliced(index + 1, 0, to) })),
    };
  });
  return [...corners, ...midpoints];
}

export function handlesOf(workspace: Workspace): Handle[] {
  const { scene, selected } = workspace;
  if (!selected.length || selected.length > MOST_SELECTED) return [];
  const [sites, cells, areas] = (['site', 'cell', 'area'] as const).map((kind) => idsOf(selected, kind));
  // With correlated fading even an omni cell's array has a direction.
  const arraysFace = scene.scenario.radio.fading.model === 'local-scattering';
  return [
    ...scene.cells
      .filter(
        ({ site, cell, directed }) => (directed || arraysFace) && (sites.has(site.id) || cells.has(cell.id)),
      )
      .map((cell) => azimuthHandle(workspace, cell)),
    ...scene.scenario.areas.filter(({ id }) => areas.has(id)).flatMap((area) => areaHandles(workspace, area)),
  ];
}

export const handleAt = (workspace: Workspace, at: Point): Handle | undefined =>
  handlesOf(workspace).find((handle) => distance(handle.at, at) * workspace.camera.pixelsPerM <= GRAB_PX);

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
