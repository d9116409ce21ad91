/** What would help users in outage. It offers nothing that no radio can do, and nothing that is chosen already. */
import type { DropResult, UserResult } from '../../analysis/drop/types';
import { EQUIPMENT, EQUIPMENT_IDS, portsOf } from '../../model/equipment';
import { heedsClusterCap, schemeEntries, SCHEMES, type SchemeId } from '../../model/schemes';
import { isDirectional } from '../../planning/optimise/levers';
import { carrierOf } from '../../scenario/carriers';
import { linkOf } from '../../scenario/link';
import { isRealNetwork } from '../../scenario/realistic';
import { cellsOf, type Cell, type Scenario, type Site } from '../../scenario/schema';
import { terminalOf } from '../../scenario/terminals';
import { capitalised, listWords } from '../../text/suggest';
import { formatPower } from '../../text/units';
import { LIMIT_WORDS, usersByLimit, type ShownLimit } from './limits';

export const STRONGEST_RADIO_W = Math.max(...EQUIPMENT_IDS.map((id) => EQUIPMENT[id].budgetW));
const MOST_PORTS = Math.max(...EQUIPMENT_IDS.map(portsOf));
/** Below this there is no lower band to speak of, and no room on a mast for a large array. */
const LOW_BAND_GHZ = 1;
const LOW_BAND_PORTS = 4;

/** A user in outage. `neededW` is the least budget that could serve it, where that is known. */
export interface Unserved extends Pick<UserResult, 'cell' | 'outage'> {
  terminal?: string;
  neededW?: number;
}

/** One sentence for users who share a limit under each of `schemes`. `bench/diagnosis.js` follows the remedies. */
export type Adviser = (limit: ShownLimit, schemes: SchemeId[], users: Unserved[]) => string;

type Remedy = string | false;

function sentence(remedies: Remedy[], opening = ''): string {
  const text = `${listWords(remedies.filter((remedy) => remedy !== false))}.`;
  return opening ? `${opening}: ${text}` : capitalised(text);
}

export function adviserFor(scenario: Scenario): Adviser {
  const entries = new Map(cellsOf(scenario).map((entry) => [entry.cell.id, entry]));
  const isReal = isRealNetwork(scenario);
  const { slots } = linkOf(scenario);
  const isLow = (cell: Cell) => carrierOf(scenario, cell.carrier).carrierGHz < LOW_BAND_GHZ;

  return (limit, schemes, users) => {
    /** A remedy is offered where it is open to at least half of the users. */
    const forMost = (isOpen: (user: Unserved, cell: Cell, site: Site) => boolean): boolean => {
      const open = users.filter((user) => {
        const entry = entries.get(user.cell);
        return entry && isOpen(user, entry.cell, entry.site);
      });
      return 2 * open.length >= users.length;
    };
    const ports =
      forMost((_, cell) => cell.antennas < (isReal && isLow(cell) ? LOW_BAND_PORTS : MOST_PORTS)) &&
      (isReal ? 'fit radios with more ports' : 'add antennas');
    const reach = (): Remedy[] => [
      isReal && forMost((_, __, site) => !site.cells.some(isLow)) && 'add a lower band',
      isReal &&
        forMost(({ terminal }) => terminalOf(scenario, terminal).gainDbi <= 0) &&
        `give ${users.length > 1 ? 'these users roof antennas' : 'the user a roof antenna'}`,
      'build a site nearer, with a clear path',
    ];
    const room = (): Remedy[] =>
      isReal ? ['add a carrier', ports, 'share the traffic with a new site'] : [ports, 'lower the rates'];

    switch (limit) {
      case 'signal':
        return sentence(reach());
      case 'uplink':
        return sentence(reach(), 'More power at the mast will not help');
      case 'power': {
        const canRaise = forMost(
          ({ neededW = 0 }, { budgetW }) => Math.max(neededW, budgetW) < STRONGEST_RADIO_W,
        );
        const raise = `raise the power budgets (the largest radios give ${formatPower(STRONGEST_RADIO_W)})`;
        return sentence([canRaise && raise, ...reach()]);
      }
      case 'load':
        return sentence(room());
      case 'interference': {
        const first = isReal
          ? forMost((_, cell) => isDirectional(cell)) && 're-aim the antennas'
          : !schemes.includes('coordinated-noma') && 'switch to Coordinated NOMA';
        return sentence([first, ...room()], 'More power seldom helps');
      }
      case 'slots': {
        const isFixed = slots !== 'best';
        if (!forMost(({ outage }) => outage === 'no-slot'))
          return sentence([isFixed && 'use fewer time slots', ...room()]);
        const isCapped = scenario.solver.maxClusterSize !== null && schemes.every(heedsClusterCap);
        return sentence([
          isFixed && 'add time slots',
          isCapped && 'allow larger clusters',
          schemes.every((id) => !SCHEMES[id].cancels) && 'choose a scheme that puts more users on a beam',
          ports,
          isReal ? 'add a carrier' : 'add a site',
        ]);
      }
      case 'unknown':
        return 'Solve the drop again to learn whether power or interference is the limit.';
    }
  };
}

/** Adds to a user's result the terminal that the scenario gives it. */
export function withTerminals(scenario: Scenario, result: DropResult): (user: UserResult) => Unserved {
  const ofPlaced = new Map(scenario.users.map(({ id, terminal }) => [id, terminal]));
  const ofArea = new Map(scenario.areas.map(({ id, terminal }) => [id, terminal]));
  const terminals = new Map(
    result.users.map(({ id, placed, area }) => [
      id,
      placed ? ofPlaced.get(id) : area === undefined ? scenario.randomUsers.terminal : ofArea.get(area),
    ]),
  );
  return ({ id, cell, outage }) => ({ cell, outage, terminal: terminals.get(id) });
}

/** Each limit that any of a result's schemes meets, with its meaning and its remedy. */
export function limitGlossary(scenario: Scenario, result: DropResult): [label: string, text: string][] {
  const [advise, unserved] = [adviserFor(scenario), withTerminals(scenario, result)];
  const groups = schemeEntries(result.schemes).flatMap(([scheme, answer]) =>
    usersByLimit(answer).map(([limit, users]) => ({ scheme, limit, users })),
  );
  return [...Map.groupBy(groups, ({ limit }) => limit)].map(([limit, met]) => {
    const { label, meaning } = LIMIT_WORDS[limit];
    const [schemes, users] = [met.map(({ scheme }) => scheme), met.flatMap((group) => group.users)];
    return [label, `${meaning} ${advise(limit, schemes, users.map(unserved))}`];
  });
}
