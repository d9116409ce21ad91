import { inspector, planMap, solved } from '../support/plan.js';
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

test('the map has most of the smallest window, and all schemes fit it', async ({ page }) => {
  const shareOfMap = async () => {
    const { width, height } = await planMap(page).boundingBox();
    return (width * height) / (1024 * 700);
  };
  await openTab(page, 'Plan');
  await choose(page, 'New', 'Three carriers');
  await expect(region(page, 'How full is it?')).toBeVisible();
  await expect.poll(shareOfMap).toBeGreaterThan(0.5);
  await button(page, 'Show the tables').click();
  await expect(inspector(page)).toBeHidden();
  await expect.poll(shareOfMap).toBeGreaterThan(0.5);
  await button(page, 'Show the inspector').click();

  await choose(page, 'New', 'Six users');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Overloaded cell');
  await button(page, 'Choose the schemes shown').click();
  await button(page, 'Show all').click();
  await page.keyboard.press('Escape');
  await expect(button(page, 'Show all')).toBeHidden();
  await solved(page);
  await expectWhole(page, 'Live results');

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
