import type { MeanLoad, MeanLoadRequest } from '../planning/forecast/types';

export interface ForecastApi {
  /** Adds a moment's drops to the earlier ones. */
  'forecast.meanLoad'(params: MeanLoadRequest & { lane: string }): MeanLoad;
}
