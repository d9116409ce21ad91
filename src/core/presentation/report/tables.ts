/** Results as tidy tables: one row for each observation, one column for each variable, units in the headers. */
import type { CsvValue } from '../../formats/csv';
import { capacityTables } from './capacity-tables';
import { choose } from './catalogue';
import { dropTables } from './drop-tables';
import { studyTables } from './study-tables';
import type { Subject } from './subject';
import type { Table } from './tidy';

function tablesOf(subject: Subject): Record<string, Table> {
  if (subject.kind === 'drop') return dropTables(subject);
  return subject.kind === 'study' ? studyTables(subject) : capacityTables(subject);
}

export function tableOf(subject: Subject, id: string): { headers: string[]; rows: Iterable<CsvValue[]> } {
  const tables = tablesOf(subject);
  const { headers, rows } = tables[choose(tables, id, 'table')];
  return { headers, rows: rows() };
}
