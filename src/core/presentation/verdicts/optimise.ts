/** What to change, in plain sentences. The first is the answer. */
import { SCHEMES } from '../../model/schemes';
import type { OptimiseResult } from '../../planning/optimise/types';
import { isClear } from '../../planning/paired';
import { capitalised } from '../../text/suggest';
import { formatCount, formatPercent } from '../../text/units';
import { describeElectrical, formatYearlyEnergy } from '../energy';
import { describeBill, describeMove, formatChangeInterval, PAIRED_LOOKS } from '../paired';
import { inYear } from '../optimise-question';
import { describeWork, formatMoney, gainFigure } from '../proposal';
import { linkSentence } from './link';

/** An outage within this factor of the target. */
const NEAR_MISS = 1.25;

/** The share of the whole gain that is worth pointing out, where a few changes give it. */
const MOST_OF_THE_GAIN = 0.75;
const SLIGHT_OUTAGE = 0.01;

/** "7 changes, user outage 8.1% to 5.2%", for a line of progress. */
export function bestSoFar({
  changes,
  userOutage,
  goal,
  electricalPowerW,
  cost = 0,
  currency,
}: OptimiseResult): string {
  const [figure, look] =
    goal === 'energy'
      ? [electricalPowerW, PAIRED_LOOKS.electricalPowerW]
      : [userOutage, PAIRED_LOOKS.userOutage];
  if (changes.length === 0) return 'no change';
  const size = goal === 'cost' ? formatMoney(cost, currency) : formatCount(changes.length, 'change');
  return `${size}, ${look.label.toLowerCase()} ${look.value(figure.before)} to ${look.value(figure.after)}`;
}

function target({ maxOutage, userOutage: { before, after }, changes }: OptimiseResult): string[] {
  if (maxOutage === null || after <= maxOutage) return [];
  const wanted = `the target of ${formatPercent(maxOutage)}`;
  if (before <= maxOutage)
    return [`As measured, outage is just over ${wanted}. Leave out the last change to be safe.`];
  return [
    `Outage ${changes.length > 0 ? 'is still' : 'is already'} over ${wanted}. Lower the load, raise the target, or allow other changes.`,
  ];
}

/** Where nothing was bought and most of the outage is left. */
function remainder({ goal, changes, userOutage: { before, after } }: OptimiseResult): string[] {
  const builds = changes.some(({ field }) => field === 'status' || field === 'upgrade');
  return goal === 'outage' && !builds && after > Math.max(before / 2, SLIGHT_OUTAGE)
    ? ['Much of the outage remains. It may take new sites, upgrades or another scheme.']
    : [];
}

function describeFirst(changes: number, shareOfGain: number): string {
  const first = `The first ${changes === 1 ? 'change gives' : `${changes} changes give`}`;
  const share = Number(shareOfGain.toFixed(2));
  return share < 1
    ? `${first} ${formatPercent(share)} of the gain.`
    : `${first} all of that gain, so the rest can wait.`;
}

const PLACEHOLDERS = 'Prices are placeholders, not quotes: enter your own before deciding.';

function noChange(result: OptimiseResult, drop: string): string[] {
  const { userOutage, electricalPowerW, scheme, goal, drops } = result;
  const found =
    goal === 'energy'
      ? 'The search found no way to draw less within the outage target.'
      : 'Nothing that the search tried gave a clear gain in outage or power.';
  return [
    'No change is worth making.',
    found,
    `Under ${SCHEMES[scheme].shortName}, user outage is ${formatPercent(userOutage.before)} over ${formatCount(drops, drop)}, and the network draws ${describeElectrical(electricalPowerW.before)}.`,
    ...target(result),
    ...remainder(result),
  ];
}

/** What the scheme is worth in money, and what that figure leaves out. */
function againstScheduled({ scheduled, scheme, currency, meetsTarget }: OptimiseResult): string[] {
  if (!scheduled) return [];
  const { cost, saving, userOutage } = scheduled;
  const name = SCHEMES[scheme].shortName;
  const money = (amount: number) => formatMoney(Math.abs(amount), currency);
  const reaches = `reaches ${formatPercent(userOutage.after)} for ${money(cost)}`;
  if (saving === null)
    return [
      scheduled.meetsTarget
        ? `Today’s scheduler does meet the target: its plan ${reaches}.`
        : `With today’s scheduler no plan was found that meets the target${meetsTarget ? '' : ' either'}: the best ${reaches}.`,
    ];
  const worth =
    saving === 0 ? 'saves nothing' : saving > 0 ? `saves ${money(saving)}` : `costs ${money(saving)} more`;
  return [
    `${name} ${worth} against today’s scheduler, ${cost > 0 ? `whose cheapest plan costs ${money(cost)}` : 'which needs no change'}.`,
    `That assumes that every radio${SCHEMES[scheme].cancels ? ' and every phone' : ''} supports ${name} at no cost, and that today’s cells serve one user at a time. Massive arrays in service already do better than that.`,
  ];
}

function planByCost(result: OptimiseResult, measured: string[]): string[] {
  const { changes, userOutage, meetsTarget, maxOutage, year, cost = 0, currency } = result;
  const wanted = `the target of ${formatPercent(maxOutage)}${inYear(year)}`;
  const [price, move] = [formatMoney(cost, currency), describeMove(userOutage, PAIRED_LOOKS.userOutage)];
  const asItIs = `user outage is ${formatPercent(userOutage.before)}`;
  const answer =
    changes.length === 0
      ? meetsTarget
        ? `Nothing needs buying: ${asItIs}, within ${wanted}.`
        : `No plan was found that meets ${wanted}: ${asItIs}, and nothing on offer clearly lowers it.`
      : meetsTarget
        ? `For ${price}, ${move}, within ${wanted}.`
        : `No plan was found that meets ${wanted}. With the best, for ${price}, ${move}.`;
  const advice =
    userOutage.after <= NEAR_MISS * (maxOutage ?? 0)
      ? 'It misses narrowly. A more thorough search may settle it.'
      : 'Allow more kinds of change, offer another carrier or larger radios in the price list, or accept more outage.';
  return [
    answer,
    ...(changes.length > 0 ? [`It takes ${describeWork(changes)}.`] : []),
    ...(meetsTarget ? [] : [advice]),
    ...againstScheduled(result),
    ...(result.placeholders ? [PLACEHOLDERS] : []),
    ...measured,
    ...(changes.length > 0 ? [describeBill(result)] : []),
  ];
}

function planByGain(result: OptimiseResult, measured: string[]): string[] {
  const { changes, curve, userOutage, cost = 0, currency, placeholders } = result;
  const name = gainFigure(result);
  const [figure, look] = [result[name] ?? userOutage, PAIRED_LOOKS[name]];
  const early = curve.find((point) => (point[name]?.change ?? 0) <= MOST_OF_THE_GAIN * figure.change);
  const atPrices = placeholders ? ' at placeholder prices' : '';
  return [
    `With ${formatCount(changes.length, 'change')}, ${describeMove(figure, look)}.`,
    ...measured,
    ...(name === 'userOutage' ? [] : [`${capitalised(describeMove(userOutage, PAIRED_LOOKS.userOutage))}.`]),
    ...(name !== 'electricalPowerW' && isClear(figure) && early && early.changes <= changes.length / 2
      ? [describeFirst(early.changes, (early[name]?.change ?? 0) / figure.change)]
      : []),
    ...(cost > 0
      ? [`It takes ${describeWork(changes)}, for ${formatMoney(cost, currency)}${atPrices}.`]
      : []),
    name === 'electricalPowerW'
      ? `That saves ${formatYearlyEnergy(Math.abs(figure.change))} a year, if the load stayed at this level all year.`
      : describeBill(result),
    ...target(result),
    ...remainder(result),
  ];
}

/** How sure the figures are. `drop` is what the reader calls one. */
export function describeMeasuring(result: OptimiseResult, drop = 'drop'): string {
  const name = gainFigure(result);
  const figure = result[name] ?? result.userOutage;
  const measured = `Measured under ${SCHEMES[result.scheme].shortName} on ${formatCount(result.drops, drop)} that the search never saw`;
  if (result.changes.length === 0 || name === 'electricalPowerW') return `${measured}.`;
  return isClear(figure)
    ? `${measured}: a change of ${formatChangeInterval(figure, PAIRED_LOOKS[name].amount)}, at 95%.`
    : `${measured}, the gain is only noise. Measure on more ${drop}s before acting on it.`;
}

/** For a customer, it explains outage and leaves the method to later pages. */
export function optimiseVerdict(
  result: OptimiseResult,
  { drop = 'drop', forCustomer = false } = {},
): string[] {
  if (!result.finished)
    return [
      `${capitalised(bestSoFar(result))}.`,
      `These are rough figures from the search’s own ${drop}s. The changes are ranked and measured afresh at the end.`,
    ];
  const isSure = isClear(result[gainFigure(result)]) || result.changes.length === 0;
  const measured = forCustomer && isSure ? [] : [describeMeasuring(result, drop)];
  const plan =
    result.goal === 'cost'
      ? planByCost(result, measured)
      : result.changes.length === 0
        ? noChange(result, drop)
        : planByGain(result, measured);
  return [
    ...plan,
    forCustomer
      ? 'User outage is the share of active users who cannot get the speed that they ask for.'
      : linkSentence(result),
  ];
}
