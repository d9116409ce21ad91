import type { Arena } from '../../kernels/arena';

/** A cell's users by beam, as lists and as the kernels take them. A user in none is not served. */
export class Clusters {
  /** Never changed in place, so a list can be kept and compared by identity. */
  list: number[][] = [];
  /** Beam b has the users from members[first[b]] up to members[first[b + 1]]. */
  readonly members: Int32Array;
  readonly first: Int32Array;

  constructor(arena: Arena, mostUsers: number) {
    this.members = arena.integers(mostUsers);
    this.first = arena.integers(mostUsers + 1).fill(0);
  }

  get count(): number {
    return this.list.length;
  }

  get served(): number {
    return this.first[this.list.length];
  }

  set(list: number[][]): void {
    const { members, first } = this;
    this.list = list;
    for (let beam = 0, at = 0; beam < list.length; beam++) {
      for (const user of list[beam]) members[at++] = user;
      first[beam + 1] = at;
    }
  }
}
