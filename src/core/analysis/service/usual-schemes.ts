/** The schemes that are compared unless others are asked for. */
import { DEFAULT_RUN_SCHEME_IDS, SCHEME_IDS, type SchemeId } from '../../model/schemes';
import { isRealNetwork } from '../../scenario/realistic';
import type { Scenario } from '../../scenario/schema';
import { whyBeyondBeams } from './size';

/** Today's scheduler, and the two NOMA schemes that need only a cell's own channels. */
export const OPERATOR_SCHEME_IDS: SchemeId[] = ['scheduled', 'pcuc', 'local-noma'];

/** For one drop, or for many. */
export function usualSchemes(scenario: Scenario, drops: 'one' | 'many'): SchemeId[] {
  if (whyBeyondBeams(scenario)) return ['scheduled'];
  if (drops === 'one') return SCHEME_IDS;
  return isRealNetwork(scenario) ? OPERATOR_SCHEME_IDS : DEFAULT_RUN_SCHEME_IDS;
}
