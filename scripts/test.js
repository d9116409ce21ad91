/** `npm test`: installs and builds what is missing, runs every check, and ends with the totals. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { constants, getPriority, setPriority, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { ensureChromium } from './chromium.js';
import { installAndBuild, ROOT } from './checkout.js';

installAndBuild();
process.chdir(ROOT);
process.env.PATH = join(ROOT, 'node_modules/.bin') + delimiter + process.env.PATH;

const reports = mkdtempSync(join(tmpdir(), 'beamplan-reports-'));
const unitReport = join(reports, 'unit.json');
process.env.PLAYWRIGHT_JSON_OUTPUT_FILE = join(reports, 'browser.json');

/** Longest first. `count` reads a runner's own report. */
const STEPS = [
  {
    name: 'Browser tests',
    command: 'playwright test --reporter=list,json',
    async before() {
      if (!(await ensureChromium()))
        console.error('No Chromium was found. Install one, or name it in BEAMPLAN_CHROMIUM.');
    },
    report: process.env.PLAYWRIGHT_JSON_OUTPUT_FILE,
    count: ({ stats }) => ({
      passed: stats.expected,
      failed: stats.unexpected + stats.flaky,
      skipped: stats.skipped,
    }),
  },
  {
    name: 'Unit and property tests',
    command: `vitest run --reporter=default --reporter=json --outputFile.json="${unitReport}"`,
    report: unitReport,
    count: (json) => ({
      passed: json.numPassedTests,
      failed: json.numFailedTests,
      skipped: json.numPendingTests + json.numTodoTests,
    }),
  },
  { name: 'Types', command: 'npm run --silent types' },
  { name: 'Lint', command: 'npm run --silent lint' },
  { name: 'Format', command: 'oxfmt --check .' },
];

const totals = { passed: 0, failed: 0, skipped: 0 };

/** A step's output is held until it ends, so that two steps never interleave. */
async function runStep({ name, command, before, report, count }) {
  await before?.();
  console.log(`${name}: started`);
  const startedAt = Date.now();
  const child = spawn(command, { shell: true, stdio: ['ignore', 'pipe', 'pipe'] });
  // The product's background threads run at this priority, and would starve beside a step at the usual one.
  setPriority(child.pid, Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => output.push(chunk));
  const [status] = await once(child, 'close');

  const counts = report && existsSync(report) ? count(JSON.parse(readFileSync(report, 'utf8'))) : {};
  // A step that fails without a failing test (lint, or a runner that could not start) counts as one failure.
  if (status !== 0) counts.failed ||= 1;
  for (const key of Object.keys(totals)) totals[key] += counts[key] ?? 0;
  process.stdout.write(Buffer.concat(output));
  console.log(
    `${name}: ${counts.failed ? 'FAILED' : 'done'} in ${Math.round((Date.now() - startedAt) / 1000)} s`,
  );
}

async function takeSteps(queue) {
  while (queue.length > 0) await runStep(queue.shift());
}

// Two at a time: the steps only read the build, and each test has its own library and port.
const queue = [...STEPS];
await Promise.all([takeSteps(queue), takeSteps(queue)]);
rmSync(reports, { recursive: true });

console.log(`\n${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
process.exitCode = totals.failed > 0 ? 1 : 0;
