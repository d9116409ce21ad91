/** How maps and tables tell apart the sites that send nothing. */
import { statusOf, type Site } from '../scenario/schema';

export const SITE_STATES = { on: 'Site', asleep: 'Asleep', off: 'Off', candidate: 'Candidate' } as const;

export type SiteState = keyof typeof SITE_STATES;

/** A site is asleep when all its cells are. */
export function siteState(site: Site): SiteState {
  const status = statusOf(site);
  return status === 'on' && site.cells.every(({ asleep }) => asleep) ? 'asleep' : status;
}

/** The states besides `on` that a legend has to explain. */
export function silentStates(sites: Site[]): SiteState[] {
  const found = new Set(sites.map(siteState));
  if (sites.some((site) => siteState(site) === 'on' && site.cells.some(({ asleep }) => asleep)))
    found.add('asleep');
  return (['asleep', 'off', 'candidate'] as const).filter((state) => found.has(state));
}
