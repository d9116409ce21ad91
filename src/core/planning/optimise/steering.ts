/** A plan under study: its levers, and the stand-in that follows them. */
import { designsBeams } from '../../model/schemes';
import { carrierIdOf } from '../../scenario/carriers';
import { isOnAir, type Scenario, type Site } from '../../scenario/schema';
import { createDropSolver } from '../outcome';
import { budgetOf, FIRST_SAMPLE_DROP } from './budget';
import { CellModel, LOAD, type Observation } from './cell-model';
import { applyChanges, cellsChanged, changedSite, leverKey, rowsOf } from './changes';
import { isDirectional, leversOf, type Lever, type Setting } from './levers';
import { costOf, priceListOf, type PriceList } from './price-list';
import { Sample } from './sample';
import { StandIn, type Guess } from './stand-in';
import type { Change, Question, Stage, Value } from './types';

/** Sectors of one site are not turned closer together than this, unless they already are. */
const LEAST_SEPARATION_DEG = 40;
/** The nearest sites that each user hears. Where cells may sleep, many of those will be silent. */
const HEARD_SITES = { usual: 16, sleep: 48 };

let kept: { key: string; sample: Sample } | undefined;

function sampleFor(
  { key: search, spec }: Question,
  scenario: Scenario,
  stage: Stage,
  firstDrop: number,
): Sample {
  const drops = budgetOf(spec).sampleDrops[stage];
  const heardSites = stage === 'sleep' ? HEARD_SITES.sleep : HEARD_SITES.usual;
  const key = [search, firstDrop, drops, heardSites].join();
  if (kept?.key !== key)
    kept = { key, sample: new Sample(scenario, spec.seed, { firstDrop, drops, heardSites }) };
  return kept.sample;
}

export const apartDeg = (a: number, b: number): number => Math.abs(((a - b + 900) % 360) - 180);

const changeOf = ([{ subject }, to]: Setting): Change => ({ ...subject, to });

/** A list of settings is always of one site. */
export class Steering {
  readonly levers: Lever[];
  readonly standIn: StandIn;
  /** Each site as the plan leaves it. */
  readonly sites: Site[];
  /** The rows of the plan, and their cost. */
  rows = 0;
  cost = 0;
  /** The scenario, with the proposed candidates. */
  private readonly scenario: Scenario;
  private readonly prices: PriceList;
  private readonly sample: Sample;
  private readonly byKey: Map<string, Lever>;
  /** Per site that has any: the levers that are off their first value. */
  private readonly moved = new Map<number, Map<Lever, Change>>();
  private readonly observations: Observation[] = [];

  constructor(
    readonly question: Question,
    stage: Stage,
    plan: Change[],
    firstDrop = FIRST_SAMPLE_DROP,
  ) {
    const { spec, proposed } = question;
    this.scenario = { ...spec.scenario, sites: [...spec.scenario.sites, ...proposed] };
    this.prices = priceListOf(spec.scenario);
    this.sites = [...this.scenario.sites];
    this.levers = leversOf(spec, this.sites);
    this.byKey = new Map(this.levers.map((lever) => [leverKey(lever.subject), lever]));
    for (const setting of this.settingsOf(plan)) this.record([setting]);
    this.sample = sampleFor(question, this.scenario, stage, firstDrop);
    this.standIn = new StandIn(this.scenario, this.sites, this.sample, !designsBeams(spec.schemes[0]));
  }

  get plan(): Change[] {
    return [...this.moved.values()].flatMap((own) => [...own.values()]);
  }

  settingsOf(changes: Change[]): Setting[] {
    return changes.map((change) => [this.byKey.get(leverKey(change)) as Lever, change.to]);
  }

  /** The settings that take these changes back. */
  undoing(changes: Change[]): Setting[] {
    return this.settingsOf(changes).map(([lever]) => [lever, lever.subject.from]);
  }

  valueOf(lever: Lever): Value {
    return this.moved.get(lever.site)?.get(lever)?.to ?? lever.subject.from;
  }

  /** The plan as it would be. */
  planWith(settings: Setting[]): Change[] {
    const moved = new Map(this.moved).set(settings[0][0].site, this.changesWith(settings));
    return [...moved.values()].flatMap((own) => [...own.values()]);
  }

  tryOut(settings: Setting[]): Guess {
    const { site } = settings[0][0];
    return this.standIn.tryOut(site, this.siteWith(site, this.changesWith(settings)));
  }

  set(settings: Setting[]): void {
    const site = this.record(settings);
    this.standIn.set(site, this.sites[site]);
  }

  goTo(plan: Change[]): void {
    const wanted = new Map([...this.undoing(this.plan), ...this.settingsOf(plan)]);
    const settings = [...wanted].filter(([lever, value]) => value !== this.valueOf(lever));
    for (const own of Map.groupBy(settings, ([{ site }]) => site).values()) this.set(own);
  }

  /** How many more rows the plan would have, and how much more it would cost. */
  extra(settings: Setting[]): { rows: number; cost: number } {
    const before = [...(this.moved.get(settings[0][0].site)?.values() ?? [])];
    const after = [...this.changesWith(settings).values()];
    return {
      rows: rowsOf(after).length - rowsOf(before).length,
      cost: costOf(this.prices, after) - costOf(this.prices, before),
    };
  }

  /** Whether the settings keep to the caps on changes and new sites, and act on something that is there. */
  allows(settings: Setting[]): boolean {
    const { maxChanges, addSites } = this.question.spec;
    const { rows } = this.extra(settings);
    if (rows > 0 && this.rows + rows > (maxChanges ?? Infinity)) return false;
    const index = settings[0][0].site;
    const site = this.siteWith(index, this.changesWith(settings));
    return settings.every(([{ subject }, value]) => {
      if (value === subject.from || subject.field === 'asleep') return true;
      if (subject.field === 'status')
        return rows === 0 || this.plan.filter(({ field }) => field === 'status').length < addSites;
      const ids = cellsChanged(subject);
      const cells = site.cells.filter(({ id }) => ids.length === 0 || ids.includes(id));
      if (!cells.some((cell) => isOnAir({ site, cell }))) return false;
      return subject.field !== 'azimuthDeg' || this.keepsApart(index, site, ids);
    });
  }

  /** Has the engine solve some of the sample's drops under the present plan, and fits the stand-in to all it has seen. */
  calibrate(): void {
    const { spec, proposed } = this.question;
    const { sample, standIn, observations } = this;
    const scenario = applyChanges(spec.scenario, this.plan, proposed);
    const indexOf = new Map(this.sites.map(({ id }, index) => [id, index]));
    const slots = scenario.sites.flatMap((site) => standIn.slotsOf(indexOf.get(site.id) as number, site));
    const budgetsW = scenario.sites.flatMap(({ cells }) => cells.map(({ budgetW }) => budgetW));
    const solver = createDropSolver(scenario, spec.schemes, { byCell: true });
    for (let drop = 0; drop < Math.min(sample.drops, budgetOf(spec).fitDrops); drop++) {
      const [{ lost, cellPowerW }] = solver(spec.seed, sample.firstDrop + drop).answers;
      const lostBySlot = Map.groupBy(lost, (user) => standIn.serverOf(drop * sample.roster.length + user));
      slots.forEach((slot, cell) => {
        const load = standIn.loadOf(drop, slot);
        const outages = lostBySlot.get(slot)?.length ?? 0;
        if (load[LOAD.users] > 0)
          observations.push({ load, outages, budgetShare: cellPowerW[cell] / budgetsW[cell] });
      });
    }
    standIn.use(new CellModel(!designsBeams(spec.schemes[0]), observations));
  }

  private changesWith(settings: Setting[]): Map<Lever, Change> {
    const own = new Map(this.moved.get(settings[0][0].site));
    for (const [lever, value] of settings) {
      if (value === lever.subject.from) own.delete(lever);
      else own.set(lever, changeOf([lever, value]));
    }
    // What was done to a new site goes with it.
    if (settings.some(([{ subject }, value]) => subject.field === 'status' && value === subject.from))
      own.clear();
    return own;
  }

  private siteWith(site: number, changes: Map<Lever, Change>): Site {
    return changedSite(this.scenario, this.scenario.sites[site], [...changes.values()]);
  }

  /** Returns the site's index. */
  private record(settings: Setting[]): number {
    const { site } = settings[0][0];
    const [own, { rows, cost }] = [this.changesWith(settings), this.extra(settings)];
    this.rows += rows;
    this.cost += cost;
    if (own.size > 0) this.moved.set(site, own);
    else this.moved.delete(site);
    this.sites[site] = this.siteWith(site, own);
    return site;
  }

  private keepsApart(index: number, { cells }: Site, ids: string[]): boolean {
    const { scenario } = this;
    const first = scenario.sites[index].cells;
    const isClear = (one: number, other: number) =>
      one === other ||
      !isDirectional(first[other]) ||
      carrierIdOf(scenario, first[one]) !== carrierIdOf(scenario, first[other]) ||
      apartDeg(cells[one].azimuthDeg, cells[other].azimuthDeg) >=
        Math.min(LEAST_SEPARATION_DEG, apartDeg(first[one].azimuthDeg, first[other].azimuthDeg));
    return first.every(({ id }, one) => !ids.includes(id) || first.every((_, other) => isClear(one, other)));
  }
}
