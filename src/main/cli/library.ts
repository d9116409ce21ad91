/** `beamplan backup` and `beamplan restore`. Both are safe while the workbench is open. */
import { InputError } from '@core/model/errors';
import { formatCount } from '@core/text/units';
import type { Database } from 'better-sqlite3';
import type { Command } from 'commander';
import { checkWritable, isSameFile, readInput, writeAtomic } from '../files';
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

async function withLibrary<T>(use: (db: Database) => T): Promise<T> {
  const [{ openLibrary }, { inPlainWords }, { dataFolder }] = await Promise.all([
    import('../store/database'),
    import('../store/faults'),
    import('../store/folder'),
  ]);
  const { db } = openLibrary(dataFolder());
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
  const [{ backUp }, { describeDamage, findDamage }] = await Promise.all([
    import('../store/backup'),
    import('../store/damage'),
  ]);
  await withLibrary((db) => {
    if (['', '-wal', '-shm'].some((ending) => isSameFile(file, db.name + ending)))
      throw new InputError(`${file} is the library itself. Name another file.`);
    writeAtomic(file, backUp(db));
    const damage = findDamage(db);
    if (damage.length > 0)
      printWarnings([
        `The library is damaged, and so is this backup: ${describeDamage(damage)} cannot be read. Keep your earlier backups.`,
      ]);
    printLines(`Backed up ${db.name} to ${file}.`);
  });
}

async function restoreFrom(
  file: string,
  { json, skipDamaged }: { json?: boolean; skipDamaged?: boolean },
): Promise<void> {
  const bytes = readInput(file);
  const { restore } = await import('../store/backup');
  const added = await withLibrary((db) => restore(db, bytes, file, skipDamaged));
  if (added.warning) printWarnings([added.warning]);
  if (json) printJson(added);
  else
    printLines(
      `Added ${formatCount(added.scenarios, 'scenario')} and ${formatCount(added.runs, 'run')} to the library.`,
    );
}
