/** What a job has found so far. The job writes to it, and its host stores the changes: in the library, in a file or nowhere. */
import type { TunedAlphas } from '@core/analysis/study/types';

export interface DropRange {
  first: number;
  count: number;
}

interface Parts<Result> {
  /** So far, and in the end. */
  result: Result;
  /** Whatever else a search needs to go on from where it stands. */
  state: unknown;
  alphas: TunedAlphas;
}

export type PartName = keyof Parts<unknown>;

export const PART_NAMES = ['result', 'state', 'alphas'] as const satisfies PartName[];

/** The bytes of consecutive whole drops, from drop `first` on. */
export interface DropBlock {
  first: number;
  bytes: Uint8Array;
}

export interface CheckpointContent {
  /** As JSON text. */
  parts: [name: PartName, json: string][];
  blocks: DropBlock[];
}

export interface CheckpointChanges extends CheckpointContent {
  /** Applies before the blocks are added. */
  forgetFrom: number | null;
}

const noChanges = (): CheckpointChanges => ({ parts: [], blocks: [], forgetFrom: null });

export class Checkpoint<Result = unknown> {
  private readonly parts: Map<PartName, string>;
  private blocks: DropBlock[];
  private changes = noChanges();

  constructor({ parts, blocks }: CheckpointContent = noChanges()) {
    this.parts = new Map(parts);
    this.blocks = [...blocks];
  }

  get<P extends PartName>(part: P): Parts<Result>[P] | null {
    return JSON.parse(this.parts.get(part) ?? 'null');
  }

  /** Takes a copy. Whatever is set or added without an `await` in between is stored together. */
  set<P extends PartName>(part: P, value: Parts<Result>[P]): void {
    const json = JSON.stringify(value);
    this.parts.set(part, json);
    this.changes.parts = [...this.changes.parts.filter(([name]) => name !== part), [part, json]];
  }

  /** The drops that are kept of a range, which are always its first. */
  drops({ first, count }: DropRange): Uint8Array {
    const within = this.blocks.filter((block) => block.first >= first && block.first < first + count);
    return Buffer.concat(within.map(({ bytes }) => bytes));
  }

  /** Add a range's drops in order, and leave `bytes` unchanged afterwards. */
  addDrops(first: number, bytes: Uint8Array): void {
    this.blocks.push({ first, bytes });
    this.changes.blocks.push({ first, bytes });
  }

  forgetDropsFrom(first: number): void {
    const { changes } = this;
    this.blocks = this.blocks.filter((block) => block.first < first);
    changes.blocks = changes.blocks.filter((block) => block.first < first);
    changes.forgetFrom = Math.min(first, changes.forgetFrom ?? Infinity);
  }

  get content(): CheckpointContent {
    return { parts: [...this.parts], blocks: this.blocks };
  }

  /** Since the last call; null where there are none. */
  takeChanges(): CheckpointChanges | null {
    const { changes } = this;
    this.changes = noChanges();
    return changes.parts.length + changes.blocks.length > 0 || changes.forgetFrom !== null ? changes : null;
  }
}
