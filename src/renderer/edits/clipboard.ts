/** What is copied is a small scenario of its own, so it pastes into any other and is checked like a file. */
import { boundsOf, type Point } from '@core/geometry/polygon';
import { carrierIdOf, carrierOf, carriersOf } from '@core/scenario/carriers';
import { blankScenario } from '@core/scenario/parse';
import type { Cell, Scenario } from '@core/scenario/schema';
import { centreOf, positionOf } from '../map/camera';
import { areaBounds, cornersOf, type Target } from '../map/scene';
import { addCarrier } from './carriers';
import { idMaker, idsOf, peek, targetsOf } from './draft';
import { releaseLostPins, shifted, shiftedArea, siteIdsOf } from './items';
import { addPattern, patternsInUse } from './patterns';
import { cellIdsIn, renamedCells } from './sites';
import { listTerminal } from './terminals';

/** A cell brings its whole site. Null where the targets hold nothing that can be copied. */
export function copyItems(scenario: Scenario, targets: Target[]): Scenario | null {
  const pick = <T extends { id: string }>(list: T[], ids: Set<string>) =>
    list.filter(({ id }) => ids.has(id));
  const sites = pick(scenario.sites, siteIdsOf(scenario, targets));
  const users = pick(scenario.users, idsOf(targets, 'user'));
  const areas = pick(scenario.areas, idsOf(targets, 'area'));
  if (!sites.length && !users.length && !areas.length) return null;
  const patterns = pick(scenario.patterns, patternsInUse({ sites }));
  const copy = {
    ...blankScenario(`Copied from ${scenario.name}`.slice(0, 100)),
    radio: scenario.radio,
    ...(scenario.carriers && { carriers: scenario.carriers }),
    ...(scenario.terminals && { terminals: scenario.terminals }),
    sites,
    users,
    areas,
    patterns,
  };
  releaseLostPins(copy);
  return copy;
}

export function centreOfItems({ sites, users, areas }: Scenario): Point {
  const corners = areas.flatMap((area) => cornersOf(areaBounds(area)));
  return centreOf(boundsOf([...sites.map(positionOf), ...users.map(positionOf), ...corners]));
}

/** A cell stays on its band, which is added if need be. Between two scenarios of one carrier each, it changes over. */
function carrierFor(draft: Scenario, copy: Scenario, cell: Cell): Pick<Cell, 'carrier'> {
  if (!copy.carriers && !draft.carriers) return {};
  const wanted = carrierOf(copy, carrierIdOf(copy, cell));
  const onBand = carriersOf(draft).filter(({ carrierGHz }) => carrierGHz === wanted.carrierGHz);
  return {
    carrier: (onBand.find(({ id }) => id === wanted.id) ?? onBand.at(0))?.id ?? addCarrier(draft, wanted),
  };
}

/** Adds the copy's items under new ids, `by` metres away. Pins follow the copied cells. Returns what was added. */
export function pasteItems(draft: Scenario, copy: Scenario, by: Point): Target[] {
  const before = peek(draft);
  const patternIds = new Map(copy.patterns.map((pattern) => [pattern.id, addPattern(draft, pattern)]));
  const cellIds = new Map<string, string>();
  const taken = cellIdsIn(before);
  const pasteCell = (cell: Cell, id: string): Cell => {
    cellIds.set(cell.id, id);
    const pattern = cell.antenna.type === 'pattern' && patternIds.get(cell.antenna.pattern);
    const { carrier, ...rest } = cell;
    return {
      ...rest,
      ...carrierFor(draft, copy, cell),
      id,
      antenna: pattern ? { type: 'pattern', pattern } : cell.antenna,
    };
  };
  const [nextSite, nextUser, nextArea] = [
    idMaker('s', before.sites),
    idMaker('u', before.users),
    idMaker('area', before.areas),
  ];
  const sites = copy.sites.map((site) => {
    const id = nextSite();
    const cells = renamedCells(site.cells, id, taken).map((renamed, index) =>
      pasteCell(site.cells[index], renamed.id),
    );
    return { ...shifted(site, by), id, cells };
  });
  const users = copy.users.map((user) => ({
    ...shifted(user, by),
    id: nextUser(),
    ...(user.cell !== undefined && { cell: cellIds.get(user.cell) }),
  }));
  const areas = copy.areas.map((area) => ({ ...shiftedArea(area, by), id: nextArea() }));
  const inUse = new Set([...users, ...areas].map(({ terminal }) => terminal));
  for (const terminal of copy.terminals ?? []) if (inUse.has(terminal.id)) listTerminal(draft, terminal);
  if (sites.length) draft.sites = [...before.sites, ...sites];
  draft.users = [...before.users, ...users];
  draft.areas = [...before.areas, ...areas];
  return [...targetsOf('site', sites), ...targetsOf('user', users), ...targetsOf('area', areas)];
}
