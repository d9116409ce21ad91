import { eightCandidates } from '../../bench/support/planning-problems.js';
import { openPlan } from '../support/plan.js';
import { button, expectAccessible, openTab } from '../support/screen.js';
import { expectStatus, field, region, type } from '../support/study-screen.js';
import { expect, test } from '../support/workbench.js';

test.use({ startsBlank: true });

test('a planner applies some of the optimiser’s changes, sees that they helped, and undoes them', async ({
  page,
  server,
}) => {
  test.slow();
  const id = await openPlan(page, server, eightCandidates(1));
  const built = async () =>
    (await server.call('scenarios.get', { id })).scenario.sites.filter(({ status }) => status === 'on')
      .length;
  await expect(page.getByRole('contentinfo')).toContainText(/Draws 1\.0\d+ kW/);
  await button(page, 'Pin baseline').click();
  await button(page, 'Find changes…').click();

  await field(page, 'Tilts').check();
  await expect(page.getByText('Tilt cannot matter here')).toBeVisible();
  await field(page, 'Tilts').uncheck();
  await type(page, 'Build up to', '3');
  await button(page, 'Prices…').click();
  await type(page, 'New site', '90000');
  await expectAccessible(page);
  await button(page, 'Done').click();
  await page.getByText('Limits and effort').click();
  await field(page, 'Effort').selectOption({ label: 'Quick' });
  await button(page, 'Find changes').click();
  await expectStatus(page, 'Done');
  await expect(region(page, 'Verdict')).toContainText('With 3 changes, user outage falls');
  await field(page, 'Change 3').uncheck();
  await expect(page.getByText('Ticked: 180,000 EUR.')).toBeVisible();
  await expect(page.getByRole('img', { name: 'Map: 2 sites changed' })).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Apply 2 changes').click();
  await expect.poll(built).toBe(2);

  await button(page, 'Did it help?').click();
  await expect(region(page, 'Verdict')).toContainText('The change helps');
  await expect(region(page, 'Edits').getByText('Build')).toHaveCount(2);
  await expect(page.getByRole('img', { name: /2 sites changed, \d+ users gained/ })).toBeVisible();
  await expectAccessible(page);

  await openTab(page, 'Plan');
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(built).toBe(0);
});
