/** Places for new sites: the middles of the squares of a grid over the users in outage, or the highest ground in each square. */
import { median } from 'simple-statistics';
import { isBuilt } from '../../geometry/layout';
import { boundsOf, type Point } from '../../geometry/polygon';
import { groundOf } from '../../ground/ground';
import { cellsOf, LIMITS, type Scenario, type Site } from '../../scenario/schema';
import { commonest } from '../../scenario/settings';
import { createDropSolver } from '../outcome';
import { budgetOf, FIRST_SAMPLE_DROP } from './budget';
import type { OptimiseSpec } from './types';

/** Or as many as the network has sites. */
const MOST_CANDIDATES = 40;
const SAMPLED_USERS = 2000;
const LEAST_LOST_USERS = 40;
/** The share of those users that the candidates' squares must hold. */
const HELD_SHARE = 0.9;
/** The squares shrink from a quarter of the demand's extent by this factor, while the fullest still hold that share. */
const SHRINKING = 0.85;
const LEAST_SQUARE_M = 100;
/** A candidate keeps this share of a square's side away from any other site. */
const CLEARANCE = 0.3;
/** And this share of the usual distance between the network's sites, so that a village gets no cluster of masts. */
const SPACING = { share: 0.2, mostM: 1000 };
/** High ground is sought at this many points along each side of a square, out to a quarter of a side beyond it. */
const SURVEY_POINTS = 24;
const COMPASS = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'];
const LONGEST_STEM = 60;

/** Where users stand who are in outage; if few are, where any stand. */
function demandPoints(spec: OptimiseSpec): Point[] {
  const solve = createDropSolver(spec.scenario, spec.schemes);
  const [lost, all]: Point[][] = [[], []];
  for (let drop = 0; drop < budgetOf(spec).fitDrops && lost.length < SAMPLED_USERS; drop++) {
    const { users, answers } = solve(spec.seed, FIRST_SAMPLE_DROP + drop);
    for (const user of answers[0].lost) lost.push([users[user].xM, users[user].yM]);
    for (const { xM, yM } of all.length < SAMPLED_USERS ? users : []) all.push([xM, yM]);
  }
  return lost.length >= LEAST_LOST_USERS ? lost : all;
}

/** The middles of the `most` squares that hold most users, the fullest first. */
function squaresOver(points: Point[], most: number): { sideM: number; middles: Point[] } {
  const { westM, eastM, southM, northM } = boundsOf(points);
  const [xM, yM] = [(westM + eastM) / 2, (southM + northM) / 2];
  const squares = (sideM: number) => {
    const middleOf = ([x, y]: Point): Point => [
      xM + sideM * Math.round((x - xM) / sideM),
      yM + sideM * Math.round((y - yM) / sideM),
    ];
    const groups = [...Map.groupBy(points.map(middleOf), String).values()];
    return groups.sort((a, b) => b.length - a.length).slice(0, most);
  };
  let sideM = Math.max(eastM - westM, northM - southM, 4 * LEAST_SQUARE_M) / 4;
  while (
    sideM * SHRINKING >= LEAST_SQUARE_M &&
    squares(sideM * SHRINKING).flat().length >= HELD_SHARE * points.length
  )
    sideM *= SHRINKING;
  return { sideM, middles: squares(sideM).map(([middle]) => middle) };
}

function highestNear(scenario: Scenario, [xM, yM]: Point, sideM: number): Point {
  const ground = groundOf(scenario);
  const offsets = Array.from(
    { length: SURVEY_POINTS + 1 },
    (_, step) => 1.5 * sideM * (step / SURVEY_POINTS - 0.5),
  );
  return offsets
    .flatMap((east) => offsets.map((north): Point => [xM + east, yM + north]))
    .filter((point) => ground.terrain?.supportAt(...point) !== 'beyond')
    .reduce((best, point) => (ground.heightM(...point) > ground.heightM(...best) ? point : best), [xM, yM]);
}

/** The highest first, so that a slope next to a summit does not crowd it out. */
function summits(scenario: Scenario, middles: Point[], sideM: number): Point[] {
  const ground = groundOf(scenario);
  return middles
    .map((middle) => highestNear(scenario, middle, sideM))
    .sort((a, b) => ground.heightM(...b) - ground.heightM(...a));
}

/** A site with the network's usual number of cells, whose equipment new sites get. */
function usualSite({ sites }: Scenario): Site {
  const among = sites.some(isBuilt) ? sites.filter(isBuilt) : sites;
  const count = commonest(among.map(({ cells }) => cells.length));
  return among.find(({ cells }) => cells.length === count) ?? sites[0];
}

/** The median distance from a built site to its nearest neighbour; 0 for a lone one. */
function usualSpacingM({ sites }: Scenario): number {
  const built = sites.filter(isBuilt);
  const gapsM = built
    .map((site) => Math.min(...built.map(({ xM, yM }) => Math.hypot(xM - site.xM, yM - site.yM) || Infinity)))
    .filter(Number.isFinite);
  return gapsM.length > 0 ? median(gapsM) : 0;
}

/** "SW of Old Mill", by the nearest site. */
function placeOf({ sites }: Scenario, xM: number, yM: number): string {
  const distanceM = (site: Site) => Math.hypot(xM - site.xM, yM - site.yM);
  const near = sites.reduce((best, site) => (distanceM(site) < distanceM(best) ? site : best));
  const eighths = Math.round((4 * Math.atan2(xM - near.xM, yM - near.yM)) / Math.PI);
  return `${COMPASS.at(eighths)} of ${(near.name || near.id).slice(0, LONGEST_STEM)}`;
}

export function proposeCandidates(spec: OptimiseSpec): Site[] {
  const { scenario, propose: placement } = spec;
  const points = demandPoints(spec);
  const { sideM, middles } = squaresOver(points, Math.max(MOST_CANDIDATES, scenario.sites.length));
  const { westM, eastM, southM, northM } = boundsOf(points);
  const spacingM = usualSpacingM(scenario) || Math.max(eastM - westM, northM - southM) / 2;
  const clearM = Math.max(CLEARANCE * sideM, Math.min(SPACING.share * spacingM, SPACING.mostM));
  const { cells } = usualSite(scenario);
  const room = Math.floor((LIMITS.cells - cellsOf(scenario).length) / cells.length);
  const known = [...scenario.sites, ...(scenario.demandSites ?? [])];
  const taken = known.flatMap((site) => [site.id, ...site.cells.map(({ id }) => id)]);
  const proposed: Site[] = [];
  let number = 0;
  for (const place of placement === 'high-ground' ? summits(scenario, middles, sideM) : middles) {
    const [xM, yM] = place.map((metres) => Math.round(metres) || 0);
    const isNear = (site: Site) => Math.hypot(site.xM - xM, site.yM - yM) < clearM;
    if (scenario.sites.some(isNear) || proposed.some(isNear)) continue;
    do number++;
    while (taken.some((id) => id === `new${number}` || id.startsWith(`new${number}-`)));
    const id = `new${number}`;
    const equipped = cells.map(({ asleep, ...cell }, index) => ({ ...cell, id: `${id}-${index + 1}` }));
    proposed.push({
      id,
      name: `New ${number}, ${placeOf(scenario, xM, yM)}`,
      xM,
      yM,
      cells: equipped,
      status: 'candidate',
    });
  }
  return spec.addSites > room ? proposed.slice(0, room) : proposed;
}
