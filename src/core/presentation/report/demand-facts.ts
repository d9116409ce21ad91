/** Who asks what of the network, with what, and where: in words. */
import { peopleIn, describeOutline } from '../../scenario/population';
import type { Scenario, TerminalType } from '../../scenario/schema';
import { PHONE, terminalOf } from '../../scenario/terminals';
import {
  areaDemands,
  busyHourMbps,
  countSubscribers,
  countUsers,
  demandMbps,
  loadOf,
  trafficOf,
} from '../../scenario/traffic';
import { polygonArea } from '../../geometry/polygon';
import { formatCount, formatDistance, formatNumber, formatPercent, formatRate } from '../../text/units';
import { exact, spread, type Fact } from './fact';

function describeUsers(scenario: Scenario): string {
  const { users, areas, randomUsers } = scenario;
  const rates = (list: { rateMbps: number }[]): string =>
    spread(list, ({ rateMbps }) => rateMbps, formatRate);
  // The load and growth have a line of their own.
  const demands = areaDemands({ ...scenario, load: 1, year: 0 });
  const drawn = (some: typeof demands, where: string) => {
    const count = some.reduce((total, area) => total + area.users, 0);
    return (
      count > 0 && `${formatCount(count)} drawn ${where}, at ${rates(some.filter((area) => area.users > 0))}`
    );
  };
  const groups = [
    users.length > 0 && `${formatCount(users.length)} placed, at ${rates(users)}`,
    randomUsers.perCell > 0 &&
      `${formatCount(randomUsers.perCell)} drawn uniformly in each cell, at ${rates([randomUsers])}`,
    drawn(demands.slice(0, areas.length), `in ${formatCount(areas.length, 'demand area')}`),
    drawn(demands.slice(areas.length), 'as people live'),
  ].filter(Boolean);
  const distance =
    countUsers(scenario) > users.length
      ? `. Drawn users stand at least ${formatDistance(randomUsers.minDistanceM)} from a site`
      : '';
  return groups.length > 0 ? `${groups.join('; ')}${distance}` : 'None';
}

function describeTraffic(scenario: Scenario): string {
  const { year, demandSites } = scenario;
  const [traffic, subscribers] = [trafficOf(scenario), countSubscribers(scenario)];
  return [
    subscribers > 0 &&
      `${formatCount(Math.round(subscribers), 'subscriber')} at ${exact(traffic.gbPerMonth, ' GB')} a month, with ${formatPercent(traffic.busyHourShare)} of a day’s traffic in its busiest hour: ${formatRate(busyHourMbps(traffic))} each`,
    loadOf(scenario) !== 1 &&
      `${exact(loadOf(scenario), ' ×')} the number of drawn users and the rate of placed ones`,
    year && `After ${formatCount(year, 'year')} of growth by ${formatPercent(traffic.growthPerYear)} a year`,
    `${formatCount(countUsers(scenario), 'user')} in all, asking for ${formatRate(demandMbps(scenario))}`,
    demandSites && 'Users are drawn for an earlier layout of the sites, so they stand where they stood',
  ]
    .filter(Boolean)
    .join('. ');
}

function describeTerminal({ id, gainDbi, beamwidthDeg, powerDbm, heightM, indoor }: TerminalType): string {
  const figures = [
    exact(gainDbi, ' dBi'),
    beamwidthDeg !== null && `${exact(beamwidthDeg, '°')} wide and aimed at its cell`,
    `sending ${exact(powerDbm, ' dBm')}`,
    heightM !== undefined && `${exact(heightM, ' m')} high`,
    indoor !== undefined && (indoor ? 'indoors' : 'outdoors'),
  ];
  return `“${id}”: ${figures.filter(Boolean).join(', ')}`;
}

function describeTerminals(scenario: Scenario): string {
  const { users, randomUsers, radio } = scenario;
  const { indoor, userHeightM } = radio;
  const owners = [...users, ...areaDemands(scenario), ...(randomUsers.perCell > 0 ? [randomUsers] : [])];
  const ids = new Set(owners.map(({ terminal = PHONE.id }) => terminal));
  const indoors = `${formatPercent(indoor.share)} indoors, in buildings of ${indoor.minFloors} to ${indoor.maxFloors} floors, ${formatPercent(indoor.highLossShare)} of them behind high-loss walls`;
  return [
    ...[...ids].map((id) => describeTerminal(terminalOf(scenario, id))),
    `One antenna, ${exact(userHeightM, ' m')} high; ${indoor.share > 0 ? indoors : 'outdoors'}, unless a user or its terminal says otherwise`,
  ].join('\n');
}

function describeAssociation({ association, users, randomUsers, carriers = [] }: Scenario): string {
  const pinned = users.filter(({ cell }) => cell !== undefined).length;
  return [
    association === 'nearest' ? 'The nearest site' : 'The strongest signal',
    carriers.length > 1 && 'each user on one carrier, chosen to level the cells’ loads',
    pinned > 0 && `${formatCount(pinned, 'user')} pinned to a cell`,
    randomUsers.perCell > 0 && randomUsers.pinned && 'users drawn in a cell stay with that cell',
  ]
    .filter(Boolean)
    .join('; ');
}

const describeAttachment = ({ attach }: Scenario): string =>
  attach
    ? `A user needs an RSRP of ${exact(attach.rsrpDbm, ' dBm')} and an uplink of ${formatRate(attach.uplinkMbps)}, with a noise figure of ${exact(attach.noiseFigureDb, ' dB')} at the cell and a noise rise of ${exact(attach.noiseRiseDb, ' dB')}`
    : 'Not checked: a user may be served however weak its signal and its uplink are';

function describeBoundary({ boundary }: Scenario): string {
  if (!boundary) return 'None: shares are measured over the sites’ territories and the demand areas';
  const { polygons } = boundary;
  const areaM2 = polygons
    .flatMap(({ points, holes = [] }) => [polygonArea(points), ...holes.map((hole) => -polygonArea(hole))])
    .reduce((a, b) => a + b);
  return `${formatCount(polygons.length, 'polygon')} of ${formatNumber(areaM2 / 1e6)} km², inside which shares are measured`;
}

function populationFacts(scenario: Scenario): Fact[] {
  if (!scenario.population) return [];
  const people = `${formatCount(Math.round(peopleIn(scenario)))} people inside ${describeOutline(scenario)}`;
  const share = formatPercent(trafficOf(scenario).subscriberShare);
  return [['Population', `${scenario.population.source}: ${people}, of whom ${share} subscribe`]];
}

export const demandFacts = (scenario: Scenario): Fact[] => [
  ['Boundary', describeBoundary(scenario)],
  ...populationFacts(scenario),
  ['Users', describeUsers(scenario)],
  ['Traffic', describeTraffic(scenario)],
  ['Terminals', describeTerminals(scenario)],
  ['Association', describeAssociation(scenario)],
  ['Attachment', describeAttachment(scenario)],
];
