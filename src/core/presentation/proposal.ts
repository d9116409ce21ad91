/** An optimiser's list of changes, row by row. */
import { localPlane } from '../geometry/projection';
import { applyChanges } from '../planning/optimise/changes';
import { isDirectional } from '../planning/optimise/levers';
import { priceListOf, type PriceList } from '../planning/optimise/price-list';
import type { CurvePoint, Field, ListedChange, OptimiseResult } from '../planning/optimise/types';
import { isClear } from '../planning/paired';
import { carriersOf } from '../scenario/carriers';
import { equipmentOf } from '../scenario/equipment';
import type { Scenario, Site } from '../scenario/schema';
import { cellsByCarrier } from '../scenario/site-carriers';
import { listWords } from '../text/suggest';
import { formatCount, formatNumber, formatPercent, NO_VALUE } from '../text/units';
import { describeEdit, siteNamer } from './edits';
import { PAIRED_LOOKS, signed } from './paired';
import type { Fact } from './report/assumptions';

export type GainFigure = 'userOutage' | 'radiatedPowerDbw' | 'electricalPowerW';

/** The figure that the list improves: outage, unless there was next to none to remove. */
export function gainFigure({ goal, userOutage, radiatedPowerDbw, changes }: OptimiseResult): GainFigure {
  if (goal === 'energy' && changes.some(({ field, to }) => field === 'asleep' && to))
    return 'electricalPowerW';
  const savesPower =
    goal !== 'cost' && radiatedPowerDbw && isClear(radiatedPowerDbw) && radiatedPowerDbw.change < 0;
  return savesPower && !(isClear(userOutage) && userOutage.change < 0) ? 'radiatedPowerDbw' : 'userOutage';
}

function placeOf({ origin }: Scenario, { xM, yM }: Site): string {
  if (!origin) return `x ${formatNumber(xM, 8)} m, y ${formatNumber(yM, 8)} m`;
  const [longitude, latitude] = localPlane(origin).toLonLat([xM, yM]);
  return `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`;
}

/** "150,000 EUR". */
export const formatMoney = (amount: number, currency = ''): string =>
  `${formatNumber(Number(amount.toFixed(2)), 15)} ${currency}`.trim();

/** The price list, with each figure that the scenario does not state marked. */
export function priceFacts(scenario: Scenario): Fact[] {
  const { currency, visit, site, upgrades } = priceListOf(scenario);
  const priced = (amount: number, entry: keyof PriceList) =>
    formatMoney(amount, currency) + (scenario.prices?.[entry] === undefined ? ' (placeholder)' : '');
  return [
    ['Visit to a site', priced(visit, 'visit')],
    ['New site', priced(site, 'site')],
    ...upgrades.map(({ carrier, equipment, price }): Fact => [
      `${equipment ?? 'Carrier'} ${equipment ? 'on ' : ''}${carrier}`,
      priced(price, 'upgrades'),
    ]),
  ];
}

/** "Build at 52.31000, -3.64000, with 2T2R on 800 and 4T4R on 1800, facing 20°, 140° and 260°". */
function describeBuilding(scenario: Scenario, site: Site, isProposed: boolean): string {
  const carriers = cellsByCarrier(scenario, site);
  const facing = carriers[0][1]
    .filter(isDirectional)
    .map(({ azimuthDeg }) => `${formatNumber(azimuthDeg, 4)}°`);
  const fitted = carriers.flatMap(([id, [cell]]) => {
    const named = [equipmentOf(cell) ?? [], carriersOf(scenario).length > 1 ? id : []].flat();
    return named.length > 0 ? named.join(' on ') : [];
  });
  return [
    isProposed ? `Build at ${placeOf(scenario, site)}` : 'Build',
    ...(fitted.length > 0 ? [`with ${listWords(fitted, 'and')}`] : []),
    ...(facing.length > 0 ? [`facing ${listWords(facing, 'and')}`] : []),
  ].join(', ');
}

export interface ChangeRow {
  change: ListedChange;
  rank: number;
  site: string;
  /** A sector with several carriers goes by its first cell, and the number of others. */
  cell: string;
  action: string;
  price: string;
  /** With this change and all above it made, where that was measured. */
  point: CurvePoint | undefined;
  /** Since the last row that was measured: the change in the list's figure, and what a point of outage cost. */
  gain: string;
  pricePerPoint: string;
  outage: string;
}

export function changeRows(scenario: Scenario, result: OptimiseResult): ChangeRow[] {
  const { changes, curve, newSites, currency } = result;
  const { sites } = applyChanges(scenario, changes, newSites);
  const nameOf = siteNamer(sites);
  const figure = gainFigure(result);
  return changes.map((change, index) => {
    const at = curve.findIndex((point) => point.changes === index + 1);
    const [point, previous] = [curve[at] as CurvePoint | undefined, curve[at - 1] as CurvePoint | undefined];
    const gain = (point?.[figure]?.change ?? 0) - (previous?.[figure]?.change ?? 0);
    const spent = (point?.cost ?? 0) - (previous?.cost ?? 0);
    const first = (previous?.changes ?? 0) + 1;
    const built = change.field === 'status' && sites.find(({ id }) => id === change.site);
    const { cost, cells } = change;
    return {
      change,
      rank: index + 1,
      site: nameOf(change.site),
      cell: (change.cell ?? NO_VALUE) + (cells ? ` +${cells.length - 1}` : ''),
      action: built
        ? describeBuilding(
            scenario,
            built,
            newSites.some(({ id }) => id === built.id),
          )
        : describeEdit(change),
      price:
        cost === undefined
          ? ''
          : cost > 0
            ? formatMoney(cost, currency)
            : change.field === 'asleep'
              ? NO_VALUE
              : 'included',
      point,
      gain: point
        ? signed(gain, PAIRED_LOOKS[figure].amount) + (first <= index ? ` (rows ${first}–${index + 1})` : '')
        : '',
      pricePerPoint:
        figure === 'userOutage' && gain < 0 && spent > 0
          ? formatMoney(Number((spent / (-100 * gain)).toPrecision(2)), currency)
          : '',
      outage: point ? formatPercent(point.userOutage.after) : '',
    };
  });
}

/** "2 upgrades, 1 new site and re-aiming at 3 sites". */
export function describeWork(changes: ListedChange[]): string {
  const count = (...fields: Field[]) => changes.filter(({ field }) => fields.includes(field));
  const visited = new Set(count('downtiltDeg', 'azimuthDeg', 'heightM').map(({ site }) => site));
  const parts: [number, string][] = [
    [count('upgrade').length, formatCount(count('upgrade').length, 'upgrade')],
    [count('status').length, formatCount(count('status').length, 'new site')],
    [visited.size, `re-aiming at ${formatCount(visited.size, 'site')}`],
    [count('asleep').length, `${formatCount(count('asleep').length, 'cell')} switched`],
  ];
  return listWords(
    parts.flatMap(([number, words]) => (number > 0 ? words : [])),
    'and',
  );
}
