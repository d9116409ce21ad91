import { SCHEME_STYLES } from '../../src/core/presentation/schemes.ts';
import { formatPercent, formatPower } from '../../src/core/text/units.ts';
import { runCliJson } from '../support/cli.js';
import { button, expectAccessible, openTab } from '../support/screen.js';
import { expectStatus, field, keepSchemes, pick, region, type } from '../support/study-screen.js';
import { expect, test } from '../support/workbench.js';

const numbersRow = (page, name) => region(page, 'Numbers').getByRole('row', { name });

async function dropsShown(page) {
  const note = await region(page, 'System outage')
    .getByText(/snapshots? a point/)
    .textContent();
  return parseInt(note.replaceAll(',', ''));
}

async function clickLastMarker(chart, scheme, options) {
  const markers = chart.locator(`path[fill="${SCHEME_STYLES[scheme].colour}"]`);
  await chart.first().scrollIntoViewIfNeeded();
  const boxes = await markers.evaluateAll((paths) =>
    paths.map((path) => path.getBoundingClientRect().toJSON()),
  );
  const { x, y, width, height } = boxes.reduce((last, box) => (box.x > last.x ? box : last));
  await chart.page().mouse.click(x + width / 2, y + height / 2, options);
}

test.use({ tab: 'study' });

test('start, cancel, resume, replay a drop, overlay two runs', async ({ page }) => {
  const run = region(page, 'Run');
  await keepSchemes(page, ['oma-mf', 'pcuc']);
  await type(page, 'From', '0,6');
  await type(page, 'Step', '0,4');
  await type(page, 'Snapshots', '1000000');
  await button(page, 'Run study').click();
  await expect(run).toContainText(/\d+%, .+ left/);
  await expect(region(page, 'System outage')).toContainText('a point');

  await button(run, 'Cancel').click();
  await expectStatus(page, 'Cancelled');
  await expect(region(page, 'Verdict')).toContainText('So far');
  const before = await dropsShown(page);
  await button(run, 'Resume').click();
  await expect.poll(() => dropsShown(page)).toBeGreaterThan(before);

  await test.step('a second study waits in the queue until the first is paused', async () => {
    await type(page, 'Snapshots', '20');
    await type(page, 'Seed', '2');
    await button(page, 'Run study').click();
    await expectStatus(page, 'Queued');
    await page.getByRole('button', { name: /^Queue:.*1 queued/ }).click();
    await button(
      page.getByRole('dialog').getByRole('listitem').filter({ hasText: 'Running' }),
      'Pause',
    ).click();
    await page.keyboard.press('Escape');
    await expectStatus(page, 'Done');
  });

  await test.step('more drops give the numbers of the command line', async () => {
    await button(run, 'More snapshots').click();
    await button(page, 'Add snapshots').click();
    const options = ['--seed', 2, '--drops', 40, '--schemes', 'oma-mf,pcuc', '--set', 'rateMbps=1.4'];
    const { points } = await runCliJson(['run', 'example:paper', ...options]);
    const { systemOutage } = points[0].schemes['oma-mf'];
    await expect(numbersRow(page, /1.4 Mbit\/s MF/)).toContainText(
      new RegExp(`MF${formatPercent(systemOutage)} .*40$`),
    );
    await expectStatus(page, 'Done');
  });

  await test.step('a point of the chart leads to its worst drop, exactly as it was', async () => {
    await clickLastMarker(region(page, 'System outage').getByRole('img'), 'oma-mf');
    const worst = region(page, 'Worst snapshots of MF');
    await expect(worst).toContainText('1.4 Mbit/s');
    const row = worst.getByRole('row').nth(1);
    const [out, power] = [
      await row.getByRole('cell').first().innerText(),
      await row.getByRole('cell').last().innerText(),
    ];
    expect(parseInt(out)).toBeGreaterThan(0);
    await row.getByRole('button').click();
    await expect(region(page, 'Ranking').getByRole('row', { name: /MISO-OMA-MF/ })).toContainText(
      `${84 - parseInt(out)} of 84${power}`,
    );
    await expect(page.getByText(/Replaying Snapshot \d+ of/)).toBeVisible();
    await button(page, 'Back to Study').click();
    await expect(worst).toBeInViewport();
  });

  await test.step('the keyboard reaches the next point, and its outage map', async () => {
    await region(page, 'Numbers').getByRole('grid').press('ArrowDown');
    await expect(region(page, 'Worst snapshots of PCUC')).toContainText('1.4 Mbit/s');
    await button(page, 'Show outage map').click();
    await expect(page.getByRole('img', { name: /^Outage map: 7 cells, [1-9]\d* outages/ })).toBeVisible();
    await expect(page.getByRole('grid', { name: 'Outages by cell' }).getByRole('row')).toHaveCount(8);
    await expectAccessible(page);
  });

  await openTab(page, 'History');
  for (const box of await page.getByRole('checkbox', { name: /^Overlay / }).all()) await box.check();
  await expect(region(page, 'System outage')).toContainText('B: Sweep of rate per user');
  await expect(region(page, 'Settings that differ').locator('tbody tr')).toHaveText([
    'Seed21',
    'Snapshots asked for401,000,000',
  ]);
  await expectAccessible(page);
});

test('a slow click on a chart counts while the study is still redrawing it', async ({ page }) => {
  await keepSchemes(page, ['oma-mf', 'pcuc']);
  await type(page, 'From', '1.2');
  await type(page, 'Snapshots', '1000000');
  await button(page, 'Run study').click();
  // PCUC fails nearly every drop here, so by then its marker hardly moves.
  await expect.poll(() => dropsShown(page), { timeout: 60_000 }).toBeGreaterThan(1000);
  const worst = region(page, 'Worst snapshots of PCUC');
  await expect(worst).toContainText('1.2 Mbit/s');
  await clickLastMarker(region(page, 'System outage').getByRole('img'), 'pcuc', { delay: 1000 });
  await expect(worst).toContainText('1.4 Mbit/s');
});

test('bad sweeps are refused in the form, and two settings give a map of winners', async ({
  page,
  server,
}) => {
  const form = region(page, 'What to run');
  for (const [step, reason] of [
    ['0', 'a step of zero'],
    ['-1', 'is empty'],
    ['0.00001', 'the most is 1,000'],
  ]) {
    await type(page, 'Step', step);
    await expect(form.getByRole('alert').first()).toContainText(reason);
    await expect(button(page, 'Run study')).toBeDisabled();
  }
  await type(page, 'Step', '1.2');
  await type(page, 'Snapshots', 'many');
  await button(page, 'Run study').click();
  await expect(field(page, 'Snapshots')).toBeFocused();
  expect(await server.call('runs.list')).toEqual([]);

  await type(page, 'Snapshots', '8');
  await keepSchemes(page, ['oma-mf', 'ccuc', 'coordinated']);
  await field(page, 'Also sweep').selectOption('Shadowing mode');
  await field(page, 'Tune α').check();
  await button(page, 'Run study').click();
  await expectStatus(page, 'Done');
  const winners = region(page, 'Which scheme wins where');
  await expect(winners).toContainText('per-antenna');
  await expect(winners).not.toContainText('Coordinated');
  await winners.getByLabel('Local knowledge only').uncheck();
  await expect(winners).toContainText('Coordinated');
  await expect(region(page, 'Tuned α').getByRole('row')).toHaveCount(5);

  const [{ id }] = await server.call('runs.list');
  const { points } = (await server.call('runs.get', { id })).result;
  await pick(page, 'Median power');
  await field(region(page, 'Median power'), 'Shadowing mode').selectOption('Shadowing mode: per-antenna');
  await expect(region(page, 'Numbers').getByRole('row')).toHaveCount(7);
  await expect(numbersRow(page, /per-antenna 1.4 Mbit\/s MF/)).toContainText(
    formatPower(points[3].schemes['oma-mf'].medianPowerW),
  );
});

test('a capacity search answers as the command line does', async ({ page }) => {
  await pick(page, 'Capacity');
  await keepSchemes(page, ['oma-mf', 'oma-zf']);
  await field(page, 'Find the').selectOption('Most users per cell');
  await type(page, 'Within', '20');
  await type(page, 'Snapshots', '30');
  await button(page, 'Find capacity').click();
  const options = [
    '--vary',
    'usersPerCell',
    '--max-outage',
    0.2,
    '--drops',
    30,
    '--schemes',
    'oma-zf,oma-mf',
  ];
  const { schemes } = await runCliJson(['capacity', 'example:paper', ...options]);
  await expectStatus(page, 'Done');
  const best = region(page, 'Answers').getByRole('row').nth(1);
  const { value, interval } = schemes['oma-mf'];
  await expect(best).toContainText(`MISO-OMA-MF${value}${interval.join(' to ')}`);
  await expect(region(page, 'Verdict')).toContainText(`is ${value}`);
  await expect(region(page, 'System outage against users per cell')).toContainText(/Target\s*20%/);
  await expectAccessible(page);
});

test('the paper’s figures take one click each, and share their runs', async ({ page, server }) => {
  const figure = (number) => page.getByRole('button', { name: `Figure ${number} ` }).click();
  await pick(page, 'The paper');
  await pick(page, 'Per link');
  await expect(region(page, 'What to run')).toContainText('as on a real mast');
  await type(page, 'Snapshots (the paper takes 10,000)', '5');
  await figure('4a');
  await expect(region(page, 'User outage')).toContainText('5 snapshots a point');
  await expectAccessible(page);
  await figure('6');
  await expect(region(page, 'Energy efficiency')).toContainText('bit/J');
  expect((await server.call('runs.list')).map(({ name }) => name)).toEqual([
    expect.stringContaining('per-link'),
  ]);
  await figure('2a');
  await expect(region(page, 'Power by iteration')).toBeInViewport();
});
