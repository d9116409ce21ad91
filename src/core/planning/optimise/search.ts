/**
 * The search for a better network. In each round the stand-in suggests some plans, and the real engine races them
 * against the best so far on fresh drops. Further drops then rank the winner's changes and cut those that gain too
 * little. Last, the list is measured on drops that took no part in any choice.
 */
import { describeModel, modelWarnings } from '../../channel/path-loss';
import { linkNote } from '../../scenario/link';
import type { Site } from '../../scenario/schema';
import { compareOutcomes, type Outcome } from '../paired';
import { budgetOf, FIRST_RACE_DROP } from './budget';
import { applyChanges, sitesBuilt } from './changes';
import { leversOf, STAGE_OF_FIELD } from './levers';
import { curveLengths, rankChanges } from './ranking';
import { byGoal, leastGain, outageOf } from './score';
import { optimiseWarnings } from './spec';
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
  /** Once the changes are ranked, `plan` is the list. */
  ranked: boolean;
}

export interface SearchHost {
  workers: SearchWorkers;
  /** After each round. `soFar` is null until the engine has seen a plan. */
  save(state: SearchState, soFar: OptimiseResult | null): void;
  progress(share: number, step: 'searching' | 'ranking' | 'measuring', soFar: OptimiseResult | null): void;
}

/** A stage ends after so many rounds, or when so many in a row have found nothing better. */
const ROUNDS: Record<Stage, { most: number; losses: number }> = {
  sites: { most: 4, losses: 1 },
  antennas: { most: 3, losses: 1 },
  sleep: { most: 6, losses: 2 },
};
/** Each round has this many drops to itself. */
const DROPS_A_ROUND = 1_000_000;
const LEAST_RACE_DROPS = 2;
/** The shares of the work that are done when ranking and measuring begin. */
const SHARES = { ranking: 0.6, measuring: 0.8 };

function stagesOf(spec: OptimiseSpec, proposed: Site[]): Stage[] {
  const levers = leversOf(spec, [...spec.scenario.sites, ...proposed]);
  const present = new Set(spec.maxChanges === 0 ? [] : levers.map(({ field }) => STAGE_OF_FIELD[field]));
  // For energy, antennas are aimed for the cells left awake, and that may let more of them sleep.
  const aimsForSleep = spec.goal === 'energy' && present.has('antennas') && present.has('sleep');
  const order: Stage[] = aimsForSleep
    ? ['sites', 'sleep', 'antennas', 'sleep']
    : ['sites', 'antennas', 'sleep'];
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

/**
 * Successive halving: every heat has an equal part of the solves, and the worse half of the challengers leaves after
 * it. The holder, which comes first, runs to the end.
 */
async function race(question: Question, workers: SearchWorkers, plans: Change[][], firstDrop: number) {
  const { spec } = question;
  const [holder, ...all] = plans.map((plan) => ({ plan, changes: plan.length, outcomes: [] as Outcome[] }));
  const heats = Math.max(1, Math.ceil(Math.log2(all.length)));
  let challengers = all;
  for (let heat = 0; ; heat++) {
    const field = [holder, ...challengers];
    const drops = Math.max(LEAST_RACE_DROPS, Math.round(budgetOf(spec).round / heats / field.length));
    const outcomes = await workers.tryPlans(
      question,
      field.map(({ plan }) => plan),
      firstDrop + holder.outcomes.length,
      drops,
    );
    field.forEach((runner, index) => (runner.outcomes = runner.outcomes.concat(outcomes[index])));
    const better = byGoal(spec, leastGain(spec, outageOf(holder.outcomes)));
    if (heat === heats - 1) return { holder, winner: field.sort(better)[0] };
    challengers = challengers.sort(better).slice(0, Math.ceil(challengers.length / 2));
  }
}

async function playRound(
  question: Question,
  workers: SearchWorkers,
  state: SearchState,
  onSuggested: () => void,
): Promise<SearchState> {
  const [stage] = state.stages;
  const suggested = await workers.suggestPlans({ question, plan: state.plan, stage });
  onSuggested();
  const next = {
    ...state,
    rounds: state.rounds + 1,
    totalRounds: state.totalRounds + 1,
    losses: ROUNDS[stage].losses,
  };
  if (suggested.length > 0) {
    const firstDrop = FIRST_RACE_DROP + state.totalRounds * DROPS_A_ROUND;
    const { holder, winner } = await race(question, workers, [state.plan, ...suggested], firstDrop);
    next.plan = winner.plan;
    next.losses = winner === holder ? state.losses + 1 : 0;
    next.first ??= meanOutcome(holder.outcomes);
    next.best = meanOutcome(winner.outcomes);
  }
  const isOver = next.rounds >= ROUNDS[stage].most || next.losses >= ROUNDS[stage].losses;
  return isOver ? { ...next, stages: state.stages.slice(1), rounds: 0, losses: 0 } : next;
}

/** An antenna that was aimed before its cell was put to sleep needs no visit. */
function withoutIdleAims(plan: Change[]): Change[] {
  const asleep = new Set(plan.filter(({ field, to }) => field === 'asleep' && to).map(({ cell }) => cell));
  return plan.filter(({ cell, field }) => field === 'asleep' || !asleep.has(cell));
}

function resultOf(
  spec: OptimiseSpec,
  { plan, proposed }: SearchState,
  before: Outcome[],
  after: Outcome[],
): OptimiseResult {
  const { scenario, seed, goal } = spec;
  const changed = applyChanges(scenario, plan, proposed);
  return {
    scenario: scenario.name,
    seed,
    scheme: spec.schemes[0],
    goal,
    maxOutage: goal === 'energy' ? spec.maxOutage : null,
    drops: spec.drops,
    model: describeModel(changed),
    ...linkNote([scenario]),
    warnings: [...optimiseWarnings(spec), ...modelWarnings(changed)],
    finished: false,
    changes: plan,
    newSites: sitesBuilt(plan, proposed),
    ...compareOutcomes(before, after),
    curve: [],
  };
}

/** `key` must be new for each call. `resumed` is the state that an earlier call saved last. */
export async function optimise(
  spec: OptimiseSpec,
  key: string,
  { workers, save, progress }: SearchHost,
  resumed: SearchState | null = null,
): Promise<OptimiseResult> {
  if (!resumed) progress(0, 'searching', null);
  const proposed = resumed?.proposed ?? (spec.propose ? await workers.proposeCandidates(spec) : []);
  const question = { key, spec, proposed };
  const stages = stagesOf(spec, proposed);
  const counts = { rounds: 0, losses: 0, totalRounds: 0 };
  let state = resumed ?? { proposed, stages, ...counts, plan: [], first: null, best: null, ranked: false };
  const soFar = () => (state.first && state.best ? resultOf(spec, state, [state.first], [state.best]) : null);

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
    state = {
      ...state,
      plan: await rankChanges(question, workers, withoutIdleAims(state.plan)),
      ranked: true,
    };
    save(state, last);
  }

  const lengths = curveLengths(state.plan.length, budgetOf(spec).curvePoints);
  const report = (share: number) =>
    progress(SHARES.measuring + share * (1 - SHARES.measuring), 'measuring', last);
  report(0);
  const plans = [0, ...lengths].map((length) => state.plan.slice(0, length));
  const [before, ...afters] = await workers.tryPlans(question, plans, 0, spec.drops, report);
  const curve = afters.map((after, point) => ({
    changes: lengths[point],
    ...compareOutcomes(before, after),
  }));
  return { ...resultOf(spec, state, before, afters.at(-1) ?? before), finished: true, curve };
}
