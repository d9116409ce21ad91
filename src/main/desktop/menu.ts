import type { MenuCommand } from '@core/api';
import { Menu, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';

const SEPARATOR: Item = { type: 'separator' };

export function buildMenu(window: BrowserWindow, send: (command: MenuCommand) => void): Menu {
  // On macOS the menu stays live behind a native dialog, which hangs from the window as a sheet.
  let sheets = 0;
  window.on('sheet-begin', () => sheets++);
  window.on('sheet-end', () => sheets--);
  const isMac = process.platform === 'darwin';
  // The page handles these keys itself, as it must in a browser, so the menu only shows them.
  // macOS registers them all the same, and the page ignores what arrives behind a dialog of its own.
  const item = (label: string, command: MenuCommand, accelerator?: string): Item => ({
    label,
    accelerator,
    registerAccelerator: false,
    click: () => sheets > 0 || send(command),
  });

  const file: Item[] = [
    item('New scenario', 'new', 'CmdOrCtrl+N'),
    item('Open scenario file…', 'open', 'CmdOrCtrl+O'),
    item('Save scenario file…', 'save', 'CmdOrCtrl+S'),
    item('Import sites and users…', 'import', 'CmdOrCtrl+I'),
    SEPARATOR,
    item('Back up library…', 'backup'),
    item('Restore from backup…', 'restore'),
    SEPARATOR,
    { role: isMac ? 'close' : 'quit' },
  ];
  const edit: Item[] = [
    item('Undo', 'undo', 'CmdOrCtrl+Z'),
    item('Redo', 'redo', 'Shift+CmdOrCtrl+Z'),
    SEPARATOR,
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    { role: 'selectAll' },
  ];
  const view: Item[] = [
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    SEPARATOR,
    { role: 'togglefullscreen' },
  ];
  const help: Item[] = [
    item('Keyboard shortcuts', 'shortcuts'),
    ...(isMac ? [] : [{ role: 'about' } as const]),
  ];

  return Menu.buildFromTemplate([
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&View', submenu: view },
    ...(isMac ? [{ role: 'windowMenu' } as const] : []),
    { label: '&Help', role: 'help', submenu: help },
  ]);
}
