/** A real city centre of 125 sites and 816 users, where those public files are at hand. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beamplan, ROOT, scratch } from './processes.js';

const PUBLIC = join(ROOT, '../shared/public');

/** The import's run, with the path of the `scenario` that it wrote; or null, having said why. */
export function importMelbourne(importer = beamplan) {
  const files = ['sites', 'users'].map((role) => [`--${role}`, join(PUBLIC, `melbourne-${role}.csv`)]);
  if (!files.every(([, path]) => existsSync(path))) {
    console.log('Skipped: the Melbourne files are not in ../shared/public.');
    return null;
  }
  const scenario = join(scratch, 'melbourne.json');
  return { ...importer('import', ...files.flat(), '--out', scenario), scenario };
}
