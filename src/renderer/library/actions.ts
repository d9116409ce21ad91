/** What the library's menus and the window's commands do with files. */
import type { NamedBytes } from '@core/api';
import { decodeText, encodingWarnings } from '@core/text/decoding';
import { readScenario, writeScenario } from '@core/scenario/parse';
import { SCENARIO_FORMAT } from '@core/scenario/schema';
import { formatCount } from '@core/text/units';
import { loadBlobs } from '../blobs';
import { call } from '../bridge';
import { addGround } from '../plan/ground/commands';
import { groundFilesAmong } from '../import/ground/files';
import { useDocument } from '../stores/document';
import { useLibrary } from '../stores/library';
import { useView } from '../stores/view';
import { attempt, fileName, openFile, saveFile, toast } from '../ui';

const BACKUP_EXTENSION = 'beamplan';

async function addScenarioFile({ name, bytes }: NamedBytes): Promise<void> {
  await useLibrary().create(readScenario(bytes, name));
  toast(`Added “${name}” to the library.`, { tone: 'success' });
  for (const text of encodingWarnings(bytes, name)) toast(text, { tone: 'warning' });
}

export async function openScenarioFile(): Promise<void> {
  const file = await openFile(['json']);
  if (file) await addScenarioFile(file);
}

export async function saveScenarioFile(id: string): Promise<void> {
  const scenario = await useLibrary().read(id);
  await loadBlobs(scenario);
  const name = fileName(scenario.name, 'json');
  await saveFile({ name, bytes: new TextEncoder().encode(writeScenario(scenario)) });
}

/** A .json file may also be GeoJSON, which is for the import dialog. */
async function isScenarioFile(file: File): Promise<boolean> {
  if (!/\.json$/i.test(file.name)) return false;
  const start = decodeText(new Uint8Array(await file.slice(0, 65_536).arrayBuffer()));
  return start.includes(SCENARIO_FORMAT) || !/"type"\s*:\s*"Feature/.test(start);
}

/** Scenario files join the library, ground alone goes under the open scenario, and the rest go to the import dialog together. */
export async function takeDroppedFiles(files: File[]): Promise<void> {
  const others: File[] = [];
  for (const file of files) {
    await attempt(async () => {
      if (!(await isScenarioFile(file))) return void others.push(file);
      await addScenarioFile({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    });
  }
  if (others.length === 0) return;
  if ((await groundFilesAmong(others)).length < others.length) useView().openImport(others);
  else await attempt(() => addGround(others, 'unsorted'));
}

export async function backUpLibrary(): Promise<void> {
  const complete = await useDocument().saveAll();
  const name = `beamplan-library-${new Date().toISOString().slice(0, 10)}.${BACKUP_EXTENSION}`;
  if (!(await saveFile({ name, bytes: await call('library.backup', null) }))) return;
  const damage = await call('library.check', null);
  if (damage) toast(damage, { tone: 'danger' });
  else if (complete) toast('Backed up every scenario and run.', { tone: 'success' });
  else toast('Backed up the library, without the changes that are not saved yet.', { tone: 'warning' });
}

export async function restoreLibrary(): Promise<void> {
  const file = await openFile([BACKUP_EXTENSION, 'db', 'sqlite']);
  if (!file) return;
  const { scenarios, runs, warning } = await call('library.restore', {
    bytes: file.bytes,
    skipDamaged: true,
  });
  await useLibrary().list();
  const restored = `Restored ${formatCount(scenarios, 'scenario')} and ${formatCount(runs, 'run')}.`;
  if (warning) toast(`${warning} ${restored}`, { tone: 'danger' });
  else if (scenarios + runs === 0) toast('The library already holds everything in that backup.');
  else toast(restored, { tone: 'success' });
}
