import type { Point } from '../geometry/polygon';

/** Coloured points over a network, on the screen and in print. */
export interface MapDots {
  title: string;
  unit: string;
  /** A hollow point is only a bound. */
  classes: { colour: string; label: string; points: { xM: number; yM: number; hollow: boolean }[] }[];
  /** Places that the map should show besides them. */
  anchors: Point[];
}

/** What a map of the points must take in. */
export const placesOf = ({ classes, anchors }: MapDots): Point[] => [
  ...anchors,
  ...classes.flatMap(({ points }) => points.map(({ xM, yM }): Point => [xM, yM])),
];
