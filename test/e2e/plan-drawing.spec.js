import {
  chip,
  clickAt,
  drag,
  enter,
  hint,
  inspector,
  moveTo,
  onPage,
  openPlan,
  solved,
  stored,
  WEST_AND_EAST,
} from '../support/plan.js';
import { button, choose, expectAccessible } from '../support/screen.js';
import { expect, test } from '../support/workbench.js';

test.use({ startsBlank: true });

const TWO_SITES = {
  sites: WEST_AND_EAST,
  users: [
    { id: 'a', xM: -200, yM: 100, rateMbps: 1 },
    { id: 'b', xM: -120, yM: 150, rateMbps: 2 },
    { id: 'c', xM: 200, yM: -100 },
  ],
};
const field = (page, name) => inspector(page).getByRole('textbox', { name, exact: true });
const near = (value) => expect.closeTo(value, -1);

test('many things are boxed, edited, nudged and pasted into another scenario', async ({ page, server }) => {
  const id = await openPlan(page, server, TWO_SITES);
  await drag(page, [-250, 60], [-50, 200]);
  await expect(field(page, 'Rate')).toHaveAttribute('placeholder', 'Mixed');
  await enter(inspector(page), 'Rate', '5000');
  await expect(inspector(page).getByRole('alert')).toContainText(
    'No link carries over 1,000 Mbit/s in 10 MHz',
  );
  await enter(inspector(page), 'Rate', '0,25');

  await drag(page, [-200, 100], [0, -200], () => page.keyboard.press('Escape'));
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Shift+ArrowLeft');
  expect((await stored(page, server, id)).users).toMatchObject([
    { xM: -250, yM: 105, rateMbps: 0.25 },
    { xM: -170, yM: 155, rateMbps: 0.25 },
    { xM: 200, yM: -100, rateMbps: 1 },
  ]);

  await page.keyboard.press('Control+a');
  await page.keyboard.press('Control+x');
  await expect(button(page, 'Add a site')).toBeVisible();
  await page.keyboard.press('Control+z');
  await expect(chip(page, 'MF')).toContainText('3/3 served');

  await choose(page, 'New', 'Blank scenario');
  await expect(button(page, 'Add a site')).toBeVisible();
  await clickAt(page, [100, -500]);
  await page.keyboard.press('Control+v');
  await expect(chip(page, 'Scheduled')).toContainText('/3 served');
  await expect(inspector(page).getByRole('heading').first()).toHaveText('5 selected');
});

test('the tools snap, spray, outline, measure and turn a sector', async ({ page, server }) => {
  const id = await openPlan(page, server, TWO_SITES);
  await page.keyboard.press('r');
  await drag(page, [-298, 3], [302, -2]);
  await expect(hint(page)).toHaveText('600 m on a bearing of 90°.');

  await page.keyboard.press('b');
  await drag(page, [-400, -200], [-200, -200]);
  await expect(button(page, 'Undo: Spray users')).toBeVisible();
  await page.keyboard.press('Control+z');
  await expect(button(page, 'Undo')).toBeDisabled();

  await page.keyboard.press('g');
  await page.keyboard.press('p');
  for (const corner of [
    [-8, -195],
    [108, -207],
    [94, -110],
  ])
    await clickAt(page, corner);
  await page.keyboard.press('Enter');
  await page.keyboard.press('g');

  await clickAt(page, [300, 0]);
  await enter(inspector(page), 'Sectors', '3');
  await enter(inspector(page), 'Power budget', '43 dBm');
  const { x, y } = await onPage(page, [300, 0]);
  await page.mouse.move(x, y - 52);
  await expect(hint(page)).toHaveText('Drag to turn the sector.');
  await page.mouse.down();
  await page.mouse.move(x - 150, y - 150, { steps: 3 });
  await page.mouse.up();

  const { users, areas, sites } = await stored(page, server, id);
  expect(users).toHaveLength(3);
  expect(areas[0].shape.points).toEqual([
    [0, -200],
    [100, -200],
    [100, -100],
  ]);
  expect(sites[1].cells).toMatchObject(
    [315, 120, 240].map((azimuthDeg) => ({ azimuthDeg, budgetW: expect.closeTo(19.95, 1) })),
  );
});

test('the wheel zooms about the pointer, a drag with Space pans, and F fits again', async ({
  page,
  server,
}) => {
  await openPlan(page, server, TWO_SITES);
  const fitted = await onPage(page, [300, 0]);
  await moveTo(page, [300, 0]);
  await page.mouse.wheel(0, -240);
  await expect
    .poll(async () => (await onPage(page, [0, 0])).pixelsPerM)
    .toBeGreaterThan(1.3 * fitted.pixelsPerM);
  await page.keyboard.down('Space');
  await page.mouse.down();
  await page.mouse.move(fitted.x - 100, fitted.y + 50);
  await page.mouse.up();
  await page.keyboard.up('Space');
  expect(await onPage(page, [300, 0])).toMatchObject({ x: near(fitted.x - 100), y: near(fitted.y + 50) });
  await expect(button(page, 'Undo')).toBeDisabled();
  await page.keyboard.press('f');
  expect(await onPage(page, [300, 0])).toEqual(fitted);
});

test('a grid wraps around until a site strays, and its users are placed without changing the answer', async ({
  page,
  server,
}) => {
  await page.goto(server.url);
  await choose(page, 'New', 'Blank scenario');
  await button(page, 'Lay out a grid').click();
  const dialog = page.getByRole('dialog');
  await enter(dialog, 'Random users per cell', '20000');
  await expect(dialog.getByRole('alert')).toContainText('the limit is 100,000');
  await enter(dialog, 'Random users per cell', '3');
  await button(dialog, 'Lay out the grid').click();
  await expect(chip(page, 'Scheduled')).toContainText('/21 served');
  await solved(page);
  const answers = await page.getByRole('radio', { name: 'served' }).allTextContents();

  await button(page, 'Place this snapshot’s users').click();
  await expect(inspector(page)).toContainText(/0 random users.*21 placed users/);
  await solved(page);
  await expect(page.getByRole('radio', { name: 'served' })).toHaveText(answers);

  await enter(inspector(page), 'Site spacing', '400');
  await drag(page, [400, 0], [500, 80]);
  await expect(page.getByText('Wrap-around no longer applies')).toContainText('s2');
  await page.keyboard.press('Control+z');
  await expect(page.getByText('Wrap-around no longer applies')).toBeHidden();
});

test('tables and problems lead to everything on the map, by keyboard too', async ({ page, server }) => {
  const twin = { id: 'twin', xM: 300, yM: 0, cells: [{ id: 't' }] };
  const id = await openPlan(page, server, { ...TWO_SITES, sites: [...TWO_SITES.sites, twin] });
  await page.getByRole('button', { name: /^Problems/ }).click();
  await page.getByRole('button', { name: /Sites east and twin are on one spot/ }).click();
  await expect(inspector(page).getByRole('region', { name: '2 sites' })).toBeVisible();

  await page.getByRole('button', { name: /^Users \d/ }).click();
  const table = page.getByRole('grid', { name: 'Users' });
  await button(table, 'North (y), m').click();
  await table.press('ArrowDown');
  await expect(inspector(page)).toContainText('User c');
  await table.press('Delete');
  await enter(table, 'Rate of b', '3,5');
  await table.getByRole('checkbox', { name: 'Pin b' }).check();
  await enter(table, 'East (x) of b', '250');

  await clickAt(page, [-200, 100]);
  await expect(table.getByRole('row', { selected: true })).toHaveText(/^a.*Served$/);
  await expectAccessible(page);
  expect((await stored(page, server, id)).users).toEqual([
    TWO_SITES.users[0],
    { id: 'b', xM: 250, yM: 150, rateMbps: 3.5, cell: 'w' },
  ]);
});
