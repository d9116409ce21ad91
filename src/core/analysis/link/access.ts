/** How the far end of a path hears the cells of each carrier, and is heard by them. */
import { Attachment, referencePowerDbm, uplinkMbps, uplinkOffsetDb } from '../../channel/attachment';
import { Links, type LinkMode } from '../../channel/links';
import { keysInDrop, keysOfIds } from '../../channel/random';
import { rosterOf } from '../../channel/roster';
import { Terminal } from '../../channel/terminal';
import { InputError } from '../../model/errors';
import { carrierOf, carrierViews } from '../../scenario/carriers';
import { cellsOf, type Scenario, type TerminalType } from '../../scenario/schema';
import { quote, suggest } from '../../text/suggest';
import { mapTerminal } from '../coverage/levels';
import type { Access, LinkEnd } from './types';

export function indexOf(noun: string, id: string, items: { id: string }[]): number {
  const ids = items.map((item) => item.id);
  if (ids.includes(id)) return ids.indexOf(id);
  throw new InputError(`There is no ${noun} ${quote(id)}. ${ids.length > 0 ? suggest(id, ids) : ''}`.trim());
}

export interface Traced {
  /** Of one carrier. */
  view: Scenario;
  mode: LinkMode;
  user: Terminal;
  links: Links;
}

/** `instead` takes the place of the far end's own terminal, with its height and its place outside the building. */
export function traceTo(whole: Scenario, view: Scenario, to: LinkEnd, instead?: TerminalType): Traced {
  const user = new Terminal(view.radio);
  if ('user' in to) {
    const roster = rosterOf(whole);
    const { whereabouts, terminal } = roster[indexOf('user', to.user, roster)];
    const [keyA, keyB] = keysInDrop(keysOfIds('user', [to.user]), to.seed, to.drop);
    user.draw(keyA, keyB, whereabouts, terminal);
    if (instead) user.draw(keyA, keyB, { xM: user.xM, yM: user.yM }, instead);
  } else {
    const heightM = instead?.heightM ?? to.heightM;
    user.draw(0, 0, { xM: to.xM, yM: to.yM, heightM, indoor: false }, instead ?? mapTerminal(whole));
  }
  const mode = 'user' in to ? view.radio.shadowing : 'mean';
  const links = new Links(view, mode);
  links.trace(user);
  return { view, mode, user, links };
}

export function accessOf({ view, user, links }: Traced, index: number): Access {
  const { cell } = cellsOf(view)[index];
  const carrier = carrierOf(view);
  const [gainDb, { powerDbm }] = [links.gainDb[index], user.type];
  return {
    cell: cell.id,
    carrier: carrier.id,
    rsrpDbm: referencePowerDbm(view, cell) + gainDb,
    uplinkMbps: uplinkMbps(carrier, uplinkOffsetDb(view, cell) + powerDbm + gainDb),
    limit: new Attachment(view).refusal(index, gainDb, powerDbm),
  };
}

/** To each carrier's strongest cell, the highest RSRP first. */
export function accessOnEachCarrier(
  whole: Scenario,
  to: LinkEnd,
  { carrier, terminal }: { carrier?: string; terminal?: TerminalType },
): Access[] {
  return carrierViews(whole)
    .filter((view) => carrier === undefined || view.carrier.id === carrier)
    .map(({ scenario }) => traceTo(whole, scenario, to, terminal))
    .map((traced) => accessOf(traced, traced.links.strongestCell()))
    .sort((a, b) => b.rsrpDbm - a.rsrpDbm || 0);
}
