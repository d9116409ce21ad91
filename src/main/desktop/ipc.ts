/** The one IPC entry. It answers only the workbench's own top frame, and returns errors as values. */
import { toFailure, type Outcome } from '@core/model/errors';
import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import type { Backend } from '../backend';
import { bytesParam } from '../handlers/define';
import { REQUEST_CHANNEL, type HostRequest } from './channels';
import { openFile, saveFile } from './file-dialogs';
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
