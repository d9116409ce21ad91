import type { Point } from '@core/geometry/polygon';
import type { Area, Boundary } from '@core/scenario/schema';
import { overlap, positionOf, toScreen } from '../camera';
import type { SceneCell } from '../layout';
import { loadColour } from '../palette';
import { areaBounds } from '../scene';
import { faded, ink, traceCircle, tracePolygon, type Pen } from './pen';

/** The busy hour's colours are solid on a mast, and a tint on the ground. */
const TINT = 0.42;

const patchesInView = ({ scene, visible }: Pen) =>
  scene.patches.filter(({ bounds }) => overlap(bounds, visible));

/** That of the fullest of these cells; none where no load is known. */
export function colourOfLoad({ scene: { loads }, palette }: Pen, cells: SceneCell[]): string | undefined {
  const most = Math.max(...cells.map(({ cell }) => loads.byCell.get(cell.id) ?? -1));
  return most < 0 ? undefined : loadColour(palette, loads.scale, most);
}

export function drawLoad(pen: Pen): void {
  for (const { cells, outline } of patchesInView(pen)) {
    const colour = colourOfLoad(pen, cells);
    const fill = colour && pen.scene.loads.scale === 'time' ? faded(colour, TINT) : colour;
    if (fill) ink(pen, { fill }, () => tracePolygon(pen, outline));
  }
}

export function drawBorders(pen: Pen): void {
  ink(pen, { stroke: faded(pen.palette.border, 0.7) }, () => {
    for (const { outline } of patchesInView(pen)) tracePolygon(pen, outline);
  });
}

const ringsOf = ({ polygons }: Boundary): Point[][] =>
  polygons.flatMap(({ points, holes = [] }) => [points, ...holes]);

export const BOUNDARY_DASH = [9, 3, 2, 3];

/** What lies outside it is veiled, since it does not count. */
export function drawBoundary(pen: Pen, boundary: Boundary): void {
  const { context, camera, palette } = pen;
  const trace = () => ringsOf(boundary).forEach((ring) => tracePolygon(pen, ring));
  context.beginPath();
  context.rect(0, 0, camera.width, camera.height);
  trace();
  context.fillStyle = faded(palette.ground, 0.55);
  context.fill('evenodd');
  ink(pen, { stroke: faded(palette.boundary, 0.75), width: 1.5, dash: BOUNDARY_DASH }, trace);
}

export function traceShape(pen: Pen, shape: Area['shape']): void {
  if (shape.type === 'polygon') tracePolygon(pen, shape.points);
  else traceCircle(pen, toScreen(pen.camera, positionOf(shape)), shape.radiusM * pen.camera.pixelsPerM);
}

export function drawShape(pen: Pen, shape: Area['shape'], opacity = 0.08): void {
  const { area } = pen.palette;
  const fill = opacity > 0 ? faded(area, opacity) : undefined;
  ink(pen, { fill, stroke: area, width: 1.25, dash: [6, 4] }, () => traceShape(pen, shape));
}

/** Areas of subscribers cover whole towns, and a fill would tint every colour beneath them. */
export function drawAreas(pen: Pen): void {
  for (const area of pen.scene.scenario.areas) {
    if (overlap(areaBounds(area), pen.visible))
      drawShape(pen, area.shape, area.subscribers === undefined ? undefined : 0);
  }
}
