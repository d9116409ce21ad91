/** What the schema cannot check field by field. Each check returns the first fault in words, or null. */
import { formatCount, formatNumber } from '../text/units';
import { describePlace } from './issues';
import { cellsOf, LIMITS, type Scenario } from './schema';
import { countUsers, loadOf } from './traffic';
import { quote, suggest } from '../text/suggest';

/** In bit/s/Hz. Its SINR target is 301 dB: beyond any link, and still far from overflowing 2^(rate / bandwidth). */
const MAX_SPECTRAL_EFFICIENCY = 100;

type Path = (string | number)[];

/** The highest rate that a user may ask for in this scenario's bandwidth. */
export const maxRateMbps = (scenario: Scenario): number =>
  MAX_SPECTRAL_EFFICIENCY * scenario.radio.bandwidthMHz;

export function countFault(noun: 'cell' | 'user', count: number, detail = ''): string | null {
  const limit = LIMITS[`${noun}s`];
  if (count <= limit) return null;
  return `there are ${formatCount(count, noun)}${detail}, and the limit is ${formatCount(limit)}. Use fewer, or split the network into parts.`;
}

export function sizeFault(scenario: Scenario): string | null {
  const users = countUsers(scenario);
  const drawn = users - scenario.users.length;
  const detail = drawn > 0 ? ` (${formatCount(drawn)} of them from randomUsers.perCell and areas)` : '';
  return countFault('cell', cellsOf(scenario).length) ?? countFault('user', users, detail);
}

export function rateFault(scenario: Scenario): string | null {
  const most = maxRateMbps(scenario);
  const fault = (rateMbps: number, ...path: Path) =>
    `${describePlace(scenario, [...path, 'rateMbps'])} is ${formatNumber(rateMbps, 6)} Mbit/s, which no link ` +
    `carries in ${formatNumber(scenario.radio.bandwidthMHz, 6)} MHz. Lower it to ${formatNumber(most, 6)} or less, or raise radio.bandwidthMHz.`;
  for (const list of ['users', 'areas'] as const) {
    const factor = list === 'users' ? loadOf(scenario) : 1;
    const index = scenario[list].findIndex(({ rateMbps }) => factor * rateMbps > most);
    if (index >= 0) return fault(factor * scenario[list][index].rateMbps, list, index);
  }
  const { perCell, rateMbps } = scenario.randomUsers;
  return perCell > 0 && rateMbps > most ? fault(rateMbps, 'randomUsers') : null;
}

function cellPath(scenario: Scenario, cellIndex: number): Path {
  const { site, cell } = cellsOf(scenario)[cellIndex];
  return ['sites', scenario.sites.indexOf(site), 'cells', site.cells.indexOf(cell)];
}

function duplicateFault(items: { id: string }[], pathOf: (index: number) => Path): string | null {
  const firstWith = new Map<string, number>();
  for (const [index, { id }] of items.entries()) {
    const first = firstWith.get(id);
    if (first !== undefined) {
      const [a, b] = [first, index].map((at) => describePlace(null, pathOf(at)));
      return `${b} has the duplicate id ${quote(id)}, which ${a} has too. Give each its own id.`;
    }
    firstWith.set(id, index);
  }
  return null;
}

function idFault(scenario: Scenario): string | null {
  for (const list of ['sites', 'users', 'areas', 'patterns'] as const) {
    const fault = duplicateFault(scenario[list], (index) => [list, index]);
    if (fault) return fault;
  }
  const cells = cellsOf(scenario).map(({ cell }) => cell);
  const drawnFor = (scenario.demandSites ?? []).flatMap((site, siteIndex) =>
    site.cells.map(({ id }, index) => ({ id, path: ['demandSites', siteIndex, 'cells', index] })),
  );
  return (
    duplicateFault(cells, (index) => cellPath(scenario, index)) ??
    duplicateFault(drawnFor, (index) => drawnFor[index].path)
  );
}

function missingFault(scenario: Scenario, path: Path, noun: string, id: string, known: Set<string>): string {
  const fix = known.size > 0 ? suggest(id, [...known]) : `Add that ${noun}.`;
  return `${describePlace(scenario, path)} names the ${noun} ${quote(id)}, which does not exist. ${fix}`;
}

function referenceFault(scenario: Scenario): string | null {
  const cells = cellsOf(scenario).map(({ cell }) => cell);
  const cellIds = new Set(cells.map(({ id }) => id));
  for (const [index, { cell }] of scenario.users.entries()) {
    if (cell === undefined || cellIds.has(cell)) continue;
    return missingFault(scenario, ['users', index, 'cell'], 'cell', cell, cellIds);
  }
  const patternIds = new Set(scenario.patterns.map(({ id }) => id));
  for (const [index, { antenna }] of cells.entries()) {
    if (antenna.type !== 'pattern' || patternIds.has(antenna.pattern)) continue;
    const path = [...cellPath(scenario, index), 'antenna', 'pattern'];
    return missingFault(scenario, path, 'pattern', antenna.pattern, patternIds);
  }
  return null;
}

function floorFault({ radio: { indoor } }: Scenario): string | null {
  if (indoor.minFloors <= indoor.maxFloors) return null;
  return `radio.indoor.minFloors is ${indoor.minFloors}, but must be at most maxFloors, which is ${indoor.maxFloors}.`;
}

export function consistencyFault(scenario: Scenario): string | null {
  return (
    sizeFault(scenario) ??
    idFault(scenario) ??
    referenceFault(scenario) ??
    rateFault(scenario) ??
    floorFault(scenario)
  );
}
