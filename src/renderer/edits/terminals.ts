import type { Scenario, TerminalType } from '@core/scenario/schema';
import { PHONE, ROOF_ANTENNA, terminalsOf } from '@core/scenario/terminals';
import { peek } from './draft';
import { patched } from './items';

/** The scenario's own, and the roof antenna, which joins them when it is first chosen. */
export function terminalsOnOffer(scenario: Scenario): TerminalType[] {
  const own = terminalsOf(scenario);
  return own.some(({ id }) => id === ROOF_ANTENNA.id) ? own : [...own, ROOF_ANTENNA];
}

const NAMES = new Map([
  [PHONE.id, 'Phone'],
  [ROOF_ANTENNA.id, 'Roof antenna'],
]);

export const terminalName = (id: string): string => NAMES.get(id) ?? id;

/** Lists the terminal in the scenario, unless one of its id is there. */
export function listTerminal(draft: Scenario, terminal: TerminalType): void {
  const { terminals = [] } = peek(draft);
  if (!terminals.some(({ id }) => id === terminal.id)) draft.terminals = [...terminals, terminal];
}

export function updateTerminal(draft: Scenario, terminal: TerminalType, patch: Partial<TerminalType>): void {
  listTerminal(draft, terminal);
  draft.terminals = peek(draft).terminals?.map((each) =>
    each.id === terminal.id ? patched(each, patch) : each,
  );
}
