import { csvChunks, type CsvDialect } from '@core/formats/csv';
import { choose } from '@core/presentation/report/catalogue';
import type { Subject } from '@core/presentation/report/subject';
import type { Table } from '@core/presentation/report/tidy';
import { scheduleTable } from '@core/presentation/schedule';
import type { Scenario } from '@core/scenario/schema';
import { kindOf } from './kinds';

const bytesOf = ({ headers, rows }: Table, dialect: CsvDialect): Uint8Array =>
  Buffer.concat(Array.from(csvChunks(headers, rows(), dialect), (chunk) => Buffer.from(chunk)));

export async function renderCsv(subject: Subject, table: string, dialect: CsvDialect): Promise<Uint8Array> {
  const tables: Record<string, Table> = await kindOf(subject).tables(subject);
  return bytesOf(tables[choose(tables, table, 'table')], dialect);
}

export const renderSchedule = (scenario: Scenario, dialect: CsvDialect): Uint8Array =>
  bytesOf(scheduleTable(scenario), dialect);
