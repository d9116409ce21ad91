/** One drop's results in plain words. */
import { capitalised, listWords } from '../../text/suggest';
import { schemeEntries, type SchemeId, SCHEMES } from '../../model/schemes';
import { formatCount, formatDb, formatNumber, formatPower, toDb } from '../../text/units';
import type { DropResult, SchemeResult } from '../../analysis/drop/types';

/** Powers within this share of each other tie. */
const TIE = 1e-3;

type Entry = [SchemeId, SchemeResult];

/** Schemes that serve as many users on the same power. */
interface Place {
  ids: SchemeId[];
  result: SchemeResult;
}

/** Most users served first, then least power. */
export function rankedResults(result: DropResult): Entry[] {
  return schemeEntries(result.schemes).sort(
    ([, a], [, b]) => b.servedUsers - a.servedUsers || a.totalPowerW - b.totalPowerW,
  );
}

export function rankSchemes(result: DropResult): SchemeId[] {
  return rankedResults(result).map(([id]) => id);
}

function placesOf(ranked: Entry[]): Place[] {
  const places: Place[] = [];
  for (const [id, result] of ranked) {
    const last = places.at(-1);
    const ties =
      last?.result.servedUsers === result.servedUsers &&
      result.totalPowerW <= last.result.totalPowerW * (1 + TIE);
    if (last && ties) last.ids.push(id);
    else places.push({ ids: [id], result });
  }
  return places;
}

const isLocal = (id: SchemeId): boolean => SCHEMES[id].local;
const nameOf = (id: SchemeId): string =>
  isLocal(id) ? SCHEMES[id].name : `the ${SCHEMES[id].name.toLowerCase()}`;
const namesOf = (ids: SchemeId[]): string => listWords(ids.map(nameOf), 'and');
const sentence = (text: string): string => `${capitalised(text)}.`;
/** The subject and its verb: "A serves", "A and B serve". */
const act = (ids: SchemeId[], verb: string): string => `${namesOf(ids)} ${verb}${ids.length > 1 ? '' : 's'}`;

function share(served: number, users: number): string {
  if (served < users) return `${formatCount(served)} of ${formatCount(users, 'user')}`;
  return users === 1 ? 'the one user' : `all ${formatCount(users, 'user')}`;
}

function headline({ ids, result }: Place, users: number, alone: boolean): string {
  const [served, power] = [share(result.servedUsers, users), formatPower(result.totalPowerW)];
  if (alone && ids.length === 1) return sentence(`${act(ids, 'serve')} ${served} on ${power}`);
  if (result.servedUsers === users) {
    return sentence(
      ids.length > 1
        ? `${namesOf(ids)} tie for the least power, serving ${served} on ${power}`
        : `${act(ids, 'serve')} ${served} on the least power, ${power}`,
    );
  }
  const best = ids.length > 1 ? `${namesOf(ids)} tie for best` : `${namesOf(ids)} does best`;
  return `No scheme serves everyone. ${sentence(`${best}, serving ${served} on ${power}`)}`;
}

/** How a place stands against a better one. */
function margin({ result }: Place, better: Place, users: number): string {
  const fewer = better.result.servedUsers - result.servedUsers;
  const serving = `serving ${share(result.servedUsers, users)} on ${formatPower(result.totalPowerW)}`;
  if (fewer > 0) return `${serving}: ${formatCount(fewer)} fewer than ${nameOf(better.ids[0])}`;
  const ratio = result.totalPowerW / better.result.totalPowerW;
  const more =
    ratio < 2
      ? `${formatNumber(100 * (ratio - 1), 2)}% more than`
      : `${formatNumber(ratio, 2)} times (${formatDb(toDb(ratio))}) the power of`;
  return `${serving}: ${more} ${nameOf(better.ids[0])}`;
}

function knowledge(best: Place, local: Place | undefined, users: number): string {
  const localWinners = best.ids.filter(isLocal);
  if (localWinners.length > 0) {
    return sentence(
      `${act(localWinners, 'need')} local knowledge only: each cell uses just its own users’ channels`,
    );
  }
  const central = 'It needs all cells’ channels in one place.';
  if (!local) return central;
  return `${central} With local knowledge only, ${namesOf(local.ids)} ${local.ids.length > 1 ? 'do' : 'does'} best, ${margin(local, best, users)}.`;
}

function limitOfLinearBeams(result: DropResult, best: Place): string[] {
  const optimality = result.schemes.coordinated?.optimality;
  if (optimality === 'unsettled') {
    return [
      'The search for the coordinated optimum did not converge, so linear beams may yet be able to serve everyone.',
    ];
  }
  if (optimality !== 'impossible') return [];
  const proof = 'It is proved that no linear beams can serve everyone within the budgets';
  const cancelling = best.result.servedUsers === result.users.length;
  return [cancelling ? `${proof}; here it takes users that cancel each other’s signals.` : `${proof}.`];
}

/** Who serves most users on least power, who does so with local knowledge only, and by how much. */
export function dropVerdict(result: DropResult): string[] {
  const users = result.users.length;
  if (users === 0) return ['This drop has no users, so there is nothing to compare.'];
  const ranked = rankedResults(result);
  if (ranked.length === 0) return [];
  const [best] = placesOf(ranked);
  if (best.result.servedUsers === 0)
    return ['No scheme serves any user.', ...limitOfLinearBeams(result, best)];
  const local = placesOf(ranked.filter(([id, { servedUsers }]) => isLocal(id) && servedUsers > 0));
  const next = local
    .slice(1, 2)
    .map(
      (place) =>
        `Next ${place.ids.length > 1 ? 'come' : 'comes'} ${namesOf(place.ids)}, ${margin(place, local[0], users)}.`,
    );
  return [
    headline(best, users, ranked.length === 1),
    knowledge(best, local[0], users),
    ...next,
    ...limitOfLinearBeams(result, best),
  ];
}
