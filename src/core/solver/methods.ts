/** How the fast engine solves each scheme. */
import type { SchemeId } from '../model/schemes';
import {
  type BeamDesign,
  clustered,
  matchedFilter,
  minimumMeanSquareError,
  singleBeam,
  zeroForcing,
} from './beams/designs';

export interface SchemeMethod {
  /** How it makes its beams and first clusters. */
  beams: BeamDesign;
  /** What power control may change beside the powers: nothing, the clusters, or the beams. */
  adapts: 'nothing' | 'clusters' | 'beams';
}

export const METHODS: Record<SchemeId, SchemeMethod> = {
  'oma-zf': { beams: zeroForcing, adapts: 'nothing' },
  'oma-mf': { beams: matchedFilter, adapts: 'nothing' },
  'oma-mmse': { beams: minimumMeanSquareError, adapts: 'nothing' },
  noma: { beams: singleBeam, adapts: 'nothing' },
  ccuc: { beams: clustered, adapts: 'nothing' },
  pcuc: { beams: clustered, adapts: 'clusters' },
  coordinated: { beams: matchedFilter, adapts: 'beams' },
};
