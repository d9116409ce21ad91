/** How long a drop takes on this thread, judged from the middle of its network, in a second or two whatever its size. */
import { cellsOf, type Scenario } from '../../scenario/schema';
import { countUsers, demandMbps } from '../../scenario/traffic';
import { applySettings } from '../../scenario/settings';
import { sum } from '../statistics/estimates';
import { solveChunk } from './chunk';
import { countLinks, type DropJob } from './job';

const FIRST_USERS = 100;
/** In a smaller part, the work that grows only with the cells still hides the rest. */
const TELLING_USERS = 400;
/** A trial that took this long is large enough to scale up. */
const ENOUGH_MS = 300;

let trials = 0;

/** The `count` sites nearest the centre, with the network's mean load spread evenly over their cells. */
export function middleOf(scenario: Scenario, count: number): Scenario {
  const { sites } = scenario;
  if (count >= sites.length) return scenario;
  const [xM, yM] = (['xM', 'yM'] as const).map(
    (axis) => sites.map((site) => site[axis]).sort((a, b) => a - b)[sites.length >> 1],
  );
  const distanceM = (site: (typeof sites)[number]) => Math.hypot(site.xM - xM, site.yM - yM);
  return {
    ...scenario,
    sites: sites.toSorted((a, b) => distanceM(a) - distanceM(b)).slice(0, count),
    grid: scenario.grid && { ...scenario.grid, wrapAround: false },
    demandSites: undefined,
    population: undefined,
    year: undefined,
    users: [],
    areas: [],
    randomUsers: {
      ...scenario.randomUsers,
      perCell: 1,
      rateMbps: demandMbps(scenario) / countUsers(scenario),
    },
    load: countUsers(scenario) / cellsOf(scenario).length,
  };
}

/** Doubles the part that it solves until that takes long enough, then scales by users × cells. */
function timeScenario(job: DropJob, scenario: Scenario, enoughMs: number): number {
  const sites = scenario.sites.length;
  for (let count = Math.ceil((sites * FIRST_USERS) / countUsers(scenario)), warm = false; ; warm = true) {
    const part = middleOf(scenario, count);
    const startedAt = performance.now();
    solveChunk({ key: `trial ${++trials}`, job: { ...job, scenario: part, points: [{}] }, drops: [0] });
    const tookMs = performance.now() - startedAt;
    // The first trial includes compiling the engine. Neither that nor the size matters once a trial is slow.
    const isTelling = count >= sites || (tookMs > enoughMs && countUsers(part) >= TELLING_USERS);
    if ((warm && isTelling) || tookMs > (warm ? 4 : 10) * enoughMs)
      return (tookMs * countLinks(scenario, job.schemes)) / countLinks(part, job.schemes) / 1000;
    if (warm) count *= 2;
  }
}

/** In seconds, for all the job's points, of which the first and the last stand for the rest. */
export function timeDrop(job: DropJob): number {
  const { points } = job;
  const ends = [...new Set([points[0], points[points.length - 1]])];
  const seconds = ends.map((point) =>
    timeScenario(job, applySettings(job.scenario, point), ENOUGH_MS / ends.length),
  );
  return (sum(Float64Array.from(seconds)) * points.length) / ends.length;
}
