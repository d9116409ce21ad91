/** What browser tests do in the Study and History tabs. */
import { expect } from '@playwright/test';
import { SCHEME_IDS, SCHEMES } from '../../src/core/model/schemes.ts';

export const region = (page, name) => page.getByRole('region', { name, exact: true });
export const field = (within, label) => within.getByLabel(label, { exact: true });
export const pick = (page, name) => page.getByRole('radio', { name, exact: true }).click();

export const expectStatus = (page, status) =>
  expect(region(page, 'Run').locator('header').getByRole('status')).toHaveText(status, { timeout: 60_000 });

export async function type(page, label, text) {
  await field(page, label).fill(text);
  await page.keyboard.press('Tab');
}

export async function keepSchemes(page, ids) {
  for (const id of SCHEME_IDS) {
    await page
      .getByRole('checkbox', { name: SCHEMES[id].shortName, exact: true })
      .setChecked(ids.includes(id));
  }
}
