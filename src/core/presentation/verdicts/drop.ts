/** One drop's results in plain words. */
import type { DropResult, SchemeResult } from '../../analysis/drop/types';
import { schemeEntries, type SchemeId } from '../../model/schemes';
import { capitalised } from '../../text/suggest';
import { formatCount, formatNumber, formatPower } from '../../text/units';
import {
  BUYS_NOTHING,
  gainSentences,
  isOfPaper,
  nameOf,
  namesOf,
  savesPower,
  searchCaveat,
  simplestFirst,
} from './gains';
import { linkSentence } from './link';

/** Powers within this share of each other tie. */
const TIE = 1e-3;

type Entry = [SchemeId, SchemeResult];

/** Most users served first, then least power. */
export function rankedResults(result: DropResult): Entry[] {
  return schemeEntries(result.schemes).sort(
    ([, a], [, b]) => b.servedUsers - a.servedUsers || a.totalPowerW - b.totalPowerW,
  );
}

export function rankSchemes(result: DropResult): SchemeId[] {
  return rankedResults(result).map(([id]) => id);
}

const ties = (best: SchemeResult, other: SchemeResult): boolean =>
  other.servedUsers === best.servedUsers && other.totalPowerW <= best.totalPowerW * (1 + TIE);

function share(served: number, users: number): string {
  if (served < users) return `${formatCount(served)} of ${formatCount(users, 'user')}`;
  return users === 1 ? 'the one user' : `all ${formatCount(users, 'user')}`;
}

function headline(winners: SchemeId[], best: SchemeResult, users: number, hasRivals: boolean): string {
  const [served, power] = [share(best.servedUsers, users), formatPower(best.totalPowerW)];
  const serves = `${capitalised(namesOf(winners))} ${winners.length > 1 ? 'serve' : 'serves'}`;
  if (!hasRivals) return `${serves} ${served} on ${power}.`;
  if (best.servedUsers === users) return `${serves} ${served} on the least power, ${power}.`;
  return `No scheme serves everyone. ${serves} most: ${served} on ${power}.`;
}

/** How far a scheme falls short of the best. */
function shortfall(other: SchemeResult, best: SchemeResult): string {
  const fewer = best.servedUsers - other.servedUsers;
  if (fewer > 0) return `serves ${formatCount(fewer)} fewer`;
  const ratio = other.totalPowerW / best.totalPowerW;
  return ratio < 2
    ? `needs ${formatNumber(100 * (ratio - 1), 2)}% more power`
    : `needs ${formatNumber(ratio, 2)} times the power`;
}

function gain(has: SchemeResult, lacks: SchemeResult): string {
  const more = has.servedUsers - lacks.servedUsers;
  if (more > 0) return `serves ${formatCount(more, 'more user')}`;
  return more < 0 || ties(has, lacks) ? BUYS_NOTHING : savesPower(1 - has.totalPowerW / lacks.totalPowerW);
}

function limitOfLinearBeams({ schemes }: DropResult): string[] {
  const { optimality, slots = 1 } = schemes.coordinated ?? {};
  if (optimality === 'unsettled')
    return ['The coordinated optimum did not converge, and may yet serve everyone.'];
  if (optimality !== 'impossible') return [];
  return [
    `It is proved that no beams serve everyone without cancellation${slots > 1 ? ', in the slots as dealt' : ''}.`,
  ];
}

/** Who serves most users on least power, and what cancellation and coordination buy. */
export function dropVerdict(result: DropResult): string[] {
  const users = result.users.length;
  if (users === 0) return ['This drop has no users, so there is nothing to compare.'];
  const ranked = rankedResults(result);
  if (ranked.length === 0) return [];
  const [[, best]] = ranked;
  if (best.servedUsers === 0)
    return ['No scheme serves any user.', ...limitOfLinearBeams(result), linkSentence(result)];
  const winners = simplestFirst(ranked.filter(([, other]) => ties(best, other)).map(([id]) => id));
  const of = Object.fromEntries(ranked);
  const gains = gainSentences(rankSchemes(result), ({ has, lacks }) => gain(of[has], of[lacks]));
  const ofPaper = winners.some(isOfPaper) ? undefined : ranked.find(([id]) => isOfPaper(id));
  const next = ofPaper || gains.length > 0 ? undefined : ranked.at(winners.length);
  return [
    headline(winners, best, users, ranked.length > 1),
    ...gains,
    ...(ofPaper ? [`The paper’s best, ${nameOf(ofPaper[0])}, ${shortfall(ofPaper[1], best)}.`] : []),
    ...(next ? [`The next best, ${nameOf(next[0])}, ${shortfall(next[1], best)}.`] : []),
    ...limitOfLinearBeams(result),
    ...searchCaveat(winners[0]),
    linkSentence(result),
  ];
}
