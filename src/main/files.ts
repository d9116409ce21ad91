/** Reading and writing the files that a user names, with errors in plain words. */
import { InputError } from '@core/model/errors';
import { formatSi } from '@core/text/units';
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';

/** The largest file that is read whole, and the largest message that a window may send. */
export const MAX_FILE_BYTES = 2e9;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'part of the path is not a folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EEXIST: 'it is a file. Name a folder',
  EACCES: 'permission is denied. Choose another place, or change the permissions',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open. Close it there first',
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Free some space',
  EDQUOT: 'the disk quota is used up. Free some space',
  EFBIG: 'the disk is full, or allows no file this large. Free some space, or choose another place',
  ENAMETOOLONG: 'the name is too long',
};

const systemError = (code: string) => Object.assign(new Error(code), { code });

/** An InputError for a failure of the file system, such as "Cannot read a.json: it is a folder. Name a file." */
export function fileError(action: 'read' | 'write', path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`);
}

export function readInput(path: string, maxBytes = MAX_FILE_BYTES): Uint8Array {
  try {
    const { size } = statSync(path);
    if (size > maxBytes) {
      throw new InputError(`${path} is ${formatSi(size, 'B')}, and the limit is ${formatSi(maxBytes, 'B')}.`);
    }
    return readFileSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** In memory that workers share, so that they read the one copy. */
export function readShared(path: string): Uint8Array {
  const read = readInput(path);
  const bytes = new Uint8Array(new SharedArrayBuffer(read.length));
  bytes.set(read);
  return bytes;
}

/** Null for a device such as /dev/null, which any number of outputs may share. */
function identityOf(path: string): string | null {
  try {
    const stats = statSync(path, { bigint: true });
    // Some network drives number every file 0.
    return stats.isFile() ? (stats.ino ? `${stats.dev} ${stats.ino}` : resolve(path)) : null;
  } catch {
    return resolve(path);
  }
}

/** Sees through links and letter case where the file exists. */
export function isSameFile(a: string, b: string): boolean {
  const identity = identityOf(a);
  return identity !== null && identity === identityOf(b);
}

const temporaryBeside = (path: string): string =>
  join(dirname(resolve(path)), `.beamplan-${crypto.randomUUID()}`);

/** Throws now what writing `path` would throw after a long run. Leaves the file as it is. */
export function checkWritable(path: string): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || /[\\/]$/.test(path) || path === '') throw systemError('EISDIR');
    if (existing) accessSync(path, constants.W_OK);
    if (existing && !existing.isFile()) return;
    // Permission bits do not tell the whole story (root, network drives, Windows), so try it.
    const probe = temporaryBeside(path);
    writeFileSync(probe, '', { flag: 'wx' });
    rmSync(probe);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Only root may give a file away, and some disks know no permissions. */
function copyPermissions({ mode, uid, gid }: Stats, path: string): void {
  try {
    chmodSync(path, mode);
    chownSync(path, uid, gid);
  } catch {
    // The file is whole all the same.
  }
}

/** The package write-file-atomic would not do: it takes a write that a full disk cut short for a whole one. */
function replaceFile(path: string, data: string | Uint8Array, existing?: Stats): void {
  const temporary = temporaryBeside(path);
  try {
    writeFileSync(temporary, data, { flag: 'wx', flush: true, mode: existing?.mode });
    if (existing) copyPermissions(existing, temporary);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Replaces the file in one step, so that a failure leaves the earlier one whole. */
export function writeAtomic(path: string, data: string | Uint8Array): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or pipe such as /dev/stdout is written to, never replaced.
    if (existing && !existing.isFile()) return writeFileSync(path, data);
    replaceFile(existing ? realpathSync(path) : path, data, existing);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** The same for a file too large to hold whole. An abort takes effect between parts. */
export async function writeInParts(
  path: string,
  parts: Iterable<Uint8Array>,
  signal: AbortSignal,
): Promise<void> {
  let temporary: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return await writeFile(path, parts, { signal });
    const target = existing ? realpathSync(path) : path;
    temporary = temporaryBeside(target);
    await writeFile(temporary, parts, { flag: 'wx', flush: true, mode: existing?.mode, signal });
    if (existing) copyPermissions(existing, temporary);
    renameSync(temporary, target);
  } catch (error) {
    throw fileError('write', path, error);
  } finally {
    if (temporary) rmSync(temporary, { force: true });
  }
}
