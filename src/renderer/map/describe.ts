import { LIMIT_WORDS, limitOf } from '@core/presentation/diagnosis/limits';
import { formatLoad } from '@core/presentation/diagnosis/load';
import { formatService } from '@core/presentation/diagnosis/network';
import { cellNamer } from '@core/presentation/names';
import { siteState } from '@core/presentation/site-state';
import { isOnAir, type Site } from '@core/scenario/schema';
import { listWords } from '@core/text/suggest';
import { formatCount, formatPercent, formatPower, formatRate } from '@core/text/units';
import type { Scene, SceneUser, Target } from './scene';

function describeOutcome({ outcome, cluster }: SceneUser, nameOf: (cell: string) => string): string {
  if (!outcome) return 'not solved yet';
  const limit = limitOf(outcome);
  if (limit) return `in outage at ${nameOf(outcome.cell)}, limit: ${LIMIT_WORDS[limit].label.toLowerCase()}`;
  if (outcome.share != null) return `${formatPercent(outcome.share)} of the time of ${nameOf(outcome.cell)}`;
  const place = cluster ? `, decoded ${outcome.order} of ${cluster.users.length}` : '';
  return `${formatPower(outcome.powerW)} from ${nameOf(outcome.cell)}${place}`;
}

function describeSite(site: Site, { carriers, cellById }: Scene): string {
  const own = new Set(site.cells.map(({ id }) => cellById.get(id)?.carrier));
  const bands =
    carriers.length > 1
      ? ` on ${listWords(
          carriers.filter((id) => own.has(id)),
          'and',
        )}`
      : '';
  const cells = site.cells.length > 1 ? formatCount(site.cells.length, 'cell') : `cell ${site.cells[0].id}`;
  const state = siteState(site);
  const facts = [cells + bands, state !== 'on' && state, site.locked && 'locked'].filter(Boolean);
  return `Site ${site.name || site.id}: ${facts.join(', ')}`;
}

/** One line about what is under the pointer. */
export function describeTarget(scene: Scene, { kind, id }: Target): string {
  const nameOf = (cell: string) => cellNamer({ sites: [scene.cellById.get(cell)?.site ?? []].flat() })(cell);
  const user = kind === 'user' && scene.userById.get(id);
  if (user) return `User ${user.label ?? id}: ${describeOutcome(user, nameOf)}`;
  const site = kind === 'site' && scene.scenario.sites.find((each) => each.id === id);
  if (site) return describeSite(site, scene);
  const area = kind === 'area' && scene.scenario.areas.find((each) => each.id === id);
  if (area) {
    const service = scene.areaService.get(id);
    if (area.subscribers !== undefined) {
      const served = service ? `; ${formatService(service)} active users served` : '';
      return `Area ${area.name || id}: ${formatCount(Math.round(area.subscribers), 'subscriber')}${served}`;
    }
    const users = service ? `${formatService(service)} users served` : formatCount(area.users, 'user');
    return `Area ${area.name || id}: ${users} at ${formatRate(area.rateMbps)}`;
  }
  const cell = scene.cellById.get(id);
  if (cell && !isOnAir(cell)) return `${nameOf(id)}: ${cell.cell.asleep ? 'asleep' : 'off the air'}`;
  const load = scene.loads.byCell.get(id);
  if (load === undefined) return nameOf(id);
  const isTime = scene.loads.scale === 'time';
  return `${nameOf(id)}: ${isTime ? `${formatLoad(load)} load in the busy hour` : `${formatPercent(load)} of its budget`}`;
}
