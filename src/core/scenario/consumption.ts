/**
 * What cells draw from the mains, by the linear model of the EARTH project (Auer et al., "How much energy is needed to
 * run a wireless network?", IEEE Wireless Communications, 2011):
 *
 *   on air: transceivers · idleW + powerSlope · radiated watts      asleep: transceivers · sleepW
 *
 * A transceiver is the radio chain behind one antenna port. A site that is off or not built draws nothing.
 */
import { cellsOf, isOnAir, statusOf, type Cell, type Scenario, type Site } from './schema';

/** EARTH's figures for a macro cell. */
export const EARTH_MACRO = { idleW: 130, powerSlope: 4.7, sleepW: 75 } as const;

const HOURS_A_YEAR = 8760;

export function consumptionOf(cell: Cell): Required<Pick<Cell, 'transceivers' | keyof typeof EARTH_MACRO>> {
  return {
    transceivers: cell.transceivers ?? cell.antennas,
    idleW: cell.idleW ?? EARTH_MACRO.idleW,
    powerSlope: cell.powerSlope ?? EARTH_MACRO.powerSlope,
    sleepW: cell.sleepW ?? EARTH_MACRO.sleepW,
  };
}

export function cellElectricalW(entry: { site: Site; cell: Cell }, radiatedW: number): number {
  const { transceivers, idleW, powerSlope, sleepW } = consumptionOf(entry.cell);
  if (isOnAir(entry)) return transceivers * idleW + powerSlope * radiatedW;
  return statusOf(entry.site) === 'on' ? transceivers * sleepW : 0;
}

/** The whole network's, from each cell's radiated watts. Without those, what it draws with no traffic. */
export function electricalW(scenario: Scenario, radiatedW?: ArrayLike<number>): number {
  return cellsOf(scenario).reduce(
    (sum, entry, cell) => sum + cellElectricalW(entry, radiatedW?.[cell] ?? 0),
    0,
  );
}

/** Of a power that is drawn all year round. */
export const kilowattHoursAYear = (watts: number): number => (watts * HOURS_A_YEAR) / 1000;

/** The slope that all cells on air share, or null where they differ. */
export function commonSlope(scenario: Scenario): number | null {
  const slopes = cellsOf(scenario)
    .filter(isOnAir)
    .map(({ cell }) => consumptionOf(cell).powerSlope);
  return slopes.every((slope) => slope === slopes[0]) ? (slopes[0] ?? 0) : null;
}

/** For a study, which keeps only the total radiated power. It is exact where the cells on air share their slope. */
export function meanSlope(scenario: Scenario): number {
  const cells = cellsOf(scenario).filter(isOnAir);
  const sum = cells.reduce((total, { cell }) => total + consumptionOf(cell).powerSlope, 0);
  return commonSlope(scenario) ?? sum / cells.length;
}
