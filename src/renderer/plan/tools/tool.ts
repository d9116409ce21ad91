/** A tool is a small state machine. It sees the plan only through a Workspace, so it runs without a page. */
import type { Point } from '@core/geometry/polygon';
import type { Camera } from '../../map/camera';
import type { Pen } from '../../map/draw/pen';
import type { Layers } from '../../map/layers';
import type { Scene, Target } from '../../map/scene';
import type { Recipe } from '../../edits/draft';

export interface Pointer {
  /** On the plane, in metres. */
  at: Point;
  shift: boolean;
}

/** What new users and demand areas are given. */
export interface Brush {
  rateMbps: number;
  areaUsers: number;
  /** In place of users, on a real network. */
  subscribers: number;
}

export interface Workspace {
  readonly scene: Scene;
  readonly camera: Camera;
  readonly layers: Layers;
  readonly brush: Brush;
  readonly selected: Target[];
  select(targets: Target[]): void;
  /** Returns false, having said why, if the edit was refused. */
  edit(label: string, recipe: Recipe): boolean;
  /** The edits between `begin` and `commit` are one undo step; `rollBack` takes them back. */
  begin(label: string): void;
  commit(): void;
  rollBack(): void;
  /** The nearest grid point while snapping is on, else the point itself. */
  snap(point: Point): Point;
  /** Goes back to the selection tool. */
  finish(): void;
  offerToPlaceRandomUsers(): void;
  askImageScale(from: Point, to: Point): void;
}

export interface Tool {
  /** One line on what to do next. */
  hint(): string;
  /** A CSS cursor; a crosshair if there is none. */
  cursor?(): string;
  down?(pointer: Pointer): void;
  /** Called with the button up, too. */
  move?(pointer: Pointer): void;
  up?(pointer: Pointer): void;
  doubleClick?(pointer: Pointer): void;
  /** Returns whether it used the key. */
  key?(key: string): boolean;
  /** Abandons what is under way. Returns whether anything was. */
  cancel?(): boolean;
  draw?(pen: Pen): void;
}

/** A press becomes a drag once the pointer is this far from where it began. */
const DRAG_PX = 4;

export const isDrag = (camera: Camera, from: Point, to: Point): boolean =>
  Math.hypot(to[0] - from[0], to[1] - from[1]) * camera.pixelsPerM > DRAG_PX;

export const difference = (to: Point, from: Point): Point => [to[0] - from[0], to[1] - from[1]];
