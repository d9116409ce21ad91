/** Who is served where: attachment, the dealing of users to carriers, and each carrier's problem. */
import type { Refusal } from '../../channel/attachment';
import { problemOf } from '../../channel/problem';
import type { Survey } from '../../channel/survey';
import type { BeamPlan, Problem } from '../../model/problem';
import type { CarrierView } from '../../scenario/carriers';
import { deal, NO_CARRIER, offerOf } from './dealing';
import type { NetworkDrop } from './drops';
import { checkBeamSize } from './size';

/** One carrier with the users that were dealt to it. The problem numbers cells as the view does, and users as `users` does. */
export interface Part {
  /** Its place in `carrierViews`. */
  carrier: number;
  view: CarrierView;
  /** Indices in the drop, ascending. */
  users: Int32Array;
  problem: Problem;
}

export interface Placement {
  /** Of the carriers that have users. */
  parts: Part[];
  /** By index in the whole scenario. A user that can use no cell has the one that it hears best. */
  userCell: Int32Array;
  /** The users that can use no cell, ascending. */
  refused: Map<number, Refusal>;
}

/** Of the carriers that a user may use, the one that it hears best. */
function loudestCarrier(surveys: Survey[], user: number): number {
  return [...surveys.keys()]
    .filter((carrier) => surveys[carrier].cell[user] >= 0)
    .reduce((best, carrier) =>
      surveys[carrier].rsrpDbm[user] > surveys[best].rsrpDbm[user] ? carrier : best,
    );
}

function carriersOfUsers(
  views: CarrierView[],
  drop: NetworkDrop,
  ratesMbps: Float64Array,
  withBeams: boolean,
) {
  if (!drop.hasChoice) return new Int32Array(ratesMbps.length);
  if (views.length === 1) return Int32Array.from(drop.surveys[0].refusal, (why) => (why ? NO_CARRIER : 0));
  return deal(
    views.map((view, carrier) => offerOf(view, drop.surveys[carrier], ratesMbps, withBeams)),
    views.reduce((count, { cells }) => count + cells.length, 0),
  );
}

function withPlan(part: Part, { beams, beamOf }: BeamPlan): Part {
  const { users, problem } = part;
  const [kept, places]: [BeamPlan['beams'], Map<number, number>] = [[], new Map()];
  const ownBeamOf = users.map((user, own) => {
    const beam = beamOf[user];
    const place = places.get(beam) ?? kept.push({ ...beams[beam], cell: problem.userCell[own] }) - 1;
    places.set(beam, place);
    return place;
  });
  return { ...part, problem: { ...problem, customBeams: { beams: kept, beamOf: ownBeamOf } } };
}

/** Schemes that design beams share one placement, and `scheduled` has its own. */
export function place(
  views: CarrierView[],
  drop: NetworkDrop,
  ratesMbps: Float64Array,
  withBeams: boolean,
): Placement {
  const members = views.map((): number[] => []);
  const userCell = new Int32Array(ratesMbps.length);
  const refused = new Map<number, Refusal>();
  carriersOfUsers(views, drop, ratesMbps, withBeams).forEach((carrier, user) => {
    if (carrier !== NO_CARRIER) return members[carrier].push(user);
    const best = loudestCarrier(drop.surveys, user);
    userCell[user] = views[best].cells[drop.surveys[best].cell[user]];
    refused.set(user, drop.surveys[best].refusal[user] ?? 'signal');
  });
  if (withBeams) views.forEach((view, carrier) => checkBeamSize(view, members[carrier].length));
  const parts = views.flatMap((view, carrier): Part[] => {
    const users = new Int32Array(members[carrier]);
    if (users.length === 0) return [];
    const problem = problemOf(view.scenario, drop.onCarrier(carrier, users, !withBeams));
    for (let own = 0; own < users.length; own++) userCell[users[own]] = view.cells[problem.userCell[own]];
    return [{ carrier, view, users, problem }];
  });
  const plan = withBeams && drop.beamsFor?.(userCell);
  return { parts: plan ? parts.map((part) => withPlan(part, plan)) : parts, userCell, refused };
}
