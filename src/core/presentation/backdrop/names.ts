/** The names of places and streets, and which of them fit. */
import type { Point } from '../../geometry/polygon';
import { NAME_LOOKS, type NameKind } from './style';

export interface MapName {
  kind: NameKind;
  text: string;
  /** The middle of the text, in pixels. */
  x: number;
  y: number;
  /** Clockwise, in radians. */
  angle: number;
  /** The length of the straight stretch that it stands on. */
  roomPx: number;
}

/** How far a street may stray from the straight line of its name. */
const MOST_BEND = 1.015;
const LEAST_ROOM_PX = 30;
const OPEN_ROOM_PX = 1000;
const BELOW_DOT_PX = 10;
/** A name may overhang its stretch by a little. */
const OVERHANG = 1.25;
const REPEAT_PX = 320;
const CELL_PX = 8;
const GAP_PX = 9;

/** At a lone point, or on each straight stretch of a line of x, y, x, y… */
export function nameAlong(line: number[], kind: NameKind, text: string, hasDot: boolean): MapName[] {
  if (line.length === 2)
    return [
      { kind, text, x: line[0], y: line[1] + (hasDot ? BELOW_DOT_PX : 0), angle: 0, roomPx: OPEN_ROOM_PX },
    ];
  const gap = (a: number, b: number) => Math.hypot(line[b] - line[a], line[b + 1] - line[a + 1]);
  const names: MapName[] = [];
  for (let start = 0, end = 2; end < line.length; start = end, end += 2) {
    let along = gap(start, end);
    while (end + 2 < line.length && along + gap(end, end + 2) <= MOST_BEND * gap(start, end + 2))
      along += gap(end, (end += 2));
    const [dx, dy] = [line[end] - line[start], line[end + 1] - line[start + 1]];
    const roomPx = gap(start, end);
    if (roomPx >= LEAST_ROOM_PX)
      names.push({
        kind,
        text,
        x: line[start] + dx / 2,
        y: line[start + 1] + dy / 2,
        angle: Math.atan(dy / dx),
        roomPx,
      });
  }
  return names;
}

/** Those names that lie whole in the picture, clear of each other and of the spots that are `taken`. */
export function fitNames(
  names: MapName[],
  { width, height }: { width: number; height: number },
  widthOf: (name: MapName) => number,
  taken: Point[] = [],
): MapName[] {
  const cellOf = (x: number, y: number) => Math.floor(y / CELL_PX) * 65_536 + Math.floor(x / CELL_PX);
  const used = new Set<number>();
  function take(x: number, y: number, reachPx: number): void {
    for (let dy = -reachPx; dy <= reachPx; dy += CELL_PX / 2)
      for (let dx = -reachPx; dx <= reachPx; dx += CELL_PX / 2) used.add(cellOf(x + dx, y + dy));
  }
  for (const [x, y] of taken) take(x, y, GAP_PX);
  const fitted: MapName[] = [];
  for (const name of names) {
    const { x, y, angle, text, kind } = name;
    const { size } = NAME_LOOKS[kind];
    if (used.has(cellOf(x, y)) || 0.3 * size * text.length > OVERHANG * name.roomPx) continue;
    if (fitted.some((other) => other.text === text && Math.hypot(other.x - x, other.y - y) < REPEAT_PX))
      continue;
    const lengthPx = widthOf(name);
    const steps = Math.max(1, Math.ceil(lengthPx / CELL_PX));
    const spots = Array.from({ length: steps + 1 }, (_, step): Point => {
      const along = (step / steps - 0.5) * lengthPx;
      return [x + along * Math.cos(angle), y + along * Math.sin(angle)];
    });
    const isFree = ([x, y]: Point) =>
      x > size && x < width - size && y > size && y < height - size && !used.has(cellOf(x, y));
    if (lengthPx > OVERHANG * name.roomPx || !spots.every(isFree)) continue;
    for (const [x, y] of spots) take(x, y, size / 2 + GAP_PX);
    fitted.push(name);
  }
  return fitted;
}
