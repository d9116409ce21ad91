/** Scenario + seed + drop → users and channels. */
import { InputError } from '../model/errors';
import type { Channels } from '../model/problem';
import type { Scenario } from '../scenario/schema';
import { placeRule } from './association';
import { Attachment } from './attachment';
import { Fading } from './fading';
import { exp } from './fast-math';
import { Links } from './links';
import { PlacedLinks } from './placed-links';
import { keysInDrop, keysOfIds } from './random';
import { rosterOf, UNPINNED } from './roster';
import { Terminal } from './terminal';
import type { DropUser } from './types';

export const NEPERS_PER_DB = Math.LN10 / 20;

export function requireSites(scenario: Scenario): void {
  if (scenario.sites.length === 0) throw new InputError('The scenario has no sites. Add at least one.');
}

/**
 * Draws where users stand, which is the same on every carrier. A user's `cell` is its pin, or UNPINNED.
 * Throws an InputError at once if the scenario cannot give any drop.
 */
export function createUserSource(scenario: Scenario): (seed: number, drop: number) => DropUser[] {
  requireSites(scenario);
  const roster = rosterOf(scenario);
  const ids = roster.map(({ id }) => id);
  const idKeys = keysOfIds('user', ids);
  const drawn = new Terminal(scenario.radio);
  return (seed, drop) => {
    const keys = keysInDrop(idKeys, seed, drop);
    return roster.map(({ id, source, sourceIndex, whereabouts, terminal, cell }, index) => {
      drawn.draw(keys[2 * index], keys[2 * index + 1], whereabouts, terminal);
      const { xM, yM, heightM, indoor, keyA, keyB } = drawn;
      return { id, xM, yM, heightM, indoor, terminal, cell, source, sourceIndex, keyA, keyB };
    });
  };
}

/** Puts the links just traced into one user's column of arrays shaped (cells, users). Apart, it compiles better. */
function storeLinks(
  { gainDb, shadowingDb }: Links,
  user: number,
  users: number,
  amplitude: Float64Array,
  antennaShadowingDb: Float64Array | null,
): void {
  for (let cell = 0; cell < gainDb.length; cell++) {
    amplitude[cell * users + user] = exp(gainDb[cell] * NEPERS_PER_DB);
    if (antennaShadowingDb) antennaShadowingDb[cell * users + user] = shadowingDb[cell];
  }
}

/** Every user's channel from every cell of one carrier. Both methods give each UNPINNED user its cell. */
export class ChannelSource {
  private readonly links: Links;
  private readonly placed: PlacedLinks;
  private readonly fading: Fading;
  private readonly attachment: Attachment;
  private readonly cellByPlace: ReturnType<typeof placeRule>;

  constructor(private readonly view: Scenario) {
    this.links = new Links(view, view.radio.shadowing);
    this.placed = new PlacedLinks(view, this.links);
    this.fading = new Fading(view);
    this.attachment = new Attachment(view);
    this.cellByPlace = placeRule(view);
  }

  associate(users: DropUser[]): void {
    for (const user of users) {
      if (user.cell !== UNPINNED) continue;
      if (!this.cellByPlace) this.placed.trace(user);
      user.cell = this.cellOf(user);
    }
  }

  /** `rsrpsDbm` is given each user's from its loudest cell. */
  draw(users: DropUser[], rsrpsDbm?: Float64Array): Channels {
    const { links, placed, fading } = this;
    const count = users.length;
    const amplitude = new Float64Array(links.gainDb.length * count);
    const spreadDb = this.view.radio.shadowing === 'per-antenna' ? new Float64Array(amplitude.length) : null;
    for (let index = 0; index < count; index++) {
      const user = users[index];
      const terminal = placed.trace(user);
      if (user.cell === UNPINNED) user.cell = this.cellOf(user);
      if (rsrpsDbm) rsrpsDbm[index] = this.attachment.loudestDbm(links);
      links.pointAt(terminal, user.cell);
      storeLinks(links, index, count, amplitude, spreadDb);
    }
    return {
      read: fading.channels(users, amplitude, spreadDb).read,
      readOwn(cell, own) {
        const pick = (values: Float64Array) =>
          new Float64Array(own.map((user) => values[cell * count + user]));
        const faded = own.map((user) => users[user]);
        return fading.ofCell(cell, faded, pick(amplitude), spreadDb && pick(spreadDb));
      },
    };
  }

  private cellOf({ xM, yM }: DropUser): number {
    return this.cellByPlace?.(xM, yM) ?? this.links.strongestCell();
  }
}
