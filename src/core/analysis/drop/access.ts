/** Users' links with their own cells, on large-scale gains. */
import { referencePowerDbm, uplinkMbps, uplinkOffsetDb } from '../../channel/attachment';
import { Links } from '../../channel/links';
import { Terminal } from '../../channel/terminal';
import type { SchemeId } from '../../model/schemes';
import { cellsOf } from '../../scenario/schema';
import { readChannelFile } from '../../formats/npy';
import { energyOf } from '../../solver/link/estimates';
import { toDb } from '../../text/units';
import type { Service } from '../service/service';
import { loadDrop } from './loaded-drop';
import type { Access, DropRequest } from './types';

export const ifFinite = (db: number): number | null => (Number.isFinite(db) ? db : null);

/** A channel file cannot be parted from its fading, and gives the mean over the ports. */
function gainsInFile(
  { scenario, drop }: DropRequest,
  bytes: Uint8Array,
  userCell: Int32Array,
  users: number[],
) {
  const channels = readChannelFile(bytes, scenario, 'The channel file').channels(drop);
  const [cells, gainsDb] = [cellsOf(scenario), new Map<number, number>()];
  for (const [cell, own] of Map.groupBy(users, (user) => userCell[user])) {
    const ports = cells[cell].cell.antennas;
    const rows = new Float64Array(2 * ports * userCell.length);
    channels.read(cell, rows);
    for (const user of own) gainsDb.set(user, toDb(energyOf(rows, 2 * ports * user, 2 * ports) / ports));
  }
  return users.map((user) => gainsDb.get(user) ?? NaN);
}

/** The gain from one port of each of these users' cells, under a scheme. */
function ownGainsDb(request: DropRequest, service: Service, scheme: SchemeId, users: number[]): number[] {
  const { userCell } = service.placement(scheme);
  if (request.channelsNpy) return gainsInFile(request, request.channelsNpy, userCell, users);
  const gainsDb: number[] = [];
  for (const { scenario, cells } of service.views) {
    const [links, terminal] = [new Links(scenario, scenario.radio.shadowing), new Terminal(scenario.radio)];
    const ownCells = new Map(cells.map((cell, own) => [cell, own]));
    users.forEach((user, place) => {
      const own = ownCells.get(userCell[user]);
      if (own === undefined) return;
      links.trace(terminal.become(service.drop.users[user]), Int32Array.of(links.siteOfCell[own]));
      gainsDb[place] = links.gainDb[own];
    });
  }
  return gainsDb;
}

/** Each user's loss from one port of its cell: path, shadowing, building and feeder loss, less both antennas' gains. */
export function couplingLossesDb(request: DropRequest, scheme = request.schemes[0]): number[] {
  const { service } = loadDrop(request);
  return ownGainsDb(request, service, scheme, [...service.drop.users.keys()]).map((gainDb) => -gainDb);
}

export function accessOf(request: DropRequest, service: Service, scheme: SchemeId, user: number): Access {
  const index = service.placement(scheme).userCell[user];
  const [{ carrier, scenario }] = service.views.filter(({ cells }) => cells.includes(index));
  const { cell } = cellsOf(request.scenario)[index];
  const { terminal } = service.drop.users[user];
  const [gainDb] = ownGainsDb(request, service, scheme, [user]);
  return {
    carrier: carrier.id,
    terminal: terminal.id,
    rsrpDbm: ifFinite(referencePowerDbm(scenario, cell) + gainDb),
    uplinkMbps: uplinkMbps(carrier, uplinkOffsetDb(scenario, cell) + terminal.powerDbm + gainDb),
  };
}
