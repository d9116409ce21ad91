import { enter, inspector, openPlan, stored, WEST_AND_EAST } from '../support/plan.js';
import { expect, test } from '../support/workbench.js';

test.use({ startsBlank: true });

const NETWORK = { sites: WEST_AND_EAST, users: [{ id: 'a', xM: -300, yM: 280 }] };
const openPage = (page, name) => inspector(page).getByRole('radio', { name }).click();

test('the link is chosen by preset or value, and the verdict names it', async ({ page, server }) => {
  const id = await openPlan(page, server, NETWORK);
  await openPage(page, 'Radio');
  const link = inspector(page).getByRole('region', { name: 'Link' });
  await link.getByLabel('Link preset').selectOption('Practical');
  await expect(link.getByLabel('Efficiency')).toHaveValue('60');
  await link.getByLabel('Time slots').selectOption('2');
  await enter(link, 'Channel error', '10');
  await expect(link.getByLabel('Link preset').locator(':checked')).toHaveText('Your own values');
  expect((await stored(page, server, id)).link).toEqual({
    efficiency: 0.6,
    gapDb: 0,
    slots: 2,
    sicResidual: 0.01,
    channelError: 0.1,
  });
  await page.getByRole('tab', { name: 'Compare' }).click();
  await expect(page.getByText(/This holds on a link with 60% of Shannon’s rate, 2.time slots/)).toBeVisible();
  await page.getByRole('tab', { name: 'Plan' }).click();
  await openPage(page, 'Radio');
  await link.getByLabel('Link preset').selectOption('Ideal');
  expect(await stored(page, server, id)).not.toHaveProperty('link');
});
