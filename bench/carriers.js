/** What several carriers cost over the same solved apart, and an edit of a real town under `scheduled`. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { networkTrials } from './support/bundled.js';
import { beamplan, ROOT, scratch } from './support/processes.js';

const LAVRAS = join(ROOT, '../shared/public/networks/lavras-vivo-lte.csv');

export default async function measure() {
  const trial = await networkTrials();
  const figures = Object.entries({ scheduled: 41, pcuc: 7 }).flatMap(([scheme, rounds]) =>
    Object.entries(trial('togetherOverApart', { scheme, rounds })).map(([users, value]) => ({
      name: `${scheme}: three carriers with users ${users}, over the three apart`,
      value,
      unit: '×',
      target: { max: 1.3 },
    })),
  );
  if (!existsSync(LAVRAS)) {
    console.log('The table of Lavras is not in ../shared/public/networks, so its edit is not timed.');
    return figures;
  }
  const file = join(scratch, 'lavras.json');
  beamplan('import', '--sites', LAVRAS, '--realistic', '--out', file);
  const name = 'Lavras under scheduled: solving after an edit';
  return [...figures, { name, value: trial('editMs', { file }), unit: 'ms', target: { max: 100 } }];
}
