/** The threads of the backend's three pools. Studies get what the other two leave of `mostThreads`. */
export function poolSizes(workers: number, mostThreads = Infinity) {
  const live = 2;
  // Maps are shared among these, so there is one for each core where threads are plenty.
  const background = Math.max(2, Math.min(workers, Math.floor(mostThreads / 4)));
  return { live, background, study: Math.min(workers, mostThreads - live - background) };
}
