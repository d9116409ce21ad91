/** An optimiser's list of changes, row by row. */
import { localPlane } from '../geometry/projection';
import type { Change, CurvePoint, OptimiseResult } from '../planning/optimise/types';
import { isClear } from '../planning/paired';
import type { Scenario, Site } from '../scenario/schema';
import { formatNumber, formatPercent, NO_VALUE } from '../text/units';
import { describeEdit, siteNamer } from './edits';
import { PAIRED_LOOKS, signed } from './paired';

export type GainFigure = 'userOutage' | 'radiatedPowerDbw' | 'electricalPowerW';

/** The figure that the list improves: outage, unless there was next to none to remove. */
export function gainFigure({ goal, userOutage, radiatedPowerDbw, changes }: OptimiseResult): GainFigure {
  if (goal === 'energy' && changes.some(({ field, to }) => field === 'asleep' && to))
    return 'electricalPowerW';
  const savesPower = radiatedPowerDbw && isClear(radiatedPowerDbw) && radiatedPowerDbw.change < 0;
  return savesPower && !(isClear(userOutage) && userOutage.change < 0) ? 'radiatedPowerDbw' : 'userOutage';
}

function placeOf({ origin }: Scenario, { xM, yM }: Site): string {
  if (!origin) return `x ${formatNumber(xM, 8)} m, y ${formatNumber(yM, 8)} m`;
  const [longitude, latitude] = localPlane(origin).toLonLat([xM, yM]);
  return `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`;
}

export interface ChangeRow {
  change: Change;
  rank: number;
  site: string;
  cell: string;
  action: string;
  /** With this change and all above it made, where that was measured. */
  point: CurvePoint | undefined;
  /** In the list's figure, since the last row that was measured. */
  gain: string;
  outage: string;
}

export function changeRows(scenario: Scenario, result: OptimiseResult): ChangeRow[] {
  const { changes, curve, newSites } = result;
  const nameOf = siteNamer([...scenario.sites, ...newSites]);
  const figure = gainFigure(result);
  return changes.map((change, index) => {
    const at = curve.findIndex((point) => point.changes === index + 1);
    const [point, previous] = [curve[at] as CurvePoint | undefined, curve[at - 1] as CurvePoint | undefined];
    const gain = (point?.[figure]?.change ?? 0) - (previous?.[figure]?.change ?? 0);
    const first = (previous?.changes ?? 0) + 1;
    const proposed = change.field === 'status' && newSites.find(({ id }) => id === change.site);
    return {
      change,
      rank: index + 1,
      site: nameOf(change.site),
      cell: change.cell ?? NO_VALUE,
      action: proposed ? `Build at ${placeOf(scenario, proposed)}` : describeEdit(change),
      point,
      gain: point
        ? signed(gain, PAIRED_LOOKS[figure].amount) + (first <= index ? ` (${first} to ${index + 1})` : '')
        : '',
      outage: point ? formatPercent(point.userOutage.after) : '',
    };
  });
}
