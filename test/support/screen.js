/** What browser tests of any tab do in the window. */
import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { readFile } from 'node:fs/promises';

export const button = (within, name) => within.getByRole('button', { name, exact: true });
export const saveState = (page) => page.getByRole('status', { name: 'Save state' });
export const openTab = (page, name) => page.getByRole('tab', { name, exact: true }).click();

/** Opens the menu behind the button `menu`, and picks `item`. */
export async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).first().click();
}

/** The `{ name, bytes }` of the file that `action` saves. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

/** Answers the file dialog that `action` opens. */
export async function upload(page, action, name, content) {
  const opened = page.waitForEvent('filechooser');
  // The browser starts to report file dialogs a round trip later, and a key press can be quicker than that.
  await page.evaluate(() => new Promise(requestAnimationFrame));
  const [chooser] = await Promise.all([opened, action()]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

/** Drags files, each as `[name, content]`, on to `target`. */
export async function dropFiles(target, files) {
  const dataTransfer = await target.evaluateHandle(
    (_, files) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of files)
        transfer.items.add(new File([Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0))], name));
      return transfer;
    },
    files.map(([name, content]) => [name, Buffer.from(content).toString('base64')]),
  );
  await target.dispatchEvent('drop', { dataTransfer });
}

export const dropFile = (page, name, text) => dropFiles(page.getByRole('main'), [[name, text]]);

/** Fails on any serious or critical finding of axe. The second theme changes only colours, so only they are checked again. */
export async function expectAccessible(page) {
  // An answer is dimmed only while its successor is on the way, and that may or may not be now.
  await page.evaluate(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync('.stale { opacity: 1 !important; transition: none !important }');
    document.adoptedStyleSheets.push(sheet);
  });
  const findings = [];
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
    const { violations } = await (colorScheme === 'dark' ? axe.withRules('color-contrast') : axe).analyze();
    for (const { id, impact, nodes } of violations) {
      if (impact === 'serious' || impact === 'critical')
        findings.push(`${colorScheme}, ${id}: ${nodes[0].html}\n${nodes[0].failureSummary}`);
    }
  }
  expect(findings).toEqual([]);
}
