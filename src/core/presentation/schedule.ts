/** The site schedule: one row for each cell, with all that a rigger needs. Its CSV imports back to the same network. */
import type { Duplex } from '../formats/carriers';
import type { Details } from '../formats/import/schedule-details';
import { peakDeg } from '../formats/pattern/cuts';
import { sectorFigures, stackGainDbi, ELEMENT_WIDTH_DEG } from '../formats/pattern/sector';
import { localPlane, roundPoint, type LocalPlane, type Point } from '../geometry/projection';
import { EQUIPMENT, type EquipmentId } from '../model/equipment';
import { carrierOf } from '../scenario/carriers';
import { equipmentOf, SECTOR_PANEL, withEquipment } from '../scenario/equipment';
import { cellsOf, statusOf, type Antenna, type Cell, type Pattern, type Scenario } from '../scenario/schema';
import { tidy, type Columns, type Table } from './report/tidy';
import type { SiteState } from './site-state';

interface AntennaFigures {
  /** "omni", "3gpp", a pattern's name, or null for a sector that its gain and beamwidth describe. */
  antennaModel: string | null;
  /** Behind one port. */
  gainDbi: number;
  beamwidthDeg: number;
  electricalTiltDeg: number;
}

export interface ScheduleRow extends AntennaFigures {
  site: string;
  siteName: string | null;
  state: SiteState;
  /** Null for a scenario with no place on Earth. */
  latitudeDeg: number | null;
  longitudeDeg: number | null;
  xM: number;
  yM: number;
  cell: string;
  carrier: string;
  frequencyMHz: number;
  bandwidthMHz: number;
  duplex: Duplex;
  downlinkShare: number;
  uplinkShare: number;
  heightM: number;
  azimuthDeg: number;
  mechanicalTiltDeg: number;
  /** Null where the array is none of the presets. */
  equipment: EquipmentId | null;
  ports: number;
  powerW: number;
  feederLossDb: number | null;
  /** What the other figures do not give back. */
  details: Details;
}

/** Down to a tenth of a millimetre. */
const DEGREE_DIGITS = [6, 7, 8, 9];
const HALF_POWER_DB = 3;
const RADIO_FIELDS = ['array', 'broadcastGainDb', 'transceivers', 'idleW', 'powerSlope', 'sleepW'] as const;

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** With no more digits than bring it back to its millimetre. */
function lonLatOf(metres: Point, { toLonLat, toMetres }: LocalPlane): Point {
  const exact = toLonLat(metres);
  const holds = (digits: number) =>
    isSame(roundPoint(toMetres(roundPoint(exact, digits)), 3), roundPoint(metres, 3));
  return roundPoint(exact, DEGREE_DIGITS.find(holds) ?? Math.max(...DEGREE_DIGITS));
}

function patternFigures(pattern: Pattern): AntennaFigures {
  const { id, gainDbi, horizontalDb, verticalDb } = pattern;
  const made = sectorFigures(pattern);
  if (made)
    return { antennaModel: null, gainDbi, beamwidthDeg: made.widthDeg, electricalTiltDeg: made.tiltDeg };
  const edgeDb = Math.min(...horizontalDb) + HALF_POWER_DB;
  const beamwidthDeg = horizontalDb.filter((lossDb) => lossDb <= edgeDb).length;
  return { antennaModel: id, gainDbi, beamwidthDeg, electricalTiltDeg: peakDeg(verticalDb, 90) };
}

function ownFigures(antenna: Exclude<Antenna, { type: 'pattern' }>): AntennaFigures {
  if (antenna.type === 'omni')
    return { antennaModel: 'omni', gainDbi: antenna.gainDbi, beamwidthDeg: 360, electricalTiltDeg: 0 };
  const gainDbi = Number(stackGainDbi(antenna.elements).toFixed(2));
  return {
    antennaModel: '3gpp',
    gainDbi,
    beamwidthDeg: ELEMENT_WIDTH_DEG,
    electricalTiltDeg: antenna.electricalTiltDeg,
  };
}

/** Where a cell departs from its equipment, or from having none. */
function cellDetails(cell: Cell, equipment: EquipmentId | null): Details {
  const usual: Partial<Cell> = equipment ? withEquipment(cell, equipment) : {};
  const own = RADIO_FIELDS.filter((field) => !isSame(cell[field], usual[field]));
  const { antenna, asleep } = cell;
  const panel = { ...SECTOR_PANEL, ...(equipment && EQUIPMENT[equipment].stack) };
  const isUsual =
    antenna.type !== '3gpp' ||
    (antenna.elements === panel.elements && antenna.spacingWavelengths === panel.spacingWavelengths);
  return {
    ...Object.fromEntries(own.map((field) => [field, cell[field] ?? null])),
    ...(!isUsual && { antenna }),
    ...(asleep && { asleep }),
  };
}

export function scheduleRows(scenario: Scenario): ScheduleRow[] {
  const { origin } = scenario;
  const plane = origin && localPlane(origin);
  const figures = new Map(scenario.patterns.map((pattern) => [pattern.id, patternFigures(pattern)]));
  const unwritten = new Map(scenario.patterns.map((pattern) => [pattern.id, pattern]));
  return cellsOf(scenario).map(({ site, cell }, index): ScheduleRow => {
    const { antenna } = cell;
    const [carrier, equipment, status] = [
      carrierOf(scenario, cell.carrier),
      equipmentOf(cell),
      statusOf(site),
    ];
    const [longitudeDeg, latitudeDeg] = plane ? lonLatOf([site.xM, site.yM], plane) : [null, null];
    const ofAntenna =
      antenna.type === 'pattern' ? (figures.get(antenna.pattern) as AntennaFigures) : ownFigures(antenna);
    const pattern = antenna.type === 'pattern' && ofAntenna.antennaModel && unwritten.get(antenna.pattern);
    if (pattern) unwritten.delete(pattern.id);
    return {
      site: site.id,
      siteName: site.name ?? null,
      state: status === 'on' && cell.asleep ? 'asleep' : status,
      latitudeDeg,
      longitudeDeg,
      xM: site.xM,
      yM: site.yM,
      cell: cell.id,
      carrier: carrier.id,
      frequencyMHz: Number((1000 * carrier.carrierGHz).toPrecision(12)),
      bandwidthMHz: carrier.bandwidthMHz,
      duplex: carrier.downlinkShare < 1 ? 'TDD' : 'FDD',
      downlinkShare: carrier.downlinkShare,
      uplinkShare: carrier.uplinkShare,
      heightM: cell.heightM,
      azimuthDeg: cell.azimuthDeg < 0 ? cell.azimuthDeg + 360 : cell.azimuthDeg,
      mechanicalTiltDeg: cell.downtiltDeg,
      equipment,
      ports: cell.antennas,
      powerW: cell.budgetW,
      feederLossDb: cell.lossDb ?? null,
      ...ofAntenna,
      details: {
        ...(status !== 'on' && { status }),
        ...(site.locked && { locked: true }),
        ...cellDetails(cell, equipment),
        ...(index === 0 && origin && { origin }),
        ...(pattern && { pattern }),
      },
    };
  });
}

export function scheduleTable(scenario: Scenario): Table {
  const position: Columns<ScheduleRow> = scenario.origin
    ? { latitude_deg: (row) => row.latitudeDeg, longitude_deg: (row) => row.longitudeDeg }
    : { x_m: (row) => row.xM, y_m: (row) => row.yM };
  return tidy(() => scheduleRows(scenario), {
    site: (row) => row.site,
    site_name: (row) => row.siteName,
    ...position,
    cell: (row) => row.cell,
    carrier: (row) => row.carrier,
    frequency_MHz: (row) => row.frequencyMHz,
    bandwidth_MHz: (row) => row.bandwidthMHz,
    duplex: (row) => row.duplex,
    downlink_share: (row) => row.downlinkShare,
    uplink_share: (row) => row.uplinkShare,
    height_m: (row) => row.heightM,
    azimuth_deg: (row) => row.azimuthDeg,
    mechanical_tilt_deg: (row) => row.mechanicalTiltDeg,
    electrical_tilt_deg: (row) => row.electricalTiltDeg,
    equipment: (row) => row.equipment,
    ports: (row) => row.ports,
    power_W: (row) => row.powerW,
    feeder_loss_dB: (row) => row.feederLossDb,
    antenna_model: (row) => row.antennaModel,
    gain_dBi: (row) => row.gainDbi,
    beamwidth_deg: (row) => row.beamwidthDeg,
    other_settings: ({ details }) => (Object.keys(details).length > 0 ? JSON.stringify(details) : null),
  });
}
