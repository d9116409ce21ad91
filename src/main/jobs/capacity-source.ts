/** Solves the drops that one scheme's capacity search asks for, on the workers, and remembers what came of them. */
import type { ProbeSource } from '@core/analysis/capacity/probes';
import { redraws, scenarioAt } from '@core/analysis/capacity/spec';
import type { DropJob } from '@core/analysis/study/job';
import type { Keeping } from '@core/analysis/study/kept-drops';
import { Summaries } from '@core/analysis/study/summaries';
import type { CapacitySpec } from '@core/analysis/study/types';
import type { SchemeId } from '@core/model/schemes';
import { carriersOf } from '@core/scenario/carriers';
import { linkOf } from '@core/scenario/link';
import { countUsers } from '@core/scenario/traffic';
import type { SettingName } from '@core/scenario/settings';
import { METHODS } from '@core/solver/methods';
import { solveInOrder, type Solvers } from './chunks';
import { affordableWorkers } from './memory';

/** The users lost in each drop that was solved, under keys such as "count 8.4": what was asked, and at which value. */
export type KnownOutages = Record<string, (number | null)[]>;

export interface SourceOptions {
  /** The ladder's. */
  values: number[];
  solvers: Solvers;
  keeping: Keeping | undefined;
  /** Read before anything is solved, and added to. */
  known: KnownOutages;
  onRecalled(solves: number): void;
  onSolved(solves: number): void;
}

/** These change nothing but the SINR targets. */
const TARGET_SETTINGS: SettingName[] = ['rateMbps', 'load', 'efficiency', 'gapDb'];

/**
 * On the same channels, easier targets never raise the least power of fixed beams and clusters, nor that of
 * optimal beams, in any number of slots. Regrouping, a search, and beams that depend on the budget, the noise or on
 * estimates can break that rule now and then.
 */
function monotonicity(spec: CapacitySpec, scheme: SchemeId): ProbeSource['monotonic'] {
  const { vary, scenario } = spec;
  if (redraws(spec) || vary === 'maxClusterSize') return 'no';
  // Users may be dealt otherwise at each value.
  if (carriersOf(scenario).length > 1) return 'mostly';
  if (scheme === 'scheduled') return TARGET_SETTINGS.includes(vary) ? 'always' : 'mostly';
  const isOptimal =
    scheme === 'coordinated' && vary !== 'channelError' && linkOf(scenario).channelError === 0;
  const keepsBeams = METHODS[scheme].adapts === 'nothing' && TARGET_SETTINGS.includes(vary);
  return isOptimal || keepsBeams ? 'always' : 'mostly';
}

export function probeSource(spec: CapacitySpec, scheme: SchemeId, options: SourceOptions): ProbeSource {
  const { values, solvers, keeping, known, onRecalled, onSolved } = options;
  return {
    users: (rung) => countUsers(scenarioAt(spec, values[rung])),
    monotonic: monotonicity(spec, scheme),
    async solve(rung, drops, yesOrNo, take) {
      const only = yesOrNo ? 'any' : 'count';
      const outages = (known[`${only} ${values[rung]}`] ??= []);
      let next = 0;
      for (let lost = outages[drops[0]]; lost != null; lost = outages[drops[++next]]) {
        onRecalled(1);
        if (!take(lost)) return;
      }
      const left = drops.slice(next);
      const scenario = scenarioAt(spec, values[rung]);
      const job: DropJob = { scenario, seed: spec.seed, schemes: [scheme], points: [{}], only, keeping };
      const takeEach = (bytes: Uint8Array): boolean => {
        const summaries = new Summaries(bytes, 1, 1);
        let [row, goesOn] = [0, true];
        while (goesOn && row < summaries.drops)
          goesOn = take((outages[drops[next++]] = summaries.get(row++, 0, 0).outages));
        onSolved(row);
        return goesOn;
      };
      await solveInOrder(
        { ...solvers, count: affordableWorkers(job, solvers.count) },
        { job, count: left.length, dropAt: (at) => left[at], take: takeEach },
      );
    },
  };
}
