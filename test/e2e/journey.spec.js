import { chip, clickAt, inspector, planMap, solved, stored } from '../support/plan.js';
import { dropSamples } from '../support/samples.js';
import { button, choose, downloaded } from '../support/screen.js';
import { expectStatus, field, pick, region } from '../support/study-screen.js';
import { expect, test } from '../support/workbench.js';
import { readPdf } from '../unit/report/files.js';

test.use({ isFirstStart: true });

const numberIn = async (locator, pattern) => Number(pattern.exec(await locator.textContent())[1]);

test('the README’s journey: spreadsheet, terrain, diagnosis, optimisation, proposal', async ({
  page,
  server,
}) => {
  test.slow();
  const served = () => numberIn(chip(page, 'PCUC').getByText('/64'), /(\d+)\/64/);

  await test.step('the samples, dropped on the welcome, become a network on hills', async () => {
    await dropSamples(page);
    const dialog = page.getByRole('dialog', { name: 'Import a network' });
    await expect(dialog).toContainText('Terrain from made-up-terrain.tif');
    await expect(dialog.getByRole('status', { name: 'To import' })).toHaveText(
      '5 sites, 15 cells and 64 users',
    );
    await button(dialog, 'Import').click();
    await expect(planMap(page)).toBeVisible();
  });
  const [{ id }] = await server.call('scenarios.list');
  const imported = await stored(page, server, id);
  expect(imported.radio.pathLoss.model).toBe('itu-p1812');

  await test.step('coverage is on show, and is worse indoors', async () => {
    const shares = page.getByRole('group', { name: 'Share covered' });
    await expect(shares).toContainText('of area');
    const outdoors = await numberIn(shares, /([\d.]+)% of area/);
    await pick(page, 'Indoors');
    await expect.poll(() => numberIn(shares, /([\d.]+)% of area/)).toBeLessThan(outdoors);
    await pick(page, 'Outdoors');
  });

  await test.step('the network and a user in outage each name their limit', async () => {
    await expect(region(page, 'Diagnosis')).toContainText(/is the limit for .* users that PCUC leaves out/);
    const { xM, yM } = imported.users.find((user) => user.id === 'Westbridge 4');
    await clickAt(page, [xM, yM]);
    await expect(inspector(page)).toContainText(/In outage, limited by interference.*Station Road/);
  });
  const servedBefore = await served();

  const verdict = region(page, 'Verdict').getByRole('heading');
  await test.step('aiming the antennas, with nothing built, at least halves the outage', async () => {
    await button(page, 'Find changes…').click();
    await expect(field(page, 'New sites')).not.toBeChecked();
    await page.getByText('Limits and effort').click();
    await field(page, 'Effort').selectOption({ label: 'Quick' });
    await button(page, 'Find changes').click();
    await expectStatus(page, 'Done');
    await expect(verdict).toContainText('user outage falls');
    const [before, after] = [
      await numberIn(verdict, /from ([\d.]+)%/),
      await numberIn(verdict, /to ([\d.]+)%/),
    ];
    expect(after).toBeLessThan(before / 2);
  });

  await test.step('page one of the proposal has the verdict and the changes', async () => {
    await choose(page, 'Export', /^PDF/);
    const { bytes } = await downloaded(page, () => button(page, 'Save PDF').click());
    const [first] = (await readPdf(bytes)).pages;
    expect(first).toContain((await verdict.innerText()).replace(/\s+/g, ' '));
    expect(first).toMatch(/Station Road VAL002-. Azimuth from \d+° to \d+°/);
  });

  await test.step('applied, the changes serve more users; one undo takes them back', async () => {
    await page.getByRole('button', { name: /^Apply \d+ changes$/ }).click();
    await solved(page);
    await expect.poll(served).toBeGreaterThan(servedBefore);
    await page.keyboard.press('ControlOrMeta+z');
    await expect.poll(() => stored(page, server, id)).toEqual(imported);
  });
});
