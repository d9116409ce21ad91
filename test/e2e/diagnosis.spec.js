import { clickAt, inspector, openPlan, solved } from '../support/plan.js';
import { button, expectAccessible } from '../support/screen.js';
import { expect, test } from '../support/workbench.js';

test.use({ startsBlank: true });

test('a failing network says what limits it, and leads on to the optimiser', async ({ page, server }) => {
  await openPlan(page, server, {
    sites: [{ id: 'm', name: 'Old Mill', xM: 0, yM: 0, cells: [{ id: 'm1' }] }],
    users: [{ id: 'farm', xM: 0, yM: 30_000 }],
    areas: [
      { id: 'v', name: 'Village', shape: { type: 'circle', xM: 60_000, yM: 0, radiusM: 5000 }, users: 3 },
    ],
    radio: { shadowingDb: 0 },
  });
  await solved(page);
  const diagnosis = page.getByRole('region', { name: 'Diagnosis' });
  await expect(diagnosis).toContainText(
    'Signal is the limit for the 4 users that PCUC leaves out, mostly in Village.',
  );

  await clickAt(page, [0, 30_000]);
  await expect(inspector(page)).toContainText(/limited by signal.*100 mW.*Build a site/);
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await page.getByText(/^Areas/).click();
  await expect(page.getByRole('grid', { name: 'Demand areas' })).toContainText('0 of 3');

  await button(page, 'Find changes…').click();
  await expect(page.getByRole('checkbox', { name: /sites/i, checked: true })).toBeVisible();
});
