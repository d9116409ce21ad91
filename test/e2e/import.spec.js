import { gzipSync } from 'node:zlib';
import { fileURLToPath } from 'node:url';
import { button, dropFile, expectAccessible, upload } from '../support/screen.js';
import { expect, test } from '../support/workbench.js';
import { xlsx } from '../support/xlsx.js';

const fixture = (name) => fileURLToPath(new URL(`../fixtures/import/${name}`, import.meta.url));
const toImport = (page) => page.getByRole('status', { name: 'To import' });
const statusBar = (page) => page.getByRole('contentinfo');

async function openImport(page) {
  await button(page, 'Import').click();
  await expect(button(page, 'Choose files')).toBeVisible();
  return page.getByRole('dialog');
}

test('a spreadsheet is mapped, previewed and imported', async ({ page }) => {
  const sectors = (name, latitude, longitude) =>
    [30, 150, 270].map((azimuth) => [name, latitude, longitude, 100, azimuth, 43]);
  const workbook = xlsx({
    Masts: [
      ['Harbour masts'],
      [],
      ['Site', 'Nord', 'Ost', 'Height (ft)', 'Azimuth', 'Power (dBm)'],
      ...sectors('Quay', 51.9502, 7.6254),
      ...sectors('Mill', 51.9537, 7.6321),
      ['Tower', 'to survey', 7.61, 80, 0, 43],
    ],
    // Large enough that an unzipper would turn to a worker of its own, which the page's policy forbids.
    Log: Array.from({ length: 6000 }, (_, row) => [Math.sin(row), Math.cos(row)]),
  });
  const dialog = await openImport(page);
  await upload(page, () => button(dialog, 'Choose files').click(), 'harbour.xlsx', workbook);

  await expect(dialog).toContainText('which columns hold the latitude and longitude');
  await expect(button(dialog, 'Import')).toBeDisabled();
  await dialog.getByLabel('Meaning of Nord').selectOption('Latitude');
  await dialog.getByLabel('Meaning of Ost').selectOption('Longitude');
  await expect(toImport(page)).toHaveText('2 sites and 6 cells');
  await expect(dialog.getByLabel('Unit of Height (ft)')).toHaveValue('ft');
  await expect(dialog.getByRole('img', { name: 'Preview: 6 cells' })).toBeVisible();
  await expect(dialog.getByRole('region', { name: 'Bad rows' })).toContainText('row 10: Nord is "to survey"');
  await expect(dialog.getByRole('region', { name: 'Defaults filled in' })).toContainText('5 random users');
  await expectAccessible(page);
  await button(dialog, 'Import').click();
  await expect(statusBar(page)).toContainText(/Sites 2.*Cells 6.*Users 30/);
});

test('Atoll’s tables ask for their coordinate system, and pasted users join them as one undo step', async ({
  page,
}) => {
  const dialog = await openImport(page);
  const names = ['atoll-sites.txt', 'atoll-transmitters.txt', 'atoll-cells.txt', 'panel.msi'];
  await dialog.locator('input[type=file]').setInputFiles(names.map(fixture));
  await expect(dialog).toContainText('belong to a map grid');
  await dialog.getByLabel('Coordinate system').selectOption('EPSG:32631');
  await expect(dialog).toContainText('48.855° N, 2.297° E');
  await button(dialog, 'Import').click();
  await expect(statusBar(page)).toContainText(/Sites 2.*Cells 3.*Users 15/);

  await openImport(page);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(() =>
    navigator.clipboard.writeText('Lat\tLon\tRate (Mbit/s)\n2,296\t48,856\t0,5\n2,298\t48,854\t2\n'),
  );
  await page.keyboard.press('ControlOrMeta+V');
  await button(dialog, 'Add to the open scenario').click();
  await expect(dialog.getByRole('radio', { name: 'Add to the open one' })).toBeChecked();
  await button(dialog, 'Swap them').click();
  await expect(toImport(page)).toHaveText('2 users');
  await button(dialog, 'Import').click();
  await expect(statusBar(page)).toContainText('Users 17');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(statusBar(page)).toContainText('Users 15');
});

test('a country’s file is cut to an operator and a dragged box, and a bad file is explained', async ({
  page,
}) => {
  await expect(statusBar(page)).toContainText(/sites/i);
  await dropFile(page, 'empty.csv', '\n');
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('alert')).toContainText('empty.csv is empty');
  await button(dialog, 'Remove empty.csv').click();

  const cell = (n) =>
    `LTE,262,${1 + (n % 2)},5,${n},0,${7 + (n % 60) / 100},${51 + Math.floor(n / 60) / 1000},9,9,1,0,0,0`;
  const rows = Array.from({ length: 24_000 }, (_, n) => cell(n)).join('\n');
  await upload(page, () => button(dialog, 'Choose files').click(), '262.csv.gz', gzipSync(rows));
  await expect(dialog).toContainText('That makes 24,000 cells');
  await dialog.getByLabel('Operator', { exact: true }).selectOption('262-2');
  await expect(dialog).toContainText('That makes 12,000 cells');

  const { x, y, width, height } = await dialog.getByRole('img', { name: /drag a box/ }).boundingBox();
  await page.mouse.move(x + 5, y + 5);
  await page.mouse.down();
  await page.mouse.move(x + width - 5, y + height / 2, { steps: 2 });
  await page.mouse.up();
  await expect(toImport(page)).toHaveText('6,000 sites and 6,000 cells');
});

test('every band comes in, and a mapping from a warning serves the next file, with its subscribers', async ({
  page,
}) => {
  const dialog = await openImport(page);
  const rows = ['P,47.37,8.54,B20,60', 'P,47.37,8.54,B20,180', 'P,47.37,8.54,B20,300', 'P,47.37,8.54,n78,90'];
  const table = Buffer.from(['Site,Lat,Lon,Band,Peilung', ...rows].join('\n'));
  await upload(page, () => button(dialog, 'Choose files').click(), 'sites.csv', table);
  await expect(dialog.getByRole('region', { name: 'Where it lies' })).toContainText('Switzerland');
  await expect(toImport(page)).toHaveText('1 site and 2 cells');
  await dialog.getByLabel('Read “Peilung” as').selectOption('Azimuth');
  await expect(toImport(page)).toHaveText('1 site and 4 cells');
  await expect(dialog.getByRole('region', { name: 'Carriers' })).toContainText('n78: 100 MHz of TDD');
  await dialog.getByLabel('Band to import').selectOption('3500 MHz (1 row)');
  await expect(toImport(page)).toHaveText('1 site and 1 cell');
  await button(dialog, 'Import').click();
  await expect(dialog).toBeHidden();

  await openImport(page);
  const outline = '8.52,47.36 8.56,47.36 8.56,47.39 8.52,47.39 8.52,47.36';
  const files = {
    'sites.csv': table,
    'customers.csv': 'Village,Lat,Lon,Subscribers\nUpton,47.375,8.545,900',
    'town.kml': `<kml><Placemark><LineString><coordinates>${outline}</coordinates></LineString></Placemark></kml>`,
  };
  await dialog
    .locator('input[type=file]')
    .setInputFiles(
      Object.entries(files).map(([name, text]) => ({ name, mimeType: '', buffer: Buffer.from(text) })),
    );
  await expect(toImport(page)).toHaveText('1 site, 4 cells, 1 area, 900 subscribers and a boundary');
  await button(dialog, 'Forget it').click();
  await expect(toImport(page)).toContainText('2 cells');
});
