/** A plan's changes in the order in which the stand-in would make them, judged on users that the search did not see. */
import { FIRST_ORDERING_DROP } from './budget';
import { idsBuilt, leverKey, rowsOf } from './changes';
import { STAGE_OF_FIELD } from './levers';
import { leastGain } from './score';
import { Steering } from './steering';
import type { Change, OptimiseSpec, Question, Stage } from './types';

/** Changes that are made and measured together, what they are expected to gain, and what that is divided by in ranking. */
export interface Step {
  changes: Change[];
  gain: number;
  outlay: number;
}

export const putsToSleep = ({ field, to }: Change): boolean => field === 'asleep' && to === true;

/** A new site is one step. So is a visit, where money counts. */
function stepsOf({ goal }: OptimiseSpec, plan: Change[]): Change[][] {
  const built = idsBuilt(plan);
  const isJoint = ({ site, field }: Change) =>
    built.has(site) || (goal === 'cost' && STAGE_OF_FIELD[field] === 'antennas');
  return [...Map.groupBy(plan, (change) => (isJoint(change) ? change.site : leverKey(change))).values()];
}

/** With `sift`, it leaves out the steps that the others do as well without. */
export function orderSteps(question: Question, plan: Change[], sift: boolean): Step[] {
  const { spec } = question;
  const stages = plan.map(({ field }) => STAGE_OF_FIELD[field]);
  const stage: Stage =
    spec.goal === 'cost'
      ? 'cost'
      : stages.includes('sleep')
        ? 'sleep'
        : stages.includes('antennas')
          ? 'antennas'
          : stages[0];
  const steering = new Steering(question, stage, plan, FIRST_ORDERING_DROP);
  const { standIn } = steering;
  const price = (changes: Change[]) => rowsOf(changes).length * leastGain(spec, standIn.guess().outage);
  steering.calibrate();
  const steps = stepsOf(spec, plan).filter((changes) => {
    const undo = steering.undoing(changes);
    const isIdle =
      sift && steering.allows(undo) && steering.tryOut(undo).score - standIn.guess().score < price(changes);
    if (isIdle) steering.set(undo);
    return !isIdle;
  });
  steering.goTo([]);
  steering.calibrate();

  function weigh(changes: Change[]): Step {
    const settings = steering.settingsOf(changes);
    const { rows, cost } = steering.extra(settings);
    const outlay = spec.goal === 'cost' ? Math.max(cost, Number.EPSILON) : rows;
    const { score, error } = steering.tryOut(settings);
    // Any gain at all would rank a cheap step first, so where money counts it must be a sure one.
    return { changes, gain: standIn.guess().score - score - (spec.goal === 'cost' ? error : 0), outlay };
  }
  const ordered: Step[] = [];
  /** Takes the best step next, as long as it `pays`. Returns those that are left. */
  function take(some: Change[][], pays: (step: Step) => boolean): Change[][] {
    const worth = ({ gain, outlay }: Step) => gain / outlay;
    const [queue, left]: Step[][] = [some.map(weigh), []];
    while (queue.length > 0) {
      const next = weigh(queue.sort((a, b) => worth(b) - worth(a)).splice(0, 1)[0].changes);
      if (queue.length > 0 && worth(next) < worth(queue[0])) queue.push(next);
      else if (!pays(next)) left.push(next);
      else {
        steering.set(steering.settingsOf(next.changes));
        ordered.push(next);
      }
    }
    return left.map(({ changes }) => changes);
  }
  // Sleep that saves energy comes last, since it may rest on the other changes.
  const isLast = ([first]: Change[]) => spec.goal === 'energy' && putsToSleep(first);
  const left = take(
    steps.filter((step) => !isLast(step)),
    ({ changes, gain }) => gain > price(changes),
  );
  // Some changes to a site only pay together, as when its sectors all move round.
  take([...Map.groupBy(left.flat(), ({ site }) => site).values()], () => true);
  take(steps.filter(isLast), () => true);
  return ordered;
}
