/** The built workbench in Chromium without a GPU. */
import { chromium } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchOptions } from '../../scripts/chromium.js';
import { Server } from '../../test/support/server.js';
import { ROOT } from './processes.js';

export const SLOW_MS = 600_000;

export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
export const example = (name) => readJson(join(ROOT, `resources/examples/${name}.json`));

/** Gives each measure the page and its server, and joins their rows. */
export async function inWindow(...measures) {
  const server = await new Server().start();
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
    await page.goto(server.url);
    const rows = [];
    for (const measure of measures) rows.push(...(await measure(page, server)));
    console.table(rows.map(({ name, value, unit }) => ({ name, value: Number(value.toFixed(1)), unit })));
    return rows;
  } finally {
    await browser.close();
    await server.kill();
  }
}
