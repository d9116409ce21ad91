import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './cli.js';
import { dropFiles } from './screen.js';

const TOWN = ['town-cells.csv', 'town-subscribers.csv', 'made-up-terrain.tif'];

/** Drops the README's sample files on the welcome of the first start. */
export const dropSamples = (page) =>
  dropFiles(
    page.getByRole('dialog', { name: 'Welcome to Beamplan' }),
    TOWN.map((name) => [name, readFileSync(join(ROOT, 'samples', name))]),
  );
