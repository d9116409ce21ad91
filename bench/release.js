/** The paper's drops must be no slower than in the last release: the checkout in BEAMPLAN_RELEASE, or one built from git. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beamplan, beamplanIn, median, PAPER_SCHEMES, ROOT } from './support/processes.js';

const COMMIT = '2e1fa31';
const ROUNDS = 7;

function build(folder) {
  const draft = `${folder}-draft`;
  const run = (command, ...args) => execFileSync(command, args, { cwd: draft, stdio: 'inherit' });
  console.log(`Building commit ${COMMIT} in ${folder}`);
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  run('git', '-C', ROOT, 'archive', '--output', join(draft, 'source.tar'), COMMIT);
  run('tar', '-xf', 'source.tar');
  // With its own packages, some of which this checkout no longer has.
  run(process.execPath, '--eval', "import('./scripts/checkout.js').then((it) => it.installAndBuild())");
  renameSync(draft, folder);
}

function releaseRoot() {
  if (process.env.BEAMPLAN_RELEASE) return resolve(process.env.BEAMPLAN_RELEASE);
  const folder = join(ROOT, '.cache', `release-${COMMIT}`);
  if (!existsSync(folder)) build(folder);
  return folder;
}

export default async function release() {
  return ['per-link', 'per-antenna'].map((shadowing) => {
    const args =
      `run example:paper --set shadowing=${shadowing} --schemes ${PAPER_SCHEMES} --drops 4000 --workers 1`.split(
        ' ',
      );
    const ratios = Array.from(
      { length: ROUNDS },
      () => beamplanIn(releaseRoot(), ...args).seconds / beamplan(...args).seconds,
    );
    console.log(`${shadowing}, by round: ${ratios.map((ratio) => ratio.toFixed(2)).join(' ')}`);
    return {
      name: `The paper’s six schemes, ${shadowing}, over the release`,
      value: median(ratios),
      unit: '×',
      target: { min: 1 },
    };
  });
}
