/** A region under `scheduled`, on made-up hills with ITU-R P.1812. */
import { neglectFigures } from './scale.js';
import { networkTrials } from './support/bundled.js';

const NETWORK = { carriers: ['L1800'], rateMbps: 1.5, onTerrain: true };

export default async function measure() {
  const trial = await networkTrials();
  const [small, large] = [900, 9000].map((cells) => trial('timeRegion', { ...NETWORK, cells, drops: 1 }));
  return [
    { name: 'terrain, 9,000 cells, 45,000 users: the first drop', value: large.first, unit: 's' },
    { name: 'terrain: peak memory', value: large.peakMB, unit: 'MB', target: { max: 1500 } },
    { name: 'terrain: time over that of 900 cells', value: large.first / small.first, unit: '×' },
    ...neglectFigures('terrain', trial('neglected', { ...NETWORK, cells: 1000 })),
  ];
}
