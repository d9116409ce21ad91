/** 570 of the paper's cells with 10 users each must stay within the release's time and 1 GB. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hexagons } from './support/hexagons.js';
import { PAPER_SCHEMES, scratch } from './support/processes.js';
import { inTurns } from './support/release.js';

const CELLS = 570;
const ROUNDS = 5;

function measureSchemes(title, schemes) {
  const file = join(scratch, 'large.json');
  writeFileSync(file, JSON.stringify(hexagons(CELLS)));
  const { after, speedUp } = inTurns(ROUNDS, 'run', file, '--drops', 1, '--workers', 1, '--schemes', schemes);
  return [
    { name: `${title}: one drop of ${CELLS} cells, whole process`, value: after.seconds, unit: 's' },
    { name: `${title}: speed over the release's`, value: speedUp, unit: '×', target: { min: 1 } },
    { name: `${title}: peak memory`, value: after.peakMB, unit: 'MB', target: { max: 1000 } },
  ];
}

export default async function measure() {
  return [...measureSchemes('six schemes', PAPER_SCHEMES), ...measureSchemes('coordinated', 'coordinated')];
}
