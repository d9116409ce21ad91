import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  button,
  choose,
  downloaded,
  dropFile,
  expectAccessible,
  openTab,
  saveState,
  upload,
} from '../support/screen.js';
import { expect, test } from '../support/workbench.js';

const PAPER = 'The paper’s network';
const entries = (page) => page.getByRole('navigation', { name: 'Scenario library' }).getByRole('listitem');
const title = (page) => page.getByRole('heading', { level: 1 });

test('scenarios are made, renamed, duplicated, found and deleted, and the window is remembered', async ({
  page,
  server,
}) => {
  await choose(page, 'New', 'Blank scenario');
  await expect(page.getByRole('tab', { name: 'Plan', exact: true })).toHaveAttribute('aria-selected', 'true');
  await choose(page, 'Actions for Untitled', 'Rename');
  await expect(page.getByLabel('Name', { exact: true })).toBeFocused();
  await page.getByRole('dialog').getByLabel('Description').fill('<b>Old</b> town');
  await page.getByRole('dialog').getByLabel('Name').fill('Málaga north');
  await page.keyboard.press('Enter');
  await choose(page, 'Actions for Málaga north', 'Duplicate');
  await expect(entries(page)).toHaveText([/Málaga north copy/, /Málaga north/, /paper/]);

  await page.getByLabel('Search scenarios').fill('copy malaga');
  await expect(entries(page)).toHaveCount(1);
  await page.getByLabel('Search scenarios').clear();

  await choose(page, 'Actions for Málaga north copy', 'Delete');
  await expect(entries(page)).toHaveCount(2);
  await expect(title(page)).toHaveText('Málaga north');
  await button(page.getByRole('region', { name: 'Notifications' }), 'Undo').click();
  await expect(title(page)).toHaveText('Málaga north copy');

  await openTab(page, 'Compare');
  await expect(page.getByText('This scenario has no sites yet')).toBeVisible();
  await expect(page.getByText('<b>Old</b> town')).toBeVisible();

  await button(entries(page), `${PAPER} 7 sites · 84 users`).click();
  await expect(title(page)).toHaveText(PAPER);
  await choose(page, 'Theme', 'Dark');
  await page.keyboard.press('Alt+4');
  await expect.poll(() => server.call('preferences.get')).toMatchObject({ theme: 'dark', tab: 'history' });
  await page.goto((await server.restart()).url);
  await expect(title(page)).toHaveText(PAPER);
  await expect(page.getByRole('tab', { name: 'History' })).toHaveAttribute('aria-selected', 'true');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('scenario files and backups go out and come back', async ({ page, server }) => {
  await expect(saveState(page)).toHaveText('Saved');
  const file = await downloaded(page, () => page.keyboard.press('Control+s'));
  const scenario = JSON.parse(file.bytes);
  expect([file.name, scenario.sites.length]).toEqual(['the-paper-s-network.json', 7]);

  const openFile = () => page.keyboard.press('Control+o');
  await upload(page, openFile, 'typo.json', JSON.stringify({ ...scenario, sietz: [] }));
  await expect(page.getByRole('alert')).toContainText(/typo\.json.*sietz/);
  await upload(page, openFile, 'opened.json', JSON.stringify({ ...scenario, name: 'Opened' }));
  await expect(title(page)).toHaveText('Opened');
  await dropFile(page, 'dropped.json', JSON.stringify({ ...scenario, name: 'Dropped' }));
  await expect(title(page)).toHaveText('Dropped');

  const backup = await downloaded(page, () => choose(page, 'Library actions', 'Back up'));
  await server.stop();
  await rm(server.home, { recursive: true });
  await page.goto((await server.start()).url);
  await button(page, 'Explore the paper').click();
  await expect(entries(page)).toHaveCount(1);
  await upload(page, () => choose(page, 'Library actions', 'Restore'), backup.name, backup.bytes);
  await expect(entries(page).filter({ hasText: /Opened|Dropped/ })).toHaveCount(2);
});

test('a damaged library is explained, and the window still works', async ({ page, server }) => {
  await server.stop();
  await writeFile(join(server.home, 'library.sqlite'), 'not a database '.repeat(500));
  await page.goto((await server.start()).url);
  await expect(page.getByRole('alert')).toContainText('is damaged or cut short, and has been left untouched');
  await expect(saveState(page)).toHaveText('In memory only');
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText('84 users');

  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Next snapshot');
  await expectAccessible(page);
});
