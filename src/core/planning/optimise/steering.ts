/** A plan under study: its levers, and the stand-in that follows them. */
import { fastEngineOn } from '../../analysis/drop/loaded-drop';
import { createDropSource } from '../../channel/drop';
import { problemOf } from '../../channel/problem';
import { radiatedByCell } from '../outcome';
import { budgetOf, FIRST_SAMPLE_DROP } from './budget';
import { CellModel, LOAD, type Observation } from './cell-model';
import { applyChanges, leverKey } from './changes';
import { leversOf, type Lever } from './levers';
import { Sample } from './sample';
import { StandIn } from './stand-in';
import type { Scenario } from '../../scenario/schema';
import type { Change, Question, Stage, Value } from './types';

/** Sectors of one site are not turned closer together than this, unless they already are. */
const LEAST_SEPARATION_DEG = 40;

let kept: { key: string; sample: Sample } | undefined;

function sampleFor({ key, spec }: Question, stage: Stage): Sample {
  const drops = budgetOf(spec).sampleDrops[stage];
  if (kept?.key !== key || kept.sample.drops !== drops)
    kept = { key, sample: new Sample(spec.scenario, spec.seed, FIRST_SAMPLE_DROP, drops) };
  return kept.sample;
}

const apartDeg = (a: number, b: number): number => Math.abs(((a - b + 900) % 360) - 180);

export class Steering {
  readonly levers: Lever[];
  readonly standIn: StandIn;
  /** The scenario, with the proposed candidates. */
  private readonly scenario: Scenario;
  private readonly sample: Sample;
  private readonly byKey: Map<string, Lever>;
  /** The levers that are off their first value, in the order in which they were moved. */
  private readonly moved = new Map<Lever, Value>();
  private readonly observations: Observation[] = [];

  constructor(
    readonly question: Question,
    stage: Stage,
    plan: Change[],
  ) {
    const { spec, proposed } = question;
    this.scenario = { ...spec.scenario, sites: [...spec.scenario.sites, ...proposed] };
    this.levers = leversOf(spec, this.scenario.sites);
    this.byKey = new Map(this.levers.map((lever) => [leverKey(lever), lever]));
    for (const change of plan) this.moved.set(this.leverOf(change), change.to);
    const scenario = applyChanges(this.scenario, plan);
    const { sinrTarget } = problemOf(scenario, createDropSource(scenario).draw(spec.seed, FIRST_SAMPLE_DROP));
    this.sample = sampleFor(question, stage);
    this.standIn = new StandIn(scenario, this.sample, sinrTarget);
  }

  get plan(): Change[] {
    return [...this.moved].map(([{ site, cell, field, from }, to]) => ({ site, cell, field, from, to }));
  }

  leverOf(change: Change): Lever {
    return this.byKey.get(leverKey(change)) as Lever;
  }

  valueOf(lever: Lever): Value {
    return this.moved.get(lever) ?? lever.from;
  }

  set(lever: Lever, value: Value): void {
    if (value === this.valueOf(lever)) return;
    this.standIn.set(lever, value);
    if (value === lever.from) this.moved.delete(lever);
    else this.moved.set(lever, value);
  }

  goTo(plan: Change[]): void {
    const wanted = new Map(plan.map((change) => [this.leverOf(change), change.to]));
    for (const lever of [...this.moved.keys()]) if (!wanted.has(lever)) this.set(lever, lever.from);
    for (const [lever, value] of wanted) this.set(lever, value);
  }

  /** How many more changes the plan has with the lever at this value: −1, 0 or 1. */
  extraChanges(lever: Lever, value: Value): number {
    return Number(value !== lever.from) - Number(this.moved.has(lever));
  }

  /** Whether the move keeps to the caps on changes and new sites, and acts on something that is there. */
  allows(lever: Lever, value: Value): boolean {
    const { maxChanges, addSites } = this.question.spec;
    const adds = this.extraChanges(lever, value) > 0;
    if (adds && this.moved.size >= (maxChanges ?? Infinity)) return false;
    if (lever.field === 'status')
      return !adds || [...this.moved.keys()].filter(({ field }) => field === 'status').length < addSites;
    const { site, onAir } = this.standIn.cellAt(lever.cells[0]);
    if (lever.field === 'asleep') return site.status !== 'candidate';
    if (value === lever.from) return true;
    return onAir && (lever.field !== 'azimuthDeg' || this.keepsApart(lever, Number(value)));
  }

  private keepsApart({ cells: [index], from }: Lever, azimuthDeg: number): boolean {
    const { site, cell } = this.standIn.cellAt(index);
    const first = index - site.cells.findIndex(({ id }) => id === cell.id);
    return site.cells.every((_, sector) => {
      const other = this.standIn.cellAt(first + sector).cell;
      if (other.id === cell.id || other.antenna.type === 'omni') return true;
      const leastDeg = Math.min(LEAST_SEPARATION_DEG, apartDeg(Number(from), other.azimuthDeg));
      return apartDeg(azimuthDeg, other.azimuthDeg) >= leastDeg;
    });
  }

  /** Has the engine solve some of the sample's drops under the present plan, and fits the stand-in to all it has seen. */
  calibrate(): void {
    const { spec } = this.question;
    const { sample, standIn, observations } = this;
    const scenario = applyChanges(this.scenario, this.plan);
    const source = createDropSource(scenario);
    for (let drop = 0; drop < Math.min(sample.drops, budgetOf(spec).fitDrops); drop++) {
      const problem = problemOf(scenario, source.draw(spec.seed, sample.firstDrop + drop));
      const solution = fastEngineOn(problem, spec.schemes).solve(spec.schemes[0]);
      const outages = new Int32Array(problem.budgetW.length);
      solution.users.forEach(({ outage }, user) => outage && outages[problem.userCell[user]]++);
      radiatedByCell(problem, solution).forEach((radiatedW, cell) => {
        const load = standIn.loadOf(drop, cell);
        if (load[LOAD.users] === 0) return;
        observations.push({ load, outages: outages[cell], budgetShare: radiatedW / problem.budgetW[cell] });
      });
    }
    standIn.use(new CellModel(observations));
  }
}
