/**
 * The browser host. It listens on loopback only, and everything it serves lies under a path that
 * is a secret made for this launch.
 */
import { InputError, toFailure } from '@core/model/errors';
import { decodeMessage, encodeAnswer } from '@core/api/wire';
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Backend } from '../backend';
import { MAX_FILE_BYTES } from '../files';
import type { Caller } from '../jobs/lanes';
import { PAGE_HEADERS, pageFiles } from '../page';

export interface ServerOptions {
  /** 0 takes any free port. */
  port: number;
  pageFolder?: string;
  maxBodyBytes?: number;
}

const LOOPBACK = '127.0.0.1';

export async function startServer(
  backend: Backend,
  { port, pageFolder, maxBodyBytes = MAX_FILE_BYTES }: ServerOptions,
): Promise<{ url: string; close(): void }> {
  const token = randomBytes(16).toString('hex');
  const readPageFile = pageFiles(pageFolder);

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, given = '', ...parts] = (request.url ?? '').split('?')[0].split('/');
    if (!isFromOwnPage(request)) return reply(response, 403, 'Beamplan answers only its own page.');
    if (!isSameSecret(given, token)) {
      return reply(response, 403, 'Open the whole address that Beamplan printed when it last started.');
    }
    if (parts.length === 0) return void response.writeHead(308, { location: `/${token}/` }).end();

    const path = parts.join('/');
    if (request.method === 'POST' && path === 'call') return answer(backend, request, response, maxBodyBytes);
    if (request.method !== 'GET') return reply(response, 405, 'That method is not allowed here.');
    if (path === 'events') return streamEvents(backend, response);
    const file = await readPageFile(path);
    if (!file) return reply(response, 404, 'There is no such page.');
    response.writeHead(200, { 'content-type': file.type }).end(file.bytes);
  }

  const server = createServer((request, response) => {
    response.setHeaders(new Map(Object.entries(PAGE_HEADERS)));
    route(request, response).catch(() => response.destroy());
  });
  // Closing idle connections would race with the page's next call.
  server.keepAliveTimeout = 0;
  await listen(server, port);

  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${code})`;
    throw new InputError(
      `Port ${port} ${cause}. Choose another with --port, or leave it out to take a free one.`,
    );
  }
}

/** The Host check stops DNS rebinding, and the Origin check stops other sites' pages. */
function isFromOwnPage({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  const isOwnHost = host === LOOPBACK + port || host === `localhost${port}`;
  return isOwnHost && (origin === undefined || origin === `http://${host}`);
}

function isSameSecret(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

function reply(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
}

async function answer(
  backend: Backend,
  request: IncomingMessage,
  response: ServerResponse,
  maxBodyBytes: number,
): Promise<void> {
  // Node holds the body to the declared length, so checking that is enough.
  if (!(Number(request.headers['content-length']) <= maxBodyBytes)) {
    return reply(response, 413, 'That is too much to send to Beamplan at once.');
  }
  const body = Buffer.concat(await request.toArray());
  let message: Caller & { method: unknown; params: unknown };
  try {
    message = { ...(decodeMessage(body) as typeof message) };
  } catch {
    return reply(response, 400, 'That is not a Beamplan call.');
  }
  const outcome = await backend.call(message.method, message.params, message);
  response.writeHead(200, { 'content-type': 'application/octet-stream' });
  try {
    response.end(encodeAnswer(outcome));
  } catch (error) {
    response.end(encodeAnswer({ ok: false, error: toFailure(error) }));
  }
}

function streamEvents(backend: Backend, response: ServerResponse): void {
  response.writeHead(200, { 'content-type': 'text/event-stream' }).write('retry: 1000\n\n');
  const stop = backend.subscribe((event, payload) => {
    response.write(`data: ${JSON.stringify({ event, payload })}\n\n`);
  });
  response.on('close', stop);
}
