import type { Outcome } from '../paired';
import type { Step } from './ordering';
import type { AtPlan } from './steps';
import type { Change, OptimiseSpec, Question, Stage } from './types';
import type { Site } from '../../scenario/schema';

/** How a search reaches the steps in steps.ts, wherever they run. */
export interface SearchWorkers {
  proposeCandidates(spec: OptimiseSpec): Promise<Site[]>;
  suggestPlans(at: AtPlan & { stage: Stage }): Promise<Change[][]>;
  orderChanges(at: AtPlan): Promise<Step[]>;
  /** Shaped [plan][drop]. `onProgress` hears the share that is done. */
  tryPlans(
    question: Question,
    plans: Change[][],
    firstDrop: number,
    drops: number,
    onProgress?: (share: number) => void,
  ): Promise<Outcome[][]>;
}
