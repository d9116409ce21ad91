/** The share of a network's area, and of its demand, that meets each threshold. */
import { requireSites } from '../../channel/drop';
import { InputError } from '../../model/errors';
import type { Scenario } from '../../scenario/schema';
import { measuresOf, thresholdOf, type MapMeasure } from '../../scenario/thresholds';
import { countSubscribers } from '../../scenario/traffic';
import { createSpotReceiver } from './receiver';
import { areaSpots, demandSpots, type Spot } from './spots';
import { LEVEL_OF, type CoverageShares, type Levels, type SharesByMeasure, type Surroundings } from './types';

export interface ShareOptions {
  /** Places the random users. By default the scenario's. */
  seed?: number;
  /** Count the ground, the users and the `coverage` of this scenario instead, to compare two on the same spots. */
  over?: Scenario;
  /** By default the best at each spot. */
  carrier?: string;
  /** With it, users who cannot be placed are no error: the area is still counted. */
  onUnplaced?(reason: string): void;
}

const weightOf = (spots: { weight: number }[]): number => spots.reduce((sum, { weight }) => sum + weight, 0);

function placedDemand(scenario: Scenario, { seed = scenario.seed, onUnplaced }: ShareOptions): Spot[] {
  try {
    return demandSpots(scenario, seed);
  } catch (error) {
    if (!(onUnplaced && error instanceof InputError)) throw error;
    onUnplaced(error.message);
    return [];
  }
}

/** The spots that shares count with their levels, and the test of one against a threshold. */
export function judgeSpots(given: Scenario, options: ShareOptions = {}) {
  const { over = given, carrier } = options;
  requireSites(given);
  const scenario = { ...given, coverage: over.coverage };
  const receive = createSpotReceiver(scenario, { carrier });
  const { spots, beyondTerrainKm2 } = areaSpots(over);
  const [area, demand] = [spots, placedDemand(over, options)].map((list) =>
    list.map(({ xM, yM, weight, terminal }): Levels & { weight: number } => ({
      ...receive(xM, yM, terminal),
      weight,
    })),
  );
  const meets = (spot: Levels, measure: MapMeasure, where: Surroundings): boolean =>
    spot[LEVEL_OF[where][measure]] >= thresholdOf(over, measure);
  return { measures: measuresOf(scenario), area, demand, beyondTerrainKm2, meets };
}

/** With no cell on air, every share is 0. */
export function coverageShares(scenario: Scenario, options: ShareOptions = {}): CoverageShares {
  const { over = scenario } = options;
  const { measures, area, demand, beyondTerrainKm2, meets } = judgeSpots(scenario, options);

  function sharesIn(where: Surroundings): SharesByMeasure {
    const entries = measures.map((measure) => {
      const share = (all: typeof area) =>
        all.length > 0 ? weightOf(all.filter((spot) => meets(spot, measure, where))) / weightOf(all) : null;
      return [measure, { area: share(area), demand: share(demand) }];
    });
    return Object.fromEntries(entries);
  }

  const thresholds = Object.fromEntries(measures.map((measure) => [measure, thresholdOf(over, measure)]));
  return {
    thresholds: thresholds as CoverageShares['thresholds'],
    measuredOver: over.boundary ? 'boundary' : 'territories',
    areaKm2: weightOf(area),
    beyondTerrainKm2,
    hasSubscribers: countSubscribers(over) > 0,
    probability: over.coverage?.probability ?? null,
    outdoors: sharesIn('outdoors'),
    indoors: sharesIn('indoors'),
  };
}
