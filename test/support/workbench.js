/**
 * Playwright's `test`, with `server` (a running Server on a new library) and `page` already at the
 * workbench. A test fails on an uncaught error in any page, a breach of the content security
 * policy, or a request to any address but the server's.
 */
import { test as base, expect } from '@playwright/test';
import { Server } from './server.js';

export { expect };

export const test = base.extend({
  /** Whether the window opens on its welcome. */
  isFirstStart: [false, { option: true }],
  /** For tests that open the window themselves, as `openPlan` does. */
  startsBlank: [false, { option: true }],

  /** The tab that it opens on, where not its own first. */
  tab: [undefined, { option: true }],

  async server({ isFirstStart, tab }, use) {
    // A study that is left running takes one core, and no more.
    const server = await new Server(undefined, ['--workers', 1]).start();
    if (!isFirstStart) await server.call('preferences.set', { key: 'scenario', value: '' });
    if (tab) await server.call('preferences.set', { key: 'tab', value: tab });
    await use(server);
    await server.kill();
  },

  async context({ context, server }, use) {
    const faults = [];
    const isOwn = (url) =>
      url.startsWith('data:') || server.urls.some((own) => new URL(own).origin === new URL(url).origin);
    context.on('weberror', (event) => faults.push(`Uncaught: ${event.error().stack || event.error()}`));
    context.on('request', (request) => isOwn(request.url()) || faults.push(`Request to ${request.url()}`));
    context.on('page', (page) => page.on('websocket', (socket) => faults.push(`Socket to ${socket.url()}`)));
    context.on('console', (message) => {
      if (message.text().includes('Content Security Policy')) faults.push(message.text());
    });
    await use(context);
    expect(faults).toEqual([]);
  },

  async page({ page, server, startsBlank }, use) {
    if (!startsBlank) await page.goto(server.url);
    await use(page);
  },
});
