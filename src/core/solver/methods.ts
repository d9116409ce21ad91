/** How the fast engine solves each scheme that designs beams. */
import type { BeamSchemeId } from '../model/schemes';
import {
  type BeamDesign,
  clustered,
  matchedFilter,
  minimumMeanSquareError,
  planned,
  singleBeam,
  zeroForcing,
} from './beams/designs';
import type { SearchOptions } from './optimised/search';

export interface SchemeMethod {
  /** How it makes its beams and first clusters. */
  beams: BeamDesign;
  /** What power control may change beside the powers: nothing, the clusters, or the beams. */
  adapts: 'nothing' | 'clusters' | 'beams';
  /** For an optimised scheme: its searches, and the schemes that it must not lose to, the slowest last. */
  searches?: SearchOptions[];
  rivals?: BeamSchemeId[];
}

const LOCAL: SearchOptions = { coordinates: false, sharesFrom: Infinity };
const searching = (searches: SearchOptions[], rivals: BeamSchemeId[]): SchemeMethod => ({
  beams: matchedFilter,
  adapts: 'beams',
  searches,
  rivals,
});

export const METHODS: Record<BeamSchemeId, SchemeMethod> = {
  'oma-zf': { beams: zeroForcing, adapts: 'nothing' },
  'oma-mf': { beams: matchedFilter, adapts: 'nothing' },
  'oma-mmse': { beams: minimumMeanSquareError, adapts: 'nothing' },
  noma: { beams: singleBeam, adapts: 'nothing' },
  ccuc: { beams: clustered, adapts: 'nothing' },
  pcuc: { beams: clustered, adapts: 'clusters' },
  local: searching([LOCAL], ['oma-mf', 'oma-mmse']),
  // Cells that each mind their own power can settle in more than one way, so this search starts twice.
  'local-noma': searching(
    [{ coordinates: false, sharesFrom: 0 }, { coordinates: false, sharesFrom: 1 }, LOCAL],
    ['noma', 'oma-mf', 'oma-mmse', 'pcuc'],
  ),
  coordinated: { beams: matchedFilter, adapts: 'beams' },
  'coordinated-noma': searching(
    [{ coordinates: true, sharesFrom: 0 }],
    ['noma', 'ccuc', 'pcuc', 'coordinated'],
  ),
  custom: { beams: planned(), adapts: 'nothing' },
};

/** Whether each cell makes its beams once, from its own users' channels, before power control begins. */
export function hasFixedBeams(scheme: BeamSchemeId): boolean {
  const { adapts } = METHODS[scheme];
  return adapts === 'nothing' || adapts === 'clusters';
}
