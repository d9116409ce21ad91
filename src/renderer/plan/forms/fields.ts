/** How the scenario's fields are shown. Their types and ranges come from the schema (see rules.ts). */
import { PATH_LOSS_MODELS } from '@core/channel/path-loss';
import { EARTH_MACRO } from '@core/scenario/consumption';
import {
  attachSchema,
  carrierSchema,
  terminalSchema,
  trafficSchema,
  type Carrier,
} from '@core/scenario/schema';
import { isShare, SETTINGS } from '@core/scenario/settings';
import { formatNumber } from '@core/text/units';

export interface FieldInfo {
  label: string;
  unit?: string;
  help?: string;
  /** What an empty field, or no choice, stands for. */
  empty?: string;
  /** The value of an optional field that is left out. Choosing it leaves the field out again. */
  absent?: string | number | boolean;
  /** The names of an enum's values. */
  choices?: Record<string, string>;
  /** A share from 0 to 1, shown in per cent. */
  percent?: boolean;
  /** Takes the form's full width. */
  wide?: boolean;
}

const like = (name: keyof typeof SETTINGS, label = SETTINGS[name].label): FieldInfo => ({
  label,
  unit: SETTINGS[name].unit,
  percent: isShare(name),
  help: SETTINGS[name].help,
});

export const FIELDS: Partial<Record<string, FieldInfo>> = {
  name: { label: 'Name', wide: true },
  xM: { label: 'East (x)', unit: 'm' },
  yM: { label: 'North (y)', unit: 'm' },
  radiusM: { label: 'Radius', unit: 'm' },
  rateMbps: { label: 'Rate', unit: 'Mbit/s', help: 'The rate that each user must get.' },
  users: { label: 'Users', help: 'Drawn anew in each snapshot, evenly over the area.' },
  subscribers: {
    label: 'Subscribers',
    help: 'Their busy-hour traffic decides how many are active at once. Left empty, the number of active users is given instead.',
    empty: 'None',
  },
  gbPerMonth: { ...like('gbPerMonth', 'Data, each'), unit: 'GB/mo' },
  busyHourShare: {
    label: 'Busy hour',
    percent: true,
    help: 'The share of a day’s traffic that falls in its busiest hour.',
  },
  growthPerYear: {
    label: 'Growth a year',
    percent: true,
    help: 'Of all demand, for a forecast or a later year.',
  },
  year: { ...like('year', 'Years ahead'), absent: 0 },
  subscriberShare: {
    label: 'Subscribing',
    percent: true,
    help: 'The share of the population that are subscribers.',
  },
  heightM: { label: 'Height', unit: 'm', help: 'Above the ground.', empty: 'Default' },
  indoor: {
    label: 'Location',
    help: 'By default, the share of users indoors decides in each snapshot.',
    empty: 'Default',
    choices: { true: 'Indoors', false: 'Outdoors' },
  },

  status: {
    label: 'Status',
    help: 'A site that is off keeps its users, who go to other cells. A candidate is not built and brings no users; the optimiser may choose it.',
    absent: 'on',
    choices: { on: 'On', off: 'Off', candidate: 'Candidate' },
  },
  locked: { label: 'Locked', help: 'The optimiser leaves it alone.', absent: false },
  asleep: { label: 'Asleep', help: 'It sends nothing, and its users go to other cells.', absent: false },
  transceivers: {
    label: 'Transceivers',
    help: 'Radio chains, each of which draws the idle or the sleep power. Left empty, there is one for each antenna.',
    empty: 'As antennas',
  },
  idleW: {
    label: 'Idle, each',
    unit: 'W',
    help: `What a transceiver draws on air with no traffic. EARTH’s macro cell draws ${EARTH_MACRO.idleW} W.`,
    absent: EARTH_MACRO.idleW,
  },
  powerSlope: {
    label: 'Slope',
    unit: 'W/W',
    help: `Watts drawn for each watt radiated. EARTH’s macro cell draws ${EARTH_MACRO.powerSlope}.`,
    absent: EARTH_MACRO.powerSlope,
  },
  sleepW: {
    label: 'Asleep, each',
    unit: 'W',
    help: `What a sleeping transceiver draws. EARTH’s macro cell draws ${EARTH_MACRO.sleepW} W.`,
    absent: EARTH_MACRO.sleepW,
  },
  antennas: {
    label: 'Antennas',
    help: 'Transmit antennas in the cell’s array. Zero forcing serves at most this many users.',
  },
  columns: { label: 'Columns', help: 'Of ports, half a wavelength apart.' },
  rows: { label: 'Rows', help: 'Of ports, above each other.' },
  polarisations: { label: 'Polarisations', help: 'Two for a cross-polar panel.' },
  rowSpacingWavelengths: { label: 'Row spacing', unit: 'λ', help: 'Between rows of ports, in wavelengths.' },
  lossDb: {
    label: 'Feeder loss',
    unit: 'dB',
    help: 'In cables and combiners, on the downlink and the uplink.',
    absent: 0,
  },
  broadcastGainDb: {
    label: 'Broadcast gain',
    unit: 'dB',
    help: 'Of the sweep of broadcast beams. It raises RSRP, and so which cell a user joins.',
    absent: 0,
  },
  budgetW: {
    label: 'Power budget',
    help: 'The most that the cell may send over all its beams. Type it in W, mW, dBm or dBW.',
  },
  azimuthDeg: { label: 'Azimuth', unit: '°', help: 'Where the cell faces, clockwise from north.' },
  downtiltDeg: { label: 'Downtilt', unit: '°', help: 'Mechanical tilt; positive is downwards.' },
  gainDbi: { label: 'Gain', unit: 'dBi', help: 'The same in every direction.' },
  elements: {
    label: 'Stacked elements',
    help: 'Elements above each other behind each antenna. More make the beam flatter and stronger.',
  },
  spacingWavelengths: {
    label: 'Element spacing',
    unit: 'λ',
    help: 'Between stacked elements, in wavelengths.',
  },
  electricalTiltDeg: {
    label: 'Electrical tilt',
    unit: '°',
    help: 'Steers the stack downwards in every direction alike.',
  },

  association: {
    label: 'Users attach to',
    help: 'The rule for users that are not pinned to a cell.',
    wide: true,
    choices: { nearest: 'The nearest site', strongest: 'The strongest signal' },
  },
  perCell: like('usersPerCell', 'Users per cell'),
  load: { ...like('load', 'Load'), absent: 1 },
  minDistanceM: {
    label: 'Least distance',
    unit: 'm',
    help: 'Random users, and those of demand areas, keep this far from sites.',
  },
  pinned: {
    label: 'Served by the cell they fall in',
    help: 'As in the paper. Otherwise the association rule decides.',
  },
  isdM: like('isdM', 'Site spacing'),
  wrapAround: {
    label: 'Wrap-around',
    help: 'Repeats the grid on all sides, so that edge cells meet as much interference as the centre.',
  },
  alpha: like('alpha', 'Threshold α'),
  maxClusterSize: {
    label: 'Largest cluster',
    help: 'The most users that may share one beam in CCUC and PCUC.',
    empty: 'No cap',
  },
  seed: { label: 'Seed', help: 'The same seed gives the same snapshots.' },

  bandwidthMHz: like('bandwidthMHz', 'Bandwidth'),
  carrierGHz: {
    label: 'Carrier',
    unit: 'GHz',
    help: 'Used by the 3GPP, COST-231 and terrain models, and for the loss through walls.',
  },
  downlinkShare: { label: 'Downlink time', percent: true, help: 'The usual frame, DDDSU, gives it 74.3%.' },
  uplinkShare: { label: 'Uplink time', percent: true, help: 'The usual frame, DDDSU, gives it 22.9%.' },
  rsrpDbm: { label: 'Least RSRP', unit: 'dBm', help: 'Below it, a user cannot join the cell.' },
  uplinkMbps: {
    label: 'Least uplink',
    unit: 'Mbit/s',
    help: 'What the cell must be able to receive from the user.',
  },
  noiseRiseDb: {
    label: 'Noise rise',
    unit: 'dB',
    help: 'A margin for other users’ interference at the mast.',
  },
  beamwidthDeg: {
    label: 'Beamwidth',
    unit: '°',
    help: 'With one, it points at its cell and hears others less.',
    empty: 'All round',
  },
  powerDbm: { label: 'Uplink power', unit: 'dBm', help: 'A phone sends 23 dBm.' },
  noiseDbmPerHz: {
    label: 'Noise density',
    unit: 'dBm/Hz',
    help: 'Thermal noise is −174 dBm/Hz at room temperature.',
  },
  noiseFigureDb: { label: 'Noise figure', unit: 'dB', help: 'The noise that a user’s receiver adds.' },
  efficiency: like('efficiency'),
  gapDb: like('gapDb'),
  sicResidual: like('sicResidual'),
  channelError: like('channelError'),
  userHeightM: { label: 'User height', unit: 'm', help: 'Of users outdoors or on a ground floor.' },
  lineOfSight: {
    label: 'Line of sight',
    help: 'Whether links are unobstructed.',
    wide: true,
    choices: { random: 'Drawn by distance', always: 'Always', never: 'Never' },
  },
  buildingHeightM: { label: 'Building height', unit: 'm', help: 'The average in the area.' },
  streetWidthM: { label: 'Street width', unit: 'm', help: 'The average in the area.' },
  metropolitan: { label: 'Metropolitan centre', help: 'Otherwise a medium-sized city or a suburb.' },
  stepM: {
    label: 'Profile step',
    unit: 'm',
    help: 'Between the points at which a path reads the ground. Among trees or buildings, a shorter step gives more loss.',
  },
  clutter: {
    label: 'Trees and buildings',
    help: 'Round the user agrees far better with measurements than along the whole path.',
    absent: 'profile',
    wide: true,
    choices: { terminal: 'Round the user', profile: 'Along the path' },
  },
  clutterM: {
    label: 'Their height',
    unit: 'm',
    help: 'Round the user, where there is no land cover.',
    absent: 0,
  },
  timePercent: {
    label: 'Time',
    unit: '%',
    help: 'The loss is not exceeded for this share of the time. 50% is the median; less lets distant cells in.',
  },
  deltaN: {
    label: 'Lapse rate ΔN',
    unit: 'N/km',
    help: 'How fast the air’s refractivity falls with height, which bends rays round the Earth.',
  },
  n0: {
    label: 'Refractivity N0',
    unit: 'N',
    help: 'Of the air at sea level. It matters only far beyond the horizon.',
  },
  referenceM: { label: 'Reference distance', unit: 'm', help: 'Where the reference loss holds.' },
  referenceLossDb: { label: 'Reference loss', unit: 'dB', help: 'The path loss at the reference distance.' },
  exponent: {
    label: 'Exponent',
    help: 'Ten times the distance costs ten times this many dB; 2 is free space.',
  },
  shadowing: {
    ...like('shadowing', 'Drawn'),
    choices: { 'per-link': 'Per link', 'per-antenna': 'Per antenna' },
  },
  shadowingDb: {
    label: 'Spread',
    unit: 'dB',
    help: 'The standard deviation. Left empty, it is the path-loss model’s own.',
    empty: 'Model’s',
  },
  angularSpreadDeg: {
    label: 'Angular spread',
    unit: '°',
    help: 'How widely paths scatter round a user’s direction, seen from the mast.',
  },
  elevationSpreadDeg: {
    label: 'Elevation spread',
    unit: '°',
    help: 'The same upwards and downwards, for arrays with rows.',
    absent: 2,
  },
  ricianFactorDb: {
    label: 'Rician factor',
    unit: 'dB',
    help: 'Direct power over scattered power. Left empty, there is no direct path.',
    empty: 'None',
  },
  share: { label: 'Users indoors', percent: true, help: 'The chance that a user is inside a building.' },
  highLossShare: {
    label: 'High-loss walls',
    percent: true,
    help: 'The share of indoor users behind coated glass and concrete.',
  },
  minFloors: { label: 'Fewest floors', help: 'Of an indoor user’s building; it is on any of them.' },
  maxFloors: { label: 'Most floors', help: 'Of an indoor user’s building; it is on any of them.' },
  latitudeDeg: { label: 'Latitude', unit: '°', help: 'North is positive.' },
  longitudeDeg: { label: 'Longitude', unit: '°', help: 'East is positive.' },
  unit: { label: 'Heights are in', wide: true, choices: { m: 'Metres', ft: 'Feet' } },
  sea: {
    label: 'At or below 0 m is sea',
    help: 'Paths then run over water at 0 m, and not along the sea floor. Leave it off for land below sea level.',
    wide: true,
  },
  opacity: { label: 'Opacity', percent: true },
};

/** Where a field means something else than its namesakes. */
const OWN_FIELDS = new Map<object, typeof FIELDS>([
  [carrierSchema, { id: { label: 'Name', wide: true } }],
  [
    attachSchema,
    {
      noiseFigureDb: {
        label: 'Cell’s noise figure',
        unit: 'dB',
        help: 'The noise that the mast’s receiver adds.',
      },
    },
  ],
  [terminalSchema, { gainDbi: { label: 'Gain', unit: 'dBi', help: 'Towards its cell.' } }],
  [
    trafficSchema,
    {
      rateMbps: {
        label: 'Rate when active',
        unit: 'Mbit/s',
        help: 'What an active user of the population must get.',
      },
    },
  ],
]);

export const fieldInfo = (schema: object, name: string): FieldInfo =>
  OWN_FIELDS.get(schema)?.[name] ?? FIELDS[name] ?? { label: name };

export const isTdd = ({ downlinkShare, uplinkShare }: Carrier): boolean =>
  downlinkShare < 1 || uplinkShare < 1;

export const describeCarrier = (carrier: Carrier): string =>
  `${formatNumber(carrier.bandwidthMHz, 4)} MHz at ${formatNumber(carrier.carrierGHz, 3)} GHz, ${isTdd(carrier) ? 'TDD' : 'FDD'}`;

export const MODEL_CHOICES = {
  pathLoss: Object.entries(PATH_LOSS_MODELS).map(([value, { label, help }]) => ({ value, label, help })),
  fading: [
    {
      value: 'rayleigh',
      label: 'Independent Rayleigh',
      help: 'Every antenna fades on its own, so a user’s direction does not matter.',
    },
    {
      value: 'local-scattering',
      label: 'Local scattering',
      help: 'Correlated across the array, so users in one direction can share a beam.',
    },
  ],
};
