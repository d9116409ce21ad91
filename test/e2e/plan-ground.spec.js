import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli.js';
import { asciiGrid, geoTiff, hgtTile } from '../support/grids.js';
import {
  clickAt,
  enter,
  inspector,
  openPlan,
  pickTool,
  solved,
  stored,
  WEST_AND_EAST,
} from '../support/plan.js';
import { button, downloaded, dropFile, expectAccessible, upload } from '../support/screen.js';
import { expect, test } from '../support/workbench.js';

test.use({ startsBlank: true });

const NETWORK = {
  origin: { latitudeDeg: 44.5, longitudeDeg: -71.5 },
  sites: WEST_AND_EAST,
  users: [{ id: 'a', xM: 200, yM: 250, cell: 'w' }],
};
const GRID = { west: -71.52, north: 44.52, step: 0.001, side: 41 };
const WGS84 = { GTModelTypeGeoKey: 2, GeographicTypeGeoKey: 4326 };
/** It runs north between the two sites. */
const ridge = (lon) => 400 + Math.max(0, 120 - 60_000 * Math.abs(lon + 71.5));

test('dropped terrain and chosen land cover are one undo step each, and show in a path', async ({
  page,
  server,
}) => {
  const id = await openPlan(page, server, NETWORK);
  const path = page.getByRole('region', { name: 'Path' });
  const line = (name) => path.getByRole('row', { name }).getByRole('cell');

  await dropFile(page, 'ridge.asc', asciiGrid(GRID, ridge));
  await expect(inspector(page)).toContainText('From ridge.asc: 3.18 km by 4.44 km');
  expect((await stored(page, server, id)).radio.pathLoss.model).toBe('itu-p1812');
  await page.keyboard.press('Control+z');
  await expect(inspector(page)).toContainText('The ground is level.');
  const undone = await stored(page, server, id);
  expect([undone.ground, undone.radio.pathLoss.model]).toEqual([undefined, 'paper']);
  await page.keyboard.press('Control+Shift+z');

  const woods = geoTiff(GRID, (lon) => (lon > -71.499 ? 10 : 30), WGS84);
  await upload(page, () => button(page, 'Choose land cover…').click(), 'cover.tif', woods);
  await enter(inspector(page), 'Tree cover', '22');
  expect((await stored(page, server, id)).ground.landCover.classes[0].heightM).toBe(22);

  // A new page has to fetch the rasters from the library.
  await page.reload();
  await solved(page);
  await clickAt(page, [200, 250]);
  await expect(path).toContainText('Blocked by the ground.');
  await expect(line('Terrain')).toHaveText(/^−[45]\d\.\d dB$/);
  await expect(line('Shadowing')).toBeVisible();

  await pickTool(page, 'Path and link budget');
  await clickAt(page, [-300, -270]);
  await expect(path).toContainText('270 m on a bearing of 180°');
  await expect(path).toContainText('In clear line of sight.');
  await expectAccessible(page);
  await path.getByRole('combobox', { name: 'Path from' }).selectOption({ index: 2 });
  await expect(path).toContainText('Blocked by the ground.');
  await page.keyboard.press('Escape');

  const { bytes } = await downloaded(page, () => page.keyboard.press('Control+s'));
  expect(Object.keys(JSON.parse(bytes).blobs)).toHaveLength(2);
});

test('a table and a tile make a scenario together, unless the tile lies elsewhere', async ({
  page,
  server,
}) => {
  await page.goto(server.url);
  const dialog = page.getByRole('dialog');
  const add = (name) =>
    upload(
      page,
      () => dialog.getByRole('button', { name: /^Add subscribers/ }).click(),
      name,
      hgtTile(-72, 44, () => 500),
    );
  await dropFile(page, 'masts.csv', 'name,lat,lon\nwest,44.5,-71.51\neast,44.5,-71.49\n');
  await add('N10E010.hgt');
  await expect(dialog).toContainText('such as the SRTM tile N44W072');
  await expect(button(dialog, 'Import')).toBeDisabled();
  await button(dialog, 'Remove N10E010.hgt').click();
  await add('N44W072.hgt');
  await expect(dialog).toContainText('Terrain from N44W072.hgt');
  await dialog.getByRole('combobox', { name: 'Surroundings' }).selectOption('Urban, 15 m high');
  await button(dialog, 'Import').click();
  await solved(page);
  await inspector(page).getByRole('radio', { name: 'Ground', exact: true }).click();
  await expect(inspector(page)).toContainText('From N44W072.hgt: ');
  const surroundings = inspector(page).getByRole('combobox', { name: 'Surroundings' });
  await expect(surroundings.locator('option:checked')).toHaveText('Urban, 15 m high');

  const people = geoTiff(GRID, () => 2.5, WGS84);
  await upload(page, () => button(page, 'Choose population…').click(), 'people.tif', people);
  await expect(inspector(page)).toContainText(/[1-9][\d,]+ people live inside the boundary/);
  await solved(page);
});

test('the window reads ZSTD and LERC', async ({ page, server }) => {
  await openPlan(page, server, { ...NETWORK, origin: { latitudeDeg: 46.99, longitudeDeg: 10.01 } });
  const name = 'void-lerc-zstd.tif';
  await dropFile(page, name, readFileSync(join(ROOT, 'test/fixtures/rasters', name)));
  await expect(inspector(page)).toContainText('25% of the terrain has no heights');
});
