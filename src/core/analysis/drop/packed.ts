/**
 * A drop's result for the way from a worker to the window. Each user and beam is otherwise an object of its own,
 * and copying those from thread to thread takes longer than solving them. Beam weights are left out.
 */
import { schemeEntries } from '../../model/schemes';
import { OUTAGE_CAUSES } from '../../model/problem';
import { LIMITS, type DropResult, type SchemeResult, type UserResult } from './types';

export interface PackedDrop {
  /** With each scheme's `beams` and `users` empty. */
  outline: DropResult;
  /** Doubles. For each scheme: the number of beams, each beam's cell and slot, then eleven for each user, with −1 for null. */
  table: Uint8Array;
}

function mapSchemes(result: DropResult, change: (scheme: SchemeResult) => Partial<SchemeResult>): DropResult {
  const changed = schemeEntries(result.schemes).map(([id, scheme]) => [id, { ...scheme, ...change(scheme) }]);
  return { ...result, schemes: Object.fromEntries(changed) };
}

export function packDrop(result: DropResult): PackedDrop {
  const values: number[] = [];
  const outline = mapSchemes(result, ({ cells, beams, users }) => {
    const cellIndex = new Map(cells.map(({ id }, index) => [id, index]));
    values.push(beams.length);
    for (const { cell, slot } of beams) values.push(cellIndex.get(cell) ?? -1, slot);
    for (const user of users) {
      const { cell, beam, order, slot, powerW, rateMbps, outage, limit, signalW, interferenceW, share } =
        user;
      values.push(
        cellIndex.get(cell) ?? -1,
        beam ?? -1,
        order ?? -1,
        slot ?? -1,
        powerW,
        rateMbps,
        outage ? OUTAGE_CAUSES.indexOf(outage) : -1,
        limit ? LIMITS.indexOf(limit) : -1,
        signalW,
        interferenceW,
        share ?? -1,
      );
    }
    return { beams: [], users: [] };
  });
  return { outline, table: new Uint8Array(new Float64Array(values).buffer) };
}

export function unpackDrop({ outline, table }: PackedDrop): DropResult {
  const values = new Float64Array(table.slice().buffer);
  let at = 0;
  const next = (): number => values[at++];
  const orNull = (value: number): number | null => (value < 0 ? null : value);
  return mapSchemes(outline, ({ cells }) => ({
    beams: Array.from({ length: next() }, () => ({ cell: cells[next()].id, slot: next(), re: [], im: [] })),
    users: outline.users.map(({ id }) => {
      const user: UserResult = {
        id,
        cell: cells[next()].id,
        beam: orNull(next()),
        order: orNull(next()),
        slot: orNull(next()),
        powerW: next(),
        rateMbps: next(),
        outage: OUTAGE_CAUSES[next()] ?? null,
        limit: LIMITS[next()] ?? null,
        signalW: next(),
        interferenceW: next(),
      };
      const share = next();
      if (share >= 0) user.share = share;
      return user;
    }),
  }));
}
