/** 570 of the paper's cells with 10 users each must stay within 1 GB. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hexagons } from './support/hexagons.js';
import { beamplan, PAPER_SCHEMES, scratch } from './support/processes.js';

const CELLS = 570;

function measureSchemes(title, schemes) {
  const file = join(scratch, 'large.json');
  writeFileSync(file, JSON.stringify(hexagons(CELLS)));
  const { seconds, peakMB } = beamplan('run', file, '--drops', 1, '--workers', 1, '--schemes', schemes);
  return [
    { name: `${title}: one drop of ${CELLS} cells, whole process`, value: seconds, unit: 's' },
    { name: `${title}: peak memory`, value: peakMB, unit: 'MB', target: { max: 1000 } },
  ];
}

export default async function measure() {
  return [...measureSchemes('six schemes', PAPER_SCHEMES), ...measureSchemes('coordinated', 'coordinated')];
}
