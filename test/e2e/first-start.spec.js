import { inspector, clickAt, planMap, stored } from '../support/plan.js';
import { button, choose, expectAccessible } from '../support/screen.js';
import { expect, test } from '../support/workbench.js';

test.use({ isFirstStart: true });

test('the first start offers three ways in, once', async ({ page }) => {
  const welcome = page.getByRole('dialog', { name: 'Welcome to Beamplan' });
  await expect(welcome.getByRole('region')).toHaveCount(3);
  await expectAccessible(page);
  await button(welcome, 'The valley').click();
  await expect(planMap(page)).toBeVisible();
  await expect(page.getByRole('main')).toContainText(/\d%.*of (the )?area/i);
  await page.reload();
  await expect(planMap(page)).toBeVisible();
  await expect(welcome).toBeHidden();
});

test('a blank scenario has an operator’s defaults', async ({ page, server }) => {
  await button(page, 'Explore the paper').click();
  await expect(page.getByRole('region', { name: 'Ranking' })).toBeVisible();
  await choose(page, 'New', 'Blank scenario');
  await button(page, 'Add a site').click();
  await clickAt(page, [0, 0]);
  await expect(inspector(page)).toBeVisible();
  const [{ id }] = await server.call('scenarios.list');
  await expect
    .poll(() => stored(page, server, id))
    .toMatchObject({
      association: 'strongest',
      link: { efficiency: 0.6 },
      radio: { noiseFigureDb: 9, pathLoss: { model: '3gpp-uma' } },
      sites: [{ cells: [{ budgetW: 20, antennas: 8 }] }],
    });
});
