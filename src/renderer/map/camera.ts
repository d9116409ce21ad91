/** Between the plane (metres, y north) and the screen (CSS pixels, y down). */
import { boundsOf, type Bounds, type Point } from '@core/geometry/polygon';

/** The point at the middle of a map, and its magnification. */
export interface View {
  xM: number;
  yM: number;
  pixelsPerM: number;
}

export interface Size {
  width: number;
  height: number;
}

export type Camera = View & Size;

export const ZOOM_RANGE: [number, number] = [1e-4, 50];

/** What a map shows around a lone site, or around nothing. */
const LONE_SPAN_M = 1500;

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const positionOf = (item: { xM: number; yM: number }): Point => [item.xM, item.yM];

export const screenX = (camera: Camera, xM: number): number =>
  camera.width / 2 + (xM - camera.xM) * camera.pixelsPerM;

export const screenY = (camera: Camera, yM: number): number =>
  camera.height / 2 - (yM - camera.yM) * camera.pixelsPerM;

export const toScreen = (camera: Camera, [xM, yM]: Point): Point => [
  screenX(camera, xM),
  screenY(camera, yM),
];

export const toPlane = (camera: Camera, [x, y]: Point): Point => [
  camera.xM + (x - camera.width / 2) / camera.pixelsPerM,
  camera.yM - (y - camera.height / 2) / camera.pixelsPerM,
];

export const centreOf = ({ westM, eastM, southM, northM }: Bounds): Point => [
  (westM + eastM) / 2,
  (southM + northM) / 2,
];

export const holds = (bounds: Bounds, xM: number, yM: number): boolean =>
  xM >= bounds.westM && xM <= bounds.eastM && yM >= bounds.southM && yM <= bounds.northM;

export const overlap = (a: Bounds, b: Bounds): boolean =>
  a.westM <= b.eastM && b.westM <= a.eastM && a.southM <= b.northM && b.southM <= a.northM;

export function visibleBounds(camera: Camera, marginPx = 0): Bounds {
  return boundsOf([
    toPlane(camera, [-marginPx, -marginPx]),
    toPlane(camera, [camera.width + marginPx, camera.height + marginPx]),
  ]);
}

/** The view that shows all of `bounds` with a little room around it, and below any controls at the top. */
export function fitView(bounds: Bounds, size: Size, headroomPx = 0): View {
  const [width, height] = [size.width, Math.max(0, size.height - headroomPx)];
  const [xM, yM] = bounds.westM > bounds.eastM ? [0, 0] : centreOf(bounds);
  const [acrossM, upM] = [bounds.eastM - bounds.westM, bounds.northM - bounds.southM];
  const marginPx = Math.min(32, 0.06 * Math.min(width, height));
  const scale =
    Math.max(acrossM, upM) > 1
      ? Math.min((width - 3.5 * marginPx) / acrossM, (height - 2 * marginPx) / upM)
      : Math.min(width, height) / LONE_SPAN_M;
  const pixelsPerM = clamp(scale || 0, ...ZOOM_RANGE);
  return { xM, yM: yM + headroomPx / 2 / pixelsPerM, pixelsPerM };
}

/** The view some steps further in, or for negative steps further out. */
export const zoomed = (view: View, steps: number): View => ({
  ...view,
  pixelsPerM: clamp(view.pixelsPerM * 1.5 ** steps, ...ZOOM_RANGE),
});

/** The largest of 1, 2, 5, 10, 20… metres that covers at most `maxPx` on the screen. */
export function roundLengthM(pixelsPerM: number, maxPx: number): number {
  const limitM = maxPx / pixelsPerM;
  const decade = 10 ** Math.floor(Math.log10(limitM));
  return decade * ([5, 2].find((step) => step * decade <= limitM) ?? 1);
}

/** Clockwise from north, in [0, 360). */
export const bearingDeg = (from: Point, to: Point): number =>
  wrapDeg((Math.atan2(to[0] - from[0], to[1] - from[1]) * 180) / Math.PI);

export const wrapDeg = (degrees: number): number => ((degrees % 360) + 360) % 360;

/** The screen point `lengthPx` from `from` along an azimuth. */
export function alongAzimuth(from: Point, azimuthDeg: number, lengthPx: number): Point {
  const radians = (azimuthDeg * Math.PI) / 180;
  return [from[0] + lengthPx * Math.sin(radians), from[1] - lengthPx * Math.cos(radians)];
}
