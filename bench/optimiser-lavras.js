/** The plan by cost for a real town's 87 cells under grown traffic: its time, and its cost beside a planner's rule. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { againstFullest } from './support/planning-rivals.js';
import { beamplan, ROOT, scratch } from './support/processes.js';

const TABLE = join(ROOT, '../shared/public/networks/lavras-vivo-lte.csv');

export default async () => {
  if (!existsSync(TABLE)) {
    console.log('Lavras is skipped: its table is not in ../shared/public.');
    return [];
  }
  const path = join(scratch, 'lavras.json');
  beamplan('import', '--sites', TABLE, '--realistic', '--out', path);
  const { seconds, figures } = await againstFullest('Lavras in year 9', {
    ...JSON.parse(readFileSync(path, 'utf8')),
    year: 9,
  });
  return [
    { name: 'Lavras: the plan by cost, with all levers', value: seconds, unit: 's', target: { max: 60 } },
    ...figures,
  ];
};
