import { button, choose, expectAccessible, openTab } from '../support/screen.js';
import { expectStatus, field, keepSchemes, pick, region, type } from '../support/study-screen.js';
import { expect, test } from '../support/workbench.js';

const rowOf = (page, name) => region(page, 'Answers').getByRole('row', { name });

test.use({ tab: 'study' });

test.beforeEach(async ({ page }) => {
  await pick(page, 'Capacity');
  await field(page, 'That keeps').selectOption('User outage');
});

test('a running search shows each scheme’s bracket, and keeps it when cancelled', async ({ page }) => {
  await keepSchemes(page, ['oma-mf', 'pcuc']);
  await type(page, 'Snapshots', '50000');
  await button(page, 'Find capacity').click();
  const bracket = /≈ [\d.]+ Mbit\/s\s*[\d.]+ to [\d.]+ Mbit\/s\s*so far/;
  await expect(rowOf(page, 'MISO-NOMA-PCUC')).toContainText(bracket, { timeout: 30_000 });
  await expect(rowOf(page, 'MISO-OMA-MF')).toContainText(bracket);
  await expect(region(page, 'Run')).not.toContainText(/No (scheme|value) meets/);

  await button(region(page, 'Run'), 'Cancel').click();
  await expectStatus(page, 'Cancelled');
  await expect(region(page, 'Verdict')).toContainText('The search is unfinished');
  await expectAccessible(page);
  await page.reload();
  await openTab(page, 'History');
  await expect(rowOf(page, 'MISO-NOMA-PCUC')).toContainText(bracket);
});

test('a search of the load answers in users and Mbit/s', async ({ page }) => {
  await keepSchemes(page, ['oma-mf']);
  await field(page, 'Find the').selectOption('Highest load');
  await type(page, 'Snapshots', '6');
  await button(page, 'Find capacity').click();
  await expectStatus(page, 'Done');
  // Every user of the paper's network asks for 1 Mbit/s.
  await expect(region(page, 'Verdict')).toContainText(/or (\d+) users and \1 Mbit\/s in all/);
  await expect(region(page, 'Answers').getByRole('columnheader', { name: 'Total rate' })).toBeVisible();
});

test('a real network opens on the forecast, whose slider takes the cells through the years', async ({
  page,
}) => {
  await page.reload();
  await choose(page, 'New', /three carriers/i);
  await openTab(page, 'Study');
  await expect(page.getByRole('radio').first()).toHaveAccessibleName('Forecast');
  await type(page, 'Years ahead', '2');
  await page.getByText('Snapshots and seed').click();
  await type(page, 'Snapshots a year', '2');
  await button(page, 'Run the forecast').click();
  await expectStatus(page, 'Done');
  const [map, cells] = [region(page, 'Load in the busy hour'), region(page, 'Which cells fill first')];
  await expect(field(page, 'Year')).toHaveAttribute('max', '2');
  await expect(map).toContainText('1.45 Gbit/s');
  const now = await cells.getByRole('row').nth(1).innerText();
  await field(page, 'Year').press('End');
  await expect(map).toContainText('2.09 Gbit/s');
  await expect(cells.getByRole('row').nth(1)).not.toHaveText(now, { useInnerText: true });
  await expectAccessible(page);
});
