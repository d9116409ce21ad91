import { formatPower } from '../../src/core/text/units.ts';
import { PAPER_SCHEME_IDS, SCHEME_IDS, SCHEMES } from '../../src/core/model/schemes.ts';
import { runCliJson } from '../support/cli.js';
import { chip } from '../support/plan.js';
import { button, choose, downloaded, dropFile, expectAccessible, openTab } from '../support/screen.js';
import { expect, test } from '../support/workbench.js';

const region = (page, name) => page.getByRole('region', { name, exact: true });
const rankedRow = (page, id) =>
  region(page, 'Ranking')
    .getByRole('row')
    .filter({ has: page.getByText(SCHEMES[id].name, { exact: true }) });

/** The table holds what the command line prints for the same drop. */
async function expectDrop(page, ...args) {
  const result = await runCliJson(['solve', 'example:paper', ...args]);
  for (const id of PAPER_SCHEME_IDS) {
    const { servedUsers, totalPowerW } = result.schemes[id];
    await expect(rankedRow(page, id)).toContainText(`${servedUsers} of 84${formatPower(totalPowerW)}`);
  }
  return result;
}

test('the first start shows the paper’s network solved, and explains any user', async ({ page }) => {
  const { schemes } = await expectDrop(page);
  await expect(region(page, 'Verdict')).toContainText(
    `MF serves all 84 users on the least power, ${formatPower(schemes['oma-mf'].totalPowerW)}`,
  );
  await expect(region(page, 'Verdict')).toContainText('% of the users have signal');
  await expect(region(page, 'Verdict')).not.toContainText(/coordinat/i);
  await expect(page.getByRole('img', { name: /^Map of/ })).toHaveCount(PAPER_SCHEME_IDS.length);
  await expect(region(page, 'Power by iteration')).toContainText('Budget');
  await expectAccessible(page);

  const { id } = schemes.ccuc.users.find(({ outage }) => outage);
  const failures = region(page, 'Who each scheme fails, and why');
  await button(failures.getByRole('listitem').filter({ hasText: 'CCUC' }), id).click();
  await expect(region(page, 'Inspector')).toContainText(id);
  await expect(region(page, 'Inspector')).toContainText(/budget/i);
  await expect(button(rankedRow(page, 'ccuc'), SCHEMES.ccuc.name)).toHaveAttribute('aria-pressed', 'true');
  await openTab(page, 'Plan');
  await expect(region(page, 'Inspector')).toContainText(id);
  await button(region(page, 'Result').locator('dl').first(), /^s\d/).click();
  const beams = page.getByRole('heading', { name: /^Beams, with their users/ });
  await expect(region(page, 'Result')).toContainText('of its budget');
  await expect(beams).toBeHidden();
  await page.getByText('Solver details', { exact: true }).click();
  await expect(beams).toBeVisible();
});

test('the schemes shown are chosen once for Compare and Plan, and remembered', async ({ page }) => {
  await button(page, '6 of 11 schemes').click();
  await page.getByRole('checkbox', { name: 'Local NOMA' }).check();
  await page.getByRole('checkbox', { name: 'PCUC' }).uncheck();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(rankedRow(page, 'local-noma')).toContainText('Search84 of 84');
  await expect(rankedRow(page, 'pcuc')).toBeHidden();
  await expect(region(page, 'Power by iteration')).toContainText('Transmit power of a cell');

  await openTab(page, 'Plan');
  await button(page, 'Choose the schemes shown').click();
  await page.getByRole('checkbox', { name: 'Coord. NOMA' }).check();
  await page.keyboard.press('Escape');
  await expect(chip(page, 'Coord. NOMA')).toContainText('84/84 served');
  await page.reload();
  await expect(region(page, 'Live results').getByRole('radio')).toHaveText(
    ['ZF', 'MF', 'MMSE', 'NOMA', 'CCUC', 'Local NOMA', 'Coord. NOMA'].map(
      (name) => new RegExp(`^${name}.*served`),
    ),
  );
});

test('snapshots and seeds can be stepped through, and a chart saved', async ({ page }) => {
  await button(page, 'Next snapshot').click();
  await page.keyboard.press(']');
  await page.getByRole('textbox', { name: 'Seed' }).fill('1,5');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toHaveText('Enter a whole number.');
  await page.getByRole('textbox', { name: 'Seed' }).fill('9');
  await page.keyboard.press('Enter');
  await expectDrop(page, '--drop', 2, '--seed', 9);
  await page.keyboard.press('Control+z');
  await expect(page.getByRole('textbox', { name: 'Seed' })).toHaveValue('1');
  await expect(page.getByRole('button', { name: 'Redo: Change the seed' })).toBeEnabled();

  const save = (format) =>
    downloaded(page, async () => {
      await button(region(page, 'Power by cell'), 'Save chart').click();
      await page.getByRole('menuitem', { name: `Save as ${format}` }).click();
    });
  const svg = (await save('SVG')).bytes.toString();
  expect(
    await page.evaluate(
      (text) => new DOMParser().parseFromString(text, 'image/svg+xml').documentElement.textContent,
      svg,
    ),
  ).toContain('Transmit power');
  expect((await save('PNG')).bytes.toString('latin1', 1, 4)).toBe('PNG');
});

test('a model outside its range is warned of, and a drop that cannot be drawn says why', async ({ page }) => {
  const sites = [0, 500].map((xM, index) => ({ id: `s${index}`, xM, yM: 0, cells: [{ id: `c${index}` }] }));
  const open = (fields) =>
    dropFile(
      page,
      'network.json',
      JSON.stringify({ format: 'beamplan-scenario', version: 1, sites, ...fields }),
    );
  await expect(region(page, 'Verdict')).toBeVisible();

  await open({ radio: { carrierGHz: 6, pathLoss: { model: 'cost231-hata' } }, randomUsers: { perCell: 2 } });
  await expect(
    page
      .getByRole('main')
      .getByRole('status')
      .filter({ hasText: /Hata.*GHz|GHz.*Hata|MHz/ }),
  ).toBeVisible();
  await open({ randomUsers: { perCell: 2, minDistanceM: 50_000 } });
  await expect(page.getByRole('alert')).toContainText(/could not be solved.*distance/is);
  await expect(region(page, 'Ranking')).toBeHidden();
  await expect(button(page, 'Export')).toBeDisabled();
  await open({});
  await expect(page.getByText('This network has no users yet')).toBeVisible();
  for (const name of ['Verify', 'Keep in History', 'Export']) await expect(button(page, name)).toBeDisabled();
});

test('an overloaded cell is proved impossible for linear beams, verified, and kept in History', async ({
  page,
  server,
}) => {
  await choose(page, 'New', 'Six users');
  await expect(region(page, 'Verdict')).toContainText(/Cancellation serves \d more users/);
  await page.getByRole('group', { name: 'Not shown' }).getByText('Coordinated').click();
  await expect(rankedRow(page, 'coordinated')).toContainText('Proved impossible');

  await button(page, 'Verify').click();
  await expect(region(page, 'Verification')).toContainText('Every served user’s rate and every budget holds');
  await expect(region(page, 'Verification').getByText(/^(Audit passed|Passed)$/)).toHaveCount(
    SCHEME_IDS.length,
  );
  await button(page, 'Next snapshot').click();
  await expect(region(page, 'Verification')).toBeHidden();

  await button(page, 'Keep in History').click();
  await expect
    .poll(() => server.call('runs.list'))
    .toMatchObject([{ kind: 'drop', name: expect.stringMatching(/snapshot 1$/) }]);
});
