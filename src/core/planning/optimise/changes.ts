/** Making a list of changes to a scenario. */
import { withDemandOf } from '../../scenario/demand';
import type { Scenario, Site } from '../../scenario/schema';
import type { Change } from './types';

/** Names what a change changes. */
export const leverKey = ({ site, cell, field }: Pick<Change, 'site' | 'cell' | 'field'>): string =>
  JSON.stringify([site, cell, field]);

export const planKey = (plan: Change[]): string =>
  plan
    .map((change) => leverKey(change) + change.to)
    .sort()
    .join();

/** Those of the proposed candidates that the changes build. */
export const sitesBuilt = (changes: Change[], proposed: Site[]): Site[] =>
  proposed.filter(({ id }) => changes.some(({ site, field }) => site === id && field === 'status'));

/**
 * The scenario with the changes made and its users where they were. One of `proposed` joins it only if it is built,
 * and a change to something that the scenario lacks is passed over.
 */
export function applyChanges(scenario: Scenario, changes: Change[], proposed: Site[] = []): Scenario {
  if (changes.length === 0) return scenario;
  const bySite = Map.groupBy(changes, ({ site }) => site);
  const changed = <T>(item: T, own: Change[]): T =>
    own.reduce((sofar, { field, to }) => ({ ...sofar, [field]: to }), item);
  const added = sitesBuilt(changes, proposed).filter(
    ({ id }) => !scenario.sites.some((site) => site.id === id),
  );
  const sites = [...scenario.sites, ...added].map((site) => {
    const own = bySite.get(site.id);
    if (!own) return site;
    const of = (id: string | null) => own.filter(({ cell }) => cell === id);
    return { ...changed(site, of(null)), cells: site.cells.map((cell) => changed(cell, of(cell.id))) };
  });
  return withDemandOf({ ...scenario, sites }, scenario);
}

/** New sites come first, since other changes may rest on them, and sleep last, since it may rest on the others. */
export function groupOf({ field, to }: Change): number {
  if (field === 'asleep') return to ? 3 : 1;
  return field === 'status' ? 0 : 2;
}
