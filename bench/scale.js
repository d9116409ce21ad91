/** A region under `scheduled`, on flat ground: its time and memory, and what the lists of audible cells neglect. */
import { networkTrials } from './support/bundled.js';

const NETWORKS = {
  'one carrier': { carriers: ['L1800'], rateMbps: 3 },
  'three carriers': { carriers: ['L800', 'L1800', 'N3500'], rateMbps: 6 },
};

export function neglectFigures(title, { load, mean, largest, within }, target) {
  const name = `${title}, 1,000 cells at ${load.toFixed(0)}% load, lists against the full sum`;
  return [
    { name: `${name}: mean error`, value: mean, unit: 'points' },
    { name: `${name}: largest error`, value: largest, unit: 'points', target },
    { name: `${name}: cells within a point`, value: within, unit: '%' },
  ];
}

export default async function measure() {
  const trial = await networkTrials();
  const sizes = Object.entries(NETWORKS).flatMap(([title, network]) => {
    const [small, large] = [900, 9000].map((cells) => trial('timeRegion', { ...network, cells }));
    const growth = { unit: '×', target: { max: 13 } };
    return [
      { name: `${title}, 9,000 cells, 45,000 users: the first drop`, value: large.first, unit: 's' },
      { name: `${title}: the next drop`, value: large.next, unit: 's', target: { max: 2 } },
      { name: `${title}: peak memory`, value: large.peakMB, unit: 'MB', target: { max: 1500 } },
      {
        name: `${title}: the next drop's time over that of 900 cells`,
        value: large.next / small.next,
        ...growth,
      },
      { name: `${title}: memory over that of 900 cells`, value: large.peakMB / small.peakMB, ...growth },
    ];
  });
  const neglected = (rateMbps) => trial('neglected', { ...NETWORKS['one carrier'], cells: 1000, rateMbps });
  return [
    ...sizes,
    ...neglectFigures('flat', neglected(3), { max: 1 }),
    // In a full cell the least error can change which user is shed.
    ...neglectFigures('flat', neglected(6)),
  ];
}
