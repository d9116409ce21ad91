import { JUDGEMENTS, type PairedRow } from '@core/presentation/paired';
import type { Content } from 'pdfmake/interfaces';
import { COLOURS, table } from './blocks';

const JUDGEMENT_COLOURS = {
  better: COLOURS.accent,
  worse: COLOURS.danger,
  noise: COLOURS.muted,
  same: COLOURS.muted,
};

export const pairedTable = (rows: PairedRow[]): Content =>
  table(
    rows,
    [
      { head: '', cell: ({ label }) => label, text: true },
      { head: 'Before', cell: ({ before }) => before, width: 68 },
      { head: 'After', cell: ({ after }) => ({ text: after, bold: true }), width: 68 },
      { head: 'Change', cell: ({ change }) => change, width: 68 },
      { head: '95% interval', cell: ({ interval }) => interval, width: 124 },
      {
        head: '',
        cell: ({ judgement }) => ({ text: JUDGEMENTS[judgement], color: JUDGEMENT_COLOURS[judgement] }),
        width: 52,
      },
    ],
    { fontSize: 8.5 },
  );
