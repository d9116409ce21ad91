import { siteState } from '@core/presentation/site-state';
import { isOnAir, type Site } from '@core/scenario/schema';
import { formatCount, formatPercent, formatPower, formatRate } from '@core/text/units';
import type { Scene, SceneUser, Target } from './scene';

function describeOutcome({ outcome, cluster }: SceneUser): string {
  if (!outcome) return 'not solved yet';
  if (outcome.outage) return `in outage in ${outcome.cell}`;
  const place = cluster ? `, decoded ${outcome.order} of ${cluster.users.length}` : '';
  return `${formatPower(outcome.powerW)} from ${outcome.cell}${place}`;
}

function describeSite(site: Site): string {
  const cells = site.cells.length > 1 ? formatCount(site.cells.length, 'cell') : `cell ${site.cells[0].id}`;
  const state = siteState(site);
  const facts = [cells, state !== 'on' && state, site.locked && 'locked'].filter(Boolean);
  return `Site ${site.name || site.id}: ${facts.join(', ')}`;
}

/** One line about what is under the pointer. */
export function describeTarget(scene: Scene, { kind, id }: Target): string {
  const user = kind === 'user' && scene.userById.get(id);
  if (user) return `User ${user.label ?? id}: ${describeOutcome(user)}`;
  const site = kind === 'site' && scene.scenario.sites.find((each) => each.id === id);
  if (site) return describeSite(site);
  const area = kind === 'area' && scene.scenario.areas.find((each) => each.id === id);
  if (area)
    return `Area ${area.name || id}: ${formatCount(area.users, 'user')} at ${formatRate(area.rateMbps)}`;
  const cell = scene.cellById.get(id);
  if (cell && !isOnAir(cell)) return `Cell ${id}: ${cell.cell.asleep ? 'asleep' : 'off the air'}`;
  const load = scene.loads.get(id);
  return load === undefined ? `Cell ${id}` : `Cell ${id}: ${formatPercent(load)} of its budget`;
}
