/** The Plan tab: how soon an edit is answered. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from 'simple-statistics';
import { chip, openPlan, planMap, solved } from '../test/support/plan.js';
import { button } from '../test/support/screen.js';
import { beamplan, ROOT, scratch } from './support/processes.js';
import { example, inWindow, readJson, SLOW_MS } from './support/window.js';

const WARM_UP_EDITS = 10;
const EDITS = 60;
/** Every third edit follows a rest, and so meets the slower schemes and the means at work. */
const REST_MS = 500;
const LAVRAS = join(ROOT, '../shared/public/networks/lavras-vivo-lte.csv');

/** In the page: milliseconds from the next key press to the end of the frame in which `answer` is no longer busy. */
function timeNextEdit(answer) {
  let pressedAt;
  addEventListener('keydown', (event) => (pressedAt = event.timeStamp), { once: true, capture: true });
  window.editTime = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (answer.ariaBusy === 'true') return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressedAt)));
    });
    observer.observe(answer, { attributeFilter: ['aria-busy'] });
  });
}

/** Nudges the selection to and fro. */
async function medianEditMs(page, answer, restMs = 0) {
  await planMap(page).focus();
  await solved(page, SLOW_MS);
  const times = [];
  for (let edit = 0; edit < WARM_UP_EDITS + EDITS; edit++) {
    if (edit % 3 === 0) await sleep(restMs);
    await answer.evaluate(timeNextEdit);
    await page.keyboard.press(edit % 20 < 10 ? 'ArrowRight' : 'ArrowLeft');
    times.push(await page.evaluate(() => window.editTime));
  }
  return median(times.slice(WARM_UP_EDITS));
}

async function selectFirst(page, table) {
  await page.getByRole('button', { name: new RegExp(`^${table} \\d`) }).click();
  await page.getByRole('gridcell').first().click();
  await button(page, 'Hide the tables').click();
}

/** One user, with its explanation open, until all the schemes in view have answered. */
async function paperEdits(page, server) {
  await openPlan(page, server, { ...example('paper'), name: 'Edits' });
  await button(page, 'Place this snapshot’s users').click();
  await selectFirst(page, 'Users');
  const chips = page.getByRole('region', { name: 'Live results' });
  const plainMs = await medianEditMs(page, chips);
  await button(page, 'Choose the schemes shown').click();
  await page.getByRole('checkbox', { name: 'Coord. NOMA', exact: true }).check();
  await page.keyboard.press('Escape');
  await chip(page, 'Coord. NOMA').click();
  return [
    { name: 'Edit to results, the paper’s network (median)', value: plainMs },
    { name: 'The same with coordinated NOMA shown and chosen', value: await medianEditMs(page, chips) },
  ].map((row) => ({ ...row, unit: 'ms', target: { max: 50 } }));
}

/** One site, with PCUC and local NOMA beside `scheduled`. */
async function lavrasEdits(page, server) {
  if (!existsSync(LAVRAS)) {
    console.log('Lavras is skipped: its table is not in ../shared/public.');
    return [];
  }
  const file = join(scratch, 'lavras.json');
  beamplan('import', '--sites', LAVRAS, '--realistic', '--out', file);
  await openPlan(page, server, { ...readJson(file), name: 'Lavras' });
  await selectFirst(page, 'Sites');
  const value = await medianEditMs(page, chip(page, 'Scheduled').locator('[aria-busy]'), REST_MS);
  return [
    { name: 'Edit to results under scheduled, Lavras (median)', value, unit: 'ms', target: { max: 100 } },
  ];
}

export default () => inWindow(paperEdits, lavrasEdits);
