import { parseMappings, writeMappings } from '@core/formats/import/mappings';
import type { ImportReport } from '@core/formats/import/types';
import { useView } from '../stores/view';

const PREFERENCE = 'import.mappings';

/** The mappings of earlier imports, and a way to add those of one that has been made. */
export function useMappings() {
  const view = useView();
  const remembered = parseMappings(view.preferences[PREFERENCE]);
  const remember = ({ mappings }: ImportReport) =>
    view.remember(PREFERENCE, writeMappings(remembered, mappings));
  return { remembered, remember };
}
