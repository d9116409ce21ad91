/**
 * The search for a better network. In each round the stand-in suggests some plans, and the real engine races them
 * against the best so far. Further drops then rank the winner's changes and cut those that gain too little. Last, the
 * list is measured on drops that took no part in any choice.
 */
import { designsBeams } from '../../model/schemes';
import type { Site } from '../../scenario/schema';
import { compareOutcomes, type Outcome } from '../paired';
import { budgetOf, FIRST_RACE_DROP } from './budget';
import { cellsChanged, rowsOf } from './changes';
import { leversOf, stageOf } from './levers';
import { putsToSleep } from './ordering';
import { costOf, priceListOf } from './price-list';
import { aimOf, holdsTarget, race, raceToTarget, runHeat, runnerOf, type Runner } from './racing';
import { measuredLengths, rankSteps } from './ranking';
import { resultOf, withScheduledPlan } from './result';
import { leastGain, outageOf, shareLost } from './score';
import type { Change, OptimiseResult, OptimiseSpec, Question, Stage } from './types';
import type { SearchWorkers } from './workers';

/** Where a search stands between two rounds. It is plain data, and a search that goes on from it ends as an unbroken one. */
export interface SearchState {
  proposed: Site[];
  /** The stages still to come, the present one first, and the rounds that it has had and lost. */
  stages: Stage[];
  rounds: number;
  losses: number;
  /** All the rounds so far. */
  totalRounds: number;
  plan: Change[];
  /** The means of the latest race, for the network as it was and for `plan`. */
  first: Outcome | null;
  best: Outcome | null;
  /** For the goal `cost`: the outage to stay within on the search's drops, and whether `plan` does. */
  aim?: number;
  holds?: boolean;
  /** A much cheaper plan that just misses it, from which the next round sets out. */
  nearMiss?: { plan: Change[]; measured: number };
  /** Once the changes are ranked, `plan` is the list, and `steps` has it in the parts that belong together. */
  ranked: boolean;
  steps?: Change[][];
  /** For the goal `cost` under a beam scheme, which comes second: the answer for `scheduled`. */
  scheduled?: OptimiseResult;
}

export interface SearchHost {
  workers: SearchWorkers;
  /** After each round. `soFar` is null until the engine has seen a plan. */
  save(state: SearchState, soFar: OptimiseResult | null): void;
  progress(
    share: number,
    step: 'scheduled' | 'searching' | 'ranking' | 'measuring',
    soFar: OptimiseResult | null,
  ): void;
}

/** A stage ends after so many rounds, or when so many in a row have found nothing better. */
const ROUNDS: Record<Stage, { most: number; losses: number }> = {
  sites: { most: 4, losses: 1 },
  antennas: { most: 3, losses: 1 },
  upgrade: { most: 2, losses: 1 },
  sleep: { most: 6, losses: 2 },
  cost: { most: 5, losses: 1 },
};
/** A round that saves less than this share of the cost is the last. So is this round, if the target holds. */
const SLIGHT_SAVING = 0.08;
const SAVING_ROUNDS = 3;
/** A near miss has at most this much of the cost in hand, and of the outage to stay within. */
const NEAR_MISS = { cost: 0.85, outage: 1.3 };
/** Of a search under a beam scheme: the share of the work that the plan for `scheduled` takes. */
const SCHEDULED_SHARE = 0.3;
/** The shares of the work that are done when ranking and measuring begin. */
const SHARES = { ranking: 0.6, measuring: 0.8 };

function stagesOf(spec: OptimiseSpec, proposed: Site[]): Stage[] {
  const levers = leversOf(spec, [...spec.scenario.sites, ...proposed]);
  const present = new Set(spec.maxChanges === 0 ? [] : levers.map(stageOf));
  if (spec.goal === 'cost') return present.size > 0 ? ['cost'] : [];
  // For energy, antennas are aimed for the cells left awake, and that may let more of them sleep.
  const aimsForSleep = spec.goal === 'energy' && present.has('antennas') && present.has('sleep');
  const order: Stage[] = aimsForSleep
    ? ['sites', 'upgrade', 'sleep', 'antennas', 'sleep']
    : ['sites', 'upgrade', 'antennas', 'sleep'];
  return order.filter((stage) => present.has(stage));
}

function meanOutcome(outcomes: Outcome[]): Outcome {
  const mean = (name: keyof Outcome) =>
    outcomes.reduce((sum, outcome) => sum + outcome[name], 0) / outcomes.length;
  return {
    ...outcomes[0],
    outages: mean('outages'),
    radiatedW: mean('radiatedW'),
    electricalW: mean('electricalW'),
  };
}

const held = ({ plan, outcomes }: Runner) => ({ plan, best: meanOutcome(outcomes) });

/** What a round changes in the state. It has a `plan` if it found a better one. */
type Findings = Partial<SearchState>;

async function seekGain(
  question: Question,
  workers: SearchWorkers,
  state: SearchState,
  onSuggested: () => void,
): Promise<Findings> {
  const suggested = await workers.suggestPlans({ question, plan: state.plan, stage: state.stages[0] });
  onSuggested();
  if (suggested.length === 0) return { losses: Infinity };
  const holder = runnerOf(state.plan);
  const winner = await race(question, workers, holder, suggested.map(runnerOf), state.totalRounds);
  const first = state.first ?? meanOutcome(holder.outcomes);
  return winner === holder ? { first, best: meanOutcome(holder.outcomes) } : { first, ...held(winner) };
}

async function seekSaving(
  question: Question,
  workers: SearchWorkers,
  state: SearchState,
  onSuggested: () => void,
): Promise<Findings> {
  const { spec } = question;
  const { plan, best, holds, aim = spec.maxOutage } = state;
  if (!best) {
    const asItIs = runnerOf([]);
    const some = budgetOf(spec).targetDrops / 4;
    await runHeat(question, workers, [asItIs], FIRST_RACE_DROP, some);
    if (outageOf(asItIs.outcomes) < 2 * spec.maxOutage)
      await runHeat(question, workers, [asItIs], FIRST_RACE_DROP, 3 * some);
    const found = { ...held(asItIs), first: meanOutcome(asItIs.outcomes), aim: aimOf(spec, asItIs.outcomes) };
    // Nobody spends money on a margin alone.
    return outageOf(asItIs.outcomes) <= spec.maxOutage ? { ...found, holds: true, rounds: Infinity } : found;
  }
  const prices = priceListOf(spec.scenario);
  const measured = shareLost(best);
  const start = state.nearMiss ?? { plan, measured };
  const outage = { aim, measured: start.measured };
  const suggested = await workers.suggestPlans({ question, plan: start.plan, stage: 'cost', outage });
  onSuggested();
  const cost = (changes: Change[]) => costOf(prices, changes);
  const rivals = suggested.filter((each) => !holds || cost(each) < cost(plan)).map(runnerOf);
  const winner = rivals.length > 0 && (await raceToTarget(question, workers, rivals, holds ?? false));
  const found = winner && {
    ...held(winner),
    aim: aimOf(spec, winner.outcomes),
    holds: holdsTarget(spec, winner),
  };
  if (!holds) {
    const isBetter = found && (found.holds || shareLost(found.best) < measured - leastGain(spec, measured));
    return isBetter
      ? { ...found, ...(found.holds && state.rounds >= SAVING_ROUNDS && { rounds: Infinity }) }
      : {};
  }
  const kept = found && found.holds ? found : { plan };
  if (state.rounds >= SAVING_ROUNDS) return { ...kept, rounds: Infinity };
  if (cost(kept.plan) <= (1 - SLIGHT_SAVING) * cost(plan)) return { ...kept, nearMiss: undefined };
  const nearMiss = rivals
    .map((runner) => ({ plan: runner.plan, measured: outageOf(runner.outcomes) }))
    .filter(
      (miss) =>
        cost(miss.plan) <= NEAR_MISS.cost * cost(kept.plan) && miss.measured <= NEAR_MISS.outage * aim,
    )
    .sort((a, b) => cost(a.plan) - cost(b.plan))[0];
  return nearMiss ? { ...kept, nearMiss } : { ...kept, rounds: Infinity };
}

async function playRound(
  question: Question,
  workers: SearchWorkers,
  state: SearchState,
  onSuggested: () => void,
): Promise<SearchState> {
  const [stage] = state.stages;
  const found = await (stage === 'cost' ? seekSaving : seekGain)(question, workers, state, onSuggested);
  const next = {
    ...state,
    rounds: state.rounds + 1,
    totalRounds: state.totalRounds + 1,
    losses: found.plan ? 0 : state.losses + 1,
    ...found,
  };
  const isOver = next.rounds >= ROUNDS[stage].most || next.losses >= ROUNDS[stage].losses;
  return isOver ? { ...next, stages: state.stages.slice(1), rounds: 0, losses: 0 } : next;
}

/** An antenna that was aimed before its cell was put to sleep needs no visit. */
function withoutIdleAims(plan: Change[]): Change[] {
  const asleep = new Set(plan.filter(putsToSleep).map(({ cell }) => cell));
  const isIdle = (change: Change) =>
    change.cell !== null && cellsChanged(change).every((id) => asleep.has(id));
  return plan.filter((change) => change.field === 'asleep' || !isIdle(change));
}

async function searchOne(
  spec: OptimiseSpec,
  key: string,
  { workers, save, progress }: SearchHost,
  resumed: SearchState | null,
): Promise<OptimiseResult> {
  if (!resumed) progress(0, 'searching', null);
  const proposed = resumed?.proposed ?? (spec.propose ? await workers.proposeCandidates(spec) : []);
  const question = { key, spec, proposed };
  const stages = stagesOf(spec, proposed);
  const counts = { rounds: 0, losses: 0, totalRounds: 0 };
  let state = resumed ?? { proposed, stages, ...counts, plan: [], first: null, best: null, ranked: false };
  const soFar = () =>
    state.first && state.best ? resultOf(question, state.plan, [state.first], [state.best]) : null;

  while (state.stages.length > 0) {
    const report = (part: number) => {
      const inStage = (state.rounds + part) / ROUNDS[state.stages[0]].most;
      progress(
        (SHARES.ranking * (stages.length - state.stages.length + inStage)) / stages.length,
        'searching',
        soFar(),
      );
    };
    report(0);
    state = await playRound(question, workers, state, () => report(0.5));
    save(state, soFar());
  }
  const last = soFar();
  if (!state.ranked) {
    progress(SHARES.ranking, 'ranking', last);
    const steps = await rankSteps(question, workers, withoutIdleAims(state.plan), state.holds ?? false);
    state = { ...state, plan: steps.flat(), steps, ranked: true };
    save(state, last);
  }

  const { plan, steps = plan.map((change) => [change]) } = state;
  const plans = measuredLengths(spec, steps).map((length) => steps.slice(0, length).flat());
  const report = (share: number) =>
    progress(SHARES.measuring + share * (1 - SHARES.measuring), 'measuring', last);
  report(0);
  const [before, ...afters] = await workers.tryPlans(question, [[], ...plans], 0, spec.drops, report);
  const curve = afters.map((after, point) => ({
    changes: rowsOf(plans[point]).length,
    cost: costOf(priceListOf(spec.scenario), plans[point]),
    ...compareOutcomes(before, after),
  }));
  return { ...resultOf(question, plan, before, afters.at(-1) ?? before), finished: true, curve };
}

/** `key` must be new for each call. `resumed` is the state that an earlier call saved last. */
export async function optimise(
  spec: OptimiseSpec,
  key: string,
  host: SearchHost,
  resumed: SearchState | null = null,
): Promise<OptimiseResult> {
  if (spec.goal !== 'cost' || !designsBeams(spec.schemes[0])) return searchOne(spec, key, host, resumed);
  const { workers, save, progress } = host;
  const first: SearchHost = {
    workers,
    save: (state) => save(state, null),
    progress: (share) => progress(SCHEDULED_SHARE * share, 'scheduled', null),
  };
  const scheduled =
    resumed?.scheduled ??
    (await searchOne({ ...spec, schemes: ['scheduled'] }, `${key} scheduled`, first, resumed));
  const second: SearchHost = {
    workers,
    save: (state, soFar) => save({ ...state, scheduled }, soFar),
    progress: (share, ...rest) => progress(SCHEDULED_SHARE + (1 - SCHEDULED_SHARE) * share, ...rest),
  };
  return withScheduledPlan(
    await searchOne(spec, key, second, resumed?.scheduled ? resumed : null),
    scheduled,
  );
}
