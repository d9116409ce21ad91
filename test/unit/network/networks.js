import { solveDrop } from '@core/analysis/drop/solve';
import { scenarioSchema } from '@core/scenario/schema';

/** 100 dB at 1 km and 40 dB a decade, with no shadowing. All power is in the direct path, so ‖g‖² = Nβ. */
const STEADY_RADIO = {
  pathLoss: { model: 'log-distance', referenceLossDb: 100, exponent: 4 },
  shadowingDb: 0,
  fading: { model: 'local-scattering', ricianFactorDb: 60 },
};

/** Where the path loss is this much. */
export const distanceAt = (lossDb) => 1000 * 10 ** ((lossDb - 100) / 40);

/** Each mast is `[xM, yM, ...cells]`. Cells are c0, c1… and users u0, u1… */
export function steadyNetwork(masts, users, more = {}) {
  let cells = 0;
  return scenarioSchema.parse({
    format: 'beamplan-scenario',
    version: 1,
    radio: STEADY_RADIO,
    association: 'strongest',
    sites: masts.map(([xM, yM, ...own], site) => ({
      id: `s${site}`,
      xM,
      yM,
      cells: own.map((cell) => ({ id: `c${cells++}`, antennas: 1, budgetW: 40, ...cell })),
    })),
    users: users.map((user, index) => ({ id: `u${index}`, yM: 0, ...user })),
    ...more,
  });
}

export const requestOf = (scenario, schemes = ['scheduled']) => ({ scenario, seed: 1, drop: 0, schemes });

export const solved = (scenario, scheme = 'scheduled', options = {}) =>
  solveDrop(requestOf(scenario, [scheme]), options).schemes[scheme];
