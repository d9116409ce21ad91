/** What a planner should know about a valid scenario before trusting its results. */
import { Delaunay } from 'd3-delaunay';
import { wrapFault } from '../geometry/hex';
import { BEST_SLOTS } from '../model/link';
import { formatCount, RADIANS_PER_DEGREE } from '../text/units';
import { linkOf } from './link';
import { isRealNetwork, lacksRealism, madeRealistic } from './realistic';
import { cellsByCarrier } from './site-carriers';
import { cellsOf, isOnAir, type Cell, type Scenario, type Site, type User } from './schema';
import { countUsers, demandFactor } from './traffic';
import { capitalised, listWords } from '../text/suggest';

export interface Culprit {
  kind: 'site' | 'cell' | 'user' | 'area';
  id: string;
}

export interface Problem {
  severity: 'error' | 'warning' | 'info';
  message: string;
  culprits: Culprit[];
  /** A change that mends it. */
  remedy?: { label: string; apply(scenario: Scenario): Scenario };
}

/** Things nearer than this stand on one spot. */
const SAME_SPOT_M = 1;
const NAMES_SHOWN = 3;

/** "Cell a", "Cells a and b", "Cells a, b, c and 9 more". */
function nameAll(kind: Culprit['kind'], ids: string[]): string {
  const more = ids.length - NAMES_SHOWN;
  const shown = more > 1 ? [...ids.slice(0, NAMES_SHOWN), `${formatCount(more)} more`] : ids;
  return `${capitalised(kind)}${ids.length > 1 ? 's' : ''} ${listWords(shown, 'and')}`;
}

/** One problem for all the culprits, or none without any. `verb` is its singular and plural. */
function about(
  severity: Problem['severity'],
  kind: Culprit['kind'],
  things: { id: string }[],
  verb: [string, string],
  rest: string,
): Problem[] {
  if (things.length === 0) return [];
  const ids = things.map(({ id }) => id);
  const message = `${nameAll(kind, ids)} ${verb[ids.length > 1 ? 1 : 0]} ${rest}`;
  return [{ severity, message, culprits: ids.map((id) => ({ kind, id })) }];
}

const onOneSpot = (a: Site | User, b: Site | User): boolean =>
  (a.xM - b.xM) ** 2 + (a.yM - b.yM) ** 2 < SAME_SPOT_M ** 2;

function sharedSpots(sites: Site[]): Problem[] {
  const fromWest = sites.toSorted((a, b) => a.xM - b.xM);
  const spotOf = new Map<Site, Site>();
  fromWest.forEach((site, index) => {
    let spot = site;
    for (let other = index - 1; other >= 0 && site.xM - fromWest[other].xM < SAME_SPOT_M; other--)
      if (onOneSpot(site, fromWest[other])) spot = spotOf.get(fromWest[other]) ?? site;
    spotOf.set(site, spot);
  });
  const spots = Map.groupBy(sites, (site) => spotOf.get(site));
  const fix = 'on one spot. Move one, or make them sectors of one site.';
  return [...spots.values()].flatMap((group) =>
    group.length > 1 ? about('warning', 'site', group, ['is', 'are'], fix) : [],
  );
}

function twinSectors(scenario: Scenario): Problem[] {
  const facing = ({ antenna, azimuthDeg }: Cell) =>
    antenna.type === 'omni' ? 'omni' : (azimuthDeg + 360) % 360;
  const twins = scenario.sites
    .flatMap((site) => cellsByCarrier(scenario, site))
    .flatMap(([, cells]) => [...Map.groupBy(cells, facing).values()].filter(({ length }) => length > 1));
  const rest =
    'the same way from one site, so they interfere fully. Give each a sector antenna and its own azimuth.';
  return about('warning', 'cell', twins.flat(), ['faces', 'face'], rest);
}

function nearestSites({ sites, users }: Scenario): Site[] {
  const mesh = Delaunay.from(sites.map(({ xM, yM }): [number, number] => [xM, yM]));
  let last = 0;
  return users.map(({ xM, yM }) => sites[(last = mesh.find(xM, yM, last))] ?? sites[0]);
}

/** Few users share a strip a metre wide with a site, so few are measured. */
function usersOnSites({ sites, users }: Scenario): User[] {
  const columnOf = ({ xM }: Site | User) => Math.floor(xM / SAME_SPOT_M);
  const near = new Map<number, Site[]>();
  for (const site of sites) {
    for (const step of [-1, 0, 1])
      near.set(columnOf(site) + step, [...(near.get(columnOf(site) + step) ?? []), site]);
  }
  return users.filter((user) => near.get(columnOf(user))?.some((site) => onOneSpot(user, site)));
}

function cellFacing(site: Site, user: User): Cell {
  const bearing = Math.atan2(user.xM - site.xM, user.yM - site.yM);
  const alignment = (cell: Cell) => Math.cos(bearing - cell.azimuthDeg * RADIANS_PER_DEGREE);
  return site.cells.reduce((best, cell) => (alignment(cell) > alignment(best) ? cell : best));
}

function loadProblems(
  scenario: Scenario,
  servingCells: string[],
  extraPerCell: number,
  exact: boolean,
): Problem[] {
  const byCell = Map.groupBy(servingCells, (id) => id);
  const load = (cell: Cell) => (byCell.get(cell.id)?.length ?? 0) + extraPerCell;
  const cells = cellsOf(scenario).map(({ cell }) => cell);
  const empty =
    exact || scenario.areas.every(({ users }) => users === 0) ? cells.filter((cell) => load(cell) === 0) : [];
  const { slots } = linkOf(scenario);
  const turns = slots === 'best' ? Math.max(...BEST_SLOTS) : slots;
  const crowded = cells.filter((cell) => load(cell) > cell.antennas * turns);
  const cap = scenario.solver.maxClusterSize ?? Infinity;
  const full = cells.filter((cell) => load(cell) > cell.antennas * turns * cap);
  const has: [string, string] = ['has', 'have'];
  return [
    ...about(
      'warning',
      'cell',
      crowded,
      has,
      `more users than antennas${turns > 1 ? ` in ${turns} time slots` : ''}, so ZF cannot serve them all. Add antennas or sites.`,
    ),
    ...about(
      'warning',
      'cell',
      full,
      has,
      `more users than clusters of ${cap} can hold. Raise the cluster cap.`,
    ),
    ...about('info', 'cell', empty, has, 'no users.'),
  ];
}

const UNREALISTIC: Problem = {
  severity: 'info',
  message:
    'Nothing checks here that a user hears its cell and is heard by it. Bringing the scenario up adds that, real radios, the practical link and clutter round the user.',
  culprits: [],
  remedy: { label: 'Bring it up', apply: madeRealistic },
};

const sitesOnAir = ({ sites }: Scenario): Site[] =>
  sites
    .map((site) => ({ ...site, cells: site.cells.filter((cell) => isOnAir({ site, cell })) }))
    .filter(({ cells }) => cells.length > 0);

/**
 * Worst first. `dropUsers`, a solved drop's users, makes the cells' loads exact; without it, a placed
 * user counts towards its pinned cell, or else the sector of its nearest site that faces it.
 */
export function findProblems(whole: Scenario, dropUsers?: { cell: string }[]): Problem[] {
  const scenario = { ...whole, sites: sitesOnAir(whole) };
  const { sites, users, areas, randomUsers } = scenario;
  if (sites.length === 0) {
    const message =
      whole.sites.length > 0
        ? 'No cell is on air, so nobody is served. Switch a site on, or wake a cell.'
        : 'There are no sites. Add or import some.';
    return [{ severity: 'error', message, culprits: [] }];
  }
  const perCell = Math.round(randomUsers.perCell * demandFactor(whole));
  const general = (message: string): Problem => ({ severity: 'warning', message, culprits: [] });
  const serving = () =>
    dropUsers?.map(({ cell }) => cell) ??
    nearestSites(scenario).map((site, index) => users[index].cell ?? cellFacing(site, users[index]).id);
  const onSites = usersOnSites(scenario);
  const broken = wrapFault(whole);
  return [
    ...(broken ? [general(`Wrap-around is not applied: ${broken}.`)] : []),
    ...sharedSpots(sites),
    ...twinSectors(scenario),
    ...about(
      'warning',
      'user',
      onSites,
      ['stands', 'stand'],
      'on a site, where path-loss models do not hold.',
    ),
    ...(countUsers(whole) === 0
      ? [general('There are no users. Place some, draw a demand area, or set random users per cell.')]
      : isRealNetwork(whole)
        ? []
        : loadProblems(scenario, serving(), dropUsers ? 0 : perCell, dropUsers !== undefined)),
    ...about(
      'info',
      'area',
      areas.filter(({ users, subscribers = users }) => subscribers === 0),
      ['has', 'have'],
      'no users.',
    ),
    ...(lacksRealism(whole) ? [UNREALISTIC] : []),
  ];
}
