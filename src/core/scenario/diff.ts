/** What differs between scenarios, in words, for runs that are shown together. */
import { LINK_FIELDS } from '../model/link';
import { formatCount, formatNumber, formatPercent } from '../text/units';
import { carrierIdOf, carriersOf } from './carriers';
import { consumptionOf } from './consumption';
import { equipmentOf } from './equipment';
import { cellsOf, isOnAir, statusOf, type Carrier, type Cell, type Scenario } from './schema';
import { formatSetting, readSetting, SETTINGS, type SettingName } from './settings';
import { terminalsOf } from './terminals';
import { countSubscribers, trafficOf } from './traffic';

interface Aspect {
  label: string;
  text(scenario: Scenario): string;
  /** What the text sums up, where scenarios can differ in it and still get the same text. */
  detail?(scenario: Scenario): unknown;
}

const withUnit = (value: number, unit: string): string =>
  `${formatNumber(value, 6)}${unit === '°' ? '' : ' '}${unit}`.trim();
const cells = (scenario: Scenario): Cell[] => cellsOf(scenario).map(({ cell }) => cell);

/** One value, or the least and the greatest. */
function span(values: number[], unit: string): string {
  if (values.length === 0) return 'none';
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  return `${least === greatest ? '' : `${formatNumber(least, 6)} to `}${withUnit(greatest, unit)}`;
}

/** With several carriers, each by its id. */
const perCarrier = (scenario: Scenario, text: (carrier: Carrier) => string): string =>
  carriersOf(scenario)
    .map((carrier, _, { length }) => (length > 1 ? `${carrier.id}: ` : '') + text(carrier))
    .join('; ');

const describeFields = (fields: object): string =>
  Object.entries(fields)
    .map(([key, value]) => `${key} ${value ?? 'none'}`)
    .join(', ');

/** "3gpp-uma (lineOfSight random)". */
function describeChoice({ model, ...parameters }: { model: string }): string {
  const list = describeFields(parameters);
  return list ? `${model} (${list})` : model;
}

const setting = (name: SettingName): Aspect => ({
  label: SETTINGS[name].label,
  text: (scenario) => formatSetting(name, readSetting(scenario, name)),
});

/** Numbers of each cell or user. Their order counts only where they are not all the same. */
const spanning = (label: string, unit: string, values: (scenario: Scenario) => number[]): Aspect => ({
  label,
  text: (scenario) => span(values(scenario), unit),
  detail: (scenario) => (new Set(values(scenario)).size > 1 ? values(scenario) : null),
});

const perCell = (
  label: string,
  unit: string,
  key: 'antennas' | 'budgetW' | 'heightM' | 'azimuthDeg' | 'downtiltDeg',
): Aspect => spanning(label, unit, (scenario) => cells(scenario).map((cell) => cell[key]));

const ASPECTS: Aspect[] = [
  {
    label: 'Sites',
    text: (s) => `${formatCount(s.sites.length, 'site')}, ${formatCount(cells(s).length, 'cell')}`,
    detail: (s) => [
      s.grid?.isdM,
      s.sites.map(({ id, xM, yM, cells }) => [
        id,
        xM,
        yM,
        cells.map((cell) => s.carriers && carrierIdOf(s, cell)),
      ]),
    ],
  },
  {
    label: 'Cells off the air',
    text: (s) => formatCount(cellsOf(s).filter((entry) => !isOnAir(entry)).length),
    detail: (s) =>
      cellsOf(s).flatMap((entry) => (isOnAir(entry) ? [] : [entry.cell.id, statusOf(entry.site)])),
  },
  setting('isdM'),
  { label: 'Wrap-around', text: ({ grid }) => (grid?.wrapAround ? 'on' : 'off') },
  perCell(SETTINGS.antennas.label, '', 'antennas'),
  perCell(SETTINGS.budgetW.label, 'W', 'budgetW'),
  {
    label: 'Equipment',
    text: (s) => [...new Set(cells(s).map((cell) => equipmentOf(cell) ?? 'other'))].sort().join(', '),
    detail: (s) =>
      [
        ...new Set(
          cells(s).map(({ array, broadcastGainDb = 0 }) => JSON.stringify([array, broadcastGainDb])),
        ),
      ].sort(),
  },
  spanning('Feeder loss', 'dB', (s) => cells(s).map(({ lossDb = 0 }) => lossDb)),
  perCell('Antenna height', 'm', 'heightM'),
  perCell('Azimuth', '°', 'azimuthDeg'),
  perCell('Downtilt', '°', 'downtiltDeg'),
  {
    label: 'Antenna type',
    text: (s) => [...new Set(cells(s).map(({ antenna }) => antenna.type))].sort().join(', ') || 'none',
    detail: (s) => {
      const antennas = cells(s).map(({ antenna }) => JSON.stringify(antenna));
      return [new Set(antennas).size > 1 ? antennas : antennas[0], s.patterns];
    },
  },
  spanning('Idle power per transceiver', 'W', (s) => cells(s).map((cell) => consumptionOf(cell).idleW)),
  spanning('Sleep power per transceiver', 'W', (s) => cells(s).map((cell) => consumptionOf(cell).sleepW)),
  spanning('Power slope', '', (s) => cells(s).map((cell) => consumptionOf(cell).powerSlope)),
  spanning('Transceivers, where stated', '', (s) => cells(s).flatMap((cell) => cell.transceivers ?? [])),
  {
    label: 'Placed users',
    text: ({ users }) => formatCount(users.length),
    detail: ({ users }) =>
      users.map(({ id, xM, yM, cell, heightM, indoor }) => [id, xM, yM, cell, heightM, indoor]),
  },
  setting('usersPerCell'),
  setting('load'),
  setting('year'),
  {
    label: 'Subscribers',
    text: (s) => formatCount(Math.round(countSubscribers(s))),
    detail: ({ population }) => population,
  },
  { label: 'Traffic', text: (s) => describeFields(trafficOf(s)) },
  {
    label: 'Boundary',
    text: ({ boundary }) => (boundary ? formatCount(boundary.polygons.length, 'polygon') : 'none'),
    detail: ({ boundary }) => boundary,
  },
  {
    label: 'Users are drawn for',
    text: ({ demandSites }) => (demandSites ? 'an earlier layout' : 'the sites as they stand'),
    detail: ({ demandSites }) => demandSites,
  },
  {
    label: 'Demand areas',
    text: ({ areas }) =>
      `${areas.length}, with ${formatCount(
        areas.reduce((sum, { users, subscribers }) => sum + (subscribers === undefined ? users : 0), 0),
        'user',
      )}`,
    detail: ({ areas }) =>
      areas.map(({ id, shape, users, subscribers }) => [id, shape, subscribers ?? users]),
  },
  spanning(SETTINGS.rateMbps.label, 'Mbit/s', ({ users, areas, randomUsers }) =>
    [...users, ...areas, ...(randomUsers.perCell > 0 ? [randomUsers] : [])].map(({ rateMbps }) => rateMbps),
  ),
  { label: 'Least distance to a site', text: ({ randomUsers }) => withUnit(randomUsers.minDistanceM, 'm') },
  { label: 'Association', text: ({ association }) => association },
  {
    label: 'Random users stay in their cell',
    text: ({ randomUsers }) => (randomUsers.pinned ? 'yes' : 'no'),
  },
  setting('alpha'),
  setting('maxClusterSize'),
  {
    label: SETTINGS.bandwidthMHz.label,
    text: (s) => perCarrier(s, ({ bandwidthMHz }) => withUnit(bandwidthMHz, 'MHz')),
  },
  ...LINK_FIELDS.map(setting),
  { label: 'Carrier', text: (s) => perCarrier(s, ({ carrierGHz }) => withUnit(carrierGHz, 'GHz')) },
  {
    label: 'Share of time, down and up',
    text: (s) =>
      perCarrier(s, (each) => [each.downlinkShare, each.uplinkShare].map(formatPercent).join(' and ')),
  },
  { label: 'Attachment', text: ({ attach }) => (attach ? describeFields(attach) : 'not checked') },
  {
    label: 'Terminals',
    text: (s) =>
      terminalsOf(s)
        .map(({ id }) => id)
        .join(', '),
    detail: (s) => [
      terminalsOf(s),
      [...s.users, ...s.areas, s.randomUsers].flatMap((each, index) =>
        each.terminal ? [index, each.terminal] : [],
      ),
    ],
  },
  { label: 'Noise density', text: ({ radio }) => withUnit(radio.noiseDbmPerHz, 'dBm/Hz') },
  { label: 'Noise figure', text: ({ radio }) => withUnit(radio.noiseFigureDb, 'dB') },
  { label: 'Path loss', text: ({ radio }) => describeChoice(radio.pathLoss) },
  {
    label: 'Terrain',
    text: ({ ground }) => ground?.terrain?.source ?? 'none',
    detail: ({ ground }) => ground?.terrain,
  },
  {
    label: 'Land cover',
    text: ({ ground }) => ground?.landCover?.source ?? 'none',
    detail: ({ ground }) => ground?.landCover,
  },
  {
    label: 'Calibration',
    text: (s) => perCarrier(s, ({ calibration = s.radio.calibration }) => calibration?.source ?? 'none'),
    detail: (s) => carriersOf(s).map(({ calibration = s.radio.calibration }) => calibration),
  },
  setting('shadowing'),
  setting('shadowingDb'),
  { label: 'Fading', text: ({ radio }) => describeChoice(radio.fading) },
  { label: 'User height', text: ({ radio }) => withUnit(radio.userHeightM, 'm') },
  {
    label: 'Users indoors',
    text: ({ radio: { indoor } }) =>
      `${formatPercent(indoor.share)} (${formatPercent(indoor.highLossShare)} high-loss, ${indoor.minFloors} to ${indoor.maxFloors} floors)`,
  },
];

/** The aspects in which the scenarios differ, with one value for each. Those that only read alike get letters. */
export function diffScenarios(scenarios: Scenario[]): { label: string; values: string[] }[] {
  return ASPECTS.flatMap(({ label, text, detail }) => {
    const texts = scenarios.map(text);
    const details = scenarios.map((scenario) => JSON.stringify(detail?.(scenario)));
    const values = texts.map((value, index) => {
      const variants = [...new Set(details.filter((_, other) => texts[other] === value))];
      const letter = String.fromCharCode(65 + variants.indexOf(details[index]));
      return variants.length > 1 ? `${value} (variant ${letter})` : value;
    });
    return new Set(values).size > 1 ? [{ label, values }] : [];
  });
}
