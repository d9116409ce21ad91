import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { formatPercent } from '../../src/core/text/units.ts';
import { runCliJson, scratchFolder } from '../support/cli.js';
import { button, choose, downloaded, expectAccessible, openTab, upload } from '../support/screen.js';
import { expectStatus, field, region, type } from '../support/study-screen.js';
import { expect, test } from '../support/workbench.js';

const listed = (page) => region(page, 'Runs').getByRole('listitem');

async function startStudy(server, name, overrides) {
  const [{ id }] = await server.call('scenarios.list');
  const stored = await server.call('scenarios.get', { id });
  const spec = {
    scenario: stored.scenario,
    seed: 7,
    drops: 10,
    schemes: ['oma-mf'],
    sweeps: [],
    tuneAlpha: false,
    targetPrecision: null,
  };
  return {
    stored,
    ...(await server.call('runs.start', { kind: 'study', name, spec: { ...spec, ...overrides } })),
  };
}

test('a run keeps its scenario, and can be named, found, repeated, restored and deleted', async ({
  page,
  server,
}) => {
  await button(page, 'Keep in History').click();
  await openTab(page, 'History');
  await expect(listed(page)).toHaveCount(1);
  const { stored } = await startStudy(server, 'First look');
  const { id, revision, scenario } = stored;
  await server.call('scenarios.save', { id, revision, scenario: { ...scenario, name: 'Edited', sites: [] } });
  await listed(page)
    .getByRole('button', { name: /^First look/ })
    .click();
  await expectStatus(page, 'Done');
  await expect(region(page, 'Record')).toContainText(/Seed7.*Program version\d/);

  await type(page, 'Name', '<b>Zürich</b>');
  await type(page, 'Notes', 'for the board');
  await expect
    .poll(() => server.call('runs.list'))
    .toMatchObject([{ name: '<b>Zürich</b>', notes: 'for the board' }, {}]);
  await field(page, 'Search runs').fill('BOARD zurich');
  await expect(listed(page)).toHaveText([/^<b>Zürich<\/b>/]);
  await expectAccessible(page);
  await field(page, 'Kind of run').selectOption('Kept snapshots');
  await expect(page.getByText('No run matches')).toBeVisible();
  await field(page, 'Search runs').fill('');
  await button(page, 'Open in Compare').click();
  await expect(region(page, 'Ranking')).toContainText('84 of 84');
  await button(page, 'Back to History').click();
  await field(page, 'Kind of run').selectOption('Studies');

  await button(page, 'Run again').click();
  await expect(listed(page)).toHaveCount(3);
  await expectStatus(page, 'Done');
  const [again, first] = await Promise.all(
    (await server.call('runs.list')).map(({ id }) => server.call('runs.get', { id })),
  );
  expect(again.result).toEqual(first.result);

  await button(page, 'Delete').click();
  await button(page.getByRole('dialog'), 'Cancel').click();
  await expect(listed(page)).toHaveCount(3);
  await button(page, 'Delete').click();
  await button(page, 'Delete run').click();
  await expect(listed(page)).toHaveCount(2);

  await button(page, 'View scenario').click();
  await expect(page.getByRole('dialog')).toContainText('7 sites');
  await page.keyboard.press('Escape');
  await button(page, 'Restore scenario').click();
  await expect(page.getByRole('contentinfo')).toContainText('Sites 7');
  const [restored] = await server.call('scenarios.list');
  expect((await server.call('scenarios.get', { id: restored.id })).scenario).toEqual({
    ...scenario,
    seed: 7,
  });
});

test('a result of the command line opens and exports, and another file is refused', async ({ page }) => {
  const file = join(scratchFolder(), 'cluster.json');
  const { points } = await runCliJson([
    'run',
    'example:paper',
    '--drops',
    12,
    '--schemes',
    'ccuc',
    '--out',
    file,
  ]);
  const { userOutage } = points[0].schemes.ccuc;
  await openTab(page, 'History');
  const open = () => button(page, 'Open a result file').click();
  await upload(page, open, 'notes.json', '{}');
  await expect(page.getByRole('alert')).toContainText('notes.json');
  await upload(page, open, 'cluster.json', await readFile(file));
  await expect(region(page, 'Every figure')).toContainText(formatPercent(userOutage));
  const { bytes } = await downloaded(page, () => choose(page, 'Export', /point/i));
  expect(bytes.toString()).toContain(String(userOutage));
});

test('a run cut off by a crash is offered for resuming', async ({ page, server }) => {
  await startStudy(server, 'Overnight', { drops: 1_000_000 });
  await server.kill();
  await server.restart();
  await page.goto(server.url);
  await openTab(page, 'History');
  await expectStatus(page, 'Interrupted');
  await button(region(page, 'Run'), 'Resume').click();
  await expectStatus(page, 'Running');
  await expect(region(page, 'System outage')).toContainText('a point');
});
