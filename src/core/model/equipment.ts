/**
 * Common radios. Watts are for the whole radio, from the model of Golard et al. (PIMRC 2024) with the parameters of
 * Peschiera et al. (arXiv 2505.15445). Layouts follow 3GPP's evaluation set-ups. Budgets and broadcast gains are assumptions.
 */
export interface Equipment {
  columns: number;
  rows: number;
  rowSpacingWavelengths: number;
  /** The elements behind each port. Null where the ports feed the cell's own panel. */
  stack: { elements: number; spacingWavelengths: number } | null;
  broadcastGainDb: number;
  budgetW: number;
  idleW: number;
  sleepW: number;
  powerSlope: number;
}

/** Of every radio here. */
export const POLARISATIONS = 2;

const PANEL = { rows: 1, rowSpacingWavelengths: 0.5, stack: null, broadcastGainDb: 0 };
const MASSIVE = { columns: 8, broadcastGainDb: 9, budgetW: 200 };

export const EQUIPMENT = {
  '2T2R': { ...PANEL, columns: 1, budgetW: 40, idleW: 330, sleepW: 223, powerSlope: 2.34 },
  '4T4R': { ...PANEL, columns: 2, budgetW: 80, idleW: 348, sleepW: 234, powerSlope: 2.34 },
  '8T8R': {
    ...PANEL,
    columns: 4,
    broadcastGainDb: 6,
    budgetW: 200,
    idleW: 493,
    sleepW: 390,
    powerSlope: 2.36,
  },
  '32T32R': {
    ...MASSIVE,
    rows: 2,
    rowSpacingWavelengths: 3.2,
    stack: { elements: 4, spacingWavelengths: 0.8 },
    idleW: 597,
    sleepW: 477,
    powerSlope: 2.57,
  },
  '64T64R': {
    ...MASSIVE,
    rows: 4,
    rowSpacingWavelengths: 2.1,
    stack: { elements: 3, spacingWavelengths: 0.7 },
    idleW: 712,
    sleepW: 550,
    powerSlope: 2.91,
  },
} as const satisfies Record<string, Equipment>;

export type EquipmentId = keyof typeof EQUIPMENT;

/** Smallest first. */
export const EQUIPMENT_IDS = Object.keys(EQUIPMENT) as [EquipmentId, ...EquipmentId[]];

export const portsOf = (id: EquipmentId): number =>
  EQUIPMENT[id].columns * EQUIPMENT[id].rows * POLARISATIONS;

/** What a band most often has, where nothing says how many ports: low bands, LTE's mid bands, and NR's. */
export const usualEquipment = (carrierGHz: number): EquipmentId =>
  carrierGHz < 1 ? '2T2R' : carrierGHz < 3 ? '4T4R' : '64T64R';

export const equipmentWithPorts = (ports: number): EquipmentId | null =>
  EQUIPMENT_IDS.find((id) => portsOf(id) === ports) ?? null;
