import { expect, test } from 'vitest';
import { createDropSource } from '../../support/drops.js';
import { problemOf } from '@core/channel/problem';
import { audit } from '@core/reference/audit';
import { loadExample } from '@core/scenario/examples';
import { applySettings } from '@core/scenario/settings';
import { forNetworks, loaded } from './networks.js';

const lostIn = ({ users }) => [...users.keys()].filter((user) => users[user].outage);

/** The same drop, in which those users hear nothing at all. */
function without(problem, lost) {
  const read = (cell, out) => {
    const width = 2 * problem.antennas[cell];
    problem.channels.read(cell, out);
    for (const user of lost) out.fill(0, user * width, (user + 1) * width);
  };
  return { ...problem, channels: { read } };
}

test('those that coordinated keeps in an impossible drop get the least power that serves them', async () => {
  let impossible = 0;
  await forNetworks(400, (problem) => {
    const solution = loaded(problem).solve('coordinated');
    const lost = lostIn(solution);
    expect(loaded(problem).countOutages('coordinated')).toBe(lost.length);
    if (solution.optimality !== 'impossible' || solution.totalPowerW === 0) return;
    impossible++;
    const rest = loaded(without(problem, lost)).solve('coordinated');
    expect(rest.optimality).toBe('optimal');
    expect(solution.totalPowerW / rest.totalPowerW).toBeCloseTo(1, 4);
  });
  expect(impossible).toBeGreaterThan(100);
});

// Release 1.0 dropped one user at a time, and solved again after each.
test.each([
  { rateMbps: 18, drops: 40, lostByRelease: 187 },
  { rateMbps: 40, drops: 6, lostByRelease: 139 },
])(
  'the town at $rateMbps Mbit/s loses no more users than in release 1.0',
  ({ rateMbps, drops, lostByRelease }) => {
    const scenario = applySettings(loadExample('town'), { rateMbps });
    const source = createDropSource(scenario);
    let lost = 0;
    for (let drop = 0; drop < drops; drop++) {
      const problem = problemOf(scenario, source.draw(1, drop));
      const solution = loaded(problem).solve('coordinated');
      lost += lostIn(solution).length;
      expect(new Set(solution.users.map(({ outage }) => outage))).toEqual(new Set([null, 'infeasible']));
      if (drop < 3) expect(audit(problem, solution, 'coordinated').findings).toEqual([]);
    }
    expect(lost).toBeLessThanOrEqual(lostByRelease);
  },
);
