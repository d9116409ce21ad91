import { button, expectAccessible, upload } from '../support/screen.js';
import { expect, test } from '../support/workbench.js';

/** Round the paper's middle site, 9 dB weaker than its law, give or take 3. */
const LOG = Array.from({ length: 200 }, (_, index) => {
  const distanceM = 40 + index;
  const lossDb = 128.1 + 37.6 * Math.log10(distanceM / 1000) + (index % 2 ? 12 : 6);
  return [distanceM * Math.sin(index), distanceM * Math.cos(index), lossDb].map((value) => value.toFixed(2));
});

test('a drive test is mapped, fitted, applied and undone', async ({ page }) => {
  await page.getByRole('tab', { name: 'Plan' }).click();
  await page.getByRole('radio', { name: 'Radio' }).click();
  const text = ['x (m),y (m),Reading', ...LOG].join('\n');
  await upload(page, () => button(page, 'Calibrate with a drive test').click(), 'log.csv', Buffer.from(text));
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('which column holds the RSRP');
  await dialog.getByLabel('Meaning of Reading').selectOption('Path loss');
  await expect(dialog).toContainText('200 samples');
  await button(dialog, 'Fit').click();

  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText(/from 9\.5 dB to 3\.\d dB/);
  await expect(page.getByRole('img', { name: 'Map of errors' })).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Apply to the open scenario').click();
  const note = page.getByText(/calibrated against log\.csv\. Expect an error of about 3\.\d dB/);
  await expect(note).toBeVisible();
  await page.getByRole('button', { name: /^Undo/ }).click();
  await expect(note).toBeHidden();
});
