import { createDropSource } from '../../support/drops.js';
import { parseScenario } from '@core/scenario/parse';
import { expect, test } from 'vitest';

const sector = (id, azimuthDeg, more) => ({
  id,
  antennas: 2,
  azimuthDeg,
  antenna: { type: '3gpp' },
  ...more,
});

function channelsOf(source, drop) {
  const { users, channels } = source.draw(3, drop);
  const cells = [0, 1, 2, 3].map((cell) => {
    const out = new Float64Array(4 * users.length);
    channels.read(cell, out);
    return out;
  });
  return { users, cells };
}

test.each(
  ['3gpp-uma', '3gpp-rma', 'paper'].flatMap((model) =>
    ['per-link', 'per-antenna'].map((mode) => [model, mode]),
  ),
)('under %s and %s shadowing, a drop is the same after other drops as alone', (model, shadowing) => {
  const scenario = parseScenario({
    format: 'beamplan-scenario',
    version: 1,
    association: 'strongest',
    radio: { pathLoss: { model }, shadowing, indoor: { share: 0.3 }, fading: { model: 'local-scattering' } },
    sites: [
      {
        id: 'a',
        xM: 0,
        yM: 0,
        cells: [sector('a1', 0), sector('a2', 120, { heightM: 40 }), sector('a3', 240, { asleep: true })],
      },
      { id: 'b', xM: 400, yM: 0, cells: [{ id: 'b1', antennas: 2 }] },
    ],
    users: Array.from({ length: 12 }, (_, index) => ({
      id: `u${index}`,
      xM: 70 * index - 200,
      yM: 40,
      heightM: index % 3 ? 1.5 : 22,
    })),
    randomUsers: { perCell: 2 },
  });
  const source = createDropSource(scenario);
  for (let drop = 0; drop < 20; drop++)
    expect(channelsOf(source, drop)).toEqual(channelsOf(createDropSource(scenario), drop));
});
