import { createDropSource } from '../../support/drops.js';
import { scenarioSchema } from '@core/scenario/schema';
import { hintFor } from '@renderer/edits/hints';
import { produce } from 'immer';
import { expect, test } from 'vitest';

const cell = (scenario) => scenario.sites[0].cells[0];
const FIELDS = [
  ['azimuthDeg', cell, 70],
  ['downtiltDeg', cell, 9],
  ['heightM', cell, 40],
  ['electricalTiltDeg', (scenario) => cell(scenario).antenna, 9],
  ['carrierGHz', ({ radio }) => radio, 3.5],
  ['userHeightM', ({ radio }) => radio, 5],
  ['highLossShare', ({ radio }) => radio.indoor, 1],
  ['maxFloors', ({ radio }) => radio.indoor, 20],
];
const MODELS = ['paper', 'log-distance', '3gpp-uma', '3gpp-rma', 'cost231-hata'];
const ANTENNAS = [{ type: 'omni' }, { type: '3gpp' }, { type: '3gpp', elements: 4 }];
const SURROUNDINGS = [{}, { indoor: { share: 0.8 } }, { fading: { model: 'local-scattering' } }];

function drawn(scenario) {
  const { users, channels } = createDropSource(scenario).draw(1, 0);
  const values = new Float64Array(2 * users.length * cell(scenario).antennas);
  channels.read(0, values);
  return values.join();
}

test.each(MODELS)('under %s, a field says “No effect” exactly when the channels ignore it', (model) => {
  for (const antenna of ANTENNAS) {
    for (const surroundings of SURROUNDINGS) {
      const scenario = scenarioSchema.parse({
        format: 'beamplan-scenario',
        version: 1,
        radio: { pathLoss: { model }, ...surroundings },
        sites: [{ id: 's', xM: 0, yM: 0, cells: [{ id: 'c', antennas: 2, antenna }] }],
        randomUsers: { perCell: 30 },
      });
      for (const [name, owner, value] of FIELDS.filter(([name, owner]) => name in owner(scenario))) {
        const changed = produce(scenario, (draft) => void (owner(draft)[name] = value));
        const hint = hintFor(name, scenario, [owner(scenario)]) ?? '';
        expect(hint.startsWith('No effect'), JSON.stringify([name, antenna, surroundings])).toBe(
          drawn(changed) === drawn(scenario),
        );
      }
    }
  }
});
