/** What the tests and the check of installing ask of Beamplan as a library: the example of docs/scripts.md. */
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from './checkout.js';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
const COMPILER_OPTIONS = {
  module: 'NodeNext',
  target: 'ES2022',
  strict: true,
  skipLibCheck: false,
  types: [],
};

/** Each of these lines fails the type check unless the declarations refuse it. */
const MISTAKES = `import { loadScenario, run } from 'beamplan';
const scenario = await loadScenario('example:paper');
// @ts-expect-error
scenario.sites[0].cells[0].antennas = 'twelve';
// @ts-expect-error
(await run(scenario)).points[0].schemes.pcuc?.outage;
// @ts-expect-error
await run(scenario, { schemes: ['none'] });
`;

/** Type-checks the example in the project `cwd`, which has Beamplan installed, and runs it under `node`. */
export async function tryLibrary({ cwd, node = 'node', env = process.env }) {
  const [, example] = /```ts\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/scripts.md'), 'utf8'));
  writeFileSync(join(cwd, 'example.mts'), example);
  writeFileSync(join(cwd, 'mistakes.mts'), MISTAKES);
  const project = { compilerOptions: COMPILER_OPTIONS, files: ['example.mts', 'mistakes.mts'] };
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify(project));
  const runNode = (...args) =>
    promisify(execFile)(node, args, { cwd, env }).catch(({ message, stdout }) =>
      assert.fail(message + stdout),
    );
  await runNode(TSC, '--skipDefaultLibCheck');
  const { stdout, stderr } = await runNode('example.mjs');
  assert.match(
    stdout,
    /^Drop 3: \d+ of 84 users served\n0\.5 Mbit\/s: user outage 0.*\n1 Mbit\/s: .*\n.*drops must be/,
  );
  assert.match(stderr, /100 of 100 drops/);
}
