/** What can be done with a run in History. */
import type { Run, RunEntry } from '@core/api/runs';
import type { RunRequest } from '@core/presentation/kinds';
import { call } from '../bridge';
import { useLibrary } from '../stores/library';
import { isActive, useRuns } from '../stores/runs';
import { useView } from '../stores/view';
import { askToConfirm, openFile, toast } from '../ui';
import { useHistory } from '../runs/history-tab';

export async function runAgain({ kind, spec }: Run, name: string): Promise<void> {
  const entry = await useRuns().start({ kind, spec } as RunRequest, name);
  useHistory().reveal(entry.id);
}

export async function restoreScenario({ spec }: Run): Promise<void> {
  await useLibrary().create({ ...spec.scenario, seed: spec.seed });
  useView().tab = 'plan';
  toast(`Added “${spec.scenario.name}” to the library, as it was in that run.`, { tone: 'success' });
}

export async function deleteRun(entry: RunEntry): Promise<void> {
  const agreed = await askToConfirm({
    title: `Delete “${entry.name}”?`,
    message: `${isActive(entry) ? 'The run will be stopped. ' : ''}Its results and its copy of the scenario will be gone for good. The scenario in the library stays.`,
    confirmLabel: 'Delete run',
    danger: true,
  });
  if (agreed) await call('runs.delete', { id: entry.id });
}

export async function openResultFile(): Promise<void> {
  const file = await openFile(['json']);
  if (file) useHistory().reveal((await useRuns().importFile(file)).id);
}
