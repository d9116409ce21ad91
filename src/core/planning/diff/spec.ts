/** What a comparison may be asked, and the two scenarios that it solves. */
import { checkBeamLimits } from '../../analysis/service/size';
import { countLinks } from '../../analysis/study/job';
import { checkDrops, checkNetwork, checkSchemes } from '../../analysis/study/sweep';
import { InputError } from '../../model/errors';
import { designsBeams, type SchemeId } from '../../model/schemes';
import { withDemandOf } from '../../scenario/demand';
import { isRealNetwork } from '../../scenario/realistic';
import type { Scenario } from '../../scenario/schema';
import type { DiffSpec } from './types';

/** Links × drops: the work that a comparison takes on by default. */
const USUAL_LINKS = 6e6;

/** A real network's slots and arrays make each link this much dearer under a beam scheme. */
const REAL_BEAMS_FACTOR = 10;

/** 200, and down to 20 on a large network. */
export function defaultDiffDrops(scenario: Scenario, schemes: SchemeId[] = []): number {
  const factor = isRealNetwork(scenario) && schemes.some(designsBeams) ? REAL_BEAMS_FACTOR : 1;
  return 10 * Math.round(Math.min(20, Math.max(2, USUAL_LINKS / 10 / (factor * countLinks(scenario)))));
}

/**
 * The changed scenario with its users drawn for the baseline's layout. A grid of another spacing takes its users along,
 * as the setting `isdM` does, and a network elsewhere on Earth keeps its own.
 */
export function scenarioAfter({ baseline, scenario }: Pick<DiffSpec, 'baseline' | 'scenario'>): Scenario {
  const isRescaled = baseline.grid && scenario.grid && baseline.grid.isdM !== scenario.grid.isdM;
  const isElsewhere =
    baseline.origin && scenario.origin && JSON.stringify(baseline.origin) !== JSON.stringify(scenario.origin);
  return isRescaled || isElsewhere ? scenario : withDemandOf(scenario, baseline);
}

/** Throws an InputError with the reason if the comparison cannot be run. */
export function checkDiff(spec: DiffSpec): void {
  checkDrops(spec.drops);
  checkSchemes(spec.schemes);
  for (const [side, scenario] of [
    ['Before', spec.baseline],
    ['After', scenarioAfter(spec)],
  ] as const) {
    try {
      checkNetwork(scenario);
      checkBeamLimits(scenario, spec.schemes);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${side} the change: ${error.message}`) : error;
    }
  }
}
