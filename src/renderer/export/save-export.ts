import type { Exported } from '@core/api/exports';
import type { CsvDialect } from '@core/formats/csv';
import { call } from '@renderer/bridge';
import { useDocument } from '@renderer/stores/document';
import { useView } from '@renderer/stores/view';
import { fileName, saveFile, toast } from '@renderer/ui';

/** Asks where to save, then shows any warnings. Resolves to false if the user cancels. */
export async function saveExport({ name, bytes, warnings }: Exported, extension: string): Promise<boolean> {
  const saved = await saveFile({ name: fileName(name, extension), bytes });
  if (saved) for (const warning of warnings) toast(warning, { tone: 'warning' });
  return saved;
}

/** Until the user chooses, follows how this machine writes numbers, as its spreadsheets do. */
export function csvDialect(): CsvDialect {
  const chosen =
    useView().preferences.csvDialect ?? ((0.5).toLocaleString().includes(',') ? 'semicolon' : 'comma');
  return chosen === 'semicolon' ? 'semicolon' : 'comma';
}

/** Of the open scenario. */
export async function exportSchedule(): Promise<void> {
  const source = { kind: 'scenario', scenario: useDocument().scenario } as const;
  await saveExport(await call('export.csv', { source, table: 'schedule', dialect: csvDialect() }), 'csv');
}
