/** One row's cell: the row's own figures first, then its equipment's, then the defaults. */
import {
  EQUIPMENT,
  EQUIPMENT_IDS,
  POLARISATIONS,
  portsOf,
  usualEquipment,
  type EquipmentId,
} from '../../model/equipment';
import { carrierIdOf } from '../../scenario/carriers';
import { equipmentOf, withEquipment, withPorts } from '../../scenario/equipment';
import { cellsOf, type Carrier, type Cell, type Scenario } from '../../scenario/schema';
import { quote } from '../../text/suggest';
import { formatCount, formatNumber, formatPower, fromDb, toDb } from '../../text/units';
import { isOmni, type Antennas, type Chosen } from './antennas';
import type { Field } from './fields';
import type { Findings } from './findings';
import type { Values } from './row-values';
import { withDetails } from './schedule-details';
import type { Defaults, ImportOptions } from './types';

export interface Building {
  base: Scenario;
  options: ImportOptions;
  defaults: Defaults;
  antennas: Antennas;
  findings: Findings;
}

export interface Built {
  sector: Values;
  carrier: Carrier;
  chosen: Chosen;
  equipment: EquipmentId | null;
  cell: Cell;
}

/** No one port of a massive array has more, so such a gain is that of its whole beam. */
const MOST_PORT_DBI = 20;
const LARGEST_OMNI: EquipmentId = '4T4R';

const isMassive = (id: EquipmentId | null): boolean => id !== null && EQUIPMENT[id].stack !== null;
const hasBeamGain = ({ gain = 0, exact }: Values, id: EquipmentId | null): boolean =>
  isMassive(id) && gain > MOST_PORT_DBI && !exact;

/** A pattern file holds its own electrical tilt, and an omni has none. */
const lacksTilt = ({ sector, chosen: { source } }: Pick<Built, 'sector' | 'chosen'>): boolean =>
  source !== 'file' && source !== 'omni' && (sector.tilt ?? sector.electricalTilt) === undefined;

export function createCellBuilder({ base, options, defaults, antennas }: Building) {
  const inUse = new Map(
    cellsOf(base).flatMap(({ cell }) => {
      const id = equipmentOf(cell);
      return id ? [[carrierIdOf(base, cell), id] as const] : [];
    }),
  );
  const { antennas: chosenPorts, power: chosenW } = options.defaults ?? {};

  /** The largest radio within the ports, or else the carrier's. Cells added to a scenario are like those it has. */
  function equipmentFor(sector: Values, { id, carrierGHz }: Carrier): EquipmentId | null {
    if (!sector.radioPorts && (sector.exact || (!options.realistic && inUse.size === 0))) return null;
    const ports = sector.antennas ?? chosenPorts;
    if (ports) return EQUIPMENT_IDS.findLast((each) => portsOf(each) <= ports) ?? EQUIPMENT_IDS[0];
    const usual = inUse.get(id) ?? usualEquipment(carrierGHz);
    return isOmni(sector) && portsOf(usual) > portsOf(LARGEST_OMNI) ? LARGEST_OMNI : usual;
  }

  return (id: string, sector: Values, carrier: Carrier): Built => {
    const equipment = equipmentFor(sector, carrier);
    const radio = equipment && EQUIPMENT[equipment];
    const ports = sector.antennas ?? chosenPorts ?? (equipment ? portsOf(equipment) : defaults.antennas);
    const beamDb = radio?.stack ? toDb(ports / POLARISATIONS) : 0;
    const portDbi = hasBeamGain(sector, equipment) && Number((Number(sector.gain) - beamDb).toFixed(2));
    const chosen = antennas.choose(portDbi === false ? sector : { ...sector, gain: portDbi }, radio?.stack);
    const { power, eirp, loss, azimuth = 0 } = sector;
    const radiatedDb =
      chosen.gainDbi + (sector.gain === undefined || portDbi !== false ? beamDb : 0) - (loss ?? 0);
    const ofEirp = eirp === undefined ? undefined : Number((eirp / fromDb(radiatedDb)).toPrecision(12));
    const plain: Cell = {
      id,
      ...(base.carriers && { carrier: carrier.id }),
      antennas: ports,
      ...(loss !== undefined && { lossDb: loss }),
      budgetW: power ?? ofEirp ?? chosenW ?? radio?.budgetW ?? defaults.power,
      heightM: sector.height ?? defaults.height,
      azimuthDeg: azimuth < 0 ? azimuth + 360 : azimuth % 360,
      downtiltDeg: lacksTilt({ sector, chosen }) ? defaults.tilt : (sector.tilt ?? 0),
      antenna: chosen.antenna,
    };
    const { budgetW, antenna } = plain;
    const cell = equipment
      ? { ...withPorts(withEquipment(plain, equipment), ports), budgetW, antenna }
      : plain;
    return {
      sector,
      carrier,
      chosen,
      equipment,
      cell: sector.exact ? withDetails(cell, sector.exact) : cell,
    };
  };
}

export function reportCellDefaults(cells: Built[], { defaults, findings }: Building): void {
  type Test = (built: Built) => boolean;
  const count = (test: Test) => cells.filter(test).length;
  function report(fields: Field[], lacks: Test, what: (built: Built) => string): void {
    for (const [text, { length }] of Map.groupBy(cells.filter(lacks), what))
      findings.filledIn(`${text}, for ${formatCount(length, 'cell')}.`, ...fields);
  }
  const without =
    (...fields: (keyof Values)[]): Test =>
    ({ sector }) =>
      fields.every((field) => sector[field] === undefined);
  const gainless =
    (wanted: Chosen['source']): Test =>
    ({ sector, chosen }) =>
      chosen.source === wanted && sector.gain === undefined;
  report(['height'], without('height'), () => `Antenna height ${formatNumber(defaults.height)} m`);
  report(['power'], without('power', 'eirp'), ({ cell }) => `Power budget ${formatPower(cell.budgetW)}`);
  report(['antennas'], without('antennas'), ({ cell, equipment, carrier }) =>
    equipment
      ? `${equipmentOf(cell) ?? `${cell.antennas}-port`} radios on the carrier ${quote(carrier.id)}`
      : `${formatCount(cell.antennas, 'antenna')} in the array`,
  );
  report(
    ['azimuth', 'gain'],
    gainless('omni'),
    () => `An omni antenna of ${formatNumber(defaults.gain ?? 0)} dBi`,
  );
  report(
    ['azimuth'],
    ({ sector, chosen }) => chosen.source === 'omni' && sector.gain !== undefined && !sector.exact,
    () => 'An omni antenna with the row’s gain',
  );
  report(['gain', 'beamwidth'], gainless('sector'), () => 'A 65° sector antenna of 17 dBi (TR 38.901)');
  report(['gain'], gainless('made'), ({ chosen }) => `Antenna gain ${formatNumber(chosen.gainDbi)} dBi`);
  report(
    ['beamwidth'],
    ({ sector, chosen }) => chosen.source === 'made' && !sector.exact,
    () => 'A sector pattern made for that gain and the row’s beamwidth, or 65°',
  );
  report(
    ['azimuth'],
    ({ sector, chosen }) => chosen.source === 'file' && sector.azimuth === undefined,
    () => 'Azimuth 0°',
  );
  report(['tilt', 'electricalTilt'], lacksTilt, () => `Downtilt ${formatNumber(defaults.tilt)}°`);
  findings.noteCount(
    count(
      ({ sector, chosen }) => sector.power === undefined && sector.eirp !== undefined && chosen.gainDbi !== 0,
    ),
    'cell',
    'had radiated power (EIRP or ERP). The power budget is that less the gain of the cell’s antenna.',
  );
  findings.noteCount(
    count(({ sector, chosen }) => chosen.source === 'omni' && Boolean(sector.tilt || sector.electricalTilt)),
    'cell',
    'had a tilt, which does nothing to an omni antenna without a pattern file.',
  );
  findings.noteCount(
    count(({ sector, chosen, equipment }) => hasBeamGain(sector, equipment) && chosen.source === 'made'),
    'cell',
    `with a massive array had over ${MOST_PORT_DBI} dBi. That was taken for the whole beam’s gain, and shared among the ports.`,
  );
  findings.noteCount(
    count(
      ({ chosen, equipment }) =>
        isMassive(equipment) && chosen.source === 'file' && chosen.gainDbi > MOST_PORT_DBI,
    ),
    'cell',
    `with a massive array had a pattern of over ${MOST_PORT_DBI} dBi. It counts for each port, so if it is the whole beam’s, the array’s gain counts twice.`,
  );
}
