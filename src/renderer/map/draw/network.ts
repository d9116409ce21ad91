import type { Backdrop } from '../backdrop/useBackdrop';
import { drawAreas, drawBorders, drawBoundary, drawLoad } from './cells';
import { drawGraticule, drawImage, drawRoads } from './ground';
import { drawLabels } from './labels';
import type { Pen } from './pen';
import { drawSites } from './sites';
import { drawClusters, drawLinks, drawUsers, usersInView } from './users';

/** Paints the layers from the ground up. `underlay` goes between the background and the network. */
export function drawNetwork(pen: Pen, backdrop: Backdrop, underlay?: (pen: Pen) => void): void {
  const { context, camera, layers, detail, scene } = pen;
  context.fillStyle = pen.palette.ground;
  context.fillRect(0, 0, camera.width, camera.height);
  backdrop.draw(pen);
  if (layers.graticule) drawGraticule(pen);
  if (layers.background) drawImage(pen);
  if (layers.load) drawLoad(pen);
  underlay?.(pen);
  backdrop.drawNames(pen);
  if (layers.background) drawRoads(pen);
  if (layers.borders && detail.sectors) drawBorders(pen);
  if (layers.boundary && scene.scenario.boundary) drawBoundary(pen, scene.scenario.boundary);
  if (layers.areas) drawAreas(pen);
  if (layers.users && layers.links) drawLinks(pen);
  if (layers.users && layers.clusters && detail.clusters) drawClusters(pen);
  const users = layers.users ? usersInView(pen) : [];
  drawUsers(pen, users);
  drawSites(pen);
  if (layers.labels) drawLabels(pen, users);
}
