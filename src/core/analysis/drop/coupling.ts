import { Links } from '../../channel/links';
import { rosterOf } from '../../channel/roster';
import { Terminal } from '../../channel/terminal';
import { toDb } from '../../text/units';
import { loadDrop } from './loaded-drop';
import type { DropRequest } from './types';

/**
 * Each user's loss from one antenna port of its cell: path loss, shadowing and building loss, less antenna gain.
 * A channel file cannot be parted from its fading, and gives the mean over the antennas.
 */
export function couplingLossesDb(request: DropRequest): number[] {
  const { scenario, channelsNpy } = request;
  const { users, channels, problem } = loadDrop(request);
  if (channelsNpy)
    return users.map(({ cell }, user) => -toDb(channels.ownEnergy(user) / problem.antennas[cell]));
  const links = new Links(scenario, scenario.radio.shadowing);
  const terminal = new Terminal(scenario.radio);
  return rosterOf(scenario).map(({ whereabouts }, user) => {
    terminal.draw(users[user].keyA, users[user].keyB, whereabouts);
    links.trace(terminal);
    return -links.gainDb[users[user].cell];
  });
}
