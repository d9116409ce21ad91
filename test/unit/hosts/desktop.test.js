/** The built main and preload bundles, run against a stand-in for Electron. */
import { loadExample } from '@core/scenario/examples';
import { poolSizes } from '@main/jobs/pool-sizes';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { createRequire, registerHooks } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { ROOT, scratchFolder } from '../../support/cli.js';

const nativeImport = createRequire(import.meta.url)('./native-import.cjs');
const STAND_IN = new URL('electron-stand-in.js', import.meta.url);
const MAIN = pathToFileURL(join(ROOT, JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).main));
let launches = 0;

// Each launch has its own query, and so its own copy of the bundle and of the stand-in.
registerHooks({
  resolve: (specifier, context, next) =>
    specifier === 'electron'
      ? { url: `${STAND_IN}?${launches}`, shortCircuit: true }
      : next(specifier, context),
});

const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 5 });

/** As in the sandbox: a plain script, no Node, and `electron` the only module. */
function runPreload({ options, ipcRenderer }) {
  const page = {};
  const contextBridge = { exposeInMainWorld: (name, api) => (page[name] = api) };
  const require = (name) => (name === 'electron' ? { contextBridge, ipcRenderer } : expect.unreachable(name));
  runInNewContext(readFileSync(options.webPreferences.preload, 'utf8'), { require, exports: {} });
  return page;
}

/** `answer` is the button that the user presses in any message box at the start. */
async function launch({ opens = true, answer, ...conditions } = {}) {
  const home = (process.env.BEAMPLAN_HOME = scratchFolder());
  const electron = await nativeImport(`${STAND_IN}?${++launches}`);
  const state = Object.assign(electron.state, conditions);
  if (answer !== undefined) electron.dialog.showMessageBox = async () => ({ response: answer });
  await nativeImport(`${MAIN}?${launches}`);
  if (!opens) return { state, home };

  await eventually(() => expect(state.startError ?? state.windows[0]?.shown).toBeTruthy());
  expect(state.startError).toBeUndefined();
  const [window] = state.windows;
  const page = runPreload(window);
  const commands = [];
  page.beamplan.on('menu', (...args) => commands.push(...args));
  return { ...electron, home, window, page, bridge: page.beamplan, commands };
}

describe('the running app', () => {
  let desktop;
  beforeAll(async () => void (desktop = await launch()));
  afterAll(() => desktop.window.destroy());

  test('opens one sandboxed, isolated window that has only the bridge', () => {
    const { state, window, page, bridge, home } = desktop;
    const locked = { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false };
    expect(window.options.webPreferences).toMatchObject(locked);
    expect(state).toMatchObject({ spellChecker: false, userData: join(home, 'desktop') });
    expect([state.windows.length, state.ipc.size, existsSync(window.options.icon)]).toEqual([1, 1, true]);
    expect(Object.keys(page)).toEqual(['beamplan']);
    expect(Object.keys(bridge)).toEqual(['host', 'call', 'on', 'saveFile', 'openFile', 'readyToClose']);
  });

  test('serves the built page and its scripts under the policy, and nothing else', async () => {
    const get = (path) =>
      desktop.state.protocols.get('beamplan')({ url: new URL(path, desktop.window.url).href });
    const page = await get('');
    expect(page.headers.get('content-security-policy')).toContain("default-src 'none'; script-src 'self';");
    const script = await get(/<script[^>]* src="([^"]+)"/.exec(await page.text())[1]);
    expect(script.headers.get('content-type')).toContain('text/javascript');
    for (const path of ['..%2fmain%2fcli.js', '//other/index.html'])
      expect((await get(path)).status).toBe(404);
  });

  test('denies navigation, new windows, permissions and the network', () => {
    const { state, window, isPrevented } = desktop;
    for (const event of ['will-navigate', 'will-frame-navigate', 'will-attach-webview']) {
      expect(isPrevented(window.webContents, event), event).toBe(true);
    }
    expect(state.openWindow({})).toEqual({ action: 'deny' });
    const answers = [state.checkPermission(null, 'media')];
    state.requestPermission(null, 'geolocation', (granted) => answers.push(granted));
    state.requestFilter.listener({}, (answer) => answers.push(answer));
    expect(answers).toEqual([false, false, { cancel: true }]);
  });

  test('solves in a worker, returns errors as values and passes events on', async () => {
    const { bridge } = desktop;
    const scenario = loadExample('paper');
    const request = { scenario, seed: 1, drop: 0, schemes: ['pcuc'], lane: 'live', options: {} };
    expect((await bridge.call('drop.solve', request)).value.schemes.pcuc.users).toHaveLength(84);
    expect(await bridge.call('scenarios.get', { id: 'absent' })).toMatchObject({ error: { kind: 'input' } });

    const listener = vi.fn();
    const stop = bridge.on('scenarios.changed', listener);
    const { id } = (await bridge.call('scenarios.create', { scenario })).value;
    stop();
    await bridge.call('scenarios.delete', { id });
    expect(listener.mock.calls).toEqual([[{ id, revision: 1 }]]);
  });

  test('answers only well-formed requests from its own top frame', async () => {
    const { window, state } = desktop;
    const [[channel], { frame }] = [state.ipc.keys(), window];
    const call = { kind: 'call', method: 'app.info', params: null };
    const outcomes = await Promise.all([
      window.invokeFrom(frame, channel, call),
      window.invokeFrom({ ...frame, origin: 'https://other.invalid' }, channel, call),
      window.invokeFrom({ ...frame, parent: frame }, channel, call),
      window.invokeFrom(null, channel, call),
      window.invokeFrom(frame, channel, call, {}),
      window.invokeFrom(frame, channel, { kind: 'saveFile', file: { name: 'a', bytes: 'text' } }),
    ]);
    expect(outcomes.map(({ ok }) => ok)).toEqual([true, false, false, false, false, false]);
  });

  test('saves and opens files only where the user says', async () => {
    const { bridge, dialog } = desktop;
    const filePath = join(scratchFolder(), 'chosen.csv');
    const file = { name: '../a/b.csv', bytes: Uint8Array.of(1, 2) };
    dialog.showSaveDialog = vi.fn(async () => ({ canceled: true, filePath: '' }));
    expect(await bridge.saveFile(file)).toEqual({ ok: true, value: false });
    expect(dialog.showSaveDialog.mock.calls[0][1].defaultPath).toBe('..-a-b.csv');
    dialog.showSaveDialog = async () => ({ canceled: false, filePath: join(filePath, 'absent.csv') });
    expect((await bridge.saveFile(file)).error.message).toContain('Cannot write');
    dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    expect(await bridge.saveFile(file)).toEqual({ ok: true, value: true });

    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
    expect((await bridge.openFile(['csv'])).value).toEqual({ name: 'chosen.csv', bytes: file.bytes });
    dialog.showOpenDialog = async () => ({ canceled: true, filePaths: [] });
    expect((await bridge.openFile(['csv'])).value).toBeNull();
  });

  test('starts each file dialog in the folder used last, while that exists', async () => {
    const { bridge, dialog } = desktop;
    const folder = scratchFolder();
    const file = { name: 'b.csv', bytes: Uint8Array.of(1) };
    dialog.showSaveDialog = vi.fn(async () => ({ canceled: false, filePath: join(folder, 'a.csv') }));
    dialog.showOpenDialog = vi.fn(async () => ({ canceled: true, filePaths: [] }));
    await bridge.saveFile(file);
    await bridge.saveFile(file);
    await bridge.openFile([]);
    rmSync(folder, { recursive: true });
    await bridge.openFile([]);
    const calls = [dialog.showSaveDialog.mock.calls[1], ...dialog.showOpenDialog.mock.calls];
    expect(calls.map(([, { defaultPath }]) => defaultPath)).toEqual([
      join(folder, 'b.csv'),
      folder,
      undefined,
    ]);
  });

  test('sends each menu command to the page, but none from behind a native dialog', () => {
    desktop.window.emit('sheet-begin');
    for (const item of desktop.state.menu.flatMap(({ submenu = [] }) => submenu)) item.click?.();
    desktop.window.emit('sheet-end');
    for (const item of desktop.state.menu.flatMap(({ submenu = [] }) => submenu)) item.click?.();
    expect(desktop.commands.join(' ')).toBe('new open save import backup restore undo redo shortcuts');
  });

  test('comes forward when started again, and offers to reload a page that died', async () => {
    const { app, window, dialog } = desktop;
    window.shown = false;
    app.emit('second-instance');
    dialog.showMessageBox = async () => ({ response: 0 });
    window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
    await eventually(() => expect(window).toMatchObject({ shown: true, focused: true, reloaded: true }));
  });
});

test('a second instance quits without touching the library', async () => {
  const { state, home } = await launch({ isFirstInstance: false, opens: false });
  expect([state.exitStatus, state.windows, existsSync(join(home, 'library.sqlite'))]).toEqual([0, [], false]);
});

test('the window shows even where it never paints while hidden', async () => {
  const { window } = await launch({ paintsHidden: false });
  expect(window.shown).toBe(true);
  window.destroy();
});

test('without the sandbox, the app opens only if the user agrees', async () => {
  const { state } = await launch({ switches: ['no-sandbox'], answer: 0, opens: false });
  await eventually(() => expect([state.exitStatus, state.windows]).toEqual([0, []]));
  const { window } = await launch({ switches: ['no-sandbox'], answer: 1 });
  window.destroy();
});

test('the cap on threads counts all pools, and leaves a small machine its cores', () => {
  expect(poolSizes(192, 40)).toEqual({ live: 2, background: 10, study: 28 });
  expect([poolSizes(8, 40).study, poolSizes(192).study]).toEqual([8, 192]);
});

describe('closing', () => {
  test('waits for the page to save, then closes the library and quits', async () => {
    const { window, bridge, commands, state, home } = await launch();
    bridge.readyToClose(true);
    window.close();
    window.close();
    expect([commands, window.destroyed]).toEqual([['closing'], false]);
    bridge.readyToClose(true);
    await eventually(() => expect(state.exitStatus).toBe(0));
    expect(existsSync(join(home, 'library.sqlite-wal'))).toBe(false);
  });

  test('asks the user when the page could not save, or does not answer', async () => {
    const { window, bridge, dialog } = await launch();
    dialog.showMessageBox = vi
      .fn()
      .mockResolvedValueOnce({ response: 0 })
      .mockResolvedValueOnce({ response: 1 });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => vi.useRealTimers());

    window.close();
    bridge.readyToClose(false);
    await vi.advanceTimersByTimeAsync(60_000);
    expect([dialog.showMessageBox.mock.calls.length, window.destroyed]).toEqual([1, false]);
    window.close();
    await vi.advanceTimersByTimeAsync(60_000);
    expect(window.destroyed).toBe(true);
  });
});
