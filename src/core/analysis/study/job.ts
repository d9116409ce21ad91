import { cellsOf, countUsers, type Scenario } from '../../scenario/schema';
import type { Settings } from '../../scenario/settings';
import type { SchemeId } from '../../model/schemes';
import type { Keeping } from './kept-drops';
import type { DropFiles } from '../drop-files';
import type { TunedAlphas } from './types';

/** What to solve in each drop. Studies, the tuning of α and the probes of a capacity search are all such jobs. */
export interface DropJob extends DropFiles {
  scenario: Scenario;
  seed: number;
  schemes: SchemeId[];
  points: Settings[];
  alphas?: TunedAlphas | null;
  /**
   * Asks only how many users are lost, or only whether any is, which is far quicker in overload. A summary then holds
   * that count, or 0 or 1, and no more.
   */
  only?: 'count' | 'any';
  /** For a job of one point. */
  keeping?: Keeping;
}

/** Users × cells, which the time of a drop roughly follows. */
export const countLinks = (scenario: Scenario): number =>
  Math.max(1, countUsers(scenario) * cellsOf(scenario).length);

/** The scenario without what only the map shows, which may be megabytes that no worker needs. */
export function withoutBackground(scenario: Scenario): Scenario {
  return { ...scenario, background: { image: null, lines: [] } };
}
