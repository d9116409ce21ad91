/** 570 of the paper's cells with 10 users each must stay within the release's time and 1 GB. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PAPER_SCHEMES, scratch } from './support/processes.js';
import { inTurns } from './support/release.js';

const CELLS = 570;
const ROUNDS = 3;

/** The sites of a hexagonal grid, 500 m apart, that lie nearest its centre. */
function writeNetwork() {
  const steps = Array.from({ length: 41 }, (_, i) => i - 20);
  const sites = steps
    .flatMap((a) => steps.map((b) => ({ xM: 500 * a + 250 * b, yM: 250 * Math.sqrt(3) * b })))
    .sort((a, b) => Math.hypot(a.xM, a.yM) - Math.hypot(b.xM, b.yM))
    .slice(0, CELLS)
    .map((place, i) => ({ id: `s${i}`, ...place, cells: [{ id: `c${i}` }] }));
  const scenario = {
    format: 'beamplan-scenario',
    version: 1,
    grid: { isdM: 500 },
    sites,
    randomUsers: { perCell: 10 },
  };
  const file = join(scratch, 'large.json');
  writeFileSync(file, JSON.stringify(scenario));
  return file;
}

function measureSchemes(title, schemes) {
  const { after, speedUp } = inTurns(
    ROUNDS,
    'run',
    writeNetwork(),
    '--drops',
    1,
    '--workers',
    1,
    '--schemes',
    schemes,
  );
  return [
    { name: `${title}: one drop of ${CELLS} cells, whole process`, value: after.seconds, unit: 's' },
    { name: `${title}: speed over the release's`, value: speedUp, unit: '×', target: { min: 1 } },
    { name: `${title}: peak memory`, value: after.peakMB, unit: 'MB', target: { max: 1000 } },
  ];
}

export default async function measure() {
  return [...measureSchemes('six schemes', PAPER_SCHEMES), ...measureSchemes('coordinated', 'coordinated')];
}
