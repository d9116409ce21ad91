/** The one IPC entry. It answers only the workbench's own top frame, and returns errors as values. */
import type { NamedBytes } from '@core/api';
import { toFailure, type Outcome } from '@core/model/errors';
import { dialog, ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import { basename, extname } from 'node:path';
import { z } from 'zod';
import type { Backend } from '../backend';
import { readInput, writeAtomic } from '../files';
import { bytesParam } from '../handlers/define';
import { REQUEST_CHANNEL, type HostRequest } from './channels';
import { PAGE_ORIGIN } from './session';

const requestSchema: z.ZodType<HostRequest> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('call'), method: z.string(), params: z.unknown() }),
  z.object({ kind: z.literal('saveFile'), file: z.object({ name: z.string(), bytes: bytesParam }) }),
  z.object({ kind: z.literal('openFile'), extensions: z.array(z.string()) }),
  z.object({ kind: z.literal('readyToClose'), saved: z.boolean() }),
]);

export function answerRequests(
  window: BrowserWindow,
  backend: Backend,
  readyToClose: (saved: boolean) => void,
): void {
  const { webContents } = window;
  const isWorkbench = ({ sender, senderFrame }: IpcMainInvokeEvent) =>
    sender === webContents && senderFrame?.parent === null && senderFrame.origin === PAGE_ORIGIN;

  ipcMain.handle(REQUEST_CHANNEL, async (event, message: unknown): Promise<Outcome<unknown>> => {
    try {
      if (!isWorkbench(event)) throw new Error('Only the workbench may call the backend.');
      const request = requestSchema.parse(message);
      switch (request.kind) {
        case 'call':
          return await backend.call(request.method, request.params);
        case 'saveFile':
          return { ok: true, value: await saveFile(window, request.file) };
        case 'openFile':
          return { ok: true, value: await openFile(window, request.extensions) };
        case 'readyToClose':
          readyToClose(request.saved);
          return { ok: true, value: null };
      }
    } catch (error) {
      return { ok: false, error: toFailure(error) };
    }
  });
}

function filtersFor(given: string[]) {
  const extensions = given.map((extension) => extension.replace(/^\./, '')).filter(Boolean);
  const all = { name: 'All files', extensions: ['*'] };
  return extensions.length > 0
    ? [{ name: `${extensions.join(', ').toUpperCase()} files`, extensions }, all]
    : [all];
}

/** The page suggests a name; only the user, through the dialog, chooses a path. */
async function saveFile(window: BrowserWindow, { name, bytes }: NamedBytes): Promise<boolean> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '-'),
    filters: filtersFor([extname(name)]),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (!canceled) writeAtomic(filePath, bytes);
  return !canceled;
}

async function openFile(window: BrowserWindow, extensions: string[]): Promise<NamedBytes | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    filters: filtersFor(extensions),
    properties: ['openFile'],
  });
  return canceled ? null : { name: basename(filePaths[0]), bytes: new Uint8Array(readInput(filePaths[0])) };
}
