/** What users carry, or have on the roof. */
import type { Scenario, TerminalType } from './schema';

export const PHONE: TerminalType = { id: 'phone', gainDbi: 0, beamwidthDeg: null, powerDbm: 23 };

/** A common outdoor panel for fixed wireless. Its figures are assumptions. */
export const ROOF_ANTENNA: TerminalType = {
  id: 'roof',
  gainDbi: 12,
  beamwidthDeg: 45,
  powerDbm: 23,
  heightM: 6,
  indoor: false,
};

/** The scenario's own, and the phone unless it has one of that id. */
export function terminalsOf({ terminals = [] }: Pick<Scenario, 'terminals'>): TerminalType[] {
  return terminals.some(({ id }) => id === PHONE.id) ? terminals : [PHONE, ...terminals];
}

/** The terminal that a user or an area names, or the phone. */
export const terminalOf = (scenario: Pick<Scenario, 'terminals'>, id = PHONE.id): TerminalType =>
  scenario.terminals?.find((terminal) => terminal.id === id) ?? PHONE;
