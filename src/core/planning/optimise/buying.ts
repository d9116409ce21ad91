/**
 * The cheapest plan within an outage, on the stand-in: buy whatever gains most for the money until it is met, give back
 * what has become needless, then try to exchange each purchase for something cheaper.
 */
import { bestVisit } from './aiming';
import { planKey } from './changes';
import { stageOf, type Lever, type Setting } from './levers';
import { leastGain } from './score';
import type { Steering } from './steering';
import type { Change } from './types';

/** An exchange looks at this many sites round the purchase, and at this many of the best offers elsewhere. */
const NEAR_SITES = 8;
const FAR_OFFERS = 4;
/** The stand-in may be wrong either way, so the engine sees the cheapest plans within these multiples of the outage. */
const LADDER = [0.7, 0.82, 0.91, 1, 1.1, 1.3];
/** And this many of the best that cost less than the plan in hand. */
const RIVALS = 4;

/** A visit is paid for once, so more is asked of each of its changes, or it would make a long list of trifles. */
const VISIT_ROW = 4;

/** Something to spend money on: an upgrade, a new site, or a visit to a site's antennas. */
interface Offer {
  levers: Lever[];
  settings: Setting[];
  /** What a visit does is planned once, when it is first quoted. */
  isVisit: boolean;
  isPlanned: boolean;
  /** As last worked out: the outage that it removes, which is infinite until then, and what it adds to the bill. */
  gain: number;
  cost: number;
  /** The outage that giving it back would add. */
  loss: number;
}

const undoing = ({ levers }: Offer): Setting[] => levers.map((lever) => [lever, lever.subject.from]);

interface Seen {
  plan: Change[];
  cost: number;
  outage: number;
}

class Buyer {
  readonly seen: Seen[] = [];
  private readonly offers: Offer[];
  private readonly bySite: Map<number, Offer[]>;

  constructor(private readonly steering: Steering) {
    const offer = (levers: Lever[], settings: Setting[]): Offer => {
      const isVisit = settings.length === 0;
      return { levers, settings, isVisit, isPlanned: !isVisit, gain: 0, cost: 0, loss: 0 };
    };
    const isAim = (lever: Lever) => stageOf(lever) === 'antennas';
    const visits = Map.groupBy(steering.levers.filter(isAim), ({ site }) => site);
    this.offers = [
      ...[...visits.values()].map((levers) => offer(levers, [])),
      ...steering.levers
        .filter((lever) => !isAim(lever))
        .flatMap((lever) =>
          lever.values
            .filter((value) => value !== lever.subject.from)
            .map((value) => offer([lever], [[lever, value]])),
        ),
    ];
    this.bySite = Map.groupBy(this.reopened(this.offers), ({ levers }) => levers[0].site);
    this.note();
  }

  get outage(): number {
    return this.steering.standIn.guess().outage;
  }

  /** Buys until the outage is within `level`, or nothing more helps. */
  buy(level: number): void {
    this.buyAmong(this.offers, level, Infinity);
  }

  /** Gives back purchases, the dearest first, as long as the outage stays within `level`. */
  trim(level: number, near: Offer[] = this.offers, kept?: Offer): void {
    const { steering } = this;
    for (const offer of this.bought()) {
      const slack = level - this.outage;
      if (slack < 0) return;
      if (offer === kept || !this.isBought(offer) || (offer.loss > 2 * slack && !near.includes(offer)))
        continue;
      const { outage } = steering.tryOut(undoing(offer));
      offer.loss = outage - this.outage;
      if (outage <= level) this.giveBack(offer);
    }
  }

  /** Tries to do without each purchase, and to let each of the best offers take the place of several. */
  exchange(level: number): void {
    const { steering } = this;
    const attempt = (change: (cost: number) => void) => {
      const { plan, cost } = steering;
      const { outage } = this;
      change(cost);
      const isBetter =
        steering.cost < cost ? this.outage <= level : steering.cost === cost && this.outage < outage;
      if (!isBetter) steering.goTo(plan);
    };
    for (const offer of this.bought()) {
      if (!this.isBought(offer)) continue;
      const near = this.near(offer);
      attempt((cost) => {
        this.giveBack(offer);
        const others = [...new Set([...this.reopened(near), ...this.best()])].filter(
          (other) => other !== offer,
        );
        this.buyAmong(others, level, cost);
        this.trim(level, near);
      });
    }
    for (const offer of this.best()) {
      if (!this.quote(offer)) continue;
      attempt(() => {
        this.make(offer.settings);
        this.trim(level, this.near(offer), offer);
      });
    }
  }

  /** Notes each plan that lacks one purchase, and returns the least outage among them. */
  withoutOne(): number {
    const { steering } = this;
    const lacking = this.bought()
      .map(undoing)
      .map((undo) => ({
        plan: steering.planWith(undo),
        cost: steering.cost + steering.extra(undo).cost,
        outage: steering.tryOut(undo).outage,
      }));
    this.seen.push(...lacking);
    return Math.min(...lacking.map(({ outage }) => outage));
  }

  /** An offer is quoted again only when it comes to the head of the queue, so dear ones may never be. */
  private buyAmong(offers: Offer[], level: number, mostCost: number): void {
    const queue = offers.filter(({ gain }) => gain > 0);
    while (queue.length > 0) {
      // A gain beyond the level is worth nothing, so the last step is the cheapest that will do.
      const need = Math.max(0, this.outage - level);
      const worth = ({ gain, cost }: Offer) => (cost > 0 ? Math.min(gain, need) / cost : 1e9 * gain);
      const [offer] = queue.sort((a, b) => worth(b) - worth(a) || b.gain - a.gain || 0).splice(0, 1);
      if (worth(offer) === 0) return;
      if (!this.quote(offer, mostCost)) continue;
      if (queue.length > 0 && worth(offer) < worth(queue[0])) queue.push(offer);
      else {
        this.make(offer.settings);
        // A new site can now be aimed and equipped.
        const opened = offer.levers[0].kind === 'sites' ? this.bySite.get(offer.levers[0].site) : [];
        queue.push(
          ...this.reopened(opened ?? []).filter((other) => other !== offer && !queue.includes(other)),
        );
      }
    }
  }

  /** Forgets what the offers were found to gain. */
  private reopened(offers: Offer[]): Offer[] {
    for (const offer of offers) {
      offer.gain = Infinity;
      offer.cost = offer.settings.length > 0 ? this.steering.extra(offer.settings).cost : 0;
    }
    return offers;
  }

  /** Works out an offer's gain and cost as things stand. Returns whether it would earn its place, within the money. */
  private quote(offer: Offer, mostCost = Infinity): boolean {
    const { steering, outage } = this;
    const price = leastGain(steering.question.spec, outage);
    const isThere = steering.sites[offer.levers[0].site].status !== 'candidate';
    if (!offer.isPlanned && isThere) {
      offer.settings = bestVisit(steering, offer.levers, VISIT_ROW * price);
      offer.isPlanned = true;
    }
    const { settings } = offer;
    const isOpen =
      settings.some(([lever, value]) => steering.valueOf(lever) !== value) && steering.allows(settings);
    offer.cost = isOpen ? steering.extra(settings).cost : 0;
    if (isOpen && steering.cost + offer.cost > mostCost) return false;
    const guess = isOpen && steering.tryOut(settings);
    offer.gain = guess && outage - guess.outage > price + guess.error ? outage - guess.outage : 0;
    return offer.gain > 0;
  }

  private isBought(offer: Offer): boolean {
    const { levers, settings, isVisit } = offer;
    const { steering } = this;
    const isMade = isVisit
      ? levers.some((lever) => steering.valueOf(lever) !== lever.subject.from)
      : steering.valueOf(levers[0]) === settings[0][1];
    return isMade && steering.extra(undoing(offer)).cost < 0;
  }

  /** It stays on offer, and a visit as it was made. */
  private giveBack(offer: Offer): void {
    if (offer.isVisit) offer.settings = offer.levers.map((lever) => [lever, this.steering.valueOf(lever)]);
    this.make(undoing(offer));
    this.reopened([offer]);
  }

  /** The dearest first. */
  private bought(): Offer[] {
    const refund = (offer: Offer) => -this.steering.extra(undoing(offer)).cost;
    return this.offers
      .filter((offer) => this.isBought(offer))
      .map((offer) => ({ offer, refund: refund(offer) }))
      .sort((a, b) => b.refund - a.refund)
      .map(({ offer }) => offer);
  }

  private best(): Offer[] {
    return this.offers
      .filter((offer) => offer.gain > 0 && offer.gain < Infinity && offer.cost > 0 && !this.isBought(offer))
      .sort((a, b) => b.gain / b.cost - a.gain / a.cost)
      .slice(0, FAR_OFFERS);
  }

  private near({ levers: [{ site }] }: Offer): Offer[] {
    const { sites } = this.steering;
    const distancesM = sites.map(({ xM, yM }) => Math.hypot(xM - sites[site].xM, yM - sites[site].yM));
    const builtM = distancesM.filter((_, index) => sites[index].status !== 'candidate').sort((a, b) => a - b);
    return this.offers.filter(({ levers }) => distancesM[levers[0].site] <= (builtM[NEAR_SITES] ?? Infinity));
  }

  private make(settings: Setting[]): void {
    this.steering.set(settings);
    this.note();
  }

  note(): void {
    const { plan, cost } = this.steering;
    this.seen.push({ plan, cost, outage: this.outage });
  }
}

/** `aim` is the outage that a plan should have on the engine, and `measured` is that of the plan in hand. */
export function cheapestPlans(steering: Steering, aim: number, measured: number): Change[][] {
  const buyer = new Buyer(steering);
  const costInHand = steering.cost;
  const isFirst = steering.rows === 0;
  // The stand-in errs in proportion, and by about as much on plans that are alike.
  const level = isFirst || measured < aim / 4 ? aim : (buyer.outage * aim) / measured;
  buyer.withoutOne();
  buyer.buy(level);
  if (isFirst) {
    // It has only seen the network as it is, so it learns what the plan that it would choose is like.
    steering.calibrate();
    const { plan } = steering;
    for (const step of buyer.seen.splice(0).slice(-RIVALS)) {
      steering.goTo(step.plan);
      buyer.note();
    }
    steering.goTo(plan);
    buyer.buy(level);
  }
  buyer.trim(level);
  buyer.exchange(Math.max(level, buyer.outage));
  const { plan: best } = steering;
  if (buyer.outage <= level && steering.cost > 0) {
    const looser = buyer.withoutOne();
    buyer.trim(looser);
    if (!isFirst) buyer.exchange(looser);
    steering.goTo(best);
  }
  buyer.buy(level * LADDER[0]);
  buyer.withoutOne();

  const byOutage = buyer.seen.toSorted((a, b) => a.outage - b.outage);
  const byCost = byOutage.toSorted((a, b) => a.cost - b.cost);
  const reached = Math.max(level, byOutage[0].outage);
  const rungs = LADDER.flatMap((share) => byCost.find(({ outage }) => outage <= share * reached) ?? []);
  const cheaper =
    measured <= aim ? byOutage.filter(({ cost }) => cost < costInHand).slice(0, 20 * RIVALS) : [];
  const rivals = [...new Map(cheaper.map(({ plan }) => [planKey(plan), plan])).values()];
  return [best, ...rungs.map(({ plan }) => plan), ...rivals.slice(0, RIVALS)];
}
