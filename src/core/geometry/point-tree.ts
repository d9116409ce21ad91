/** Finds the points near a spot without looking at all of them: a k-d tree, split on x and y by turns. */

/** Fewer than this are quicker to look through than to split. */
const LEAF_POINTS = 8;

export class PointTree {
  /** The points' indices. The middle of each range splits the rest of it. */
  private readonly order: Int32Array;

  /** `placesM` holds each point's x and y. */
  constructor(private readonly placesM: Float64Array) {
    this.order = new Int32Array(placesM.length / 2).map((_, index) => index);
    this.split(0, this.order.length, 0);
  }

  /**
   * Visits every point whose squared distance is at most `reachM2`, the nearer side of each split first. A visit
   * returns the reach from then on, so a search for the nearest few can narrow as it goes.
   */
  search(xM: number, yM: number, reachM2: number, visit: (point: number, squaredM2: number) => number): void {
    const { order, placesM } = this;
    const look = (point: number): void => {
      const squaredM2 = (placesM[2 * point] - xM) ** 2 + (placesM[2 * point + 1] - yM) ** 2;
      if (squaredM2 <= reachM2) reachM2 = visit(point, squaredM2);
    };
    const descend = (from: number, to: number, axis: number): void => {
      if (to - from <= LEAF_POINTS) {
        for (let at = from; at < to; at++) look(order[at]);
        return;
      }
      const middle = (from + to) >> 1;
      const beyondM = (axis ? yM : xM) - placesM[2 * order[middle] + axis];
      descend(beyondM < 0 ? from : middle + 1, beyondM < 0 ? middle : to, 1 - axis);
      look(order[middle]);
      if (beyondM * beyondM <= reachM2)
        descend(beyondM < 0 ? middle + 1 : from, beyondM < 0 ? to : middle, 1 - axis);
    };
    descend(0, order.length, 0);
  }

  /** Ascending. */
  within(xM: number, yM: number, reachM2: number): number[] {
    const points: number[] = [];
    this.search(xM, yM, reachM2, (point) => (points.push(point), reachM2));
    return points.sort((a, b) => a - b);
  }

  private split(from: number, to: number, axis: number): void {
    if (to - from <= LEAF_POINTS) return;
    const { order, placesM } = this;
    order.subarray(from, to).sort((a, b) => placesM[2 * a + axis] - placesM[2 * b + axis]);
    const middle = (from + to) >> 1;
    this.split(from, middle, 1 - axis);
    this.split(middle + 1, to, 1 - axis);
  }
}
