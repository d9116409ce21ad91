/** What every verdict says the same way: the schemes' names, and what cancellation and coordination buy. */
import { designsBeams, isSearch, PAPER_SCHEME_IDS, type SchemeId, SCHEMES } from '../../model/schemes';
import { listWords } from '../../text/suggest';

/** As a sentence has them. The others go by their initials. */
const NAMES: Partial<Record<SchemeId, string>> = {
  scheduled: 'today’s scheduler',
  noma: 'MISO-NOMA',
  local: 'local beamforming',
  'local-noma': 'local NOMA',
  coordinated: 'the coordinated optimum',
  'coordinated-noma': 'coordinated NOMA',
  custom: 'the custom scheme',
};

export const nameOf = (id: SchemeId): string => NAMES[id] ?? SCHEMES[id].shortName;

/** Two by name, or the first and a count. */
export function namesOf(ids: SchemeId[]): string {
  const names = ids.map(nameOf);
  return listWords(ids.length > 2 ? [names[0], `${ids.length - 1} other schemes`] : names, 'and');
}

export const isLocal = (id: SchemeId): boolean => SCHEMES[id].local;

export const isOfPaper = (id: SchemeId): boolean => PAPER_SCHEME_IDS.includes(id);

/** Of schemes that do equally well, the one to name first asks least of the network. */
export function simplestFirst(ids: SchemeId[]): SchemeId[] {
  const demands = (id: SchemeId): number => {
    const { local, cancels, searches } = SCHEMES[id];
    return 4 * Number(!local) + 2 * Number(cancels) + Number(searches);
  };
  return ids.toSorted((a, b) => demands(a) - demands(b));
}

/** The best scheme that has a feature, and the best that lacks it. */
export interface Contrast {
  has: SchemeId;
  lacks: SchemeId;
}

/** `feature` names all that sets the two apart, where that is more than was asked about. */
type Finding = Contrast & { feature: string };

/** Cancellation is judged between schemes that know as much, and all cells' channels where both sides have such a scheme. */
function cancellation(ranked: SchemeId[]): Finding | null {
  for (const alike of [ranked.filter((id) => !isLocal(id)), ranked.filter(isLocal)]) {
    const has = alike.find((id) => SCHEMES[id].cancels);
    const lacks = alike.find((id) => !SCHEMES[id].cancels);
    if (has && lacks) return { feature: 'Cancellation', has, lacks };
  }
  return null;
}

/** Coordination is judged between schemes that both cancel, or else that both do not, where there are such. */
function coordination(ranked: SchemeId[]): Finding | null {
  const local = ranked.filter(isLocal);
  const coordinated = (['coordinated-noma', 'coordinated'] as const).filter((id) => ranked.includes(id));
  for (const has of coordinated) {
    const alike = local.filter((id) => SCHEMES[id].cancels === SCHEMES[has].cancels);
    if (alike.length === 0) continue;
    // Against the paper's fixed beams alone, part of the gain is one that each cell could have had by itself.
    return {
      feature: alike.some(isSearch) ? 'Coordination' : 'Coordination with optimised beams',
      has,
      lacks: alike[0],
    };
  }
  if (coordinated.length === 0 || local.length === 0) return null;
  const [[has], [lacks]] = [coordinated, local];
  return {
    feature: `Coordination ${SCHEMES[has].cancels ? 'with' : 'in place of'} cancellation`,
    has,
    lacks,
  };
}

/** A sentence each on cancellation and on coordination, where the schemes, best first, allow it. `buys` gives its predicate. */
export function gainSentences(ranked: SchemeId[], buys: (contrast: Contrast) => string): string[] {
  const known = ranked.filter((id) => id !== 'custom' && designsBeams(id));
  return [cancellation(known), coordination(known)]
    .filter((finding) => finding !== null)
    .map(
      ({ feature, has, lacks }) =>
        `${feature} ${buys({ has, lacks })} (${nameOf(has)} against ${nameOf(lacks)}).`,
    );
}

export const BUYS_NOTHING = 'buys nothing here';

/** A saving of power as a share. Near the whole, a factor says more. */
export function savesPower(share: number): string {
  if (share > 0.9)
    return `cuts the power ${Number((1 / (1 - share)).toPrecision(2)).toLocaleString('en-US')}-fold`;
  return `saves ${Number((100 * share).toPrecision(2))}% of the power`;
}

export function searchCaveat(best: SchemeId): string[] {
  return SCHEMES[best].searches ? [`${SCHEMES[best].name} is a search, not a proved optimum.`] : [];
}
