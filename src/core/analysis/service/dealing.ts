/** Which carrier serves each user. */
import { noiseW, usableMHz } from '../../channel/problem';
import type { Survey } from '../../channel/survey';
import { SCHEDULED_SINR, scheduledEfficiency } from '../../model/link';
import type { CarrierView } from '../../scenario/carriers';
import { linkOf } from '../../scenario/link';
import { interferenceAt } from '../../solver/scheduled/hearing';
import { fromDb } from '../../text/units';

const ASSUMED_LOAD = 0.5;
const PASSES = 5;
/** Beyond this many ports, beam schemes serve about √(N/4) users at once. */
const PORTS_FOR_ONE_USER = 4;

export const NO_CARRIER = -1;

/** By user: its cell on one carrier, by index in the whole scenario or −1 if it can use none, and the share of that cell that it would take. */
export interface Offer {
  cell: Int32Array;
  share: Float64Array;
}

/** The share is that of `scheduled`, from mean gains, with N times the signal and the other cells at half load. */
export function offerOf(
  view: CarrierView,
  survey: Survey,
  ratesMbps: Float64Array,
  withBeams: boolean,
): Offer {
  const { scenario } = view;
  const cells = scenario.sites.flatMap((site) => site.cells);
  const sentW = Float64Array.from(cells, ({ budgetW }) => ASSUMED_LOAD * budgetW);
  const [floorW, widthMHz, gap] = [
    noiseW(scenario.radio),
    usableMHz(scenario),
    fromDb(linkOf(scenario).gapDb),
  ];
  const offer = {
    cell: new Int32Array(ratesMbps.length).fill(-1),
    share: new Float64Array(ratesMbps.length),
  };
  survey.cell.forEach((own, user) => {
    if (own < 0 || survey.refusal[user]) return;
    const { antennas, budgetW } = cells[own];
    const signalW = antennas * budgetW * fromDb(survey.gainDb[user]);
    const sinr = signalW / (floorW + interferenceAt(survey.audible, user, sentW));
    const share = ratesMbps[user] / (widthMHz * scheduledEfficiency(sinr, gap));
    offer.cell[user] = view.cells[own];
    if (withBeams) offer.share[user] = share / Math.max(1, Math.sqrt(antennas / PORTS_FOR_ONE_USER));
    // However wide the carrier, the scheduler would not serve it there.
    else offer.share[user] = sinr < SCHEDULED_SINR.least ? 1 + 1 / sinr : share;
  });
  return offer;
}

/** The first of the carriers open to a user on which `cost` is least. */
function cheapest(offers: Offer[], user: number, cost: (cell: number, share: number) => number): number {
  let [best, least] = [NO_CARRIER, Infinity];
  for (let carrier = 0; carrier < offers.length; carrier++) {
    const { cell, share } = offers[carrier];
    if (cell[user] < 0) continue;
    const price = cost(cell[user], share[user]);
    if (best === NO_CARRIER || price < least) [best, least] = [carrier, price];
  }
  return best;
}

const fourth = (load: number): number => load * load * (load * load);

/**
 * Each user's carrier. Users go by falling least share, each to the carrier that raises Σ ρ⁴ least, and then again a few
 * times. One that would fill any cell alone is likely to be lost, so it takes its best and drives nobody away.
 */
export function deal(offers: Offer[], cells: number): Int32Array {
  const carrierOf = offers[0].cell.map((_, user) => cheapest(offers, user, (_cell, share) => share));
  const leastShare = (user: number): number => offers[carrierOf[user]].share[user];
  const loads = new Float64Array(cells);
  const move = (user: number, sign: number): void => {
    const { cell, share } = offers[carrierOf[user]];
    loads[cell[user]] += sign * share[user];
  };
  const free: { user: number; share: number }[] = [];
  carrierOf.forEach((carrier, user) => {
    if (carrier === NO_CARRIER || !(leastShare(user) <= 1)) return;
    const isFree = offers.some(({ cell }, other) => other !== carrier && cell[user] >= 0);
    if (isFree) free.push({ user, share: leastShare(user) });
    else move(user, 1);
  });
  free.sort((a, b) => b.share - a.share);
  const rise = (cell: number, share: number): number =>
    share > 1 ? Infinity : fourth(loads[cell] + share) - fourth(loads[cell]);
  for (let pass = 0; pass < PASSES; pass++) {
    for (const { user } of free) {
      if (pass > 0) move(user, -1);
      carrierOf[user] = cheapest(offers, user, rise);
      move(user, 1);
    }
  }
  return carrierOf;
}
