/** Drops that a thread keeps from one job to the next, for jobs that solve the same drops again and again. */
import type { NetworkDrop } from '../service/drops';

export interface Keeping {
  /** Jobs with the same key must draw the same drops. */
  key: string;
  /** The drops numbered below this are kept. */
  drops: number;
}

let kept: { key: string; drops: Map<number, NetworkDrop> } | undefined;

/** Without `keeping` it only draws, and forgets what earlier jobs kept. */
export function keptDrop(keeping: Keeping | undefined, number: number, draw: () => NetworkDrop): NetworkDrop {
  if (kept?.key !== keeping?.key) kept = keeping && { key: keeping.key, drops: new Map() };
  if (!kept || !keeping || number >= keeping.drops) return draw();
  const drop = kept.drops.get(number) ?? draw();
  drop.keepsChannels = true;
  kept.drops.set(number, drop);
  return drop;
}
