/**
 * `npm run check:install [-- NAME...]`: installs Beamplan outside the checkout, in each way that
 * docs/installing.md gives, under the system's Node, and tries it. The git URL takes what is committed.
 */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './checkout.js';
import { tryBeamplan } from './try-beamplan.js';
import { tryLibrary } from './try-library.js';

// A user's shell has neither this checkout's tools nor the settings that npm passes to its scripts.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache|userconfig)$)/.test(name)),
);
env.PATH = env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);

const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
const npm = (cwd, ...args) => run(cwd, 'npm', ...args, '--loglevel=error');

const scratch = mkdtempSync(join(tmpdir(), 'beamplan-install-'));
try {
  console.log(`Node ${run(scratch, 'node', '--version')}, npm ${npm(scratch, '--version')}`);
  const tarball = join(scratch, npm(ROOT, 'pack', '--pack-destination', scratch).split('\n').at(-1));
  const gitUrl = `git+${pathToFileURL(ROOT)}`;
  const ways = {
    'tarball-local': tarball,
    'tarball-global': tarball,
    'git-local': gitUrl,
    'git-global': gitUrl,
  };

  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ways)) {
    const cwd = join(scratch, name);
    const isGlobal = name.endsWith('global');
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{}');
    npm(
      cwd,
      'install',
      '--no-audit',
      '--no-fund',
      ...(isGlobal ? ['--global', '--prefix', cwd] : []),
      ways[name],
    );
    await tryBeamplan([join(cwd, isGlobal ? 'bin' : 'node_modules/.bin', 'beamplan')], { cwd, env });
    if (!isGlobal) await tryLibrary({ cwd, env });
    console.log(`${name}: works`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
