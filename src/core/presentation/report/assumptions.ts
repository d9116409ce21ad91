/** Everything that a scenario assumes, in words. */
import { noiseW } from '../../channel/problem';
import { wrapShifts } from '../../geometry/hex';
import { type Antenna, cellsOf, statusOf, type Radio, type Scenario } from '../../scenario/schema';
import { countUsers, loadOf } from '../../scenario/traffic';
import {
  formatCount,
  formatDb,
  formatDistance,
  formatNumber,
  formatPercent,
  formatPower,
  formatRate,
  wattsToDbm,
} from '../../text/units';
import { capitalised } from '../../text/suggest';
import { linkWords } from '../verdicts/link';
import { describeConsumption } from '../energy';

export type Fact = [label: string, value: string];

const exact = (value: number, unit: string): string => `${formatNumber(value, 6)}${unit}`;

/** "a" where all values are one, otherwise "a to b". */
function spread(values: number[], format: (value: number) => string): string {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return low === high ? format(low) : `${format(low)} to ${format(high)}`;
}

function describeAntenna(antenna: Antenna): string {
  if (antenna.type === 'omni') return `omnidirectional, ${exact(antenna.gainDbi, ' dBi')}`;
  if (antenna.type === 'pattern') return `the pattern “${antenna.pattern}”`;
  if (antenna.elements === 1) return 'one TR 38.901 element';
  const { elements, spacingWavelengths, electricalTiltDeg } = antenna;
  return `${elements} stacked TR 38.901 elements, ${spacingWavelengths} wavelengths apart, steered ${exact(electricalTiltDeg, '°')} down`;
}

function describeLayout(scenario: Scenario): string {
  const { sites, grid } = scenario;
  const counts = `${formatCount(sites.length, 'site')} with ${formatCount(cellsOf(scenario).length, 'cell')}`;
  const wrapping = wrapShifts(scenario).length > 0 ? 'with wrap-around' : 'without wrap-around';
  return grid
    ? `${counts}; grid spacing ${formatDistance(grid.isdM)}, ${wrapping}`
    : `${counts}, ${wrapping}`;
}

/** Only for a network that has something off the air. */
function offAirFacts(scenario: Scenario): Fact[] {
  const sitesThatAre = (status: string) => scenario.sites.filter((site) => statusOf(site) === status).length;
  const asleep = cellsOf(scenario).filter(({ site, cell }) => cell.asleep && statusOf(site) === 'on').length;
  const parts = [
    sitesThatAre('off') > 0 && `${formatCount(sitesThatAre('off'), 'site')} off`,
    sitesThatAre('candidate') > 0 && `${formatCount(sitesThatAre('candidate'), 'candidate')} not built`,
    asleep > 0 && `${formatCount(asleep, 'cell')} asleep`,
  ].filter(Boolean);
  return parts.length > 0 ? [['Off the air', parts.join(', ')]] : [];
}

function demandFacts(scenario: Scenario): Fact[] {
  const load = `${exact(loadOf(scenario), ' ×')} the number of drawn users and the rate of placed ones: ${formatCount(countUsers(scenario), 'user')} in all`;
  const parts = [
    loadOf(scenario) !== 1 && load,
    scenario.demandSites &&
      'Users are drawn for an earlier layout of the sites, so they stand where they stood',
  ].filter(Boolean);
  return parts.length > 0 ? [['Demand', parts.join('. ')]] : [];
}

function groundFacts({ ground: { terrain, landCover } = {} }: Scenario): Fact[] {
  const facts: Fact[] = [];
  if (terrain) {
    const remarks = [terrain.unit === 'ft' && 'read as feet', terrain.sea && 'sea at and below 0 m'];
    facts.push(['Terrain', [terrain.source, ...remarks.filter(Boolean)].join('; ')]);
  }
  if (landCover) {
    const tall = landCover.classes.filter(({ heightM }) => heightM > 0);
    const heights = tall.map(({ code, name, heightM }) => `${name || code} ${exact(heightM, ' m')}`);
    facts.push(['Land cover', `${landCover.source}. Clutter: ${heights.join('; ') || 'none'}`]);
  }
  return facts;
}

function describeUsers(scenario: Scenario): string {
  const { users, areas, randomUsers } = scenario;
  const rates = (list: { rateMbps: number }[]): string =>
    spread(
      list.map(({ rateMbps }) => rateMbps),
      formatRate,
    );
  const inAreas = areas.reduce((total, area) => total + area.users, 0);
  const groups = [
    users.length > 0 && `${formatCount(users.length)} placed, at ${rates(users)}`,
    randomUsers.perCell > 0 &&
      `${formatCount(randomUsers.perCell)} drawn uniformly in each cell, at ${rates([randomUsers])}`,
    inAreas > 0 &&
      `${formatCount(inAreas)} drawn in ${formatCount(areas.length, 'demand area')}, at ${rates(areas)}`,
  ].filter(Boolean);
  const drawn = countUsers(scenario) > users.length;
  const distance = drawn
    ? `. Drawn users stand at least ${formatDistance(randomUsers.minDistanceM)} from a site`
    : '';
  return groups.length > 0 ? `${groups.join('; ')}${distance}` : 'None';
}

function describeAssociation({ association, users, randomUsers }: Scenario): string {
  const pinned = users.filter(({ cell }) => cell !== undefined).length;
  return [
    association === 'nearest' ? 'The nearest site' : 'The strongest signal',
    pinned > 0 && `${formatCount(pinned, 'user')} pinned to a cell`,
    randomUsers.perCell > 0 && randomUsers.pinned && 'users drawn in a cell stay with that cell',
  ]
    .filter(Boolean)
    .join('; ');
}

export function networkFacts(scenario: Scenario): Fact[] {
  const cells = cellsOf(scenario).map(({ cell }) => cell);
  const elements = Map.groupBy(cells, ({ antenna }) => describeAntenna(antenna));
  const { origin } = scenario;
  const place: Fact[] = origin
    ? [
        [
          'Origin (WGS 84)',
          `Latitude ${formatNumber(origin.latitudeDeg, 8)}°, longitude ${formatNumber(origin.longitudeDeg, 9)}°`,
        ],
      ]
    : [];
  return [
    ['Layout', describeLayout(scenario)],
    ...offAirFacts(scenario),
    ...place,
    ...groundFacts(scenario),
    [
      'Antennas per cell',
      spread(
        cells.map(({ antennas }) => antennas),
        String,
      ),
    ],
    [
      'Antenna type',
      [...elements].map(([type, using]) => `${formatCount(using.length, 'cell')}: ${type}`).join('\n'),
    ],
    [
      'Mast height',
      spread(
        cells.map(({ heightM }) => heightM),
        formatDistance,
      ),
    ],
    [
      'Mechanical downtilt',
      spread(
        cells.map(({ downtiltDeg }) => downtiltDeg),
        (tilt) => exact(tilt, '°'),
      ),
    ],
    [
      'Power budget per cell',
      spread(
        cells.map(({ budgetW }) => budgetW),
        (watts) => `${formatPower(watts)} (${formatDb(wattsToDbm(watts), 'dBm')})`,
      ),
    ],
    ['Electrical power', describeConsumption(scenario)],
    ['Users', describeUsers(scenario)],
    ...demandFacts(scenario),
    ['Association', describeAssociation(scenario)],
  ];
}

export function receiverFacts(radio: Radio): Fact[] {
  const noise = `${exact(radio.noiseDbmPerHz, ' dBm/Hz')} with a noise figure of ${exact(radio.noiseFigureDb, ' dB')}`;
  return [
    ['Bandwidth', exact(radio.bandwidthMHz, ' MHz')],
    ['Noise', `${noise}: ${formatDb(wattsToDbm(noiseW(radio)), 'dBm')} in the band`],
  ];
}

export const linkFact = (result: object): Fact => ['Link', capitalised(linkWords(result))];

/** What shapes generated channels, besides the path-loss model. */
export function channelFacts({
  carrierGHz,
  shadowing,
  shadowingDb,
  fading,
  userHeightM,
  indoor,
}: Radio): Fact[] {
  const spreadDb =
    shadowingDb === null ? 'the model’s own spread' : `a spread of ${exact(shadowingDb, ' dB')}`;
  const sharing = shadowing === 'per-link' ? 'shared by a link’s antennas' : 'drawn for each antenna';
  const direct =
    fading.model === 'local-scattering' && fading.ricianFactorDb !== null
      ? `Rician factor ${exact(fading.ricianFactorDb, ' dB')}`
      : 'no direct path';
  const indoors = `${formatPercent(indoor.share)} indoors, in buildings of ${indoor.minFloors} to ${indoor.maxFloors} floors, ${formatPercent(indoor.highLossShare)} of them behind high-loss walls`;
  return [
    ['Carrier', exact(carrierGHz, ' GHz')],
    ['Shadowing', `Log-normal with ${spreadDb}, ${sharing}`],
    [
      'Fading',
      fading.model === 'rayleigh'
        ? 'Rayleigh, independent at each antenna'
        : `Local scattering at a linear array, angular spread ${exact(fading.angularSpreadDeg, '°')}, ${direct}`,
    ],
    [
      'User terminals',
      `One antenna, ${exact(userHeightM, ' m')} high; ${indoor.share > 0 ? indoors : 'outdoors'}, unless a placed user says otherwise`,
    ],
  ];
}

export const METHOD_FACTS: Fact[] = [
  ['Aim', 'The least total transmit power that gives every user its rate, within each cell’s budget'],
  [
    'Power',
    'Radiated watts, unless it is called electrical. Every beam has unit norm. With time slots it is the average over time, and every budget holds in every slot',
  ],
  [
    'Lower bound',
    'The power that users would need with no interference at all. No scheme that serves everyone needs less',
  ],
  [
    'Source of the schemes',
    'Fu, Zhang, Salaün, Sung and Chen, “Zero-forcing Oriented Power Minimization for Multi-cell MISO-NOMA Systems”. The local and coordinated schemes are not part of that paper',
  ],
];
