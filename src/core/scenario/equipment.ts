/** Equipment is a preset: it writes a cell's fields, and is recognised from them. */
import { EQUIPMENT, EQUIPMENT_IDS, POLARISATIONS, portsOf, type EquipmentId } from '../model/equipment';
import type { Antenna, Cell } from './schema';

/** Eight TR 38.901 elements of 8 dBi give 17 dBi, as a common macro panel does. */
export const SECTOR_PANEL = {
  type: '3gpp',
  elements: 8,
  spacingWavelengths: 0.5,
  electricalTiltDeg: 0,
} satisfies Antenna;

/** The radio whose array the cell has, whatever its budget. */
export function equipmentOf({ array }: Pick<Cell, 'array'>): EquipmentId | null {
  if (array?.polarisations !== POLARISATIONS) return null;
  return (
    EQUIPMENT_IDS.find(
      (id) => EQUIPMENT[id].columns === array.columns && EQUIPMENT[id].rows === array.rows,
    ) ?? null
  );
}

/** A massive array brings its own elements. A cell that gives one up needs a panel again. */
function antennaUnder(cell: Cell, id: EquipmentId): Antenna {
  const was = equipmentOf(cell);
  const { stack } = EQUIPMENT[id];
  if (!stack && !(was && EQUIPMENT[was].stack)) return cell.antenna;
  const electricalTiltDeg = cell.antenna.type === '3gpp' ? cell.antenna.electricalTiltDeg : 0;
  return { ...SECTOR_PANEL, ...stack, electricalTiltDeg };
}

export function withEquipment(cell: Cell, id: EquipmentId): Cell {
  const { columns, rows, rowSpacingWavelengths, broadcastGainDb, budgetW, idleW, sleepW, powerSlope } =
    EQUIPMENT[id];
  const ports = portsOf(id);
  return {
    ...cell,
    antennas: ports,
    array: { columns, rows, polarisations: POLARISATIONS, rowSpacingWavelengths },
    antenna: antennaUnder(cell, id),
    broadcastGainDb,
    budgetW,
    transceivers: ports,
    idleW: idleW / ports,
    sleepW: sleepW / ports,
    powerSlope,
  };
}

/** An array keeps its rows and polarisations where the number allows, and otherwise becomes a plain row. */
export function withPorts(cell: Cell, antennas: number): Cell {
  const { array, ...plain } = cell;
  const columns = array ? antennas / (array.rows * array.polarisations) : NaN;
  return array && Number.isInteger(columns)
    ? { ...cell, antennas, array: { ...array, columns } }
    : { ...plain, antennas };
}
