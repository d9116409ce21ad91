/** From a fit to what each cell keeps in the calibration, and back to what that adds at a spot. */
import { cellCorrections } from '../../channel/path-loss/cell-corrections';
import { NODE_M, packNodes } from '../../channel/path-loss/residual-field';
import {
  type Calibration,
  type Correction,
  correctionDb,
  type MeasuredCell,
} from '../../scenario/calibration';
import { cellsOf, type Scenario, type Site } from '../../scenario/schema';
import { type Fit, fittedDb, momentsOf } from './fit';
import { krige } from './kriging';
import type { Spot } from './types';

export function siteFinder(scenario: Scenario): (cell: string) => Site {
  const sites = new Map(cellsOf(scenario).map(({ site, cell }) => [cell.id, site]));
  return (cell) => sites.get(cell) as Site;
}

/** Only those that differ from the common correction. */
export function measuredCells(scenario: Scenario, spots: Spot[], fit: Fit): MeasuredCell[] {
  const siteOf = siteFinder(scenario);
  const byCell = [...Map.groupBy(spots, ({ cell }) => cell)];
  const { nodeM, weights } = krige(
    byCell.map(([id, own]) => {
      const { xM, yM } = siteOf(id);
      const residualDb = (spot: Spot) => momentsOf(spot, fit).meanDb - fittedDb(fit, spot);
      return own.map((spot) => ({ eastM: spot.xM - xM, northM: spot.yM - yM, valueDb: residualDb(spot) }));
    }),
  );
  return byCell.flatMap(([id], cell) => {
    const { xM, yM } = siteOf(id);
    const offsetDb = Number(fit.cellOffsetsDb.get(id)?.toFixed(2)) + 0;
    if (weights[cell].length > 0)
      return {
        id,
        xM,
        yM,
        offsetDb,
        residuals: packNodes(weights[cell]),
        ...(nodeM !== NODE_M && { nodeM }),
      };
    return offsetDb === 0 ? [] : { id, xM, yM, offsetDb };
  });
}

/** What a calibration adds at each spot, by the code that adds it to links. */
export function addedBy(
  scenario: Scenario,
  calibration: (Correction & Pick<Calibration, 'cells'>) | undefined,
): (spot: Spot) => number {
  if (!calibration) return () => 0;
  const corrections = cellCorrections(scenario, calibration);
  const byId = new Map(cellsOf(scenario).map(({ cell }, index) => [cell.id, corrections?.[index]]));
  return ({ cell, distanceM, xM, yM }) =>
    correctionDb(calibration, distanceM) + (byId.get(cell)?.(xM, yM) ?? 0);
}
