import type { ByScheme } from '@core/model/schemes';
import { MMSE_NOTE } from '@core/presentation/schemes';

/** What goes under a table of these schemes. */
export const schemeNotes = (schemes: ByScheme<unknown>): string[] =>
  'oma-mmse' in schemes ? [`MMSE: ${MMSE_NOTE}`] : [];
