/** What to change, in plain sentences. The first is the answer. */
import { SCHEMES } from '../../model/schemes';
import type { OptimiseResult } from '../../planning/optimise/types';
import { isClear } from '../../planning/paired';
import { capitalised } from '../../text/suggest';
import { formatCount, formatPercent } from '../../text/units';
import { describeElectrical, formatYearlyEnergy } from '../energy';
import { describeBill, describeMove, formatChangeInterval, PAIRED_LOOKS } from '../paired';
import { gainFigure } from '../proposal';
import { linkSentence } from './link';

/** The share of the whole gain that is worth pointing out, where a few changes give it. */
const MOST_OF_THE_GAIN = 0.75;
const SLIGHT_OUTAGE = 0.01;

/** "7 changes, user outage 8.1% to 5.2%", for a line of progress. */
export function bestSoFar({ changes, userOutage, goal, electricalPowerW }: OptimiseResult): string {
  const [figure, look] =
    goal === 'energy'
      ? [electricalPowerW, PAIRED_LOOKS.electricalPowerW]
      : [userOutage, PAIRED_LOOKS.userOutage];
  if (changes.length === 0) return 'no change';
  return `${formatCount(changes.length, 'change')}, ${look.label.toLowerCase()} ${look.value(figure.before)} to ${look.value(figure.after)}`;
}

function target({ maxOutage, userOutage: { before, after }, changes }: OptimiseResult): string[] {
  if (maxOutage === null || after <= maxOutage) return [];
  const wanted = `the target of ${formatPercent(maxOutage)}`;
  if (before <= maxOutage)
    return [`On these drops outage is just over ${wanted}. Leave out the last change to be safe.`];
  return [
    `Outage ${changes.length > 0 ? 'is still' : 'is already'} over ${wanted}. Lower the load, raise the target, or allow other changes.`,
  ];
}

/** Where no site was built and most of the outage is left. */
function remainder({ goal, changes, userOutage: { before, after } }: OptimiseResult): string[] {
  const builds = changes.some(({ field }) => field === 'status');
  return goal === 'outage' && !builds && after > Math.max(before / 2, SLIGHT_OUTAGE)
    ? ['Much of the outage remains. It may take new sites, more antennas or another scheme.']
    : [];
}

function describeFirst(changes: number, shareOfGain: number): string {
  const first = `The first ${changes === 1 ? 'change gives' : `${changes} changes give`}`;
  const share = Number(shareOfGain.toFixed(2));
  return share < 1
    ? `${first} ${formatPercent(share)} of the gain.`
    : `${first} all of that gain, so the rest can wait.`;
}

function noChange(result: OptimiseResult): string[] {
  const { userOutage, electricalPowerW, scheme, goal, drops } = result;
  const found =
    goal === 'energy'
      ? 'The search found no way to draw less within the outage target.'
      : 'Nothing that the search tried gave a clear gain in outage or power.';
  return [
    'No change is worth making.',
    found,
    `Under ${SCHEMES[scheme].shortName}, user outage is ${formatPercent(userOutage.before)} over ${formatCount(drops, 'drop')}, and the network draws ${describeElectrical(electricalPowerW.before)}.`,
    ...target(result),
    ...remainder(result),
    linkSentence(result),
  ];
}

export function optimiseVerdict(result: OptimiseResult): string[] {
  const { changes, curve, userOutage, scheme, drops } = result;
  if (!result.finished)
    return [
      `${capitalised(bestSoFar(result))}.`,
      'These are rough figures from the search’s own drops. The changes are ranked and measured afresh at the end.',
    ];
  if (changes.length === 0) return noChange(result);
  const name = gainFigure(result);
  const [figure, look] = [result[name] ?? userOutage, PAIRED_LOOKS[name]];
  const early = curve.find((point) => (point[name]?.change ?? 0) <= MOST_OF_THE_GAIN * figure.change);
  const range = formatChangeInterval(figure, look.amount);
  const measured = `Measured under ${SCHEMES[scheme].shortName} on ${formatCount(drops, 'drop')} that the search never saw`;
  return [
    `With ${formatCount(changes.length, 'change')}, ${describeMove(figure, look)}.`,
    isClear(figure)
      ? `${measured}${name === 'electricalPowerW' ? '' : `: a change of ${range}, at 95%`}.`
      : `${measured}, the gain is only noise. Measure on more drops before acting on it.`,
    ...(name === 'userOutage' ? [] : [`${capitalised(describeMove(userOutage, PAIRED_LOOKS.userOutage))}.`]),
    ...(name !== 'electricalPowerW' && isClear(figure) && early && early.changes <= changes.length / 2
      ? [describeFirst(early.changes, (early[name]?.change ?? 0) / figure.change)]
      : []),
    name === 'electricalPowerW'
      ? `That is ${formatYearlyEnergy(Math.abs(figure.change))} a year, if the load stayed at this level all year.`
      : describeBill(result),
    ...target(result),
    ...remainder(result),
    linkSentence(result),
  ];
}
