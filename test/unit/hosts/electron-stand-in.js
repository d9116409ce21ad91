/**
 * A stand-in for the `electron` module. It records what the desktop host asks for, and keeps the
 * rules of Electron's documentation that matter here: what must come before and after `ready`,
 * structured cloning across IPC, and the order of the closing events.
 */
import { EventEmitter } from 'node:events';

export const state = {
  isFirstInstance: true,
  switches: [],
  /** False on Wayland, where a hidden window may never paint. */
  paintsHidden: true,
  ready: false,
  windows: [],
  ipc: new Map(),
  protocols: new Map(),
};

function mustBeReady(ready, what) {
  if (state.ready !== ready) throw new Error(`${what} is only allowed ${ready ? 'after' : 'before'} ready`);
}

/** Emits a preventable event, and returns whether a listener prevented it. */
export function isPrevented(emitter, name) {
  let prevented = false;
  emitter.emit(name, { preventDefault: () => (prevented = true) });
  return prevented;
}

const record = (key) => (value) => void (state[key] = value);

export const app = Object.assign(new EventEmitter(), {
  setPath: (name, path) => void (state[name] = path),
  getPath: (name) => state[name],
  isPackaged: true,
  commandLine: { hasSwitch: (name) => state.switches.includes(name) },
  requestSingleInstanceLock: () => state.isFirstInstance,
  setAboutPanelOptions: record('about'),
  whenReady: () => new Promise((resolve) => setImmediate(() => resolve(void (state.ready = true)))),
  quit: () => void (state.exitStatus = 0),
  exit: record('exitStatus'),
});

export const protocol = {
  registerSchemesAsPrivileged(schemes) {
    mustBeReady(false, 'registerSchemesAsPrivileged');
    state.schemes = schemes;
  },
};

export const session = {
  get defaultSession() {
    mustBeReady(true, 'defaultSession');
    return {
      protocol: { handle: (scheme, handler) => state.protocols.set(scheme, handler) },
      setPermissionRequestHandler: record('requestPermission'),
      setPermissionCheckHandler: record('checkPermission'),
      setSpellCheckerEnabled: record('spellChecker'),
      setSpellCheckerLanguages: record('spellCheckerLanguages'),
      webRequest: {
        onBeforeRequest: (filter, listener) => void (state.requestFilter = { ...filter, listener }),
      },
    };
  },
};

export const ipcMain = { handle: (channel, handler) => state.ipc.set(channel, handler) };

export const Menu = { buildFromTemplate: (template) => template, setApplicationMenu: record('menu') };

/** A test adds the dialogs that it expects; any other fails. */
export const dialog = { showErrorBox: (_title, message) => void (state.startError = message) };

export class BrowserWindow extends EventEmitter {
  destroyed = false;
  /** The renderer's end of IPC. */
  ipcRenderer = Object.assign(new EventEmitter(), {
    invoke: (channel, message) => this.invokeFrom(this.frame, channel, message),
  });
  webContents = Object.assign(new EventEmitter(), {
    setWindowOpenHandler: record('openWindow'),
    send: (channel, ...args) =>
      this.ipcRenderer.emit(channel, { sender: this.ipcRenderer }, ...structuredClone(args)),
    reload: () => void (this.reloaded = true),
  });

  constructor(options) {
    super();
    mustBeReady(true, 'BrowserWindow');
    this.options = options;
    state.windows.push(this);
    app.emit('web-contents-created', {}, this.webContents);
  }

  async invokeFrom(senderFrame, channel, message, sender = this.webContents) {
    return structuredClone(await state.ipc.get(channel)({ sender, senderFrame }, structuredClone(message)));
  }

  async loadURL(url) {
    const { protocol: scheme, host } = new URL(url);
    this.url = url;
    this.frame = { origin: `${scheme}//${host}`, parent: null };
    if (state.paintsHidden) this.emit('ready-to-show');
    this.webContents.emit('did-finish-load');
  }

  show = () => void (this.shown = true);
  focus = () => void (this.focused = true);
  isMinimized = () => false;
  isDestroyed = () => this.destroyed;
  close = () => isPrevented(this, 'close') || this.destroy();

  destroy() {
    if (this.destroyed) return;
    this.destroyed = true;
    app.emit('window-all-closed');
  }
}
