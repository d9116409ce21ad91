import { clickAt, inspector, planMap, stored } from '../support/plan.js';
import { dropSamples } from '../support/samples.js';
import { button, choose, downloaded, openTab } from '../support/screen.js';
import { expectStatus, field, region, type } from '../support/study-screen.js';
import { expect, test } from '../support/workbench.js';
import { readPdf } from '../unit/report/files.js';

test.use({ isFirstStart: true });

const numberIn = async (locator, pattern) => Number(pattern.exec(await locator.textContent())[1]);

test('the README’s journey: cells and subscribers, three answers, forecast, cheapest plan, proposal', async ({
  page,
  server,
}) => {
  test.slow();
  await test.step('the samples, dropped on the welcome, become three carriers on hills', async () => {
    await dropSamples(page);
    const dialog = page.getByRole('dialog', { name: 'Import a network' });
    await expect(dialog).toContainText('Terrain from made-up-terrain.tif');
    await expect(dialog.getByRole('status', { name: 'To import' })).toHaveText(
      '6 sites, 33 cells, 6 areas and 10,000 subscribers',
    );
    await button(dialog, 'Import').click();
    await expect(planMap(page)).toBeVisible();
  });
  const [{ id }] = await server.call('scenarios.list');
  const imported = await stored(page, server, id);
  expect(imported.radio.pathLoss).toMatchObject({ model: 'itu-p1812', clutter: 'terminal' });
  expect(imported.carriers.map(({ downlinkShare }) => downlinkShare)).toEqual([1, 1, 0.743]);

  await test.step('Plan says that it is covered, and not yet full', async () => {
    const covered = region(page, 'Is it covered?');
    await expect(covered).toContainText('of area indoors');
    expect(await numberIn(covered, /([\d.]+)% of\sarea indoors/)).toBeLessThan(
      await numberIn(covered, /([\d.]+)% of area,/),
    );
    await expect(region(page, 'How full is it?')).toContainText(/1\.04 Gbit\/s.*Market Street/s);
    await expect(region(page, 'What should I change?')).toContainText('Nothing yet');
  });

  const verdict = region(page, 'Verdict');
  await test.step('the forecast names the year in which it fills', async () => {
    await page.getByRole('button', { name: /^Forecast when it fills/ }).click();
    await page.getByText('Snapshots and seed').click();
    await type(page, 'Snapshots a year', '10');
    await button(page, 'Run the forecast').click();
    await expectStatus(page, 'Done');
    await expect(verdict).toContainText('in year 3');
  });

  await test.step('the cheapest plan for that year meets the target', async () => {
    await button(page, 'Find changes for year 3…').click();
    await page.getByText('Limits and effort').click();
    await field(page, 'Effort').selectOption({ label: 'Quick' });
    await button(page, 'Find changes').click();
    await expectStatus(page, 'Done');
    await expect(verdict).toContainText(/EUR.*from [\d.]+%/s);
    expect(await numberIn(verdict, /from ([\d.]+)%/)).toBeGreaterThan(2);
    expect(await numberIn(verdict, /to ([\d.]+)%/)).toBeLessThan(2);
  });

  await test.step('the proposal has the price on page one, and a schedule of every site', async () => {
    const [price] = /[\d,]+\sEUR/.exec(await verdict.innerText());
    await choose(page, 'Export', /^PDF/);
    const { bytes } = await downloaded(page, () => button(page, 'Save PDF').click());
    const [first, ...rest] = (await readPdf(bytes)).pages;
    expect(first).toContain(price.replace(/\s/, ' '));
    for (const { name } of imported.sites) expect(rest.join(' ')).toContain(name);
  });

  await test.step('Apply makes the changes, and one undo takes them back', async () => {
    await page.getByRole('button', { name: /^Apply \d+ changes?$/ }).click();
    await expect.poll(async () => (await stored(page, server, id)).sites).not.toEqual(imported.sites);
    await page.keyboard.press('ControlOrMeta+z');
    await expect.poll(() => stored(page, server, id)).toEqual(imported);
  });

  await test.step('a band goes on a site in one step', async () => {
    await openTab(page, 'Plan');
    const { xM, yM } = imported.sites.at(-1);
    await clickAt(page, [xM, yM]);
    await choose(page, 'Add a carrier', /^1800\s*20 MHz/);
    await field(inspector(page), 'Carrier 1800').selectOption('8T8R');
    await expect
      .poll(async () =>
        (await stored(page, server, id)).sites
          .at(-1)
          .cells.map(({ carrier, antennas }) => `${carrier} ${antennas}`),
      )
      .toEqual(['800 2', '800 2', '800 2', '1800 8', '1800 8', '1800 8']);
  });
});
