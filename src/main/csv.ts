import { csvChunks, type CsvDialect } from '@core/formats/csv';
import { choose } from '@core/presentation/report/catalogue';
import type { Subject } from '@core/presentation/report/subject';
import type { Table } from '@core/presentation/report/tidy';
import { kindOf } from './kinds';

export async function renderCsv(subject: Subject, table: string, dialect: CsvDialect): Promise<Uint8Array> {
  const tables: Record<string, Table> = await kindOf(subject).tables(subject);
  const { headers, rows } = tables[choose(tables, table, 'table')];
  return Buffer.concat(Array.from(csvChunks(headers, rows(), dialect), (chunk) => Buffer.from(chunk)));
}
