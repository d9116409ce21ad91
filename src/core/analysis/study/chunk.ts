/** Solves drops at every point of a job, doing once whatever the points share. */
import type { Scenario } from '../../scenario/schema';
import { applySettings, type SettingName, type Settings } from '../../scenario/settings';
import { designsBeams, SCHEMES, type SchemeId } from '../../model/schemes';
import type { Summary } from '../../model/problem';
import { createNetworkDrops, type NetworkDrop, type NetworkDrops } from '../service/drops';
import { redraws } from '../service/redraws';
import { serve } from '../service/service';
import type { DropJob } from './job';
import { keptDrop } from './kept-drops';
import { bytesPerDrop, Summaries, type SchemeSummary } from './summaries';

/** One scheme at one point, with the settings that decide its answer. */
interface Need {
  point: number;
  scheme: number;
  settings: Settings;
}

/** One problem for the engine, and the schemes to solve on it with the points that each answer serves. */
interface Load {
  scenario: Scenario;
  solves: { id: SchemeId; scheme: number; points: number[] }[];
  only?: DropJob['only'];
}

/** The loads that share one random draw, and so its channels. */
interface Group {
  drops: NetworkDrops;
  loads: Load[];
}

const BLANK: SchemeSummary = { powerW: 0, servedMbps: 0, outages: 0, unsettled: false };

let planned: { key: string; groups: Group[] } | undefined;

function groupsOf<T>(items: T[], key: (item: T) => unknown): T[][] {
  return [...Map.groupBy(items, (item) => JSON.stringify(key(item))).values()];
}

/** A scheme without α borrows one that is in use, so that it adds no load of its own. A search passes its α on to CCUC and PCUC. */
function listNeeds({ points, schemes, alphas, scenario }: DropJob): Need[] {
  return points.flatMap((settings, point) => {
    const [borrowed = points[0].alpha ?? scenario.solver.alpha] = Object.values(alphas?.[point] ?? {});
    return schemes.map((id, scheme) => {
      const { usesAlpha, searches } = SCHEMES[id];
      const own = alphas?.[point][id] ?? settings.alpha ?? scenario.solver.alpha;
      return { point, scheme, settings: { ...settings, alpha: usesAlpha || searches ? own : borrowed } };
    });
  });
}

function planLoad(job: DropJob, needs: Need[]): Load {
  const solves = groupsOf(needs, (need) => need.scheme).map((same) => ({
    id: job.schemes[same[0].scheme],
    scheme: same[0].scheme,
    points: same.map((need) => need.point),
  }));
  return { scenario: applySettings(job.scenario, needs[0].settings), solves, only: job.only };
}

function planGroup(job: DropJob, needs: Need[]): Group {
  const loads = groupsOf(needs, (need) => need.settings).map((same) => planLoad(job, same));
  // In order of α, the engine designs each set of beams once.
  loads.sort((a, b) => a.scenario.solver.alpha - b.scenario.solver.alpha);
  return { drops: createNetworkDrops(loads[0].scenario, job), loads };
}

function planJob(job: DropJob): Group[] {
  // One swept setting, such as `attach`, can decide whether another redraws.
  const scenarios = job.points.map((settings) => applySettings(job.scenario, settings));
  const names = Object.keys(job.points[0]) as SettingName[];
  const drawn = names.filter((name) => scenarios.some((scenario) => redraws(scenario, name)));
  const redrawing = ({ settings }: Need) => drawn.map((name) => settings[name]);
  return groupsOf(listNeeds(job), redrawing).map((needs) => planGroup(job, needs));
}

function condense({ totalPowerW, outages, optimality }: Summary, userRatesMbps: Float64Array): SchemeSummary {
  let servedMbps = 0;
  for (let user = 0, next = 0; user < userRatesMbps.length; user++) {
    if (next < outages.length && outages[next] === user) next++;
    else servedMbps += userRatesMbps[user];
  }
  return { powerW: totalPowerW, servedMbps, outages: outages.length, unsettled: optimality === 'unsettled' };
}

function solveLoad({ scenario, solves, only }: Load, drop: NetworkDrop, out: Summaries, row: number): void {
  const schemes = solves.map(({ id }) => id);
  const service = serve(scenario, drop, schemes);
  // A bound is that of one dealing of users to carriers, and the beam schemes share theirs.
  const lowerBoundW = service.lowerBoundW(schemes.find(designsBeams) ?? 'scheduled');
  for (const { id, scheme, points } of solves) {
    const summary = only
      ? { ...BLANK, outages: only === 'any' ? Number(!service.servesEveryone(id)) : service.countOutages(id) }
      : condense(service.summarise(id), service.ratesMbps);
    for (const point of points) {
      out.setLowerBoundW(row, point, lowerBoundW);
      out.set(row, point, scheme, summary);
    }
  }
}

export interface Chunk {
  /** Names the job, so that a thread plans it once for all its chunks. */
  key: string;
  job: DropJob;
  drops: number[];
}

/** The summaries of the chunk's drops, in its order. */
export function solveChunk({ key, job, drops }: Chunk): Uint8Array {
  if (planned?.key !== key) planned = { key, groups: planJob(job) };
  const bytes = new Uint8Array(drops.length * bytesPerDrop(job.points.length, job.schemes.length));
  const out = new Summaries(bytes, job.points.length, job.schemes.length);
  for (const [row, number] of drops.entries()) {
    for (const group of planned.groups) {
      const drop = keptDrop(job.keeping, number, () => group.drops.draw(job.seed, number));
      for (const load of group.loads) solveLoad(load, drop, out, row);
    }
  }
  return bytes;
}
