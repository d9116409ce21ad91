import type { NamedBytes } from '@core/api';
import { unwrap } from '@core/model/errors';
import { bridge } from '../bridge';

/** Asks where to save. Resolves to false if the user cancels. */
export const saveFile = async (file: NamedBytes): Promise<boolean> => unwrap(await bridge.saveFile(file));

/** Asks for one file. Resolves to null if the user cancels. */
export const openFile = async (extensions: string[]): Promise<NamedBytes | null> =>
  unwrap(await bridge.openFile(extensions));

/** A file name that every system accepts, made from a title. */
export function fileName(title: string, extension: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['beamplan'];
  return `${words.join('-').slice(0, 80)}.${extension}`;
}
