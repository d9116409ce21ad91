/** Where a scheme's users fall into outage, found by solving a study's failed drops again in full. */
import { hear } from '../drop/hearing';
import { fastAnswers, loadDrop } from '../drop/loaded-drop';
import type { DropRequest } from '../drop/types';
import { cellsOf } from '../../scenario/schema';
import type { SchemeId } from '../../model/schemes';
import { countLinks } from './job';
import { dropRows, replayRequest, type StudyData } from './result';
import type { OutageMap } from './types';

const MAX_OUTAGES = 5000;
/** Users × cells × drops: a few seconds of work. */
const MAX_LINKS = 1e6;
const MIN_DROPS = 3;

function addDrop(map: OutageMap, request: DropRequest, scheme: SchemeId): void {
  const loaded = loadDrop(request);
  const { service } = loaded;
  const { userCell, refused } = service.placement(scheme);
  const lost = [...refused.keys()];
  for (const answer of fastAnswers(loaded, scheme)) {
    const interfered: number[] = [];
    answer.solution.users.forEach(({ outage }, own) => {
      if (outage) lost.push(answer.part.users[own]);
      // No other cell is to blame where a user has no slot or no signal.
      if (outage && outage !== 'no-slot' && outage !== 'no-signal') interfered.push(own);
    });
    for (const { cells } of hear(service, answer, interfered))
      if (cells.length > 0) map.cells[cells[0].cell].caused++;
  }
  for (const user of lost) {
    const { xM, yM } = service.drop.users[user];
    map.outages.push({ xM, yM, cell: map.cells[userCell[user]].id });
    map.cells[userCell[user]].outages++;
  }
  map.drops++;
}

/** Takes the drops with an outage in order, as many as a map can show and a user will wait for. */
export function outageMap(data: StudyData, point: number, scheme: SchemeId): OutageMap {
  const request = replayRequest(data, point, 0);
  const cells = cellsOf(request.scenario).map(({ cell }) => ({ id: cell.id, outages: 0, caused: 0 }));
  const maxDrops = Math.max(MIN_DROPS, MAX_LINKS / countLinks(request.scenario, [scheme]));
  const map: OutageMap = { drops: 0, outages: [], cells };
  for (const { drop, usersInOutage } of dropRows(data, point, [scheme])) {
    if (map.drops >= maxDrops || map.outages.length >= MAX_OUTAGES) break;
    if (usersInOutage > 0) addDrop(map, { ...request, drop }, scheme);
  }
  return map;
}
