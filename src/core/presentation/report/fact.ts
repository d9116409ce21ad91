/** A line of a report's assumptions, and the figures in it. */
import { formatNumber } from '../../text/units';

export type Fact = [label: string, value: string];

export const exact = (value: number, unit: string): string => `${formatNumber(value, 6)}${unit}`;

/** "a" where all items have one value, otherwise "a to b". */
export function spread<T>(
  items: T[],
  valueOf: (item: T) => number,
  format: (value: number) => string,
): string {
  const values = Float64Array.from(items, valueOf).sort();
  return [...new Set([values[0], values[values.length - 1]].map((value) => format(value)))].join(' to ');
}
