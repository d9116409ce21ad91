import type { DropUser } from '@core/channel/types';
import type { Point } from '@core/geometry/polygon';
import { cellsOf, type Area, type Scenario, type User } from '@core/scenario/schema';
import { loadOf } from '@core/scenario/traffic';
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
  const id = idMaker('area', peek(draft).areas)();
  draft.areas.push({ id, shape, users, rateMbps });
  return id;
}

/**
 * Turns the random users of one drop into placed ones, and draws no more. Randomness is keyed by id,
 * so with their ids, order and exact positions kept, that drop's results stay as they were.
 */
export function placeRandomUsers(draft: Scenario, dropUsers: DropUser[]): void {
  const scenario = peek(draft);
  const { randomUsers, areas } = scenario;
  const cells = cellsOf(scenario);
  // The load scales a placed user's rate, and did not scale a random one's.
  const load = loadOf(scenario);
  const toPlaced = ({ id, xM, yM, cell, source, sourceIndex }: DropUser): User =>
    source === 'area'
      ? { id, xM, yM, rateMbps: areas[sourceIndex].rateMbps / load }
      : {
          id,
          xM,
          yM,
          rateMbps: randomUsers.rateMbps / load,
          ...(randomUsers.pinned && { cell: cells[cell].cell.id }),
        };
  draft.users = [...scenario.users, ...dropUsers.filter(({ source }) => source !== 'placed').map(toPlaced)];
  draft.randomUsers.perCell = 0;
  for (const area of draft.areas) area.users = 0;
}
