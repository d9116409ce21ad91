/** Shoots every tab of the built workbench in both themes and two sizes, into .cache/screenshots. */
import { chromium } from '@playwright/test';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT, startCli } from '../test/support/cli.js';
import { button, choose, openTab } from '../test/support/screen.js';
import { launchOptions } from './chromium.js';

const FOLDER = join(ROOT, '.cache/screenshots');
const TABS = ['Plan', 'Compare', 'Study', 'History'];
const SIZES = [
  { width: 1280, height: 720 },
  { width: 1920, height: 1080 },
];
/** Charts and maps redraw shortly after their boxes change size. */
const REDRAW_MS = 700;

/** Gives every tab something to show: a few scenarios, and a finished study. */
async function furnish(page) {
  await button(page, 'Explore the paper').click();
  for (const example of ['Market town', 'Overloaded cell', 'The paper, as published']) {
    await choose(page, 'New', new RegExp(`^${example}`));
    await page.getByRole('heading', { level: 1, name: example }).waitFor();
  }
  await button(page, 'Keep in History').click();
  await button(page, 'Dismiss').click();
  await openTab(page, 'Study');
  await page.getByRole('textbox', { name: 'Drops' }).fill('200');
  await button(page, 'Run study').click();
  await page.getByRole('main').getByText('Done', { exact: true }).waitFor();
}

async function shoot(page, tab, colorScheme, size) {
  await page.setViewportSize(size);
  await page.emulateMedia({ colorScheme });
  await page.waitForTimeout(REDRAW_MS);
  const path = join(FOLDER, `${tab.toLowerCase()}-${colorScheme}-${size.width}.png`);
  await page.screenshot({ path });
  console.log(path);
}

const server = startCli(['serve']).child;
const browser = await chromium.launch(launchOptions());
try {
  const [url] = await once(createInterface(server.stdout), 'line');
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.goto(url);
  await furnish(page);
  for (const tab of TABS) {
    await openTab(page, tab);
    await page.mouse.move(0, 0);
    for (const size of SIZES)
      for (const colorScheme of ['light', 'dark']) await shoot(page, tab, colorScheme, size);
  }
} finally {
  await browser.close();
  server.kill();
}
