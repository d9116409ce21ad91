/** Which candidates to build and which cells to let sleep: the stand-in picks one after another, then tries swaps. */
import { cellElectricalW } from '../../scenario/consumption';
import { stageOf, type Lever } from './levers';
import type { Guess } from './stand-in';
import type { Steering } from './steering';
import type { Change, Stage, Value } from './types';

/** How many plans that differ from the best by one switch or one swap go to the engine. */
const NEIGHBOURS = 10;
/** The swaps that one pass tries. Each lever is swapped only with those nearest to it, if that is needed. */
const MOST_SWAPS = 600;
const SWAP_PASSES = 2;
/** The stand-in may be wrong, so it goes on until it expects this many times the outage allowed. */
const OVERSHOOT = 2;

interface Option extends Guess {
  plan: Change[];
}

const bestPlans = (options: Option[], count: number): Change[][] =>
  options
    .sort((a, b) => a.score - b.score)
    .slice(0, count)
    .map(({ plan }) => plan);

class Switches {
  private readonly levers: Lever[];
  /** The value that builds a site, or lets a cell sleep; and the other one. */
  private readonly thrown: Value;
  private readonly rest: Value;

  constructor(
    private readonly steering: Steering,
    stage: Stage,
  ) {
    this.levers = steering.levers.filter((lever) => stageOf(lever) === stage);
    [this.rest, this.thrown] = this.levers[0].values;
  }

  private at(value: Value): Lever[] {
    return this.levers.filter((lever) => this.steering.valueOf(lever) === value);
  }

  private option(lever: Lever, to: Value): Option {
    return { ...this.steering.tryOut([[lever, to]]), plan: this.steering.planWith([[lever, to]]) };
  }

  /** The plans that throw one more switch, or that put one back. */
  singles(direction: 'throw' | 'back'): Option[] {
    const [from, to] = direction === 'throw' ? [this.rest, this.thrown] : [this.thrown, this.rest];
    return this.at(from)
      .filter((lever) => this.steering.allows([[lever, to]]))
      .map((lever) => this.option(lever, to));
  }

  /** Throws the switch with the least harm for its `worth`, again and again while `goesOn`. Returns each plan on the way. */
  descend(worth: (lever: Lever) => number, goesOn: (next: Guess, now: Guess) => boolean): Option[] {
    const { steering, thrown } = this;
    const { standIn } = steering;
    const weigh = (lever: Lever) => {
      const option = this.option(lever, thrown);
      return { lever, option, harm: (option.score - standIn.guess().score) / worth(lever) };
    };
    const usable = (lever: Lever) => worth(lever) > 0 && steering.allows([[lever, thrown]]);
    const queue = this.at(this.rest).filter(usable).map(weigh);
    const path: Option[] = [];
    while (queue.length > 0) {
      const [{ lever }] = queue.sort((a, b) => a.harm - b.harm).splice(0, 1);
      if (!usable(lever)) continue;
      const next = weigh(lever);
      if (next.harm > (queue[0]?.harm ?? Infinity)) queue.push(next);
      else if (!goesOn(next.option, standIn.guess())) break;
      else {
        steering.set([[lever, thrown]]);
        path.push(next.option);
      }
    }
    return path;
  }

  /** Puts each thrown switch back in turn and tries others in its place. With `improve`, a better one stays. */
  swaps(improve: boolean): Option[] {
    const { steering, thrown, rest } = this;
    const { standIn } = steering;
    const all = this.at(thrown).slice(-MOST_SWAPS);
    return all.flatMap((lever) => {
      if (!steering.allows([[lever, rest]])) return [];
      const [{ score }, before] = [standIn.guess(), steering.plan];
      const here = steering.sites[lever.site];
      const distanceM = ({ site }: Lever) => {
        const { xM, yM } = steering.sites[site];
        return Math.hypot(xM - here.xM, yM - here.yM);
      };
      const near = this.at(rest).sort((a, b) => distanceM(a) - distanceM(b));
      steering.set([[lever, rest]]);
      const options = near
        .slice(0, Math.ceil(MOST_SWAPS / all.length))
        .filter((other) => steering.allows([[other, thrown]]))
        .map((other) => this.option(other, thrown));
      const better = options.filter((option) => improve && option.score < score);
      steering.goTo(bestPlans(better, 1)[0] ?? before);
      return options;
    });
  }

  /** The plan after swapping for as long as that helps. */
  polished(plan: Change[]): Change[] {
    this.steering.goTo(plan);
    for (let pass = 0; pass < SWAP_PASSES; pass++) this.swaps(true);
    return this.steering.plan;
  }
}

/** Plans that throw switches for the score's sake: the best candidates, or the cells that do more harm than good. */
export function switchForOutage(steering: Steering, stage: Stage, price: number): Change[][] {
  const switches = new Switches(steering, stage);
  const start = steering.plan;
  const near = [...switches.singles('throw'), ...switches.swaps(false)];
  const undone = bestPlans(switches.singles('back'), 2);
  // A site is always worth showing to the engine; few cells are better asleep.
  const descend = () =>
    switches.descend(
      () => 1,
      (next, now) => stage === 'sites' || next.score < now.score - price,
    );
  // The stand-in has only seen the network as it is, so it first learns what the plan that it would choose is like.
  if (descend().length > 0) steering.calibrate();
  steering.goTo(start);
  const path = descend().map(({ plan }) => plan);
  const best = switches.polished(steering.plan);
  const rivals = path.length > 1 ? switches.swaps(false) : near;
  const halfway = path.slice(path.length >> 1, (path.length >> 1) + 1);
  return [best, ...path.slice(-2), ...halfway, ...undone, ...bestPlans(rivals, NEIGHBOURS)];
}

/** Plans that let more cells sleep, around where the stand-in expects outage to reach the target. */
export function switchForEnergy(steering: Steering): Change[][] {
  const { maxOutage } = steering.question.spec;
  const switches = new Switches(steering, 'sleep');
  const start = steering.plan;
  const savedW = (lever: Lever) => {
    const site = steering.sites[lever.site];
    const [cell] = site.cells.filter(({ id }) => id === lever.subject.cell);
    const drawnW = (asleep: boolean) => cellElectricalW({ site, cell: { ...cell, asleep } }, 0);
    return drawnW(false) - drawnW(true);
  };
  const singles = [...bestPlans(switches.singles('throw'), 3), ...bestPlans(switches.singles('back'), 2)];
  const descend = () =>
    switches.descend(savedW, (next, now) => now.outage <= OVERSHOOT * maxOutage + 1e-3 && next.outage < 1);
  // With every cell awake the stand-in has seen little outage, so it first learns what too few cells are like.
  if (descend().length > 0) steering.calibrate();
  steering.goTo(start);
  const path = descend();
  const within = path.filter(({ outage }) => outage <= maxOutage).length;
  const plansAt = (lengths: number[]) =>
    [...new Set(lengths.map(Math.round))].flatMap((length) =>
      path[length - 1] ? [path[length - 1].plan] : [],
    );
  const step = Math.max(1, within / 30);
  const likely = plansAt([1, within - step, within, within + step]);
  const others = plansAt([
    within / 2,
    within - 4 * step,
    within - 2 * step,
    within + 2 * step,
    (within + path.length) / 2,
    path.length,
  ]);
  return [...[start, ...likely].map((plan) => switches.polished(plan)), ...others, ...singles];
}
