/** Works the Plan tab's map with the real mouse, at positions given in metres. */
import { expect } from '@playwright/test';
import { button, saveState } from './screen.js';

export const planMap = (page) => page.getByRole('application', { name: 'Network map' });
export const inspector = (page) => page.getByRole('region', { name: 'Inspector' });
export const chip = (page, name) => page.getByRole('radio', { name: new RegExp(`^${name}\\b`) });
export const hint = (page) => page.getByRole('status', { name: 'Hint' });
export const pickTool = (page, name) => button(page.getByRole('group', { name: 'Tools' }), name).click();

export const WEST_AND_EAST = [
  { id: 'west', xM: -300, yM: 0, cells: [{ id: 'w' }] },
  { id: 'east', xM: 300, yM: 0, cells: [{ id: 'e' }] },
];

/** Stores a scenario, given without its format and version, and opens it in the Plan tab. */
export async function openPlan(page, server, content, timeout) {
  const scenario = { format: 'beamplan-scenario', version: 1, name: 'Test plan', ...content };
  const { id } = await server.call('scenarios.create', { scenario });
  if (page.url() !== 'about:blank') {
    // The page that is open would write its own choices over these, even with a call that is still on its way.
    await expect.poll(async () => (await server.call('preferences.get', null)).scenario).toBeTruthy();
    await page.goto('about:blank');
  }
  await server.call('preferences.set', { key: 'scenario', value: id });
  await server.call('preferences.set', { key: 'tab', value: 'plan' });
  await page.goto(server.url);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(scenario.name, { timeout });
  await expect(planMap(page)).toBeVisible();
  return id;
}

/** Waits until the chips answer the latest edit. */
export const solved = (page, timeout) =>
  expect(page.getByRole('region', { name: 'Live results' })).toHaveAttribute('aria-busy', 'false', {
    timeout,
  });

/** The scenario as the backend holds it, once the window has saved. */
export async function stored(page, server, id) {
  await expect(saveState(page)).toHaveText('Saved');
  return (await server.call('scenarios.get', { id })).scenario;
}

/** The page coordinates of a point of the plane, and the map's scale. */
export function onPage(page, [xM, yM]) {
  return planMap(page).evaluate(
    async (map, [xM, yM]) => {
      // A change of layout reaches the map with the next frame.
      for (const wait of [requestAnimationFrame, setTimeout]) await new Promise((done) => wait(done));
      const [centreX, centreY, pixelsPerM] = map.dataset.view.split(' ').map(Number);
      const { left, top, width, height } = map.getBoundingClientRect();
      return {
        x: left + width / 2 + (xM - centreX) * pixelsPerM,
        y: top + height / 2 - (yM - centreY) * pixelsPerM,
        pixelsPerM,
      };
    },
    [xM, yM],
  );
}

export async function moveTo(page, point, steps = 1) {
  const { x, y } = await onPage(page, point);
  await page.mouse.move(x, y, { steps });
}

export async function clickAt(page, point) {
  const { x, y } = await onPage(page, point);
  await page.mouse.click(x, y);
}

/** `beforeRelease` runs while the button is still down. */
export async function drag(page, from, to, beforeRelease) {
  await moveTo(page, from);
  await page.mouse.down();
  await moveTo(page, to, 4);
  await beforeRelease?.();
  await page.mouse.up();
}

export async function enter(within, label, text) {
  const field = within.getByRole('textbox', { name: label, exact: true });
  await field.fill(text);
  await field.press('Enter');
}
