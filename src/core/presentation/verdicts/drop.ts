/** One drop's results in plain words. */
import type { DropResult, SchemeResult } from '../../analysis/drop/types';
import { schemeEntries, type SchemeId } from '../../model/schemes';
import { isRealNetwork } from '../../scenario/realistic';
import type { Scenario } from '../../scenario/schema';
import { capitalised } from '../../text/suggest';
import { formatCount, formatNumber, formatPower } from '../../text/units';
import { describeLoad } from '../diagnosis/load';
import { formatKilowatts } from '../energy';
import { againstBaseline, BASELINE, describeRatio } from './baseline';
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

/** The scheme whose users and cells a report describes: on a real network today's scheduler, and else the best. */
export function leadingResult(scenario: Scenario, result: DropResult): Entry {
  const today = result.schemes[BASELINE];
  return today && isRealNetwork(scenario) ? [BASELINE, today] : rankedResults(result)[0];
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

/** A smaller difference in traffic is a few users of one drop, and would be mistaken for the scheme's capacity. */
const MARKED_TRAFFIC = 0.05;
/** Among more schemes than this, a marked difference in traffic stands alone. */
const FEW_SCHEMES = 4;

function overBaseline({ users, schemes }: DropResult, scheme: SchemeResult, today: SchemeResult): string {
  const [servedMbps, todayMbps] = [scheme, today].map((answer) =>
    users.reduce((sum, { rateMbps }, user) => sum + (answer.users[user].outage ? 0 : rateMbps), 0),
  );
  if (todayMbps === 0) return `${formatCount(scheme.servedUsers, 'user')} served`;
  const [traffic, power] = [servedMbps / todayMbps, scheme.totalPowerW / today.totalPowerW];
  const onPower = Math.abs(power - 1) < TIE ? 'the same power' : describeRatio(power, 'power');
  const more = scheme.servedUsers - today.servedUsers;
  const isMarked = Math.abs(traffic - 1) >= MARKED_TRAFFIC;
  if (!isMarked && more === 0) return onPower;
  const served = isMarked
    ? describeRatio(traffic, 'traffic')
    : formatCount(Math.abs(more), `${more > 0 ? 'more' : 'fewer'} user`);
  // What a scheme saves by leaving many users out is no saving.
  const addsPower = !isMarked || (traffic > 1 && Object.keys(schemes).length <= FEW_SCHEMES);
  return addsPower ? `${served} on ${onPower}` : served;
}

/** Radios draw most of their power whatever they send, so a large saving on the air is a small one on the bill. */
function atTheMains([id, best]: Entry, today: SchemeResult): string[] {
  if (!(best.totalPowerW < today.totalPowerW)) return [];
  const [before, after] = [today, best].map(({ electricalPowerW }) => formatKilowatts(electricalPowerW));
  return before === after ? [] : [`At the mains, ${nameOf(id)} would draw ${after} in place of ${before}.`];
}

function verdictOnBaseline(scenario: Scenario, result: DropResult, today: SchemeResult): string[] {
  const ranked = rankedResults(result);
  const of = Object.fromEntries(ranked);
  const ids = ranked.map(([id]) => id);
  return [
    headline([BASELINE], today, result.users.length, false),
    describeLoad(scenario, today),
    ...againstBaseline(ids, (id) => overBaseline(result, of[id], today)),
    ...atTheMains(ranked[0], today),
    ...gainSentences(ids, ({ has, lacks }) => gain(of[has], of[lacks])),
    ...searchCaveat(ids[0]),
    linkSentence(result),
  ];
}

/**
 * Who serves most users on least power, and what cancellation and coordination buy. On a real network it starts from
 * today's scheduler, and says what each scheme gives over that.
 */
export function dropVerdict(result: DropResult, scenario?: Scenario): string[] {
  const users = result.users.length;
  if (users === 0) return ['This drop has no users, so there is nothing to compare.'];
  const ranked = rankedResults(result);
  if (ranked.length === 0) return [];
  const [[, best]] = ranked;
  if (best.servedUsers === 0)
    return ['No scheme serves any user.', ...limitOfLinearBeams(result), linkSentence(result)];
  const today = result.schemes[BASELINE];
  if (today && scenario && isRealNetwork(scenario)) return verdictOnBaseline(scenario, result, today);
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
