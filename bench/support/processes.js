/** Times whole processes. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');
const REPORT_USAGE = new URL('report-usage.js', import.meta.url).href;

export const PAPER_SCHEMES = 'oma-zf,oma-mf,oma-mmse,noma,ccuc,pcuc';

export const scratch = mkdtempSync(join(tmpdir(), 'beamplan-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export function timed(command, args, env = process.env) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args.map(String), {
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error?.message ?? stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

/** `beamplan ...args --json`, with its result, peak memory, and processor time over all threads. */
export const beamplan = (...args) => beamplanIn(ROOT, ...args);

/** The same, by the build in the checkout at `root`. */
export function beamplanIn(root, ...args) {
  const env = { ...process.env, BEAMPLAN_HOME: scratch };
  const { seconds, stdout, stderr } = timed(
    process.execPath,
    ['--import', REPORT_USAGE, join(root, 'bin/beamplan.js'), ...args, '--json'],
    env,
  );
  const usage = JSON.parse(stderr.trim().split('\n').at(-1));
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { seconds, cpuSeconds, peakMB: (usage.maxRSS * 1024) / 1e6, result: JSON.parse(stdout) };
}
