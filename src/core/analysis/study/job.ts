import { cellsOf, type Scenario } from '../../scenario/schema';
import { countUsers } from '../../scenario/traffic';
import type { Settings } from '../../scenario/settings';
import { designsBeams, type SchemeId, SCHEMES } from '../../model/schemes';
import { linkOf } from '../../scenario/link';
import { countAudibleCells } from '../service/size';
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

/** Users × the cells that each hears under these schemes, which the time of a drop roughly follows. */
export function countLinks(scenario: Scenario, schemes?: readonly SchemeId[]): number {
  const hearsAll = schemes?.some(designsBeams) ?? true;
  const cells = hearsAll ? cellsOf(scenario).length : countAudibleCells(scenario);
  return Math.max(1, countUsers(scenario) * cells);
}

/** A search for beams and clusters, or for the best number of slots, takes about this many times as long. */
const SEARCH_FACTOR = 10;

/** The size of one drop at all of a job's points, in links of an ordinary solve. */
export function linksOfStep({ scenario, points, schemes }: DropJob): number {
  const triesSlots = linkOf(scenario).slots === 'best' && schemes.some(designsBeams);
  const searches = triesSlots || schemes.some((id) => SCHEMES[id].searches);
  return countLinks(scenario, schemes) * points.length * (searches ? SEARCH_FACTOR : 1);
}

/** The scenario without what only the map shows, which may be megabytes that no worker needs. */
export function withoutBackground(scenario: Scenario): Scenario {
  return { ...scenario, background: { image: null, lines: [] } };
}
