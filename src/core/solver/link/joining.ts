/** The slots' answers as one for the drop, with powers averaged over time. */
import { jointOptimality, type Solution, type Summary, type UserAllocation } from '../../model/problem';
import type { Solved } from './best-slots';

export function joinSummaries({ slots, parts }: Solved<unknown>): Summary {
  const outages = parts.flatMap(({ slot, summary }) => summary.outages.map((user) => slot.users[user]));
  return {
    totalPowerW: parts.reduce((sum, { summary }) => sum + summary.totalPowerW, 0) / slots,
    outages: outages.sort((a, b) => a - b),
    optimality: jointOptimality(parts.map(({ summary }) => summary.optimality)),
  };
}

/** Beams are listed by cell, and within a cell by slot. */
export function joinSolutions(solved: Solved<{ solution: Solution }>): Solution {
  const { slots, parts } = solved;
  const { totalPowerW, optimality } = joinSummaries(solved);
  const sent = parts.map(({ slot, detail }) =>
    detail.solution.beams.map((beam) => ({ ...beam, slot: slot.index })),
  );
  const beams = sent.flat().sort((a, b) => a.cell - b.cell);
  const placeOf = new Map(beams.map((beam, place) => [beam, place]));
  const users: UserAllocation[] = [];
  parts.forEach(({ slot, detail }, part) =>
    detail.solution.users.forEach((user, i) => {
      const beam = user.beam === null ? null : (placeOf.get(sent[part][user.beam]) ?? null);
      users[slot.users[i]] = { ...user, beam, powerW: user.powerW / slots };
    }),
  );
  const iterations = Math.max(0, ...parts.map(({ detail }) => detail.solution.iterations));
  return { slots, totalPowerW, iterations, beams, users, optimality };
}

/** Each is shaped [iteration][cell]. A slot that has settled keeps its last powers. */
export function joinTraces(traces: number[][][], slots: number): number[][] {
  const longest = traces.reduce((a, b) => (b.length > a.length ? b : a), []);
  return longest.map((cells, iteration) =>
    cells.map(
      (_, cell) =>
        traces.reduce((sum, trace) => sum + trace[Math.min(iteration, trace.length - 1)][cell], 0) / slots,
    ),
  );
}
