import { button, choose, downloaded, expectAccessible, openTab } from '../support/screen.js';
import { expect, test } from '../support/workbench.js';
import { readCsv, readPdf } from '../unit/report/files.js';

test('Compare saves the drop on screen as PDF, CSV and GeoJSON', async ({ page }) => {
  await choose(page, 'Export', 'PDF report');
  const dialog = page.getByRole('dialog', { name: 'PDF report' });
  await dialog.getByLabel('Title').fill('North 東');
  await dialog.getByLabel('Author').fill('Radio planning');
  await dialog.getByLabel('Paper', { exact: true }).selectOption('Letter');
  await dialog.getByLabel('Charts').uncheck();
  await expectAccessible(page);
  const report = await downloaded(page, () => button(dialog, 'Save PDF').click());
  await expect(dialog).toBeHidden();
  await expect(page.getByText('The report cannot print 東').first()).toBeVisible();
  const pdf = await readPdf(report.bytes);
  expect(report.name).toBe('north-東.pdf');
  expect(pdf).toMatchObject({ size: [612, 792], info: { Author: 'Radio planning' } });
  expect(pdf.text).toContain('Results by cell');
  expect(pdf.text).toMatch(/Compared too, but not shown: [^.]*Local beamforming, Local NOMA/);
  expect(pdf.text).not.toContain('Total power by scheme');
  const verdict = await page.getByText(/on the least power/).innerText();
  expect(pdf.pages[0]).toContain(verdict.replace(/\s+/g, ' '));

  await choose(page, 'Export', 'Semicolons');
  const table = await downloaded(page, () => choose(page, 'Export', 'Per cell'));
  expect(table.name).toMatch(/-cells\.csv$/);
  const rows = readCsv(table.bytes, { delimiter: ';' });
  expect(rows).toHaveLength(11 * 7);
  expect(rows).toContainEqual(expect.objectContaining({ scheme: 'oma-zf', users: 12, budget_W: '0,1' }));

  const places = await downloaded(page, () => choose(page, 'Export', 'GeoJSON'));
  expect(JSON.parse(places.bytes).features).toHaveLength(7 + 84);

  await openTab(page, 'Plan');
  await choose(page, 'Export the map', 'PDF report');
  await dialog.getByLabel('Coverage').uncheck();
  const network = await readPdf((await downloaded(page, () => button(dialog, 'Save PDF').click())).bytes);
  expect(network.text).toMatch(/the network serves .* Not modelled.* The fullest cells .* Site schedule/);
  const schedule = await downloaded(page, () => choose(page, 'Export the map', 'Site schedule'));
  expect(readCsv(schedule.bytes, { delimiter: ';' })).toHaveLength(7);
});
