/** What a scenario assumes of its network and its radio, in words. */
import { noiseW } from '../../channel/problem';
import { wrapShifts } from '../../geometry/hex';
import { type Antenna, cellsOf, statusOf, type Cell, type Scenario } from '../../scenario/schema';
import { carrierIdOf, carriersOf } from '../../scenario/carriers';
import { equipmentOf } from '../../scenario/equipment';
import {
  formatCount,
  formatDb,
  formatDistance,
  formatNumber,
  formatPercent,
  formatPower,
  wattsToDbm,
} from '../../text/units';
import { capitalised } from '../../text/suggest';
import { linkWords } from '../verdicts/link';
import { describeConsumption } from '../energy';
import { exact, spread, type Fact } from './fact';

export type { Fact };

/** Of longer lists, the rest are only counted. */
const MOST_LINES = 8;

/** A line for each kind of cell, the commonest first. */
function countedBy(cells: Cell[], describe: (cell: Cell) => string): string {
  const kinds = [...Map.groupBy(cells, describe)].sort((a, b) => b[1].length - a[1].length);
  const lines = kinds.map(([kind, some]) => `${formatCount(some.length, 'cell')}: ${kind}`);
  if (lines.length > MOST_LINES)
    lines.splice(MOST_LINES - 1, Infinity, `and ${lines.length - MOST_LINES + 1} other kinds`);
  return lines.join('\n');
}

function describeEquipment(cell: Cell): string {
  const { antennas, array, broadcastGainDb } = cell;
  if (!array) return `a row of ${formatCount(antennas, 'port')}`;
  const layout = `${formatCount(array.columns, 'column')}, ${formatCount(array.rows, 'row')} and ${formatCount(array.polarisations, 'polarisation')}`;
  const gain = broadcastGainDb ? `; ${exact(broadcastGainDb, ' dB')} of broadcast gain` : '';
  return `${equipmentOf(cell) ?? 'an array'}, with ${layout}${gain}`;
}

function describeCarriers(scenario: Scenario): string {
  const cells = Map.groupBy(cellsOf(scenario), ({ cell }) => carrierIdOf(scenario, cell));
  const lines = carriersOf(scenario).map(({ id, carrierGHz, bandwidthMHz, downlinkShare, uplinkShare }) => {
    const band = `${exact(bandwidthMHz, ' MHz')} at ${exact(carrierGHz, ' GHz')}`;
    if (!scenario.carriers) return band;
    const duplex =
      downlinkShare < 1
        ? `TDD with ${formatPercent(downlinkShare)} of the time down and ${formatPercent(uplinkShare)} up`
        : 'FDD';
    return `${id}: ${band}, ${duplex}; ${formatCount(cells.get(id)?.length ?? 0, 'cell')}`;
  });
  return lines.join('\n');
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

export function networkFacts(scenario: Scenario): Fact[] {
  const cells = cellsOf(scenario).map(({ cell }) => cell);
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
    ['Carriers', describeCarriers(scenario)],
    ['Equipment', countedBy(cells, describeEquipment)],
    ['Antenna type', countedBy(cells, ({ antenna }) => describeAntenna(antenna))],
    ['Mast height', spread(cells, ({ heightM }) => heightM, formatDistance)],
    [
      'Mechanical downtilt',
      spread(
        cells,
        ({ downtiltDeg }) => downtiltDeg,
        (tilt) => exact(tilt, '°'),
      ),
    ],
    [
      'Power budget per cell',
      spread(
        cells,
        ({ budgetW }) => budgetW,
        (watts) => `${formatPower(watts)} (${formatDb(wattsToDbm(watts), 'dBm')})`,
      ),
    ],
    [
      'Feeder loss',
      spread(
        cells,
        ({ lossDb = 0 }) => lossDb,
        (lossDb) => exact(lossDb, ' dB'),
      ),
    ],
    ['Electrical power', describeConsumption(scenario)],
  ];
}

export function receiverFacts(scenario: Scenario): Fact[] {
  const { radio } = scenario;
  const noise = `${exact(radio.noiseDbmPerHz, ' dBm/Hz')} with a noise figure of ${exact(radio.noiseFigureDb, ' dB')}`;
  const inBand = spread(
    carriersOf(scenario),
    ({ bandwidthMHz }) => wattsToDbm(noiseW({ ...radio, bandwidthMHz })),
    (dbm) => formatDb(dbm, 'dBm'),
  );
  return [['Noise', `${noise}: ${inBand} in the band`]];
}

export const linkFact = (result: object): Fact => ['Link', capitalised(linkWords(result))];

/** What shapes generated channels, besides the path-loss model. */
export function channelFacts({ radio: { shadowing, shadowingDb, fading } }: Scenario): Fact[] {
  const spreadDb =
    shadowingDb === null ? 'the model’s own spread' : `a spread of ${exact(shadowingDb, ' dB')}`;
  const sharing = shadowing === 'per-link' ? 'shared by a link’s antennas' : 'drawn for each antenna';
  const direct =
    fading.model === 'local-scattering' && fading.ricianFactorDb !== null
      ? `Rician factor ${exact(fading.ricianFactorDb, ' dB')}`
      : 'no direct path';
  return [
    ['Shadowing', `Log-normal with ${spreadDb}, ${sharing}`],
    [
      'Fading',
      fading.model === 'rayleigh'
        ? 'Rayleigh, independent at each antenna'
        : `Local scattering, angular spread ${exact(fading.angularSpreadDeg, '°')}, ${direct}`,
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
