/** What can go wrong with an open library, in plain words. */
import { InputError } from '@core/model/errors';
import Sqlite from 'better-sqlite3';

const CAUSES: [code: RegExp, cause: string][] = [
  [/^SQLITE_FULL/, 'The disk that holds the library is full. Free some space'],
  [
    /^SQLITE_IOERR/,
    'The disk that holds the library is full, or has failed. Free some space, or check the disk',
  ],
  [/^SQLITE_(CORRUPT|NOTADB)/, 'The library has been damaged. Export what is open, and restart Beamplan'],
  [/^SQLITE_BUSY/, 'Another program has locked the library. Close that program'],
  [/^SQLITE_READONLY/, 'The library has been moved or made read-only. Put that right'],
];

/** Any other error comes back as it is. */
export function inPlainWords(error: unknown): unknown {
  if (!(error instanceof Sqlite.SqliteError)) return error;
  const [, cause] = CAUSES.find(([code]) => code.test(error.code)) ?? [];
  return cause ? new Error(`${cause}, then try again.`) : error;
}

/** `what` starts the sentence that says it is damaged. */
export function parseStored(json: string, what: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw new InputError(
      `${what} is damaged in the library. Delete it, and restore a backup if you have one.`,
    );
  }
}
