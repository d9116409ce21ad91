/**
 * What a study keeps of each drop. The same bytes serve in memory, in the database and in run files.
 *
 * Drops follow each other, and within a drop the points. All numbers are little-endian. A point is
 *   float64 lower bound in W, then per scheme
 *   float64 total power in W, float64 served rate in Mbit/s, uint16 users in outage, and a byte whose lowest bit
 *   is whether it is unsettled and whose others count users in outage in 65,536s.
 */

const POINT_HEADER_BYTES = 8;
const SCHEME_BYTES = 19;
const FIELD = { powerW: 0, servedMbps: 8, outages: 16, unsettled: 18 } as const;

export interface SchemeSummary {
  powerW: number;
  servedMbps: number;
  outages: number;
  unsettled: boolean;
}

/** One scheme's summaries at one point, by drop. */
export interface SchemeColumns {
  powerW: Float64Array;
  servedMbps: Float64Array;
  outages: Float64Array;
  unsettledDrops: number;
}

export function bytesPerDrop(points: number, schemes: number): number {
  return points * (POINT_HEADER_BYTES + schemes * SCHEME_BYTES);
}

/** A view of some drops' summaries. Points and schemes go by their index in the study. */
export class Summaries {
  readonly drops: number;
  private readonly view: DataView;
  private readonly dropBytes: number;
  private readonly pointBytes: number;

  constructor(
    readonly bytes: Uint8Array,
    points: number,
    schemes: number,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.pointBytes = bytesPerDrop(1, schemes);
    this.dropBytes = bytesPerDrop(points, schemes);
    this.drops = bytes.length / this.dropBytes;
  }

  lowerBoundW(drop: number, point: number): number {
    return this.view.getFloat64(this.pointOffset(drop, point), true);
  }

  setLowerBoundW(drop: number, point: number, watts: number): void {
    this.view.setFloat64(this.pointOffset(drop, point), watts, true);
  }

  get(drop: number, point: number, scheme: number): SchemeSummary {
    const at = this.schemeOffset(drop, point, scheme);
    return {
      powerW: this.view.getFloat64(at + FIELD.powerW, true),
      servedMbps: this.view.getFloat64(at + FIELD.servedMbps, true),
      outages: this.outagesAt(at),
      unsettled: (this.view.getUint8(at + FIELD.unsettled) & 1) === 1,
    };
  }

  set(drop: number, point: number, scheme: number, summary: SchemeSummary): void {
    const at = this.schemeOffset(drop, point, scheme);
    this.view.setFloat64(at + FIELD.powerW, summary.powerW, true);
    this.view.setFloat64(at + FIELD.servedMbps, summary.servedMbps, true);
    this.view.setUint16(at + FIELD.outages, summary.outages, true);
    this.view.setUint8(at + FIELD.unsettled, Number(summary.unsettled) | ((summary.outages >> 16) << 1));
  }

  columns(point: number, scheme: number): SchemeColumns {
    const [powerW, servedMbps, outages] = [0, 1, 2].map(() => new Float64Array(this.drops));
    let unsettledDrops = 0;
    for (let drop = 0; drop < this.drops; drop++) {
      const at = this.schemeOffset(drop, point, scheme);
      powerW[drop] = this.view.getFloat64(at + FIELD.powerW, true);
      servedMbps[drop] = this.view.getFloat64(at + FIELD.servedMbps, true);
      outages[drop] = this.outagesAt(at);
      unsettledDrops += this.view.getUint8(at + FIELD.unsettled) & 1;
    }
    return { powerW, servedMbps, outages, unsettledDrops };
  }

  private outagesAt(at: number): number {
    const high = this.view.getUint8(at + FIELD.unsettled) >> 1;
    return this.view.getUint16(at + FIELD.outages, true) + (high << 16);
  }

  private pointOffset(drop: number, point: number): number {
    return drop * this.dropBytes + point * this.pointBytes;
  }

  private schemeOffset(drop: number, point: number, scheme: number): number {
    return this.pointOffset(drop, point) + POINT_HEADER_BYTES + scheme * SCHEME_BYTES;
  }
}
