import { chip, clickAt, drag, inspector, pickTool, planMap, stored } from '../support/plan.js';
import { button, choose, expectAccessible } from '../support/screen.js';
import { region } from '../support/study-screen.js';
import { expect, test } from '../support/workbench.js';

test.use({ isFirstStart: true });

test('the first start leads to an operator’s three answers, once', async ({ page, server }) => {
  const welcome = page.getByRole('dialog', { name: 'Welcome to Beamplan' });
  await expect(welcome.getByRole('region')).toHaveCount(3);
  await expectAccessible(page);
  await button(welcome, 'Three carriers').click();
  await expect(region(page, 'Live results').getByRole('radio')).toHaveText([
    /Scheduled/,
    /PCUC/,
    /Local NOMA/,
  ]);
  await expect(chip(page, 'Scheduled')).toBeChecked();
  await expect(region(page, 'Live results')).toContainText('have signal');
  await expect(region(page, 'Is it covered?')).toContainText(/\d% of area, .*\d% of demand/);
  await expect(region(page, 'How full is it?')).toContainText(/\d% load, .*\d% in outage/);
  await expect(region(page, 'Diagnosis')).not.toBeEmpty();

  await test.step('the table has the means of the carrier on the map', async () => {
    await page.getByLabel('Carrier', { exact: true }).selectOption('N3500');
    await button(page, 'Show the tables').click();
    const cells = page.getByRole('grid', { name: 'Cells' });
    await expect(cells).toHaveAttribute('aria-rowcount', '10');
    await expect(cells.getByRole('row').nth(1)).toContainText(/N3500\s*64T64R[\d.]+\s*[\d.]+%/);
    await expectAccessible(page);
    await button(page, 'Hide the tables').click();
  });

  await test.step('the seed is one click away, and the boundary can be reshaped', async () => {
    await expect(page.getByLabel('Seed')).toBeHidden();
    await button(page, 'Solver details').click();
    await expect(page.getByRole('textbox', { name: 'Seed' })).toBeVisible();
    await page.keyboard.press('Escape');
    await pickTool(page, 'Boundary');
    await drag(page, [1500, 300], [2000, 300]);
    const [{ id }] = await server.call('scenarios.list');
    const { boundary } = await stored(page, server, id);
    expect(boundary.polygons[0].points[4]).toEqual([expect.closeTo(2000, -2), expect.closeTo(300, -2)]);
  });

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
      attach: { rsrpDbm: -120 },
      boundary: { polygons: [{ points: expect.any(Array) }] },
      sites: [{ cells: expect.arrayContaining([expect.objectContaining({ array: expect.any(Object) })]) }],
    });
});
