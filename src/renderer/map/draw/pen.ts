/** What every layer draws with, and the few paths they share. */
import type { Bounds, Point } from '@core/geometry/polygon';
import { screenX, screenY, type Camera } from '../camera';
import type { Detail } from '../detail';
import type { Layers } from '../layers';
import type { Palette } from '../palette';
import type { Scene } from '../scene';

export interface Pen {
  context: CanvasRenderingContext2D;
  camera: Camera;
  /** The part of the plane on the screen, with a margin for marks that reach into it. */
  visible: Bounds;
  palette: Palette;
  scene: Scene;
  layers: Layers;
  detail: Detail;
  /** Set by an underlay that covers the base map, whose streets are then drawn again above it. */
  isVeiled?: boolean;
}

export const font = (sizePx: number, weight = 500): string =>
  `${weight} ${sizePx}px "Inter Variable", system-ui, sans-serif`;

/** Adds a line through points of the plane to the current path. */
export function traceLine({ context, camera }: Pen, points: Point[]): void {
  points.forEach(([xM, yM], index) => {
    if (index) context.lineTo(screenX(camera, xM), screenY(camera, yM));
    else context.moveTo(screenX(camera, xM), screenY(camera, yM));
  });
}

/** Closes with a line, because `closePath` slows down with every subpath already in the path. */
export function tracePolygon(pen: Pen, points: Point[]): void {
  if (points.length) traceLine(pen, [...points, points[0]]);
}

export function traceCircle({ context }: Pen, [x, y]: Point, radiusPx: number): void {
  context.moveTo(x + radiusPx, y);
  context.arc(x, y, radiusPx, 0, 2 * Math.PI);
}

export function traceCross({ context }: Pen, [x, y]: Point, armPx: number): void {
  context.moveTo(x - armPx, y - armPx);
  context.lineTo(x + armPx, y + armPx);
  context.moveTo(x - armPx, y + armPx);
  context.lineTo(x + armPx, y - armPx);
}

export interface Ink {
  fill?: string;
  stroke?: string;
  width?: number;
  dash?: number[];
}

/** Fills, then strokes, the one path that `trace` builds. */
export function ink({ context }: Pen, { fill, stroke, width = 1, dash = [] }: Ink, trace: () => void): void {
  context.beginPath();
  trace();
  if (fill) {
    context.fillStyle = fill;
    context.fill();
  }
  if (stroke) {
    context.strokeStyle = stroke;
    context.lineWidth = width;
    context.setLineDash(dash);
    context.stroke();
    context.setLineDash([]);
  }
}

/** Centred text with a rim of the ground's colour, so that it reads over anything. */
export function write({ context, palette }: Pen, text: string, [x, y]: Point, colour: string): void {
  Object.assign(context, { textAlign: 'center', textBaseline: 'middle', lineWidth: 3 });
  context.strokeStyle = palette.ground;
  context.strokeText(text, x, y);
  context.fillStyle = colour;
  context.fillText(text, x, y);
}

/** A six-digit hex colour with an opacity from 0 to 1. */
export const faded = (colour: string, opacity: number): string =>
  colour +
  Math.round(opacity * 255)
    .toString(16)
    .padStart(2, '0');
