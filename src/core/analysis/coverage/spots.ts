/** The spots that stand for a network's area and for its demand. */
import { sumSimple } from 'simple-statistics';
import { ratesMbps } from '../../channel/problem';
import { keysInDrop, keysOfIds } from '../../channel/random';
import { Region } from '../../channel/regions';
import { rosterOf } from '../../channel/roster';
import { insideTest, type Outline } from '../../geometry/boundary';
import { demandOutlines } from '../../geometry/extent';
import { demandLayout } from '../../geometry/layout';
import { boundsOf, polygonArea, type Point } from '../../geometry/polygon';
import { groundOf } from '../../ground/ground';
import type { Scenario, TerminalType } from '../../scenario/schema';
import { mapTerminal } from './levels';

/** Enough to put a share within about a percentage point. */
const AREA_SPOTS = 10_000;
const DEMAND_SPOTS = 5_000;
/** Of more users than this, an even sample stands for all. */
const MOST_USERS = 10_000;
/** A thin boundary is searched on a lattice of at most this many points. */
const MOST_TRIED = 2_000_000;

export interface Spot {
  xM: number;
  yM: number;
  weight: number;
  terminal: TerminalType;
}

/** The sites' territories and the demand areas. With no site built, the ground round the candidates. */
export function territoryOutlines(scenario: Scenario): Point[][] {
  const { sites } = demandLayout(scenario);
  const demandSites = sites.length > 0 ? sites : scenario.sites.map((site) => ({ ...site, status: 'on' }));
  return demandOutlines({ ...scenario, demandSites, randomUsers: { perCell: 1 } });
}

/** One square lattice over all the outlines, so that ground in several of them counts once. Weights are in km². */
export function areaSpots(scenario: Scenario): { spots: Spot[]; beyondTerrainKm2: number } {
  const { terrain } = groundOf(scenario);
  const terminal = mapTerminal(scenario);
  const outlines: Outline[] =
    scenario.boundary?.polygons ?? territoryOutlines(scenario).map((points) => ({ points }));
  const pieces = outlines
    .filter(({ points }) => points.length > 2)
    .map((outline) => ({ isInside: insideTest({ polygons: [outline] }), ...boundsOf(outline.points) }));
  const boxesM2 = sumSimple(pieces.map((box) => (box.eastM - box.westM) * (box.northM - box.southM)));
  const spreadM2 = scenario.boundary
    ? sumSimple(
        outlines.map(({ points, holes = [] }) => polygonArea(points) - sumSimple(holes.map(polygonArea))),
      )
    : boxesM2;
  const stepM = Math.sqrt(Math.max(spreadM2 / AREA_SPOTS, boxesM2 / MOST_TRIED));
  const first = (edgeM: number) => Math.ceil(edgeM / stepM - 0.5) + 0.5;
  const found = new Map<string, Point>();
  for (const { isInside, westM, eastM, southM, northM } of pieces) {
    for (let row = first(southM); row * stepM < northM; row++) {
      for (let column = first(westM); column * stepM < eastM; column++) {
        const [xM, yM] = [column * stepM, row * stepM];
        if (isInside(xM, yM)) found.set(`${column} ${row}`, [xM, yM]);
      }
    }
  }
  // One polygon's area is known exactly; several may overlap.
  const weight = (scenario.boundary?.polygons.length === 1 ? spreadM2 / (found.size || 1) : stepM ** 2) / 1e6;
  const spots = [...found.values()]
    .filter(([xM, yM]) => terrain?.supportAt(xM, yM) !== 'beyond')
    .map(([xM, yM]) => ({ xM, yM, weight, terminal }));
  return { spots, beyondTerrainKm2: (found.size - spots.length) * weight };
}

/**
 * Placed users where they stand, and random ones where the first drops put them, inside the boundary. Weights are in
 * Mbit/s, which for an area is in proportion to its subscribers.
 */
export function demandSpots(scenario: Scenario, seed: number): Spot[] {
  const everyone = rosterOf(scenario);
  const stride = Math.ceil(everyone.length / MOST_USERS);
  const roster = everyone.filter((_, index) => index % stride === 0);
  const rates = ratesMbps(scenario, roster);
  const chosen = scenario.coverage?.terminal === undefined ? undefined : mapTerminal(scenario);
  const idKeys = keysOfIds(
    'user',
    roster.map(({ id }) => id),
  );
  const random = roster.filter(({ whereabouts }) => whereabouts instanceof Region).length;
  const drops = random > 0 ? Math.ceil(DEMAND_SPOTS / random) : 0;
  const keys = Array.from({ length: drops }, (_, drop) => keysInDrop(idKeys, seed, drop));
  const spots = roster.flatMap(({ whereabouts, terminal: own }, user): Spot | Spot[] => {
    const terminal = chosen ?? own;
    if (!(whereabouts instanceof Region))
      return { xM: whereabouts.xM, yM: whereabouts.yM, weight: rates[user], terminal };
    return keys.map((inDrop) => {
      const spot = { xM: NaN, yM: NaN, weight: rates[user] / drops, terminal };
      whereabouts.place(inDrop[2 * user], inDrop[2 * user + 1], spot);
      return spot;
    });
  });
  const isInside = scenario.boundary && insideTest(scenario.boundary);
  return isInside ? spots.filter(({ xM, yM }) => isInside(xM, yM)) : spots;
}
