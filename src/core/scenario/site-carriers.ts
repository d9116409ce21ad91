/** The carriers on one site. */
import type { EquipmentId } from '../model/equipment';
import { carrierIdOf, carriersOf } from './carriers';
import { withEquipment } from './equipment';
import type { Cell, Scenario, Site } from './schema';

type WithCarriers = Pick<Scenario, 'carriers' | 'radio'>;

/** Its sectors on each carrier that it has, in the scenario's order of carriers. */
export function cellsByCarrier(scenario: WithCarriers, site: Site): [carrier: string, cells: Cell[]][] {
  const groups = Map.groupBy(site.cells, (cell) => carrierIdOf(scenario, cell));
  return carriersOf(scenario).flatMap(({ id }): [string, Cell[]][] => {
    const cells = groups.get(id);
    return cells ? [[id, cells]] : [];
  });
}

/**
 * The site with the carrier on every sector. New cells copy those of its first carrier, and take their ids from
 * `freeId`. `equipment` gives the carrier's cells that radio, new or not.
 */
export function withCarrier(
  scenario: WithCarriers,
  site: Site,
  { carrier, equipment }: { carrier: string; equipment?: EquipmentId },
  freeId: (wanted: string) => string,
): Site {
  const equipped = (cell: Cell) => (equipment ? withEquipment(cell, equipment) : cell);
  const isOwn = (cell: Cell) => carrierIdOf(scenario, cell) === carrier;
  if (site.cells.some(isOwn))
    return { ...site, cells: site.cells.map((cell) => (isOwn(cell) ? equipped(cell) : cell)) };
  const [[, sectors]] = cellsByCarrier(scenario, site);
  const added = sectors.map(({ asleep, ...cell }, index) =>
    equipped({ ...cell, id: freeId(`${site.id}-${carrier}-${index + 1}`), carrier }),
  );
  return { ...site, cells: [...site.cells, ...added] };
}
