import { KERNELS_BASE64 } from './compiled';
import type { Kernels } from './kernels';

const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  const text = atob(KERNELS_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new WebAssembly.Module(bytes);
}

/** An instance of the kernels, and the memory they work on, handed out as typed arrays. */
export class Arena {
  readonly kernels: Kernels;
  private free = 0;

  constructor() {
    compiled ??= compile();
    this.kernels = new WebAssembly.Instance(compiled).exports as unknown as Kernels;
  }

  get capacityBytes(): number {
    return this.kernels.memory.buffer.byteLength;
  }

  /** Makes room for `bytes`. Every array handed out before is void; new ones hold whatever was there. */
  reset(bytes: number): void {
    this.free = this.kernels.firstFreeByte();
    const missing = this.free + bytes + PAGE_BYTES - this.capacityBytes;
    if (missing > 0) this.kernels.memory.grow(Math.ceil(missing / PAGE_BYTES));
  }

  reals(count: number): Float64Array {
    return new Float64Array(this.kernels.memory.buffer, this.take(8 * count), count);
  }

  /** Interleaved [re, im]. */
  complexes(count: number): Float64Array {
    return this.reals(2 * count);
  }

  singles(count: number): Float32Array {
    return new Float32Array(this.kernels.memory.buffer, this.take(4 * count), count);
  }

  integers(count: number): Int32Array {
    return new Int32Array(this.kernels.memory.buffer, this.take(4 * count), count);
  }

  /** Leaves a spare element after each array, for kernels that work in pairs. */
  private take(bytes: number): number {
    const start = Math.ceil(this.free / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    this.free = start + bytes + 8;
    return start;
  }
}

/** The next even number: the length that the kernels' pairwise loops cover. */
export const evenUp = (count: number): number => count + (count & 1);
