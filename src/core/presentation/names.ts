/** Cells by the names that the map shows. */
import { cellsOf, type Scenario, type Site } from '../scenario/schema';

export const siteName = (site: Site): string => site.name || site.id;

function cellName(site: Site, id: string): string {
  const name = siteName(site);
  if (site.cells.length === 1) return name;
  return id.startsWith(`${name}-`) ? id : `${name} (${id})`;
}

/** From a cell's id to "Old Mill", or to "Town Hall (hall-2)" where the site has several, unless the id says it all. */
export function cellNamer(scenario: Pick<Scenario, 'sites'>): (id: string) => string {
  const names = new Map(cellsOf(scenario).map(({ site, cell }) => [cell.id, cellName(site, cell.id)]));
  return (id) => names.get(id) ?? id;
}
