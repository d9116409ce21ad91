/** The native file dialogs. The page suggests a name; only the user chooses a path. */
import type { NamedBytes } from '@core/api';
import { app, dialog, type BrowserWindow } from 'electron';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { readInput, writeAtomic } from '../files';

function filtersFor(given: string[]) {
  const extensions = given.map((extension) => extension.replace(/^\./, '')).filter(Boolean);
  const all = { name: 'All files', extensions: ['*'] };
  return extensions.length > 0
    ? [{ name: `${extensions.join(', ').toUpperCase()} files`, extensions }, all]
    : [all];
}

/** Electron starts every dialog in Downloads unless told otherwise, so the last folder is kept in a file. */
const folderNote = (): string => join(app.getPath('userData'), 'last-folder.txt');

function lastFolder(): string | undefined {
  try {
    const folder = readFileSync(folderNote(), 'utf8');
    return existsSync(folder) ? folder : undefined;
  } catch {
    return undefined;
  }
}

function rememberFolderOf(path: string): void {
  try {
    writeFileSync(folderNote(), dirname(path));
  } catch {
    // The next dialog starts in the default folder.
  }
}

export async function saveFile(window: BrowserWindow, { name, bytes }: NamedBytes): Promise<boolean> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: join(lastFolder() ?? '', name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '-')),
    filters: filtersFor([extname(name)]),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return false;
  writeAtomic(filePath, bytes);
  rememberFolderOf(filePath);
  return true;
}

export async function openFile(window: BrowserWindow, extensions: string[]): Promise<NamedBytes | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    defaultPath: lastFolder(),
    filters: filtersFor(extensions),
    properties: ['openFile'],
  });
  if (canceled) return null;
  const [path] = filePaths;
  rememberFolderOf(path);
  return { name: basename(path), bytes: new Uint8Array(readInput(path)) };
}
