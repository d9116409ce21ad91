/** The Plan tab in Chromium without a GPU, against the built backend: how soon an edit is answered, and how smoothly a large map pans. */
import { chromium, expect } from '@playwright/test';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from 'simple-statistics';
import { launchOptions } from '../scripts/chromium.js';
import { chip, clickAt, openPlan, planMap, solved } from '../test/support/plan.js';
import { button, saveState } from '../test/support/screen.js';
import { Server } from '../test/support/server.js';
import { beamplan, ROOT, scratch } from './support/processes.js';

const WARM_UP_EDITS = 10;
const EDITS = 60;
const PAN_MS = 3000;
const MOUSE_PERIOD_MS = 8;
const SLOW_MS = 600_000;

/** Every third edit follows a rest, and so meets the slower schemes and the means at work. */
const REST_MS = 500;
const LAVRAS = join(ROOT, '../shared/public/networks/lavras-vivo-lte.csv');

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const example = (name) => readJson(join(ROOT, `resources/examples/${name}.json`));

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
  const value = await medianEditMs(page, chip(page, 'Scheduled'), REST_MS);
  return [
    { name: 'Edit to results under scheduled, Lavras (median)', value, unit: 'ms', target: { max: 100 } },
  ];
}

/** 1,111 sites like the middle one of the three-carrier example, and 100,000 placed users. */
function region() {
  const { sites, areas, boundary, ...settings } = example('three-carriers');
  const [side, gapM] = [34, 900];
  const spread = (index, step) => Math.round(((index * step) % 1) * (side - 1) * gapM);
  return {
    ...settings,
    name: 'Region',
    sites: Array.from({ length: 1111 }, (_, index) => ({
      id: `s${index}`,
      xM: gapM * ((index % side) + (Math.floor(index / side) % 2) / 2),
      yM: gapM * Math.floor(index / side),
      cells: sites[0].cells.map((cell, sector) => ({ ...cell, id: `s${index}-${sector}` })),
    })),
    users: Array.from({ length: 100_000 }, (_, index) => ({
      id: `u${index}`,
      xM: spread(index, Math.SQRT2),
      yM: spread(index, Math.PI),
      rateMbps: 2,
    })),
  };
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

/** Nudges a site, and pans at once: through the save, and whatever else the edit sets going. */
async function editRegion(page) {
  await planMap(page).focus();
  const editMs = page.evaluate(
    () =>
      new Promise((resolve) => {
        const painted = ({ timeStamp }) =>
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
        addEventListener('keydown', painted, { once: true });
      }),
  );
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await page.keyboard.press('ArrowRight');
  const rows = [{ name: 'An edit reaches the map of 9,999 cells', value: await editMs, unit: 'ms' }];
  const value = await panFramesPerSecond(page);
  await expect(saveState(page)).toHaveText('Saved', { timeout: SLOW_MS });
  return [
    ...rows,
    { name: 'Panning while that edit is saved and solved', value, unit: 'frames/s', target: { min: 30 } },
  ];
}

async function regionPanning(page, server) {
  const scenario = region();
  await openPlan(page, server, scenario, SLOW_MS);
  await expect(chip(page, 'Scheduled')).toContainText('/100,000', { timeout: SLOW_MS });
  const rows = [];
  for (const [view, zoomSteps] of [
    ['all in sight', 0],
    ['magnified 2.3 times', 2],
    ['magnified 5 times', 2],
  ]) {
    for (let step = 0; step < zoomSteps; step++) await button(page, 'Zoom in').click();
    const name = `Panning 9,999 cells and 100,000 users, ${view}`;
    rows.push({ name, value: await panFramesPerSecond(page), unit: 'frames/s', target: { min: 30 } });
  }
  const { xM, yM } = scenario.sites[560];
  await clickAt(page, [xM, yM]);
  return [...rows, ...(await editRegion(page))];
}

export default async function workbench() {
  const server = await new Server().start();
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
    await page.goto(server.url);
    const rows = [];
    for (const measure of [paperEdits, lavrasEdits, regionPanning])
      rows.push(...(await measure(page, server)));
    console.table(rows.map(({ name, value, unit }) => ({ name, value: Number(value.toFixed(1)), unit })));
    return rows;
  } finally {
    await browser.close();
    await server.kill();
  }
}
