/** The steps of a search that workers carry out. Each answer follows from its question alone. */
import { createDropSource, type DropSource } from '../../channel/drop';
import { createDropSolver, type DropSolver } from '../outcome';
import type { Outcome } from '../paired';
import { aimAntennas } from './aiming';
import { applyChanges, groupOf, planKey } from './changes';
import { STAGE_OF_FIELD } from './levers';
import { leastGain } from './score';
import { Steering } from './steering';
import { switchForEnergy, switchForOutage } from './switching';
import type { Change, Question, Stage } from './types';

export interface AtPlan {
  question: Question;
  plan: Change[];
}

/** Other plans than `plan` that the stand-in thinks worth the engine's time. */
export function suggestPlans({ question, plan, stage }: AtPlan & { stage: Stage }): Change[][] {
  const steering = new Steering(question, stage, plan);
  steering.calibrate();
  const price = leastGain(question.spec, steering.standIn.guess().outage);
  const plans =
    stage === 'antennas'
      ? aimAntennas(steering, price)
      : stage === 'sleep' && question.spec.goal === 'energy'
        ? switchForEnergy(steering)
        : switchForOutage(steering, stage, price);
  const distinct = new Map(plans.map((each) => [planKey(each), each]));
  distinct.delete(planKey(plan));
  return [...distinct.values()];
}

/** A plan's changes with the one that the stand-in finds best always next, and what it expects each to gain. */
export function orderChanges({ question, plan }: AtPlan): { change: Change; gain: number }[] {
  const stages = plan.map(({ field }) => STAGE_OF_FIELD[field]);
  const steering = new Steering(question, stages.includes('antennas') ? 'antennas' : stages[0], plan);
  const { standIn } = steering;
  steering.calibrate();
  steering.goTo([]);
  steering.calibrate();
  const weigh = (change: Change) => ({
    change,
    gain: standIn.guess().score - standIn.tryOut(steering.leverOf(change), change.to).score,
  });
  const ordered: ReturnType<typeof weigh>[] = [];
  const groups = Map.groupBy(plan, groupOf);
  for (const [, changes] of [...groups].sort(([a], [b]) => a - b)) {
    const queue = changes.map(weigh);
    while (queue.length > 0) {
      const next = weigh(queue.sort((a, b) => b.gain - a.gain).splice(0, 1)[0].change);
      if (next.gain < (queue[0]?.gain ?? -Infinity)) queue.push(next);
      else {
        steering.set(steering.leverOf(next.change), next.change.to);
        ordered.push(next);
      }
    }
  }
  return ordered;
}

export interface Trial {
  question: Question;
  plans: Change[][];
  firstDrop: number;
  drops: number;
}

const MOST_KEPT_NETWORKS = 50;
const networks = new Map<string, { source: DropSource; solve: DropSolver }>();

function networkOf({ key, spec, proposed }: Question, plan: Change[]) {
  const name = key + planKey(plan);
  if (networks.size > MOST_KEPT_NETWORKS) networks.clear();
  let network = networks.get(name);
  if (!network) {
    const scenario = applyChanges(spec.scenario, plan, proposed);
    network = { source: createDropSource(scenario), solve: createDropSolver(scenario, spec.schemes) };
    networks.set(name, network);
  }
  return network;
}

/** The real engine's outcomes, shaped [drop][plan]. All plans meet a drop in turn, so its path losses are still at hand. */
export function tryPlans({ question, plans, firstDrop, drops }: Trial): Outcome[][] {
  const { seed, schemes } = question.spec;
  const tried = plans.map((plan) => networkOf(question, plan));
  return Array.from({ length: drops }, (_, index) =>
    tried.map(({ source, solve }) => solve(source.draw(seed, firstDrop + index), schemes[0]).outcome),
  );
}
