import { LIMIT_WORDS, limitOf } from '@core/presentation/diagnosis/limits';
import { formatService } from '@core/presentation/diagnosis/network';
import { cellNamer } from '@core/presentation/names';
import { siteState } from '@core/presentation/site-state';
import { isOnAir, type Site } from '@core/scenario/schema';
import { formatCount, formatPercent, formatPower, formatRate } from '@core/text/units';
import type { Scene, SceneUser, Target } from './scene';

function describeOutcome({ outcome, cluster }: SceneUser, nameOf: (cell: string) => string): string {
  if (!outcome) return 'not solved yet';
  const limit = limitOf(outcome);
  if (limit) return `in outage at ${nameOf(outcome.cell)}, limit: ${LIMIT_WORDS[limit].label.toLowerCase()}`;
  const place = cluster ? `, decoded ${outcome.order} of ${cluster.users.length}` : '';
  return `${formatPower(outcome.powerW)} from ${nameOf(outcome.cell)}${place}`;
}

function describeSite(site: Site): string {
  const cells = site.cells.length > 1 ? formatCount(site.cells.length, 'cell') : `cell ${site.cells[0].id}`;
  const state = siteState(site);
  const facts = [cells, state !== 'on' && state, site.locked && 'locked'].filter(Boolean);
  return `Site ${site.name || site.id}: ${facts.join(', ')}`;
}

/** One line about what is under the pointer. */
export function describeTarget(scene: Scene, { kind, id }: Target): string {
  const nameOf = cellNamer(scene.scenario);
  const user = kind === 'user' && scene.userById.get(id);
  if (user) return `User ${user.label ?? id}: ${describeOutcome(user, nameOf)}`;
  const site = kind === 'site' && scene.scenario.sites.find((each) => each.id === id);
  if (site) return describeSite(site);
  const area = kind === 'area' && scene.scenario.areas.find((each) => each.id === id);
  if (area) {
    const service = scene.areaService.get(id);
    const users = service ? `${formatService(service)} users served` : formatCount(area.users, 'user');
    return `Area ${area.name || id}: ${users} at ${formatRate(area.rateMbps)}`;
  }
  const cell = scene.cellById.get(id);
  if (cell && !isOnAir(cell)) return `${nameOf(id)}: ${cell.cell.asleep ? 'asleep' : 'off the air'}`;
  const load = scene.loads.get(id);
  return load === undefined ? `${nameOf(id)}` : `${nameOf(id)}: ${formatPercent(load)} of its budget`;
}
