import type { SchemeId } from '../model/schemes';
import type { MeanLoad, Tally } from '../planning/forecast/types';
import type { Scenario } from '../scenario/schema';

export interface ForecastApi {
  /** Adds a moment's drops to `earlier`, which is the last answer's `tally`, or null after an edit. */
  'forecast.meanLoad'(params: {
    lane: string;
    scenario: Scenario;
    seed: number;
    scheme: SchemeId;
    earlier: Tally | null;
  }): MeanLoad;
}
