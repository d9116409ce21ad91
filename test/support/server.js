/** The built `beamplan serve`, as a process that a test can call, stop, kill and restart. */
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { unwrap } from '../../src/core/model/errors.ts';
import { decodeMessage, encodeMessage } from '../../src/core/api/wire.ts';
import { scratchFolder, startCli } from './cli.js';

export class Server {
  /** Every address it has had: each start takes a new port and token. */
  urls = [];
  #process;

  constructor(home = scratchFolder(), flags = []) {
    this.flags = flags;
    this.home = home;
  }

  get url() {
    return this.urls.at(-1);
  }

  async start() {
    const { child, exited } = (this.#process = startCli(['serve', ...this.flags], { home: this.home }));
    const stderr = text(child.stderr);
    const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), exited.then(() => [])]);
    if (!url) throw new Error(`beamplan serve did not start: ${await stderr}`);
    this.urls.push(url);
    return this;
  }

  /** Calls the API as a page would, and throws its failure. */
  async call(method, params = null) {
    const body = encodeMessage({ method, params, client: 'test', sequence: 0 });
    const response = await fetch(`${this.url}call`, { method: 'POST', body });
    return unwrap(decodeMessage(new Uint8Array(await response.arrayBuffer())));
  }

  /** Resolves to `{ status, signal }`. */
  stop(signal = 'SIGTERM') {
    this.#process.child.kill(signal);
    return this.#process.exited;
  }

  kill() {
    return this.stop('SIGKILL');
  }

  /** Starts again on the same library, after stopping if it still runs. The page must then go to the new `url`. */
  async restart() {
    await this.stop();
    return this.start();
  }
}
