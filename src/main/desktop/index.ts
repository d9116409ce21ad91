/** The desktop host: one window on the one backend. */
import { toFailure } from '@core/model/errors';
import { VERSION } from '@core/model/version';
import { app, BrowserWindow, dialog, Menu, session } from 'electron';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { createBackend, type Backend, type EventListener } from '../backend';
import { dataFolder } from '../store/folder';
import { EVENT_CHANNEL } from './channels';
import { guardClosing } from './closing';
import { answerRequests } from './ipc';
import { buildMenu } from './menu';
import { confirmSandbox } from './sandbox';
import { PAGE_URL, registerScheme, restrictContents, restrictSession, servePage } from './session';

/**
 * Chromium gives a process address space for about 124 WebAssembly memories. A thread holds two, and a third
 * until one that it has replaced is collected.
 */
const MOST_THREADS = 40;

function openWindow(backend: Backend): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Beamplan',
    icon: join(import.meta.dirname, '../../resources/icon.png'),
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    show: false,
    webPreferences: {
      preload: join(import.meta.dirname, '../preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const send: EventListener = (event, payload) => {
    if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event, payload);
  };
  backend.subscribe(send);
  Menu.setApplicationMenu(buildMenu(window, (command) => send('menu', command)));
  answerRequests(
    window,
    backend,
    guardClosing(window, () => send('menu', 'closing')),
  );
  showWhenReady(window);
  window.webContents.on('render-process-gone', () => void offerReload(window));
  return window;
}

/** On Wayland a hidden window may never paint, and then `ready-to-show` never comes. */
function showWhenReady(window: BrowserWindow): void {
  let shown = false;
  const show = () => {
    if (!shown && !window.isDestroyed()) window.show();
    shown = true;
  };
  window.once('ready-to-show', show);
  window.webContents.once('did-finish-load', show);
}

async function offerReload(window: BrowserWindow): Promise<void> {
  if (window.isDestroyed()) return;
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: 'The workbench stopped unexpectedly.',
    detail: 'Saved scenarios and runs are safe.',
    buttons: ['Reload', 'Quit'],
    cancelId: 1,
    noLink: true,
  });
  if (response === 0) window.webContents.reload();
  else window.destroy();
}

async function start(): Promise<void> {
  if (!(await confirmSandbox())) return app.quit();
  restrictSession(session.defaultSession);
  servePage(session.defaultSession);
  const backend = createBackend({ mostThreads: MOST_THREADS });
  const window = openWindow(backend);

  app.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.show();
    window.focus();
  });
  // On macOS too, since there is no second window to open.
  app.on('window-all-closed', () => void backend.close().finally(() => app.quit()));
  await window.loadURL(PAGE_URL);
}

/** Chromium's own files, and with them the single-instance lock, go beside the library. */
function keepProfileWithLibrary(): void {
  const profile = join(dataFolder(), 'desktop');
  try {
    mkdirSync(profile, { recursive: true });
    app.setPath('userData', profile);
  } catch {
    // Electron's default place will do; the backend explains the unwritable folder in the window.
  }
}

keepProfileWithLibrary();
if (app.requestSingleInstanceLock()) {
  app.setAboutPanelOptions({ applicationName: 'Beamplan', applicationVersion: VERSION });
  registerScheme();
  app.on('web-contents-created', (_event, contents) => restrictContents(contents));
  // No top-level await: Electron does not become ready until this module has finished.
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      dialog.showErrorBox('Beamplan could not start', toFailure(error).message);
      app.exit(1);
    });
} else {
  app.quit();
}
