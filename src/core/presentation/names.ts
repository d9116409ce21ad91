/** Cells by the names that the map shows. */
import { cellsOf, type Scenario, type Site } from '../scenario/schema';

export const siteName = (site: Site): string => site.name || site.id;

/** From a cell's id to "Old Mill", or to "Town Hall (hall-2)" where the site has several. */
export function cellNamer(scenario: Pick<Scenario, 'sites'>): (id: string) => string {
  const names = new Map(
    cellsOf(scenario).map(({ site, cell }) => [
      cell.id,
      site.cells.length > 1 ? `${siteName(site)} (${cell.id})` : siteName(site),
    ]),
  );
  return (id) => names.get(id) ?? id;
}
