/** How the fast engine solves each scheme. */
import type { SchemeId } from '../model/schemes';
import {
  type BeamDesign,
  clustered,
  matchedFilter,
  minimumMeanSquareError,
  planned,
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
  custom: { beams: planned(), adapts: 'nothing' },
};

/** Whether each cell makes its beams once, from its own users' channels, before power control begins. */
export function hasFixedBeams(scheme: SchemeId): boolean {
  const { adapts } = METHODS[scheme];
  return adapts === 'nothing' || adapts === 'clusters';
}
