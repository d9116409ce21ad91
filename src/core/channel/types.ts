import type { Channels } from '../model/problem';
import type { TerminalType } from '../scenario/schema';

export interface DropUser {
  id: string;
  xM: number;
  yM: number;
  heightM: number;
  indoor: boolean;
  terminal: TerminalType;
  /** Index of the serving cell. */
  cell: number;
  source: 'placed' | 'cell' | 'area';
  /** Index of the placed user, demand area or cell of the demand's layout that it comes from. */
  sourceIndex: number;
  /** The key of its random draws in this drop. */
  keyA: number;
  keyB: number;
}

/** Where a user stands and what it has, before it has a cell. */
export type DrawnUser = Omit<DropUser, 'cell'>;

/**
 * One random draw of users, shadowing and fading. Placed users come first, in the scenario's order.
 * It does not depend on rates, bandwidth or solver settings, so a sweep of those reuses it.
 */
export interface Drop {
  users: DropUser[];
  channels: Channels;
}
