import type { DropUser } from '@core/channel/types';
import type { Point } from '@core/geometry/polygon';
import { cellsOf, type Area, type Scenario, type User } from '@core/scenario/schema';
import { areaDemands, demandFactor } from '@core/scenario/traffic';
import { idMaker, peek, spotAt } from './draft';

/** Returns the new users' ids. */
export function addUsers(draft: Scenario, points: Point[], rateMbps: number): string[] {
  const { users } = peek(draft);
  const nextId = idMaker('u', users);
  const added = points.map((point) => ({ id: nextId(), ...spotAt(point), rateMbps }));
  draft.users = [...users, ...added];
  return added.map(({ id }) => id);
}

export function addArea(draft: Scenario, shape: Area['shape'], users: number, rateMbps: number): string {
  const scenario = peek(draft);
  const id = idMaker('area', scenario.areas)();
  draft.areas.push({ id, shape, users, rateMbps });
  return id;
}

/**
 * Turns the random users of one drop into placed ones, and draws no more. Randomness is keyed by id,
 * so with their ids, order and exact positions kept, that drop's results stay as they were.
 */
export function placeRandomUsers(draft: Scenario, dropUsers: DropUser[]): void {
  const scenario = peek(draft);
  const { randomUsers } = scenario;
  const areas = areaDemands(scenario);
  const cells = cellsOf(scenario);
  // The load scales a placed user's rate, and did not scale a random one's.
  const load = demandFactor(scenario);
  function toPlaced({ id, xM, yM, cell, source, sourceIndex }: DropUser): User {
    const { rateMbps, terminal } = source === 'area' ? areas[sourceIndex] : randomUsers;
    const isPinned = source === 'cell' && cell >= 0;
    return {
      id,
      xM,
      yM,
      rateMbps: rateMbps / load,
      ...(isPinned && { cell: cells[cell].cell.id }),
      ...(terminal && { terminal }),
    };
  }
  draft.users = [...scenario.users, ...dropUsers.filter(({ source }) => source !== 'placed').map(toPlaced)];
  draft.randomUsers.perCell = 0;
  draft.areas = scenario.areas.map(({ subscribers, ...area }) => ({ ...area, users: 0 }));
  delete draft.population;
}
