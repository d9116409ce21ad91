/** `beamplan backup` and `beamplan restore`. Both are safe while the workbench is open. */
import { InputError } from '@core/model/errors';
import { formatCount } from '@core/text/units';
import type { Database } from 'better-sqlite3';
import type { Command } from 'commander';
import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checkWritable, isSameFile, readInput, writeAtomic } from '../files';
import type { Library } from '../store/database';
import { jsonOption } from './options';
import { printJson, printLines, printWarnings } from './output';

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
    .option('--skip-damaged', 'leave out what cannot be read, instead of refusing the whole backup')
    .addOption(jsonOption())
    .action(restoreFrom);
}

async function withLibrary<T>(use: (db: Database) => T, open: (folder: string) => Library): Promise<T> {
  const [{ inPlainWords }, { dataFolder }] = await Promise.all([
    import('../store/faults'),
    import('../store/folder'),
  ]);
  const { db } = open(dataFolder());
  try {
    return use(db);
  } catch (error) {
    throw inPlainWords(error);
  } finally {
    db.close();
  }
}

async function backUpTo(file: string): Promise<void> {
  checkWritable(file);
  const [{ backUp }, { backupWarning }, { DATABASE_FILE, openForBackup }, { dataFolder }] = await Promise.all(
    [
      import('../store/backup'),
      import('../store/damage'),
      import('../store/database'),
      import('../store/folder'),
    ],
  );
  const library = join(dataFolder(), DATABASE_FILE);
  if (['', '-wal', '-shm'].some((ending) => isSameFile(file, library + ending)))
    throw new InputError(`${file} is the library itself. Name another file.`);
  const scratch = join(dirname(file), `.beamplan-${randomUUID()}`);
  const [bytes, warning] = await withLibrary(
    (db) => [backUp(db), backupWarning(db)] as const,
    (folder) => openForBackup(folder, scratch),
  ).finally(() => rmSync(scratch, { recursive: true, force: true }));
  writeAtomic(file, bytes);
  if (warning) printWarnings([warning]);
  printLines(`Backed up ${library} to ${file}.`);
}

async function restoreFrom(
  file: string,
  { json, skipDamaged }: { json?: boolean; skipDamaged?: boolean },
): Promise<void> {
  const bytes = readInput(file);
  const [{ restore }, { openLibrary }] = await Promise.all([
    import('../store/backup'),
    import('../store/database'),
  ]);
  const added = await withLibrary((db) => restore(db, bytes, file, skipDamaged), openLibrary);
  if (added.warning) printWarnings([added.warning]);
  if (json) printJson(added);
  else
    printLines(
      `Added ${formatCount(added.scenarios, 'scenario')} and ${formatCount(added.runs, 'run')} to the library.`,
    );
}
