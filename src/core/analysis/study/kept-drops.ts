/** Drops that a thread keeps from one job to the next, for jobs that solve the same drops again and again. */
import type { Drop } from '../../channel/types';
import type { Channels } from '../../model/problem';

export interface Keeping {
  /** Jobs with the same key must draw the same drops. */
  key: string;
  /** The drops numbered below this are kept. */
  drops: number;
}

let kept: { key: string; drops: Map<number, Drop> } | undefined;

/** Generates each cell's channels once. */
function remembering(channels: Channels): Channels {
  const rows = new Map<number, Float64Array>();
  return {
    read(cell, out) {
      const known = rows.get(cell);
      if (known) return out.set(known);
      channels.read(cell, out);
      rows.set(cell, out.slice());
    },
  };
}

/** Without `keeping` it only draws, and forgets what earlier jobs kept. */
export function keptDrop(keeping: Keeping | undefined, number: number, draw: (number: number) => Drop): Drop {
  if (kept?.key !== keeping?.key) kept = keeping && { key: keeping.key, drops: new Map() };
  if (!kept || !keeping || number >= keeping.drops) return draw(number);
  const known = kept.drops.get(number);
  if (known) return known;
  const drop = draw(number);
  const fresh = { ...drop, channels: remembering(drop.channels) };
  kept.drops.set(number, fresh);
  return fresh;
}
