/** The Plan tab at the limits of a scenario: how smoothly the map pans, at rest and after an edit. */
import { expect } from '@playwright/test';
import { setTimeout as sleep } from 'node:timers/promises';
import { chip, clickAt, openPlan, planMap } from '../test/support/plan.js';
import { button, saveState } from '../test/support/screen.js';
import { example, inWindow, SLOW_MS } from './support/window.js';

const PAN_MS = 3000;
const MOUSE_PERIOD_MS = 8;

/** 1,111 sites like the middle one of the three-carrier example, and 100,000 placed users. */
function region() {
  const { sites, areas, boundary, ...settings } = example('three-carriers');
  const [side, gapM] = [34, 900];
  const spread = (index, step) => Math.round(((index * step) % 1) * (side - 2) * gapM);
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

export default () => inWindow(regionPanning);
