import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './cli.js';
import { dropFiles } from './screen.js';

const FOLDER = join(ROOT, 'samples');

/** Drops the README's sample files on the welcome of the first start. */
export const dropSamples = (page) =>
  dropFiles(
    page.getByRole('dialog', { name: 'Welcome to Beamplan' }),
    readdirSync(FOLDER).map((name) => [name, readFileSync(join(FOLDER, name))]),
  );
