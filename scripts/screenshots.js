/**
 * Retakes the README's picture from the files in samples/, then shoots every tab of the built workbench in both themes and
 * two sizes, into .cache/screenshots. With --readme it stops after the first.
 */
import { chromium } from '@playwright/test';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT, startCli } from '../test/support/cli.js';
import { solved } from '../test/support/plan.js';
import { dropSamples } from '../test/support/samples.js';
import { button, choose, openTab } from '../test/support/screen.js';
import { launchOptions } from './chromium.js';

const FOLDER = join(ROOT, '.cache/screenshots');
const README_PICTURE = join(ROOT, 'docs/images/workbench.png');
const TABS = ['Plan', 'Compare', 'Study', 'History'];
const SIZES = [
  { width: 1024, height: 700 },
  { width: 1920, height: 1080 },
];
/** Charts and maps redraw shortly after their boxes change size. */
const REDRAW_MS = 700;

/** The samples just imported, with Plan's three answers. */
async function shootReadme(page) {
  await page.setViewportSize({ width: 1440, height: 900 });
  await dropSamples(page);
  const dialog = page.getByRole('dialog', { name: 'Import a network' });
  await dialog.getByText('Terrain from').waitFor();
  await button(dialog, 'Import').click();
  await button(page, 'Dismiss').click();
  await solved(page, 120_000);
  await page.mouse.move(0, 0);
  await page.getByText('of area indoors').waitFor();
  await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
  await page.waitForTimeout(REDRAW_MS);
  await page.screenshot({ path: README_PICTURE });
  console.log(README_PICTURE);
}

/** Gives every tab something to show: a few scenarios, and a finished study. */
async function furnish(page) {
  await openTab(page, 'Compare');
  for (const example of ['Market town', 'Overloaded cell', 'The paper, as published']) {
    await choose(page, 'New', new RegExp(`^${example}`));
    await page.getByRole('heading', { level: 1, name: example }).waitFor();
  }
  await button(page, 'Keep in History').click();
  await button(page, 'Dismiss').click();
  await openTab(page, 'Study');
  await page.getByRole('textbox', { name: 'Snapshots' }).fill('200');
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

async function shootTabs(page) {
  await furnish(page);
  for (const tab of TABS) {
    await openTab(page, tab);
    await page.mouse.move(0, 0);
    for (const size of SIZES)
      for (const colorScheme of ['light', 'dark']) await shoot(page, tab, colorScheme, size);
  }
}

const server = startCli(['serve']).child;
const browser = await chromium.launch(launchOptions());
try {
  const [url] = await once(createInterface(server.stdout), 'line');
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.goto(url);
  await shootReadme(page);
  if (!process.argv.includes('--readme')) await shootTabs(page);
} finally {
  await browser.close();
  server.kill();
}
