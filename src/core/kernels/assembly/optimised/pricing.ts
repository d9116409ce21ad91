/** How a cell's users respond to each other's directions, as prices are put on interference. */
import { firstLane, multiplyAdd } from '../lanes';
import { Complexes, Reals } from '../views';
import { conjugate, scaled, times } from './complex';
import { CellRecord, DesignRecord } from './records';

const LEAST_DIVISOR = 1e-14;

/**
 * Given the lower triangle of response[i, k] = g_k A⁻¹ g_iᴴ, shaped (size, size), adds price[p]·g_pᴴ g_p to A for
 * every p, by the Sherman-Morrison formula, and fills the upper triangle. A negative price takes a user out again.
 * Row and column p are scaled, not subtracted, which keeps their digits at high prices. `pivot` is room for 2 × size.
 */
export function addPrices(response: Complexes, size: i32, price: Reals, pivot: Complexes): void {
  for (let p = 0; p < size; p++) {
    if (price[p] === 0) continue;
    const shrink = 1 / max(1 + price[p] * firstLane(response[p * size + p]), LEAST_DIVISOR);
    for (let k = 0; k < size; k++) {
      const entry = k <= p ? response[p * size + k] : conjugate(response[k * size + p]);
      pivot[2 * k] = entry;
      pivot[2 * k + 1] = times(entry, f64x2(0, -1));
    }
    const weight = f64x2.splat(-price[p] * shrink);
    for (let i = 0; i < size; i++) {
      const row = response.from(i * size);
      if (i === p) {
        for (let k = 0; k <= p; k++) row[k] = scaled(row[k], shrink);
        continue;
      }
      const re = f64x2.mul(pivot.re(2 * i), weight);
      const im = f64x2.mul(pivot.im(2 * i), weight);
      for (let k = 0; k <= i; k++)
        row[k] = multiplyAdd(pivot[2 * k], re, multiplyAdd(pivot[2 * k + 1], im, row[k]));
      if (i > p) row[p] = scaled(conjugate(pivot[2 * i]), shrink);
    }
  }
  for (let i = 1; i < size; i++) {
    for (let k = 0; k < i; k++) response[k * size + i] = conjugate(response[i * size + k]);
  }
}

/** The design's `priced`: the cell's response with every user at its price. */
export function priceCell(cell: CellRecord, design: DesignRecord): void {
  const users = cell.users;
  const response = cell.response;
  const priced = design.priced;
  for (let i = 0; i < users; i++) {
    for (let at = i * users; at <= i * users + i; at++) priced[at] = response[at];
  }
  addPrices(priced, users, design.price, cell.pivot);
}
