/** What the commands that read tables share: opening a file, and saying what was wrong in it. */
import type { ImportReport, Note } from '@core/formats/import/types';
import type { InputFile } from '@core/formats/tables/bytes';
import { decodeText } from '@core/text/decoding';
import { formatCount } from '@core/text/units';
import { createReadStream, statSync } from 'node:fs';
import { fileError, readInput } from '../files';
import { printNote, printWarnings } from './output';

const MAX_CRS_BYTES = 1e6;

export async function fileAt(path: string): Promise<InputFile> {
  async function* open() {
    try {
      yield* createReadStream(path, { highWaterMark: 1 << 18 });
    } catch (error) {
      throw fileError('read', path, error);
    }
  }
  try {
    const stats = statSync(path);
    const file = { name: path, size: stats.size, open };
    if (stats.isFile()) return file;
    // A pipe can be read only once, and the importer looks at a file's start before it streams it.
    const { fileOfBytes, readWhole } = await import('@core/formats/tables/bytes');
    return fileOfBytes(path, await readWhole(file));
  } catch (error) {
    throw fileError('read', path, error);
  }
}

export const withFlag = ({ text, flag }: Note): string => (flag ? `${text} ${flag}` : text);

export function printBadRows({ badRows, badRowCount }: ImportReport): void {
  printWarnings(badRows.map(({ table, place, cause }) => `${table}, ${place} was left out: ${cause}.`));
  if (badRowCount > badRows.length)
    printNote(`…and ${formatCount(badRowCount - badRows.length)} more bad rows.`);
}

/** The text of the file that `--crs` names, or else the value itself. */
export function crsText(value: string | undefined): string | undefined {
  return value && /\.(prj|wkt|proj4?|txt)$/i.test(value)
    ? decodeText(readInput(value, MAX_CRS_BYTES))
    : value;
}
