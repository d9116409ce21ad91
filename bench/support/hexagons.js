/** A scenario of the paper's cells, 10 users each, on the sites of a hexagonal grid that lie nearest its centre. */
export function hexagons(cells) {
  const steps = Array.from({ length: 41 }, (_, i) => i - 20);
  const sites = steps
    .flatMap((a) => steps.map((b) => ({ xM: 500 * a + 250 * b, yM: 250 * Math.sqrt(3) * b })))
    .sort((a, b) => Math.hypot(a.xM, a.yM) - Math.hypot(b.xM, b.yM))
    .slice(0, cells)
    .map((place, i) => ({ id: `s${i}`, ...place, cells: [{ id: `c${i}` }] }));
  return {
    format: 'beamplan-scenario',
    version: 1,
    grid: { isdM: 500 },
    sites,
    randomUsers: { perCell: 10 },
  };
}
