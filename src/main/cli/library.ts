/** `beamplan backup` and `beamplan restore`. Both are safe while the workbench is open. */
import { InputError } from '@core/model/errors';
import { formatCount } from '@core/text/units';
import type { Database } from 'better-sqlite3';
import type { Command } from 'commander';
import { checkWritable, isSameFile, readInput, writeAtomic } from '../files';
import { jsonOption } from './options';
import { printJson, printLines } from './output';

export function register(program: Command): void {
  program
    .command('backup')
    .description('write the whole library, scenarios and runs, to one file')
    .argument('<file>', 'the backup to write')
    .action(backUpTo);
  program
    .command('restore')
    .description("add a backup's scenarios and runs to the library; nothing already there is lost")
    .argument('<file>', 'the backup to read')
    .addOption(jsonOption())
    .action(restoreFrom);
}

async function withLibrary<T>(use: (db: Database) => T): Promise<T> {
  const [{ openLibrary }, { dataFolder }] = await Promise.all([
    import('../store/database'),
    import('../store/folder'),
  ]);
  const { db } = openLibrary(dataFolder());
  try {
    return use(db);
  } finally {
    db.close();
  }
}

async function backUpTo(file: string): Promise<void> {
  checkWritable(file);
  const { backUp } = await import('../store/backup');
  await withLibrary((db) => {
    if (['', '-wal', '-shm'].some((ending) => isSameFile(file, db.name + ending)))
      throw new InputError(`${file} is the library itself. Name another file.`);
    writeAtomic(file, backUp(db));
    printLines(`Backed up ${db.name} to ${file}.`);
  });
}

async function restoreFrom(file: string, { json }: { json?: boolean }): Promise<void> {
  const bytes = readInput(file);
  const { restore } = await import('../store/backup');
  const added = await withLibrary((db) => restore(db, bytes, file));
  if (json) printJson(added);
  else
    printLines(
      `Added ${formatCount(added.scenarios, 'scenario')} and ${formatCount(added.runs, 'run')} to the library.`,
    );
}
