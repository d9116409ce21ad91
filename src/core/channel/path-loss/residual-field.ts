/** Kriged residuals in their dual form: at x, the field is Σ weightᵢ × correlation(|x − xᵢ|) over the measured squares. */

/** Residuals are averaged on squares of this side unless a cell says otherwise, on a lattice with a square's centre at the mast. */
export const NODE_M = 20;
/** Beyond this many squares from its measurements, the field is 0. */
export const REACH = 12;
/** Weights are stored in hundredths of a decibel. */
const STEPS_PER_DB = 100;

/**
 * (1 − d / 12)³, at a distance in squares. On those of 20 m it is within 0.06 of exp(−d / 60 m), but it ends, which keeps the
 * kriging equations sparse. Such a power is a valid correlation in the plane from 1.5 up (Askey's function).
 */
export function correlation(distance: number): number {
  const rest = 1 - distance / REACH;
  return rest > 0 ? rest * rest * rest : 0;
}

export interface Node {
  /** East and north of the mast, in squares. */
  column: number;
  row: number;
  valueDb: number;
}

/** Base64 of little-endian int16: column, row and weight of each node. Text is cheap to check, copy and compare. */
export function packNodes(nodes: Node[]): string {
  const word = (value: number) => String.fromCharCode(value & 255, (value >> 8) & 255);
  const steps = (db: number) => Math.min(Math.max(Math.round(db * STEPS_PER_DB), -0x8000), 0x7fff);
  return btoa(
    nodes.map(({ column, row, valueDb }) => word(column) + word(row) + word(steps(valueDb))).join(''),
  );
}

export function unpackNodes(packed: string): Node[] {
  const bytes = atob(packed);
  const word = (at: number) => ((bytes.charCodeAt(at) | (bytes.charCodeAt(at + 1) << 8)) << 16) >> 16;
  return Array.from({ length: bytes.length / 6 }, (_, node) => ({
    column: word(6 * node),
    row: word(6 * node + 2),
    valueDb: word(6 * node + 4) / STEPS_PER_DB,
  }));
}

/** Tiles are this many squares wide, so that a place's neighbours lie in 5 × 5 of them. */
const TILE = REACH / 2;
const tileOf = (squares: number): number => Math.floor(squares / TILE);
const keyOf = (tileColumn: number, tileRow: number): number => tileRow * 0x4000 + tileColumn;

export class ResidualField {
  /** Column, row and weight of each node. */
  private readonly tiles = new Map<number, number[]>();
  /** The tiles that have any within reach. Most places are far from a route, and cost one look-up. */
  private readonly near = new Map<number, number[][]>();

  constructor(
    weights: Node[],
    private readonly nodeM: number,
  ) {
    for (const { column, row, valueDb } of weights)
      this.tileAt(tileOf(column), tileOf(row)).push(column, row, valueDb);
  }

  /** In dB, at a place east and north of the mast. */
  at(eastM: number, northM: number): number {
    const column = eastM / this.nodeM;
    const row = northM / this.nodeM;
    const tiles = this.near.get(keyOf(tileOf(column), tileOf(row)));
    if (!tiles) return 0;
    let sumDb = 0;
    for (const tile of tiles) {
      for (let at = 0; at < tile.length; at += 3) {
        const squared = (tile[at] - column) ** 2 + (tile[at + 1] - row) ** 2;
        if (squared < REACH * REACH) sumDb += tile[at + 2] * correlation(Math.sqrt(squared));
      }
    }
    return sumDb;
  }

  private tileAt(tileColumn: number, tileRow: number): number[] {
    const known = this.tiles.get(keyOf(tileColumn, tileRow));
    if (known) return known;
    const tile: number[] = [];
    this.tiles.set(keyOf(tileColumn, tileRow), tile);
    for (let row = tileRow - 2; row <= tileRow + 2; row++) {
      for (let column = tileColumn - 2; column <= tileColumn + 2; column++) {
        const key = keyOf(column, row);
        if (!this.near.get(key)?.push(tile)) this.near.set(key, [tile]);
      }
    }
    return tile;
  }
}
