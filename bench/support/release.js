/** Release 1.0.0, to measure against: the built checkout in BEAMPLAN_RELEASE, or one made from git on first use. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beamplan, beamplanIn, median, ROOT } from './processes.js';

const COMMIT = '1065658';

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

export function releaseRoot() {
  if (process.env.BEAMPLAN_RELEASE) return resolve(process.env.BEAMPLAN_RELEASE);
  const folder = join(ROOT, '.cache', `release-${COMMIT}`);
  if (!existsSync(folder)) build(folder);
  return folder;
}

/** Like `beamplan`, by the release. */
export const released = (...args) => beamplanIn(releaseRoot(), ...args);

/**
 * Runs a command in the release and in this build by turns. `speedUp` is the median of the `speedUps`, and
 * `before` and `after` are the last round's runs.
 */
export function inTurns(rounds, ...args) {
  const turns = Array.from({ length: rounds }, () => [released(...args), beamplan(...args)]);
  const ratios = (time) => turns.map(([before, after]) => before[time] / after[time]);
  const speedUps = ratios('seconds');
  const [before, after] = turns.at(-1);
  return { before, after, speedUps, speedUp: median(speedUps), cpuSpeedUp: median(ratios('cpuSeconds')) };
}

/** The path of the first figure in the released result that is not the same in `now`, or null. New fields are no difference. */
export function firstDifference(was, now, path = '') {
  if (was === null || typeof was !== 'object') return Object.is(was, now) ? null : path;
  if (now === null || typeof now !== 'object' || (Array.isArray(was) && was.length !== now.length))
    return path;
  for (const key of Object.keys(was)) {
    const found = firstDifference(was[key], now[key], `${path}/${key}`);
    if (found !== null) return found;
  }
  return null;
}
