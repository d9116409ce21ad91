import { polygonContains, type Point } from '@core/geometry/polygon';
import type { Area } from '@core/scenario/schema';
import { bearingDeg, distance, holds, positionOf } from './camera';
import { detailOf, type Detail } from './detail';
import { hasSector, sectorShape } from './draw/sites';
import type { Layers } from './layers';
import { degreesApart } from './layout';
import type { Scene, Spot, Target } from './scene';

const SLACK_PX = 4;

function nearest<T extends Spot>(spots: T[], [xM, yM]: Point, withinM: number): T | undefined {
  let best: T | undefined;
  let least = withinM ** 2;
  for (const spot of spots) {
    const squared = (spot.xM - xM) ** 2 + (spot.yM - yM) ** 2;
    if (squared <= least) [best, least] = [spot, squared];
  }
  return best;
}

function distanceToSegment(point: Point, [ax, ay]: Point, [bx, by]: Point): number {
  const along =
    ((point[0] - ax) * (bx - ax) + (point[1] - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
  const share = Math.min(1, Math.max(0, along || 0));
  return distance(point, [ax + share * (bx - ax), ay + share * (by - ay)]);
}

function distanceToEdge({ shape }: Area, point: Point): number {
  if (shape.type === 'circle') return Math.abs(distance(point, positionOf(shape)) - shape.radiusM);
  const { points } = shape;
  return Math.min(
    ...points.map((corner, index) => distanceToSegment(point, corner, points.at(index - 1) ?? corner)),
  );
}

function fullest({ loads }: Scene, cells: Scene['cells']): Target | null {
  const loadOf = (id: string) => loads.byCell.get(id) ?? 0;
  const id = cells.map(({ cell }) => cell.id).sort((a, b) => loadOf(b) - loadOf(a))[0];
  return id === undefined ? null : { kind: 'cell', id };
}

function sectorAt(scene: Scene, point: Point, pixelsPerM: number, detail: Detail): Target | null {
  const found = scene.cells.filter((entry) => {
    const from = positionOf(entry.site);
    const awayPx = distance(point, from) * pixelsPerM;
    if (awayPx > detail.sectorPx || !hasSector(entry, detail)) return false;
    const { innerPx, outerPx, halfAngleDeg } = sectorShape(entry, scene, detail);
    const offDeg = degreesApart(bearingDeg(from, point), entry.cell.azimuthDeg);
    return awayPx >= innerPx && awayPx <= outerPx && offDeg <= halfAngleDeg;
  });
  return fullest(scene, found);
}

/** The mark under a point: a site, a user, a sector's wedge or the edge of a demand area. */
export function markAt(scene: Scene, point: Point, pixelsPerM: number, layers: Layers): Target | null {
  const detail = detailOf(scene, pixelsPerM);
  const { sitePx, userPx } = detail;
  const site = nearest(scene.scenario.sites, point, (sitePx + SLACK_PX / 2) / pixelsPerM);
  const user = layers.users ? nearest(scene.users, point, (userPx + SLACK_PX) / pixelsPerM) : undefined;
  const closest = nearest(
    [user, site].filter((spot) => spot !== undefined),
    point,
    Infinity,
  );
  if (closest) return { kind: closest === site ? 'site' : 'user', id: closest.id };
  const area = scene.scenario.areas.findLast(
    (each) => distanceToEdge(each, point) * pixelsPerM <= SLACK_PX + 1,
  );
  return (
    sectorAt(scene, point, pixelsPerM, detail) ??
    (area && layers.areas ? { kind: 'area', id: area.id } : null)
  );
}

export function areaAt(scene: Scene, point: Point): Target | null {
  const area = scene.scenario.areas.findLast(({ shape }) =>
    shape.type === 'circle'
      ? distance(point, positionOf(shape)) <= shape.radiusM
      : polygonContains(shape.points, ...point),
  );
  return area ? { kind: 'area', id: area.id } : null;
}

/** Of the cells that face this ground, the one that colours it. */
export function cellAt(scene: Scene, point: Point): Target | null {
  const found = scene.patches.find(
    ({ bounds, outline }) => holds(bounds, ...point) && polygonContains(outline, ...point),
  );
  return fullest(scene, found?.cells ?? []);
}
