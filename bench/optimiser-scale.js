/** How the optimiser's time grows: by cost on ten times the cells, and re-aiming Melbourne under PCUC. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { busyGrid, withThreeSectors } from './support/planning-problems.js';
import { ALL_LEVERS, save } from './support/planning-rivals.js';
import { beamplan, ROOT, scratch } from './support/processes.js';

const PUBLIC = join(ROOT, '../shared/public');
const SEARCH = ['--scheme', 'pcuc', '--change', 'tilt,azimuth', '--workers', 2];

function tenfold() {
  const rows = [7, 70].map((sites) => {
    const { seconds, cpuSeconds, result } = beamplan(
      'optimise',
      save('grid.json', busyGrid(sites)),
      ...ALL_LEVERS,
    );
    const { before, after } = result.userOutage;
    return { cells: 3 * sites, seconds, cpuSeconds, cost: result.cost, 'outage before': before, after };
  });
  console.table(rows);
  const value = rows[1].seconds / rows[0].seconds;
  return [{ name: 'Time for ten times the cells, under scheduled', value, unit: '×', target: { max: 15 } }];
}

function melbourne() {
  const files = ['sites', 'users'].map((role) => [`--${role}`, join(PUBLIC, `melbourne-${role}.csv`)]);
  if (!files.every(([, path]) => existsSync(path))) {
    console.log('Melbourne is skipped: its files are not in ../shared/public.');
    return [];
  }
  const imported = join(scratch, 'melbourne.json');
  beamplan('import', ...files.flat(), '--out', imported);
  const path = save('sectors.json', withThreeSectors(JSON.parse(readFileSync(imported, 'utf8'))));
  const { seconds, cpuSeconds, peakMB, result } = beamplan('optimise', path, ...SEARCH);
  const { changes, userOutage, radiatedPowerDbw } = result;
  console.table([
    {
      'Melbourne: CPU (s)': Math.round(cpuSeconds),
      'peak (MB)': Math.round(peakMB),
      changes: changes.length,
      'outage before': userOutage.before,
      after: userOutage.after,
      'radiated (dB)': Number(radiatedPowerDbw.change.toFixed(2)),
    },
  ]);
  return [
    {
      name: 'Optimising Melbourne with three sectors a site',
      value: seconds,
      unit: 's',
      target: { max: 600 },
    },
  ];
}

export default async () => [...tenfold(), ...melbourne()];
