/** The AppImage's launcher switches Chromium's sandbox off, unasked, where the system would not allow it. */
import { app, dialog } from 'electron';

/** Resolves to whether to go on: the sandbox is on, or the user agrees to do without. */
export async function confirmSandbox(): Promise<boolean> {
  if (!app.isPackaged || !app.commandLine.hasSwitch('no-sandbox')) return true;
  const { response } = await dialog.showMessageBox({
    type: 'warning',
    message: 'Beamplan was started without its sandbox.',
    detail:
      'The sandbox keeps a harmful file from reaching the rest of this computer. An AppImage starts without it ' +
      'on systems that restrict user namespaces, such as Ubuntu 24.04. Install the .deb package to keep it.',
    buttons: ['Quit', 'Run without the sandbox'],
    defaultId: 0,
    cancelId: 0,
    noLink: true,
  });
  return response === 1;
}
