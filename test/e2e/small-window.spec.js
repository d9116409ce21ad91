import { planMap, solved } from '../support/plan.js';
import { button, choose, openTab } from '../support/screen.js';
import { region } from '../support/study-screen.js';
import { expect, test } from '../support/workbench.js';

test.use({ viewport: { width: 1024, height: 700 } });

/** The text of every part that holds more than it has room for. */
const overflowing = (within) =>
  within.locator(':not(.sr-only, .sr-only *)').evaluateAll((parts) =>
    parts
      .filter((part) => part.clientWidth > 0)
      .filter((part) => part.scrollWidth > part.clientWidth + 1 || part.scrollHeight > part.clientHeight + 3)
      .map((part) => part.textContent),
  );
const expectWhole = (page, name) => expect.poll(() => overflowing(region(page, name))).toEqual([]);

test('ten schemes fit the smallest window', async ({ page }) => {
  await choose(page, 'New', 'Six users');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Overloaded cell');
  await openTab(page, 'Plan');
  await button(page, 'Choose the schemes shown').click();
  await button(page, 'Show all').click();
  await page.keyboard.press('Escape');
  await expect(button(page, 'Show all')).toBeHidden();
  await solved(page);
  await expectWhole(page, 'Live results');
  await button(page, 'Show the tables').click();
  await expect.poll(async () => (await planMap(page).boundingBox()).height).toBeGreaterThan(220);
  await button(page, 'Hide the tables').click();

  await openTab(page, 'Compare');
  await button(page, 'Verify').click();
  await expect(region(page, 'Verification')).toContainText('every budget holds');
  await expect(region(page, 'Verification').getByText('come from a search')).toHaveCount(1);
  await expectWhole(page, 'Verification');

  await button(page, 'Keep in History').click();
  await openTab(page, 'History');
  await expect(region(page, 'Record')).toContainText('Coord. NOMA');
  await expect(region(page, 'Ranking').getByText('Search', { exact: true })).toHaveCount(3);
  await expectWhole(page, 'Record');
  await expectWhole(page, 'Ranking');
});
