/** The Plan tab in Chromium without a GPU, against the built backend: how soon an edit is answered, and how smoothly a large map pans. */
import { chromium, expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from 'simple-statistics';
import { launchOptions } from '../scripts/chromium.js';
import { chip, enter, inspector, openPlan, planMap, solved } from '../test/support/plan.js';
import { button } from '../test/support/screen.js';
import { Server } from '../test/support/server.js';

const WARM_UP_EDITS = 10;
const EDITS = 60;
const PAN_MS = 3000;
const MOUSE_PERIOD_MS = 8;
const SLOW_MS = 600_000;

const paper = JSON.parse(readFileSync(new URL('../resources/examples/paper.json', import.meta.url), 'utf8'));

/** In the page: milliseconds from the next key press to the end of the frame that shows the answers of the schemes in view. */
function timeNextEdit() {
  const chips = document.querySelector('[aria-label="Live results"]');
  let pressedAt;
  addEventListener('keydown', (event) => (pressedAt = event.timeStamp), { once: true, capture: true });
  window.editTime = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (chips.ariaBusy === 'true') return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressedAt)));
    });
    observer.observe(chips, { attributeFilter: ['aria-busy'] });
  });
}

/** Nudges one user of the paper's network to and fro, with its explanation open. */
async function editTimesMs(page, server, search) {
  await openPlan(page, server, { ...paper, name: 'Edits' });
  if (search) {
    await button(page, 'Choose the schemes shown').click();
    await page.getByRole('checkbox', { name: search, exact: true }).check();
    await page.keyboard.press('Escape');
    await chip(page, search).click();
  }
  await button(page, 'Place this drop’s users').click();
  await button(page, 'Show the tables').click();
  await page.getByRole('gridcell').first().click();
  await button(page, 'Hide the tables').click();
  await planMap(page).focus();
  await solved(page);
  const times = [];
  for (let edit = 0; edit < WARM_UP_EDITS + EDITS; edit++) {
    await page.evaluate(timeNextEdit);
    await page.keyboard.press(edit % 20 < 10 ? 'ArrowRight' : 'ArrowLeft');
    times.push(await page.evaluate(() => window.editTime));
  }
  await page.keyboard.press('Escape');
  return times.slice(WARM_UP_EDITS);
}

/** 169 sites of three sectors with ten users each: 507 cells and 5,070 users. */
async function openLargeNetwork(page, server) {
  await openPlan(page, server, { name: 'Panning', randomUsers: { rateMbps: 0.2 } });
  await button(page, 'Lay out a grid').click();
  const dialog = page.getByRole('dialog');
  await enter(dialog, 'Rings', '7');
  await enter(dialog, 'Random users per cell', '10');
  await dialog.getByLabel('At each site').selectOption({ label: 'Three sectors' });
  await button(dialog, 'Lay out the grid').click();
  await expect(inspector(page)).toContainText('5,070 random users');
  await expect(chip(page, 'PCUC')).toContainText('/5070', { timeout: SLOW_MS });
}

/** In the page: notes the time of each frame that shows the map in a new place. */
function watchFrames() {
  const map = document.querySelector('[role=application]');
  const times = (window.frameTimes = []);
  let shown = map.dataset.view;
  requestAnimationFrame(function onFrame() {
    if (map.dataset.view !== shown) times.push(performance.now());
    shown = map.dataset.view;
    if (window.frameTimes === times) requestAnimationFrame(onFrame);
  });
}

/** Drags the map through a figure of eight, 800 pixels wide. */
async function panFramesPerSecond(page) {
  const { x, y, width, height } = await planMap(page).boundingBox();
  const [middleX, middleY] = [x + width / 2, y + height / 2];
  await page.mouse.move(middleX, middleY);
  await page.evaluate(watchFrames);
  await page.mouse.down({ button: 'middle' });
  // Like a real mouse, it reports at its own pace and does not wait for the page.
  const moves = [];
  for (const start = performance.now(); performance.now() - start < PAN_MS; await sleep(MOUSE_PERIOD_MS)) {
    const angle = (2 * Math.PI * (performance.now() - start)) / PAN_MS;
    moves.push(page.mouse.move(middleX + 400 * Math.sin(angle), middleY + 100 * Math.sin(2 * angle)));
  }
  await Promise.all(moves);
  await page.mouse.up({ button: 'middle' });
  const times = await page.evaluate(() => window.frameTimes);
  return (1000 * (times.length - 1)) / (times.at(-1) - times[0]);
}

export default async function workbench() {
  const server = await new Server().start();
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
    await page.goto(server.url);
    const editMs = median(await editTimesMs(page, server));
    const rows = [
      {
        name: 'Edit to results, the paper’s network (median)',
        value: editMs,
        unit: 'ms',
        target: { max: 50 },
      },
    ];
    rows.push({
      name: 'The same with coordinated NOMA shown and chosen',
      value: median(await editTimesMs(page, server, 'Coord. NOMA')),
      unit: 'ms',
      target: { max: 50 },
    });
    await server.call('preferences.set', { key: 'schemesShown', value: '' });
    await openLargeNetwork(page, server);
    for (const [view, zoomSteps] of [
      ['all in sight', 0],
      ['magnified 1.5 times', 1],
      ['magnified 3.4 times', 2],
    ]) {
      for (let step = 0; step < zoomSteps; step++) await button(page, 'Zoom in').click();
      const name = `Panning 507 cells and 5,070 users, ${view}`;
      rows.push({ name, value: await panFramesPerSecond(page), unit: 'frames/s', target: { min: 30 } });
    }
    console.table(rows.map(({ name, value, unit }) => ({ name, value: Number(value.toFixed(1)), unit })));
    return rows;
  } finally {
    await browser.close();
    await server.kill();
  }
}
