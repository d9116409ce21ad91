/** What each user would find on one carrier, on large-scale gains: its cell, whether it may attach, and what else it hears. */
import type { AudibleCells, Channels } from '../model/problem';
import type { Scenario } from '../scenario/schema';
import { placeRule } from './association';
import { Attachment, type Refusal } from './attachment';
import { NEPERS_PER_DB } from './drop';
import { Earshot } from './earshot';
import { Fading } from './fading';
import { exp, NEPERS_OF_POWER_PER_DB, powerOf } from './fast-math';
import { Links } from './links';
import { PlacedLinks } from './placed-links';
import { UNPINNED } from './roster';
import type { SharedLinks } from './shared-links';
import { Terminal } from './terminal';
import type { DrawnUser } from './types';

/** The pin, and then the cell, of a user that is pinned to another carrier. */
export const ELSEWHERE = -2;

/** By user. */
export interface Survey {
  /** Its pin; or by the association rule, among the cells that it can use; or else the loudest. */
  cell: Int32Array;
  /** From that cell, with the standard deviation of that link's shadowing. */
  gainDb: Float64Array;
  shadowingDb: Float64Array;
  refusal: (Refusal | null)[];
  /** Of the loudest cell. */
  rsrpDbm: Float64Array;
  audible: AudibleCells;
}

/** Grows as users are added, since their lists differ in length. */
class AudibleLists implements AudibleCells {
  readonly start: Int32Array;
  readonly end: Int32Array;
  cell: Int32Array;
  gain: Float64Array;
  private length = 0;

  /** With room for lists of `usual` cells. */
  constructor(users: number, usual: number) {
    this.cell = new Int32Array(users * usual);
    this.gain = new Float64Array(users * usual);
    this.start = new Int32Array(users);
    this.end = new Int32Array(users);
  }

  /** `weights` are by site. Under shadowing for each port, a cell is heard at the mean over its ports. */
  add(user: number, own: number, links: Links, sites: Int32Array, weights: Float64Array | undefined): void {
    const { firstCell, gainDb, shadowingDb } = links;
    const perPort = links.mode === 'per-antenna';
    let at = (this.start[user] = this.length);
    if (at + gainDb.length > this.cell.length) this.grow(user, gainDb.length);
    for (let next = 0; next < sites.length; next++) {
      const site = sites[next];
      const weight = weights ? weights[site] : 1;
      for (let cell = firstCell[site]; cell < firstCell[site + 1]; cell++) {
        if (cell === own) continue;
        const meanDb = gainDb[cell] + (perPort ? (NEPERS_OF_POWER_PER_DB / 2) * shadowingDb[cell] ** 2 : 0);
        this.cell[at] = cell;
        this.gain[at++] = weight * powerOf(meanDb);
      }
    }
    this.end[user] = this.length = at;
  }

  /** To what the users so far suggest that all will need, but at most eightfold. */
  private grow(user: number, longest: number): void {
    const factor = Math.min(Math.max((1.1 * this.start.length) / (user || 1), 1.25), 8);
    const size = Math.ceil(factor * this.length) + 2 * longest;
    const [cell, gain] = [new Int32Array(size), new Float64Array(size)];
    cell.set(this.cell);
    gain.set(this.gain);
    [this.cell, this.gain] = [cell, gain];
  }
}

export class Surveyor {
  readonly attachment: Attachment;
  private readonly links: Links;
  private readonly placed: PlacedLinks;
  private readonly earshot: Earshot | null;
  private readonly terminal: Terminal;
  private readonly fading: Fading;
  private readonly cellByPlace: ReturnType<typeof placeRule>;

  /** With `hearsAll`, no site is left out of a user's list, however many there are. */
  constructor(
    private readonly view: Scenario,
    hearsAll: boolean,
    private readonly shared?: SharedLinks,
  ) {
    this.links = new Links(view, view.radio.shadowing);
    this.placed = new PlacedLinks(view, this.links);
    this.earshot = hearsAll ? null : Earshot.of(view, this.links);
    this.terminal = new Terminal(view.radio);
    this.fading = new Fading(view);
    this.attachment = new Attachment(view);
    this.cellByPlace = placeRule(view);
  }

  /** Whether a user hears only some of the sites. */
  get samples(): boolean {
    return this.earshot !== null;
  }

  /**
   * `pins` holds each user's cell on this carrier, UNPINNED or ELSEWHERE. Without `ratesMbps` a survey that samples is
   * rough, for choosing a carrier: a user hears only the sites round it, unless it can use none of them.
   */
  survey(users: DrawnUser[], pins: Int32Array, ratesMbps?: Float64Array): Survey {
    const { links, earshot, attachment } = this;
    const audible = new AudibleLists(users.length, earshot ? 0 : links.gainDb.length);
    const traceShared = earshot ? undefined : this.shared?.tracer(this.view, links, this.placed, users);
    const [gainDb, shadowingDb, rsrpDbm] = [0, 1, 2].map(() =>
      new Float64Array(users.length).fill(-Infinity),
    );
    const refusal = new Array<Refusal | null>(users.length).fill(null);
    const survey: Survey = { cell: pins.slice(), gainDb, shadowingDb, refusal, rsrpDbm, audible };
    for (let index = 0; index < users.length; index++) {
      if (pins[index] === ELSEWHERE) continue;
      const user = users[index];
      const { powerDbm } = user.terminal;
      let cell = pins[index] === UNPINNED ? (this.cellByPlace?.(user.xM, user.yM) ?? UNPINNED) : pins[index];
      const terminal = earshot
        ? this.terminal.become(user)
        : (traceShared?.(index) ?? this.placed.trace(user));
      const sites = earshot ? this.sitesHeard(earshot, cell, ratesMbps?.[index]) : links.sitesOnAir;
      const loudest = links.strongestCell(sites);
      if (cell === UNPINNED) cell = loudest;
      if (pins[index] === UNPINNED && attachment.refusal(cell, links.gainDb[cell], powerDbm))
        cell = this.strongestUsable(sites, powerDbm) ?? loudest;
      rsrpDbm[index] = links.gainDb[loudest] + attachment.referenceDbm[loudest];
      survey.cell[index] = cell;
      gainDb[index] = links.gainDb[cell];
      shadowingDb[index] = links.shadowingDb[cell];
      survey.refusal[index] = attachment.refusal(cell, gainDb[index], powerDbm);
      links.pointAt(terminal, cell, sites);
      if (earshot) earshot.weights[links.siteOfCell[cell]] = 1;
      audible.add(index, cell, links, sites, earshot?.weights);
    }
    return survey;
  }

  /** All that `scheduled` reads of the channels of some of the surveyed users, numbered in the order of `members`. */
  channels(survey: Survey, users: DrawnUser[], members: Int32Array): Omit<Channels, 'read'> {
    const { start, end, cell, gain } = survey.audible;
    const perPort = this.links.mode === 'per-antenna';
    return {
      audible: {
        start: members.map((user) => start[user]),
        end: members.map((user) => end[user]),
        cell,
        gain,
      },
      readOwn: (index, own) =>
        this.fading.ofCell(
          index,
          own.map((user) => users[members[user]]),
          new Float64Array(own.map((user) => exp(survey.gainDb[members[user]] * NEPERS_PER_DB))),
          perPort ? new Float64Array(own.map((user) => survey.shadowingDb[members[user]])) : null,
        ),
    };
  }

  private sitesHeard(earshot: Earshot, cell: number, rateMbps: number | undefined): Int32Array {
    const { terminal } = this;
    if (rateMbps === undefined) {
      const near = earshot.glance(terminal, cell);
      if (this.strongestUsable(near, terminal.type.powerDbm) !== undefined) return near;
    }
    return earshot.listen(terminal, cell, rateMbps);
  }

  private strongestUsable(sites: Int32Array, powerDbm: number): number | undefined {
    const { firstCell, gainDb, beaconDbw } = this.links;
    let best: number | undefined;
    for (const site of sites) {
      for (let cell = firstCell[site]; cell < firstCell[site + 1]; cell++) {
        if (this.attachment.refusal(cell, gainDb[cell], powerDbm)) continue;
        if (best === undefined || gainDb[cell] + beaconDbw[cell] > gainDb[best] + beaconDbw[best])
          best = cell;
      }
    }
    return best;
  }
}
