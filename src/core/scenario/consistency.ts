/** What the schema cannot check field by field. Each check returns the first fault in words, or null. */
import { formatCount, formatNumber } from '../text/units';
import { carriersOf } from './carriers';
import { describePlace } from './issues';
import { cellsOf, countPorts, LIMITS, type Scenario } from './schema';
import { countUsers, demandFactor } from './traffic';
import { terminalsOf } from './terminals';
import { quote, suggest } from '../text/suggest';

/** In bit/s/Hz. Its SINR target is 301 dB: beyond any link, and still far from overflowing 2^(rate / bandwidth). */
const MAX_SPECTRAL_EFFICIENCY = 100;

type Path = (string | number)[];

export const widestMHz = (scenario: Scenario): number =>
  Math.max(...carriersOf(scenario).map(({ bandwidthMHz }) => bandwidthMHz));

/** The highest rate that a user may ask for on this scenario's widest carrier. */
export const maxRateMbps = (scenario: Scenario): number => MAX_SPECTRAL_EFFICIENCY * widestMHz(scenario);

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
    `carries in ${formatNumber(widestMHz(scenario), 6)} MHz. Lower it to ${formatNumber(most, 6)} or less, or raise ${scenario.carriers ? 'a carrier’s ' : 'radio.'}bandwidthMHz.`;
  for (const list of ['users', 'areas'] as const) {
    const factor = list === 'users' ? demandFactor(scenario) : 1;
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

/** The window checks every edit, and most edits leave its longest lists, which are frozen, as they were. */
const withoutDuplicates = new WeakSet<object>();

function duplicateFault(items: { id: string }[], pathOf: (index: number) => Path): string | null {
  if (withoutDuplicates.has(items)) return null;
  const firstWith = new Map<string, number>();
  for (const [index, { id }] of items.entries()) {
    const first = firstWith.get(id);
    if (first !== undefined) {
      const [a, b] = [first, index].map((at) => describePlace(null, pathOf(at)));
      return `${b} has the duplicate id ${quote(id)}, which ${a} has too. Give each its own id.`;
    }
    firstWith.set(id, index);
  }
  if (Object.isFrozen(items)) withoutDuplicates.add(items);
  return null;
}

function idFault(scenario: Scenario): string | null {
  for (const list of ['sites', 'users', 'areas', 'patterns', 'carriers', 'terminals'] as const) {
    const fault = duplicateFault(scenario[list] ?? [], (index) => [list, index]);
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

/** The first of `named` that is none of `known`. */
function missingFault(
  scenario: Scenario,
  noun: string,
  known: { id: string }[],
  named: (string | undefined)[],
  pathOf: (index: number) => Path,
): string | null {
  const ids = new Set<string | undefined>(known.map(({ id }) => id)).add(undefined);
  const index = named.findIndex((id) => !ids.has(id));
  if (index < 0) return null;
  const id = String(named[index]);
  const fix =
    known.length > 0
      ? suggest(
          id,
          known.map((each) => each.id),
        )
      : `Add that ${noun}.`;
  return `${describePlace(scenario, pathOf(index))} names the ${noun} ${quote(id)}, which does not exist. ${fix}`;
}

function referenceFault(scenario: Scenario): string | null {
  const { users, areas, randomUsers, patterns, prices } = scenario;
  const cells = cellsOf(scenario).map(({ cell }) => cell);
  const [carriers, terminals] = [carriersOf(scenario), terminalsOf(scenario)];
  const inCell =
    (...field: Path) =>
    (index: number) => [...cellPath(scenario, index), ...field];
  const terminalFault = (holders: { terminal?: string }[], pathOf: (index: number) => Path) =>
    missingFault(
      scenario,
      'terminal',
      terminals,
      holders.map(({ terminal }) => terminal),
      (index) => [...pathOf(index), 'terminal'],
    );
  const carrierFault = (holders: { carrier?: string }[], pathOf: (index: number) => Path) =>
    missingFault(
      scenario,
      'carrier',
      carriers,
      holders.map(({ carrier }) => carrier),
      pathOf,
    );
  const patternIds = cells.map(({ antenna }) => (antenna.type === 'pattern' ? antenna.pattern : undefined));
  return (
    missingFault(
      scenario,
      'cell',
      cells,
      users.map(({ cell }) => cell),
      (index) => ['users', index, 'cell'],
    ) ??
    missingFault(scenario, 'pattern', patterns, patternIds, inCell('antenna', 'pattern')) ??
    carrierFault(cells, inCell('carrier')) ??
    carrierFault(prices?.upgrades ?? [], (index) => ['prices', 'upgrades', index, 'carrier']) ??
    terminalFault(users, (index) => ['users', index]) ??
    terminalFault(areas, (index) => ['areas', index]) ??
    terminalFault([randomUsers], () => ['randomUsers'])
  );
}

function arrayFault(scenario: Scenario): string | null {
  for (const [index, { cell }] of cellsOf(scenario).entries()) {
    const { array, antennas } = cell;
    if (antennas > LIMITS.antennas)
      return `cell ${quote(cell.id)} has ${formatCount(antennas, 'port')}, and the limit is ${LIMITS.antennas}.`;
    if (!array || countPorts(array) === antennas) continue;
    return (
      `${describePlace(scenario, [...cellPath(scenario, index), 'array'])} has ${array.columns} × ${array.rows} × ${array.polarisations} = ` +
      `${formatCount(countPorts(array), 'port')}, but antennas is ${antennas}. Make antennas the product of columns, rows and polarisations.`
    );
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
    arrayFault(scenario) ??
    rateFault(scenario) ??
    floorFault(scenario)
  );
}
