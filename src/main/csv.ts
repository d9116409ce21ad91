import { csvChunks, type CsvDialect } from '@core/formats/csv';
import type { Subject } from '@core/presentation/report/subject';
import { tableOf } from '@core/presentation/report/tables';

export function renderCsv(subject: Subject, table: string, dialect: CsvDialect): Uint8Array {
  const { headers, rows } = tableOf(subject, table);
  return Buffer.concat(Array.from(csvChunks(headers, rows, dialect), (chunk) => Buffer.from(chunk)));
}
