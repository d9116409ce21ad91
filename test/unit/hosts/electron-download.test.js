/** Why Electron's runtime could not be fetched, with stand-ins for its installer. */
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { fetchElectron } from '../../../scripts/electron-runtime.js';
import { scratchFolder } from '../../support/cli.js';

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/proxy/i.test(name)) vi.stubEnv(name, undefined);
  vi.stubEnv('DISPLAY', ':99');
  return () => vi.unstubAllEnvs();
});

function failureOf(script, patienceMs = 60_000) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'install.js'), script);
  return fetchElectron({ folder, patienceMs });
}

test('the reason is the cause of a failed request, or that nothing arrived', async () => {
  const server = createServer(({ socket }) => socket.end()).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const script = `fetch('http://127.0.0.1:${server.address().port}')
    .catch((error) => { console.error(error.stack); process.exit(1); })`;
  expect(await failureOf(script)).toBe('other side closed');
  expect(await failureOf('setInterval(() => {}, 1000)', 20)).toBe('nothing arrived for 0.02 s');
});

test.each(['HTTPS_PROXY', 'npm_config_https_proxy'])('the installer is told of %s', async (name) => {
  vi.stubEnv(name, 'http://proxy.invalid');
  const script = 'throw new Error([process.env.ELECTRON_GET_USE_PROXY, process.env.HTTPS_PROXY])';
  expect(await failureOf(script)).toBe('1,http://proxy.invalid');
});
