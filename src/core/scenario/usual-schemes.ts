/** The schemes that are compared unless others are asked for. */
import { DEFAULT_RUN_SCHEME_IDS, SCHEME_IDS, type SchemeId } from '../model/schemes';
import { carrierViews } from './carriers';
import { isRealNetwork } from './realistic';
import { BEAM_LIMITS, type Scenario } from './schema';
import { countUsers } from './traffic';

/** Today's scheduler, and the two NOMA schemes that need only a cell's own channels. */
export const OPERATOR_SCHEME_IDS: SchemeId[] = ['scheduled', 'pcuc', 'local-noma'];

const isRegion = (scenario: Scenario): boolean =>
  countUsers(scenario) > BEAM_LIMITS.users ||
  carrierViews(scenario).some(({ cells }) => cells.length > BEAM_LIMITS.cells);

/** For one drop, or for many. */
export function usualSchemes(scenario: Scenario, drops: 'one' | 'many'): SchemeId[] {
  if (isRegion(scenario)) return ['scheduled'];
  if (drops === 'one') return SCHEME_IDS;
  return isRealNetwork(scenario) ? OPERATOR_SCHEME_IDS : DEFAULT_RUN_SCHEME_IDS;
}
