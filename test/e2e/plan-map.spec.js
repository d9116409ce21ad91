import { writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { extractText } from 'unpdf';
import { runCli, scratchFolder } from '../support/cli.js';
import { asciiGrid } from '../support/grids.js';
import {
  enter,
  inspector,
  moveTo,
  onPage,
  openPlan,
  planMap,
  stored,
  WEST_AND_EAST,
} from '../support/plan.js';
import { button, dropFile, expectAccessible, upload } from '../support/screen.js';
import { mbTiles, pmTiles, pngTile, tilesRound, vectorTile, WHOLE_TILE } from '../support/tiles.js';
import { expect, test } from '../support/workbench.js';

test.use({ startsBlank: true });

const HERE = [-71.5, 44.5];
const NETWORK = {
  origin: { latitudeDeg: 44.5, longitudeDeg: -71.5 },
  sites: WEST_AND_EAST,
  users: [{ id: 'a', name: 'Café du Lac', xM: 200, yM: 250 }],
};
const ATTRIBUTION = '<img src="x"><a href="x">&copy; Lake surveyors</a>';
const lake = () =>
  pmTiles(
    tilesRound(HERE, [13], 2, () => vectorTile({ water: [['area', WHOLE_TILE]] })),
    { attribution: ATTRIBUTION },
  );
const green = () =>
  mbTiles(
    tilesRound(HERE, [13], 2, () => pngTile(() => [0, 255, 0], 4)),
    { attribution: ATTRIBUTION },
  );

/** Red, green and blue in the map's top left corner, which no cell reaches. */
const cornerColour = (page) =>
  planMap(page).evaluate((map) => [
    ...map.querySelector('canvas').getContext('2d').getImageData(2, 2, 1, 1).data.slice(0, 3),
  ]);

test('a base map is one undo step, comes back from the library, and follows the theme', async ({
  page,
  server,
}) => {
  await openPlan(page, server, NETWORK);
  await page.keyboard.press('-');
  await inspector(page).getByText('Background').click();
  await upload(page, () => button(page, 'Choose a base map…').click(), 'lake.pmtiles', lake());
  await expect(page.getByText('© Lake surveyors', { exact: true })).toBeVisible();
  await expect.poll(() => cornerColour(page)).toEqual([0xcf, 0xe0, 0xec]);

  await upload(page, () => button(page, 'Replace the base map').click(), 'green.mbtiles', green());
  await expect
    .poll(async () => (([red, green]) => green - red)(await cornerColour(page)))
    .toBeGreaterThan(40);
  await page.keyboard.press('Control+z');
  await expect(inspector(page)).toContainText('From lake.pmtiles');
  await expect(page.getByRole('status', { name: 'Save state' })).toHaveText('Saved');

  await page.emulateMedia({ colorScheme: 'dark' });
  await page.reload();
  await planMap(page).press('-');
  await expect.poll(() => cornerColour(page)).toEqual([0x14, 0x26, 0x38]);
  await button(page, 'Layers').click();
  await page.getByRole('checkbox', { name: 'Base map' }).uncheck();
  await expect.poll(() => cornerColour(page)).toEqual([0x14, 0x16, 0x1b]);
});

test('search finds a user and a place, and coordinates are shown and typed', async ({ page, server }) => {
  const id = await openPlan(page, server, NETWORK);
  await dropFile(
    page,
    'level.asc',
    asciiGrid({ west: -71.52, north: 44.52, step: 0.002, side: 21 }, () => 412),
  );
  await expect(inspector(page)).toContainText('From level.asc');
  await moveTo(page, [0, 0]);
  await expect(page.getByText(/^44\.(50|49)\d+° N, 71\.(50|49)\d+° W$/)).toBeVisible();
  await expect(page.getByText('412 m above sea level')).toBeVisible();

  await planMap(page).press('/');
  await page.getByRole('combobox', { name: 'Site, cell, user or coordinates' }).fill('cafe');
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(inspector(page)).toContainText('The ground here is 412 m above sea level.');
  await enter(inspector(page), 'Latitude', '44.5 S');
  await expect(inspector(page)).toContainText('Check the sign or the hemisphere.');
  await enter(inspector(page), 'Latitude', `44°30'18" N`);
  // A degree of latitude is 111,122 m there.
  expect((await stored(page, server, id)).users[0].yM).toBeCloseTo(0.005 * 111_122, 0);

  await planMap(page).press('t');
  await expect(page.getByRole('textbox', { name: 'Latitude of a' })).toHaveValue('44.505000');
  await planMap(page).press('/');
  await page.getByRole('combobox', { name: 'Site, cell, user or coordinates' }).fill('44.49 N 71.5 W');
  await page.keyboard.press('Enter');
  const [{ y }, box] = [await onPage(page, [0, -1111]), await planMap(page).boundingBox()];
  expect(y).toBeCloseTo(box.y + box.height / 2, -0.5);
});

test('the command line imports a base map, and prints it from the scenario file alone', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'sites.csv'), 'name,lat,lon\nA,44.5,-71.5\nB,44.505,-71.495\n');
  writeFileSync(join(cwd, 'green.mbtiles'), green());
  const imported = await runCli('import --sites sites.csv --base-map green.mbtiles --out a.json'.split(' '), {
    cwd,
  });
  expect(imported.stdout).toContain('Base map from green.mbtiles');
  writeFileSync(join(cwd, 'green.mbtiles'), '');
  expect((await runCli('solve a.json --schemes oma-zf --pdf a.pdf'.split(' '), { cwd })).status).toBe(0);
  const pdf = await readFile(join(cwd, 'a.pdf'));
  expect(pdf.includes('/Subtype /Image')).toBe(true);
  expect((await extractText(new Uint8Array(pdf))).text[0]).toContain('© Lake surveyors');
});
