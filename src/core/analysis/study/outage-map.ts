/** Where a scheme's users fall into outage, found by solving a study's failed drops again in full. */
import { fastSolution, loadDrop } from '../drop/loaded-drop';
import type { DropRequest } from '../drop/types';
import { receive } from '../../reference/reception';
import { cellsOf } from '../../scenario/schema';
import type { SchemeId } from '../../model/schemes';
import type { Problem, Solution } from '../../model/problem';
import { countLinks } from './job';
import { dropRows, replayRequest, type StudyData } from './result';
import type { OutageMap } from './types';

const MAX_OUTAGES = 5000;
/** Users × cells × drops: a few seconds of work. */
const MAX_LINKS = 1e6;
const MIN_DROPS = 3;

/** For each listener, the other cell that it hears loudest; −1 where it hears none. */
function loudestOtherCells(problem: Problem, solution: Solution, listeners: number[]): number[] {
  const heardW = listeners.map(() => new Float64Array(problem.budgetW.length));
  receive(problem, solution, listeners, (cell, powerW, listener) => (heardW[listener][cell] += powerW));
  return heardW.map((byCell) => {
    const loudestW = Math.max(...byCell);
    return loudestW > 0 ? byCell.indexOf(loudestW) : -1;
  });
}

function addDrop(map: OutageMap, request: DropRequest, scheme: SchemeId): void {
  const loaded = loadDrop(request);
  const solution = fastSolution(loaded, request, scheme);
  const interfered: number[] = [];
  solution.users.forEach(({ outage }, user) => {
    if (!outage) return;
    const { xM, yM, cell } = loaded.users[user];
    map.outages.push({ xM, yM, cell: map.cells[cell].id });
    map.cells[cell].outages++;
    // No other cell is to blame where a user has no slot or no signal.
    if (outage !== 'no-slot' && outage !== 'no-signal') interfered.push(user);
  });
  for (const cell of loudestOtherCells(loaded.problem, solution, interfered)) {
    if (cell >= 0) map.cells[cell].caused++;
  }
  map.drops++;
}

/** Takes the drops with an outage in order, as many as a map can show and a user will wait for. */
export function outageMap(data: StudyData, point: number, scheme: SchemeId): OutageMap {
  const request = replayRequest(data, point, 0);
  const cells = cellsOf(request.scenario).map(({ cell }) => ({ id: cell.id, outages: 0, caused: 0 }));
  const maxDrops = Math.max(MIN_DROPS, MAX_LINKS / countLinks(request.scenario));
  const map: OutageMap = { drops: 0, outages: [], cells };
  for (const { drop, usersInOutage } of dropRows(data, point, [scheme])) {
    if (map.drops >= maxDrops || map.outages.length >= MAX_OUTAGES) break;
    if (usersInOutage > 0) addDrop(map, { ...request, drop }, scheme);
  }
  return map;
}
