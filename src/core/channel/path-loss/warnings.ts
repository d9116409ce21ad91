import { wrapFault } from '../../geometry/hex';
import { demandLayout } from '../../geometry/layout';
import { SiteFinder } from '../../geometry/site-finder';
import { siteTerritories } from '../../geometry/territory';
import { type Area, cellsOf, isOnAir, type Scenario } from '../../scenario/schema';
import { formatDistance, formatNumber } from '../../text/units';
import { indoorHeightM } from '../building';
import { bareTerrainWarnings } from './accuracy';
import { calibrationsOf, calibrationWarnings } from './calibration';
import { groundWarnings } from './ground-warnings';
import type { PathLossModel } from './model';
import { modelOf } from './table';

interface Quantity {
  key: keyof PathLossModel['ranges'];
  name: string;
  format(value: number): string;
  /** Values that the scenario gives it, its extremes among them. */
  values(scenario: Scenario): number[];
}

const QUANTITIES: Quantity[] = [
  {
    key: 'carrierGHz',
    name: 'carriers',
    format: (value) => `${formatNumber(value, 4)} GHz`,
    values: (scenario) => calibrationsOf(scenario).map(({ carrierGHz }) => carrierGHz),
  },
  {
    key: 'mastM',
    name: 'mast heights',
    format: formatDistance,
    values: (scenario) =>
      cellsOf(scenario)
        .filter(isOnAir)
        .map(({ cell }) => cell.heightM),
  },
  { key: 'userM', name: 'user heights', format: formatDistance, values: userHeightsM },
  { key: 'groundM', name: 'distances to a site', format: formatDistance, values: nearestSiteDistancesM },
];

/** Where the scenario leaves its path-loss model's range or its ground, and wrap-around that cannot apply. */
export function modelWarnings(scenario: Scenario): string[] {
  const { pathLoss } = scenario.radio;
  const model = modelOf(pathLoss);
  const fault = wrapFault(scenario);
  const silent = scenario.sites.length > 0 && !cellsOf(scenario).some(isOnAir);
  return [
    ...(silent ? ['No cell is on air, so nobody is served.'] : []),
    ...(fault ? [`Wrap-around is not applied: ${fault}.`] : []),
    ...QUANTITIES.flatMap((quantity) => rangeWarning(model, quantity, scenario)),
    ...(model.warnings?.(pathLoss) ?? []),
    ...groundWarnings(scenario),
    ...bareTerrainWarnings(scenario),
    ...calibrationWarnings(scenario),
  ];
}

function rangeWarning(
  model: PathLossModel,
  { key, name, format, values }: Quantity,
  scenario: Scenario,
): string[] {
  const range = model.ranges[key];
  if (!range) return [];
  const [min, max] = range;
  const outside = values(scenario).filter((value) => value < min || value > max);
  if (outside.length === 0) return [];
  const valid =
    min === max ? `of ${format(min)}` : `from ${format(min)}${max < Infinity ? ` to ${format(max)}` : ''}`;
  const extremes = [
    ...(outside.some((value) => value < min) ? [outside.reduce((a, b) => Math.min(a, b))] : []),
    ...(outside.some((value) => value > max) ? [outside.reduce((a, b) => Math.max(a, b))] : []),
  ];
  const found = extremes.map(format).join(' and ');
  return [`${model.label} holds for ${name} ${valid}, and is extrapolated here to ${found}.`];
}

const hasUsers = ({ users, subscribers = users }: Area): boolean => subscribers > 0;

const hasRandomUsers = ({ randomUsers, areas, population }: Scenario): boolean =>
  randomUsers.perCell > 0 || population !== undefined || areas.some(hasUsers);

function userHeightsM(scenario: Scenario): number[] {
  const { radio, users, terminals = [] } = scenario;
  const drawnM = (indoor = radio.indoor.share > 0) =>
    indoor ? [radio.userHeightM, indoorHeightM(radio, radio.indoor.maxFloors - 1)] : [radio.userHeightM];
  return [
    ...users.flatMap((user) => user.heightM ?? drawnM(user.indoor)),
    ...(hasRandomUsers(scenario) ? drawnM() : []),
    ...terminals.flatMap(({ heightM }) => heightM ?? []),
  ];
}

/** Links to farther sites are left out: a large network always has some beyond any model's range, and they are faint. */
function nearestSiteDistancesM(scenario: Scenario): number[] {
  const { users, randomUsers } = scenario;
  const layout = demandLayout(scenario);
  if (layout.sites.length === 0) return [];
  const finder = new SiteFinder(layout);
  const distanceM = (xM: number, yM: number) => Math.sqrt(finder.measure(finder.nearest(xM, yM), xM, yM));
  const territoryCornersM = (randomUsers.perCell > 0 ? siteTerritories(layout) : []).flatMap(
    (corners, site) =>
      corners.map(([x, y]) => Math.max(Math.sqrt(finder.measure(site, x, y)), randomUsers.minDistanceM)),
  );
  const areasM = scenario.areas
    .filter(hasUsers)
    .map(({ shape }) =>
      shape.type === 'circle' ? distanceM(shape.xM, shape.yM) : distanceM(...shape.points[0]),
    )
    .map((metres) => Math.max(metres, randomUsers.minDistanceM));
  return [
    ...users.map((user) => distanceM(user.xM, user.yM)),
    ...(randomUsers.perCell > 0 ? [randomUsers.minDistanceM] : []),
    ...territoryCornersM,
    ...areasM,
  ];
}
