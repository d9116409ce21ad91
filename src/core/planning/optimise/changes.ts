/** Making a list of changes to a scenario. */
import type { EquipmentId } from '../../model/equipment';
import { withDemandOf } from '../../scenario/demand';
import { cellsOf, type Cell, type Scenario, type Site } from '../../scenario/schema';
import { withCarrier } from '../../scenario/site-carriers';
import { COPY } from './price-list';
import type { Change, ListedChange } from './types';

/** Names what a change changes. */
export const leverKey = ({ site, cell, field, carrier }: Omit<Change, 'from' | 'to'>): string =>
  JSON.stringify([site, cell ?? carrier, field]);

export const planKey = (plan: Change[]): string =>
  plan
    .map((change) => leverKey(change) + change.to)
    .sort()
    .join();

export const cellsChanged = ({ cell, cells }: Pick<Change, 'cell' | 'cells'>): string[] =>
  cells ?? (cell === null ? [] : [cell]);

export const idsBuilt = (changes: Change[]): Set<string> =>
  new Set(changes.filter(({ field }) => field === 'status').map(({ site }) => site));

/** The rows that a plan makes. All that is done to a new site belongs to the row that builds it. */
export function rowsOf(plan: Change[]): Change[] {
  const built = idsBuilt(plan);
  return plan.filter(({ site, field }) => field === 'status' || !built.has(site));
}

/** One site with its changes made. Its antennas are aimed first, so that a new carrier faces the same way. */
export function changedSite(
  scenario: Scenario,
  site: Site,
  changes: Change[],
  freeId = (wanted: string) => wanted,
): Site {
  const changed = <T>(item: T, own: Change[]): T =>
    own.reduce((sofar, { field, to }) => ({ ...sofar, [field]: to }), item);
  const ofCell = ({ id }: Cell) => changes.filter((change) => cellsChanged(change).includes(id));
  const aimed = { ...site, cells: site.cells.map((cell) => changed(cell, ofCell(cell))) };
  const cells = new Map(aimed.cells.map((cell) => [cell.id, cell]));
  const upgrades = changes.flatMap(({ field, carrier, to }) =>
    field === 'upgrade' && carrier
      ? { carrier, equipment: to === COPY ? undefined : (to as EquipmentId) }
      : [],
  );
  for (const upgrade of upgrades.sort((a, b) => (a.carrier < b.carrier ? -1 : 1)))
    for (const cell of withCarrier(scenario, aimed, upgrade, freeId).cells)
      if (!aimed.cells.includes(cell)) cells.set(cell.id, cell);
  const building = changes.filter(({ field }) => field === 'status');
  return { ...changed(site, building), cells: [...cells.values()] };
}

/**
 * The scenario with the changes made and its users where they were. One of `proposed` joins it only if it is built,
 * and a change to something that the scenario lacks is passed over.
 */
export function applyChanges(scenario: Scenario, changes: ListedChange[], proposed: Site[] = []): Scenario {
  if (changes.length === 0) return scenario;
  const bySite = Map.groupBy(
    changes.flatMap((change) => [change, ...(change.includes ?? [])]),
    ({ site }) => site,
  );
  const built = idsBuilt(changes);
  for (const { id } of scenario.sites) built.delete(id);
  const all = [...scenario.sites, ...proposed.filter(({ id }) => built.has(id))];
  const taken = new Set(cellsOf({ sites: all }).map(({ cell }) => cell.id));
  function freeId(wanted: string): string {
    let id = wanted;
    for (let number = 2; taken.has(id); number++) id = `${wanted}.${number}`;
    taken.add(id);
    return id;
  }
  const sites = all.map((site) => {
    const own = bySite.get(site.id);
    return own ? changedSite(scenario, site, own, freeId) : site;
  });
  return withDemandOf({ ...scenario, sites }, scenario);
}
