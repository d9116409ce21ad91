import { loadExample } from '@core/scenario/examples';
import { encodeMessage } from '@core/api/wire';
import { startServer } from '@main/server';
import { openLibrary } from '@main/store/database';
import { ScenarioStore } from '@main/store/scenarios';
import { once } from 'node:events';
import { mkdirSync, watch, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../../support/cli.js';
import { Server } from '../../support/server.js';

describe('the browser host', () => {
  const backend = { call: vi.fn(async () => ({ ok: true, value: null })) };
  const call = encodeMessage({ method: 'app.info', params: null });
  let server, url;

  beforeAll(async () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'page'));
    writeFileSync(join(folder, 'page/index.html'), 'the page');
    writeFileSync(join(folder, 'beside.txt'), 'not for the page');
    server = await startServer(backend, { port: 0, pageFolder: join(folder, 'page'), maxBodyBytes: 1000 });
    url = new URL(server.url);
  });
  afterAll(() => server.close());

  /** Unlike fetch, sends the path and headers as given. It only ever connects to this test's server. */
  async function send(path, { headers, body } = {}) {
    const sent = request({
      host: url.hostname,
      port: url.port,
      path,
      headers,
      method: body ? 'POST' : 'GET',
      agent: false,
    });
    const [response] = await once(sent.end(body), 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }

  test('serves the page on loopback under a strict policy', async () => {
    const { status, headers, body } = await send(url.pathname);
    expect([url.hostname, status, body]).toEqual(['127.0.0.1', 200, 'the page']);
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
    expect((await send(url.pathname.slice(0, -1))).headers.location).toBe(url.pathname);
  });

  test('answers a call only with the token, its own Host and its own Origin', async () => {
    const status = async (path, headers) => (await send(`${path}call`, { headers, body: call })).status;
    expect([
      await status('/'),
      await status(`/${'0'.repeat(32)}/`),
      await status(url.pathname, { host: `other.invalid:${url.port}` }),
      await status(url.pathname, { origin: 'http://other.invalid' }),
      await status(url.pathname, { origin: 'null' }),
    ]).toEqual(Array(5).fill(403));
    expect(backend.call).not.toHaveBeenCalled();
    expect(await status(url.pathname, { origin: url.origin })).toBe(200);
    expect(backend.call).toHaveBeenCalledOnce();
  });

  test.each(['../beside.txt', '..%2fbeside.txt', '..\\beside.txt', '%', '__proto__'])(
    'has no file at %s',
    async (path) => {
      expect((await send(url.pathname + path)).status).toBe(404);
    },
  );

  test('refuses a body that is too large, of unstated length, or not a call', async () => {
    const status = async (body, headers) => (await send(`${url.pathname}call`, { body, headers })).status;
    expect(await status('x'.repeat(1001))).toBe(413);
    expect(await status(call, { 'transfer-encoding': 'chunked' })).toBe(413);
    expect(await status('x')).toBe(400);
  });

  test('names a port that is in use', async () => {
    const second = startServer(backend, { port: Number(url.port), pageFolder: scratchFolder() });
    await expect(second).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining('in use'),
    });
  });
});

describe('beamplan serve', () => {
  async function serve(home) {
    const server = await new Server(home).start();
    onTestFinished(() => server.kill());
    return server;
  }

  test('started twice at once on a new library, shares it and loses no save', async () => {
    const home = scratchFolder();
    const servers = await Promise.all([serve(home), serve(home)]);
    expect(new URL(servers[0].url).pathname).not.toBe(new URL(servers[1].url).pathname);
    const [{ id }, ...others] = await servers[0].call('scenarios.list');
    expect(others).toEqual([]);

    async function countUp(server) {
      for (let saves = 0; saves < 10;) {
        const { revision, scenario } = await server.call('scenarios.get', { id });
        scenario.seed++;
        if ((await server.call('scenarios.save', { id, revision, scenario })).saved) saves++;
      }
    }
    await Promise.all(servers.map(countUp));
    expect((await servers[1].call('scenarios.get', { id })).scenario.seed).toBe(
      loadExample('paper').seed + 20,
    );
    expect(await servers[0].stop('SIGINT')).toEqual({ status: 0, signal: null });
  });

  test('killed in the middle of a save, leaves the library whole', async () => {
    const server = await serve();
    const version = (letter) => {
      const image = {
        dataUrl: `data:image/png;base64,${letter.repeat(6e6)}`,
        xM: 0,
        yM: 0,
        widthM: 1,
        heightM: 1,
        opacity: 1,
      };
      return { ...loadExample('paper'), name: letter, background: { image, lines: [] } };
    };
    const { id } = await server.call('scenarios.create', { scenario: version('A') });

    // The first write to the log is the start of the save, with megabytes still to come.
    const log = watch(join(server.home, 'library.sqlite-wal'));
    const saving = server
      .call('scenarios.save', { id, revision: 1, scenario: version('B') })
      .catch(() => null);
    await once(log, 'change');
    await server.kill();
    log.close();
    const answered = await saving;

    const { db } = openLibrary(server.home);
    onTestFinished(() => db.close());
    expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
    const { revision, scenario } = new ScenarioStore(db).get(id);
    expect(answered ? [2] : [1, 2]).toContain(revision);
    expect(JSON.stringify(scenario) === JSON.stringify(version(revision === 1 ? 'A' : 'B'))).toBe(true);
  });
});
