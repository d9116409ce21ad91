/** The steps of a search that workers carry out. Each answer follows from its question alone. */
import QuickLRU from 'quick-lru';
import { SharedLinks } from '../../channel/shared-links';
import { createDropSolver, type DropSolver } from '../outcome';
import type { Outcome } from '../paired';
import { descend } from './aiming';
import { cheapestPlans } from './buying';
import { applyChanges, planKey } from './changes';
import { stageOf } from './levers';
import { orderSteps, type Step } from './ordering';
import { leastGain } from './score';
import { Steering } from './steering';
import { switchForEnergy, switchForOutage } from './switching';
import type { Change, Question, Stage } from './types';

export interface AtPlan {
  question: Question;
  plan: Change[];
  /** For the goal `cost`: the outage to reach on the engine, and that which `plan` has there. */
  outage?: { aim: number; measured: number };
  /** In ordering: whether to leave out what the rest do as well without. */
  sift?: boolean;
}

function plansFor(steering: Steering, stage: Stage, outage: AtPlan['outage']): Change[][] {
  const { spec } = steering.question;
  const price = leastGain(spec, steering.standIn.guess().outage);
  if (outage) return cheapestPlans(steering, outage.aim, outage.measured);
  if (stage === 'sleep' && spec.goal === 'energy') return switchForEnergy(steering);
  if (stage === 'sleep' || stage === 'sites') return switchForOutage(steering, stage, price);
  return descend(
    steering,
    steering.levers.filter((lever) => stageOf(lever) === stage),
    price,
  );
}

/** Other plans than `plan` that the stand-in thinks worth the engine's time. */
export function suggestPlans({ question, plan, stage, outage }: AtPlan & { stage: Stage }): Change[][] {
  const steering = new Steering(question, stage, plan);
  steering.calibrate();
  const distinct = new Map(plansFor(steering, stage, outage).map((each) => [planKey(each), each]));
  distinct.delete(planKey(plan));
  return [...distinct.values()];
}

export const orderChanges = ({ question, plan, sift = false }: AtPlan): Step[] =>
  orderSteps(question, plan, sift);

export interface Trial {
  question: Question;
  plans: Change[][];
  firstDrop: number;
  drops: number;
}

const solvers = new QuickLRU<string, DropSolver>({ maxSize: 30 });
let search: { key: string; shared: SharedLinks } | undefined;

function solverOf({ key, spec, proposed }: Question, plan: Change[]): DropSolver {
  const name = key + planKey(plan);
  if (search?.key !== key) search = { key, shared: new SharedLinks() };
  const solver =
    solvers.get(name) ?? createDropSolver(applyChanges(spec.scenario, plan, proposed), spec.schemes, search);
  solvers.set(name, solver);
  return solver;
}

/** The real engine's outcomes, shaped [drop][plan]. All plans meet a drop in turn, so its links are still at hand. */
export function tryPlans({ question, plans, firstDrop, drops }: Trial): Outcome[][] {
  const tried = plans.map((plan) => solverOf(question, plan));
  return Array.from({ length: drops }, (_, index) =>
    tried.map((solve) => solve(question.spec.seed, firstDrop + index).answers[0].outcome),
  );
}
