/** The choice of what a column means, as the table and the findings both offer it. */
import { FIELDS, fieldsOf, type Field } from '@core/formats/import/fields';
import type { TableChoices, TableReport } from '@core/formats/import/types';

export function meaningsOf({ role, columns }: TableReport, column: number) {
  const { qualifies } = columns[column];
  return [
    { value: null, label: qualifies ? 'Unit' : 'Not used' },
    ...(role === 'ignore' ? [] : fieldsOf(role)).map((field) => ({
      value: field,
      label: FIELDS[field].label,
    })),
  ];
}

export function readAs({ columns }: TableReport, column: number, field: Field | null): TableChoices {
  const before = columns[column].field;
  return { columns: { ...(before && { [before]: null }), ...(field && { [field]: column + 1 }) } };
}
