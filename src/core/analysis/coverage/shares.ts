/** The share of a network's area, and of its demand, that meets each threshold. */
import { requireSites } from '../../channel/drop';
import { ratesMbps } from '../../channel/problem';
import { keysInDrop, keysOfIds } from '../../channel/random';
import { Region } from '../../channel/regions';
import { rosterOf } from '../../channel/roster';
import { demandOutlines } from '../../geometry/extent';
import { demandLayout } from '../../geometry/layout';
import { boundsOf, polygonContains, type Point } from '../../geometry/polygon';
import { groundOf } from '../../ground/ground';
import type { Scenario } from '../../scenario/schema';
import { MEASURE_IDS, thresholdsOf, type Measure } from '../../scenario/thresholds';
import { coverageAssumptions, measureOf } from './levels';
import { createSpotReceiver } from './receiver';
import type { CoverageShares, Levels, Share, Surroundings } from './types';

/** Enough to put a share within about a percentage point. */
const DEFAULT_SPOTS = 10_000;

export interface ShareOptions {
  /** Places the random users. By default the scenario's. */
  seed?: number;
  /** Count the ground, the users and the thresholds of this scenario instead, to compare two on the same spots. */
  over?: Scenario;
  /** The most spots to try over the area. The demand takes about half as many. */
  spots?: number;
}

interface Spot {
  xM: number;
  yM: number;
  weight: number;
}

/** The ground that shares of area count. With no site built, that round the candidates. */
export function countedOutlines(scenario: Scenario): Point[][] {
  const { sites } = demandLayout(scenario);
  const demandSites = sites.length > 0 ? sites : scenario.sites.map((site) => ({ ...site, status: 'on' }));
  return demandOutlines({ ...scenario, demandSites, randomUsers: { perCell: 1 } });
}

/** One square lattice over all the outlines, so that ground in several of them counts once. Weights are in km². */
function areaSpots(scenario: Scenario, most: number): Spot[] {
  const { terrain } = groundOf(scenario);
  const pieces = countedOutlines(scenario)
    .filter(({ length }) => length > 2)
    .map((outline) => ({ outline, ...boundsOf(outline) }));
  const boxesM2 = pieces.reduce((sum, box) => sum + (box.eastM - box.westM) * (box.northM - box.southM), 0);
  const stepM = Math.sqrt(boxesM2 / most);
  const first = (edgeM: number) => Math.ceil(edgeM / stepM - 0.5) + 0.5;
  const spots = new Map<string, Spot>();
  for (const { outline, westM, eastM, southM, northM } of pieces) {
    for (let row = first(southM); row * stepM < northM; row++) {
      for (let column = first(westM); column * stepM < eastM; column++) {
        const [xM, yM] = [column * stepM, row * stepM];
        if (polygonContains(outline, xM, yM) && terrain?.supportAt(xM, yM) !== 'beyond')
          spots.set(`${column} ${row}`, { xM, yM, weight: stepM ** 2 / 1e6 });
      }
    }
  }
  return [...spots.values()];
}

/** Placed users where they stand, and random ones where the first drops put them. Weights are in Mbit/s. */
function demandSpots(scenario: Scenario, seed: number, about: number): Spot[] {
  const roster = rosterOf(scenario);
  const rates = ratesMbps(scenario, roster);
  const idKeys = keysOfIds(
    'user',
    roster.map(({ id }) => id),
  );
  const random = roster.filter(({ whereabouts }) => whereabouts instanceof Region).length;
  const drops = random > 0 ? Math.ceil(about / random) : 0;
  const keys = Array.from({ length: drops }, (_, drop) => keysInDrop(idKeys, seed, drop));
  return roster.flatMap(({ whereabouts }, user) => {
    if (!(whereabouts instanceof Region))
      return { xM: whereabouts.xM, yM: whereabouts.yM, weight: rates[user] };
    return keys.map((inDrop) => {
      const spot = { xM: NaN, yM: NaN, weight: rates[user] / drops };
      whereabouts.place(inDrop[2 * user], inDrop[2 * user + 1], spot);
      return spot;
    });
  });
}

const weightOf = (spots: Spot[]): number => spots.reduce((sum, { weight }) => sum + weight, 0);

/** The spots that shares count with their levels, and the test of one against a threshold. */
export function judgeSpots(scenario: Scenario, options: ShareOptions = {}) {
  const { over = scenario, seed = over.seed, spots = DEFAULT_SPOTS } = options;
  requireSites(scenario);
  const receive = createSpotReceiver(scenario);
  const assumptions = coverageAssumptions(scenario);
  const thresholds = thresholdsOf(over);
  const [area, demand] = [areaSpots(over, spots), demandSpots(over, seed, spots / 2)].map((list) =>
    list.map((spot): Spot & Levels => ({ ...spot, ...receive(spot.xM, spot.yM) })),
  );
  const meets = (spot: Levels, measure: Measure, where: Surroundings): boolean =>
    measureOf(spot, measure, where, assumptions) >= thresholds[measure];
  return { thresholds, area, demand, meets };
}

/** With no cell on air, every share is 0. */
export function coverageShares(scenario: Scenario, options: ShareOptions = {}): CoverageShares {
  const { thresholds, area, demand, meets } = judgeSpots(scenario, options);

  function sharesIn(where: Surroundings): Record<Measure, Share> {
    const entries = MEASURE_IDS.map((measure) => {
      const share = (all: typeof area) =>
        all.length > 0 ? weightOf(all.filter((spot) => meets(spot, measure, where))) / weightOf(all) : null;
      return [measure, { area: share(area), demand: share(demand) }];
    });
    return Object.fromEntries(entries);
  }

  return {
    thresholds,
    areaKm2: weightOf(area),
    outdoors: sharesIn('outdoors'),
    indoors: sharesIn('indoors'),
  };
}
