/** The part of a calibration that belongs to one cell: its offset, and the kriged residuals along the measured routes. */
import { type Calibration, correctionDb, type MeasuredCell } from '../../scenario/calibration';
import { cellsOf, type Scenario } from '../../scenario/schema';
import { NODE_M, ResidualField, unpackNodes } from './residual-field';

/** Added to the loss towards a place. */
export type CellCorrection = (xM: number, yM: number) => number;

/** A mast that has moved further than this has other things in its way. */
const SAME_MAST_M = 1;

const made = new WeakMap<MeasuredCell, CellCorrection>();

function correctionOf({
  xM: mastXM,
  yM: mastYM,
  offsetDb,
  residuals,
  nodeM = NODE_M,
}: MeasuredCell): CellCorrection {
  if (residuals === undefined) return () => offsetDb;
  let field: ResidualField | undefined;
  return (xM, yM) =>
    offsetDb + (field ??= new ResidualField(unpackNodes(residuals), nodeM)).at(xM - mastXM, yM - mastYM);
}

/**
 * By cell, for one carrier's view; null where no cell has one. Aiming a cell keeps its correction. One that was not
 * measured, or whose site has moved, has none.
 */
export function cellCorrections(
  scenario: Pick<Scenario, 'sites' | 'radio'>,
  calibration: Pick<Calibration, 'cells'> | undefined = scenario.radio.calibration,
): (CellCorrection | undefined)[] | null {
  if (!calibration?.cells) return null;
  const byId = new Map(calibration.cells.map((measured) => [measured.id, measured]));
  return cellsOf(scenario).map(({ site, cell }) => {
    const measured = byId.get(cell.id);
    if (!measured || Math.hypot(site.xM - measured.xM, site.yM - measured.yM) > SAME_MAST_M) return undefined;
    if (!made.has(measured)) made.set(measured, correctionOf(measured));
    return made.get(measured);
  });
}

/** All that the calibration adds to one path of a carrier's view, or null without one. */
export function calibrationDbAt(
  view: Pick<Scenario, 'sites' | 'radio'>,
  cell: number,
  distanceM: number,
  xM: number,
  yM: number,
): number | null {
  const { calibration } = view.radio;
  if (!calibration) return null;
  return correctionDb(calibration, distanceM) + (cellCorrections(view)?.[cell]?.(xM, yM) ?? 0);
}
