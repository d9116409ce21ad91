import { tiesFrom } from '../model/ties';

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The item with the highest score, the first of those that tie. Scores are not negative. */
export function argMax<T>(items: readonly T[], score: (item: T) => number): T {
  const scores = items.map(score);
  const least = tiesFrom(scores.reduce((highest, value) => (value > highest ? value : highest), 0));
  return items[
    Math.max(
      0,
      scores.findIndex((value) => value >= least),
    )
  ];
}

/** Whether every value is within a relative `tolerance` of the one at its place in `others`. */
export function allClose(values: number[], others: number[], tolerance: number): boolean {
  return values.every((value, index) => Math.abs(value - others[index]) <= tolerance * value);
}
