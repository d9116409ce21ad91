/** Why one user is in outage, with its own figures. */
import {
  raisedBudgetW,
  type Shortfall,
  type UserExplanation,
  type UserFacts,
} from '../../analysis/drop/types';
import type { SchemeId } from '../../model/schemes';
import type { Scenario } from '../../scenario/schema';
import { listWords } from '../../text/suggest';
import { formatCount, formatPercent, formatPower } from '../../text/units';
import { cellNamer } from '../names';
import { adviceFor } from './limits';

/** Cells that bring less of the other cells' interference than this go unnamed. */
const NAMED_SHARE = 0.2;

type Namer = (cell: string) => string;

function culprits(facts: UserFacts, nameOf: Namer): string {
  const { interferers, noiseW, ownCellInterferenceW, otherCellsInterferenceW } = facts;
  if (otherCellsInterferenceW < Math.max(noiseW, ownCellInterferenceW))
    return 'Making room for it among the other users costs the rest.';
  const loudest = interferers.filter(
    ({ powerW }, rank) => rank === 0 || powerW >= NAMED_SHARE * otherCellsInterferenceW,
  );
  const names = loudest.map(({ cell }) => nameOf(cell));
  return `Most of the interference from other cells comes from ${listWords(names, 'and')}.`;
}

function reason(facts: UserFacts, shortfall: Shortfall, nameOf: Namer): string {
  const { user, slots } = facts;
  const { aloneW, aloneAllTimeW, budgetW, cellPowerW, cellUsers, cellPlaces } = shortfall;
  const cell = nameOf(user.cell);
  if (aloneW === null || aloneAllTimeW === null) return `Nothing that ${cell} sends reaches it.`;
  const inTurn = slots > 1 ? ` during its one time slot in ${slots}` : '';
  const budget = `a budget of ${formatPower(budgetW)}`;
  const needs = (powerW: number, when = '') =>
    `Even alone, on a beam pointed straight at it, it would need ${formatPower(powerW)}${when}, and ${cell} has ${budget}.`;
  switch (user.limit) {
    case 'signal':
      return needs(aloneAllTimeW);
    case 'slots':
      return user.outage === 'no-slot'
        ? `${cell} has ${formatCount(cellUsers, 'user')}, and this scheme finds a place for ${formatCount(cellPlaces)}${slots > 1 ? ` in ${slots} time slots` : ''}.`
        : `${needs(aloneW, inTurn)} Served all the time, it would need ${formatPower(aloneAllTimeW)}.`;
    case 'power':
      return aloneW > budgetW
        ? needs(aloneW, inTurn)
        : `Alone it would need ${formatPower(aloneW)}${inTurn}. Beside the other users it takes ${cell} over ${budget}.`;
    default:
      return `Alone it would need only ${formatPower(aloneW)}${inTurn}, and ${cell} uses ${formatPercent(cellPowerW / budgetW)} of ${budget}. ${culprits(facts, nameOf)}`;
  }
}

export function withDiagnosis(facts: UserFacts, scenario: Scenario, scheme: SchemeId): UserExplanation {
  const { user, shortfall } = facts;
  if (!user.limit || !shortfall) return { ...facts, outageReason: null, advice: null };
  const advice =
    user.limit === 'power'
      ? `Raise the power budgets, to ${formatPower(raisedBudgetW(shortfall.budgetW))} at most, or build a site nearer.`
      : adviceFor(user.limit, { scheme, outage: user.outage });
  return { ...facts, outageReason: reason(facts, shortfall, cellNamer(scenario)), advice };
}
