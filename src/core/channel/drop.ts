/** Scenario + seed + drop → users and channels. */
import { InputError } from '../model/errors';
import { cellsOf, isOnAir, type Scenario } from '../scenario/schema';
import { RADIANS_PER_DEGREE } from '../text/units';
import { nearestCellRule } from './association';
import type { FadingLinks } from './fading-workspace';
import { exp } from './fast-math';
import { Links } from './links';
import { localScatteringChannels } from './local-scattering';
import { PlacedLinks } from './placed-links';
import { keysInDrop, keysOfIds } from './random';
import { rayleighChannels } from './rayleigh';
import { rosterOf, UNPINNED } from './roster';
import { Terminal } from './terminal';
import type { Drop, DropUser } from './types';
import type { Channels } from '../model/problem';

export interface DropSource {
  /** The users of `draw`, without the cost of their channels. */
  users(seed: number, drop: number): DropUser[];
  draw(seed: number, drop: number): Drop;
}

const NEPERS_PER_DB = Math.LN10 / 20;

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

/** Does once whatever all drops share, and throws an InputError if the scenario cannot give any. */
export function createDropSource(scenario: Scenario): DropSource {
  requireSites(scenario);
  const { radio } = scenario;
  const cells = cellsOf(scenario).map(({ cell }) => cell);
  const antennas = Int32Array.from(cells, (cell) => cell.antennas);
  const links = new Links(scenario, radio.shadowing);
  const placed = new PlacedLinks(scenario, links);
  const roster = rosterOf(scenario);
  const byDistance = scenario.association === 'nearest' || !cellsOf(scenario).some(isOnAir);
  const nearestCell = byDistance ? nearestCellRule(scenario) : null;
  const terminal = new Terminal(radio);
  const idsOf = (list: { id: string }[]) => list.map(({ id }) => id);
  const idKeys = keysOfIds('user', idsOf(roster));
  const cellKeys = new Uint32Array(keysOfIds('cell', idsOf(cells)).buffer);

  /** With `trace`, leaves the user's gains in `links`. */
  function drawUser(index: number, keys: Int32Array, trace: boolean): DropUser {
    const { id, source, sourceIndex, whereabouts, terminal: type, cell: pinned } = roster[index];
    const keyA = keys[2 * index];
    const keyB = keys[2 * index + 1];
    terminal.draw(keyA, keyB, whereabouts, type);
    const { xM, yM, heightM, indoor } = terminal;
    if (trace || (pinned === UNPINNED && !nearestCell)) placed.trace(index, terminal);
    const cell = pinned !== UNPINNED ? pinned : (nearestCell?.(xM, yM) ?? links.strongestCell());
    return { id, xM, yM, heightM, indoor, terminal: type, cell, source, sourceIndex, keyA, keyB };
  }

  function draw(seed: number, drop: number): Drop {
    const keys = keysInDrop(idKeys, seed, drop);
    const count = roster.length;
    const amplitude = new Float64Array(cells.length * count);
    const antennaShadowingDb = radio.shadowing === 'per-antenna' ? new Float64Array(amplitude.length) : null;
    const users: DropUser[] = [];
    for (let user = 0; user < count; user++) {
      users.push(drawUser(user, keys, true));
      storeLinks(links, user, count, amplitude, antennaShadowingDb);
    }
    const userKeys = new Uint32Array(keys.buffer);
    return { users, channels: fade({ amplitude, antennas, userKeys, cellKeys, antennaShadowingDb }, users) };
  }

  const siteOfCell = scenario.sites.flatMap((site, index) => site.cells.map(() => index));

  function fade(largeScale: FadingLinks, users: DropUser[]): Channels {
    if (radio.fading.model === 'rayleigh') return rayleighChannels(largeScale);
    const { finder } = links;
    return localScatteringChannels(largeScale, radio.fading, (cell, out) => {
      const offBoresightRad = (user: number) => {
        finder.measure(siteOfCell[cell], users[user].xM, users[user].yM);
        return Math.atan2(finder.eastM, finder.northM) - cells[cell].azimuthDeg * RADIANS_PER_DEGREE;
      };
      placed.fillAzimuths(cell, users.length, offBoresightRad, out);
    });
  }

  return {
    draw,
    users(seed, drop) {
      const keys = keysInDrop(idKeys, seed, drop);
      return roster.map((_, index) => drawUser(index, keys, false));
    },
  };
}

export function requireSites(scenario: Scenario): void {
  if (scenario.sites.length === 0) throw new InputError('The scenario has no sites. Add at least one.');
}
