/** The window shows what it understood, and what no longer holds. */
import { INHERITED_NAMES } from '../support/inherited-names.js';
import { clickAt, enter, inspector, openPlan, stored, WEST_AND_EAST } from '../support/plan.js';
import { button, openTab } from '../support/screen.js';
import { expectStatus, field, keepSchemes, region, type } from '../support/study-screen.js';
import { expect, test } from '../support/workbench.js';

test.use({ startsBlank: true });

test('typed units are converted, an azimuth turns the site, and an idle field says so', async ({
  page,
  server,
}) => {
  const id = await openPlan(page, server, { sites: WEST_AND_EAST });
  const form = inspector(page);
  await clickAt(page, [-300, 0]);
  await expect(field(form, 'Downtilt')).toHaveAccessibleDescription(/No effect on an omni/);
  await enter(form, 'Sectors', '3');
  await expect(form).not.toContainText('No effect on an omni');
  await enter(form, 'Azimuth', '300°');
  await enter(form, 'Power budget', '1,000 mW');
  await enter(form, 'North (y)', '1,200');
  await expect(form.getByRole('alert')).toContainText('may mean 1200 or 1.2');
  await enter(form, 'North (y)', '1.2 km');
  await expect(field(form, 'North (y)')).toHaveValue('1200');
  expect((await stored(page, server, id)).sites[0]).toMatchObject({
    yM: 1200,
    cells: [300, 60, 180].map((azimuthDeg) => ({ azimuthDeg, budgetW: 1 })),
  });
});

test('a short study never looks stopped, and says when its scenario has changed', async ({
  page,
  server,
}) => {
  await openPlan(page, server, { sites: WEST_AND_EAST, randomUsers: { perCell: 2 } });
  await openTab(page, 'Study');
  await page.evaluate(() => {
    const look = () => (window.flashed ||= document.body.textContent.includes('stopped before'));
    new MutationObserver(look).observe(document.body, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  });
  await keepSchemes(page, ['pcuc']);
  await type(page, 'Snapshots', '20 snapshots');
  await button(page, 'Run study').click();
  await expectStatus(page, 'Done');
  await expect(region(page, 'System outage')).toContainText('20 snapshots a point');
  expect(await page.evaluate(() => window.flashed)).toBe(false);
  await expect(region(page, 'Run')).not.toContainText('has changed');

  await openTab(page, 'Plan');
  await enter(inspector(page), 'Antennas', '4');
  await openTab(page, 'Study');
  await expect(region(page, 'Run')).toContainText(
    'has changed since this run. Antennas per cell: 12, now 4.',
  );
});

test('inherited names stay text, and the ranking fits a small window', async ({ page, server }) => {
  await page.setViewportSize({ width: 1024, height: 700 });
  await openPlan(page, server, INHERITED_NAMES);
  await clickAt(page, [0, 0]);
  await expect(inspector(page)).toContainText('Site __proto__');
  await openTab(page, 'Compare');
  const ranking = region(page, 'Ranking');
  await ranking.getByRole('group', { name: 'Not shown' }).getByText('Coordinated').click();
  await expect(ranking).toContainText('Proved impossible');
  expect(await ranking.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  const chart = page.getByRole('img', { name: 'Chart: Power by cell' });
  await chart.scrollIntoViewIfNeeded();
  await expect(chart).toContainText('__proto__');
  expect(await page.evaluate(() => [Object.prototype, Object].flatMap(Object.keys))).toEqual([]);
});
