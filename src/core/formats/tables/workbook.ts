/** Each sheet of an xlsx workbook as a table. */
import { zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { InputError } from '../../model/errors';
import { cleanCell, tableOf, type Table } from './table';

function cellText(value: unknown): string {
  if (value instanceof Date) return value.toJSON() ?? '';
  return value == null ? '' : cleanCell(String(value));
}

/** `parts` are the workbook's XML files, by their path in its archive. */
export async function openWorkbook(name: string, parts: [string, Uint8Array][]): Promise<Table[]> {
  // The reader would inflate large parts in blob workers, which the page's content security policy forbids.
  const bytes = zipSync(Object.fromEntries(parts), { level: 0 });
  const sheets = await readXlsxFile(new Blob([bytes])).catch(() => {
    throw new InputError(
      `${name} cannot be read as an xlsx workbook. Open it and save it again, as xlsx or CSV.`,
    );
  });
  const filled = sheets.filter(({ data }) => data.length > 0);
  return filled.map(({ sheet, data }) =>
    tableOf(
      data.map((values, index) => ({ number: index + 1, cells: values.map(cellText) })),
      {
        name: filled.length > 1 ? `${name} [${sheet}]` : name,
        part: sheet,
        rowNoun: 'row',
        headed: false,
        crs: null,
      },
    ),
  );
}
