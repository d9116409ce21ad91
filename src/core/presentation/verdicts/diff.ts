/** Whether a change helped, in plain sentences. The first is the answer. */
import { SCHEMES, schemeEntries, type SchemeId } from '../../model/schemes';
import type { DiffResult, SchemeDiff } from '../../planning/diff/types';
import { listWords } from '../../text/suggest';
import { formatCount, formatNumber } from '../../text/units';
import {
  coverageRows,
  describeBill,
  describeMove,
  formatChangeInterval,
  judge,
  PAIRED_LOOKS,
} from '../paired';
import { linkSentence } from './link';

/** The scheme that speaks for a comparison: today's scheduler, PCUC, or else the first. */
export const leadingScheme = ({ schemes }: DiffResult): SchemeId =>
  schemes.pcuc && !schemes.scheduled ? 'pcuc' : schemeEntries(schemes)[0][0];

function answer(diff: SchemeDiff, { drops, coverage }: DiffResult, drop: string): string {
  const coversOtherwise = coverageRows(coverage).some(
    ({ judgement }) => judgement === 'better' || judgement === 'worse',
  );
  const { userOutage, radiatedPowerDbw: radiated, electricalPowerW } = diff;
  const outage = judge(userOutage);
  const move = describeMove(userOutage, PAIRED_LOOKS.userOutage);
  if (outage === 'better') return `The change helps: ${move}.`;
  if (outage === 'worse') return `The change serves fewer users: ${move}.`;
  const served = outage === 'same' ? 'As many users are served' : 'The difference in outage is only noise';
  if (Math.abs(electricalPowerW.change) > 0.002 * electricalPowerW.before)
    return `${served}, and ${describeMove(electricalPowerW, PAIRED_LOOKS.electricalPowerW)}.`;
  const power = radiated ? judge(radiated) : 'same';
  if (radiated && (power === 'better' || power === 'worse'))
    return `${served}, and ${describeMove(radiated, PAIRED_LOOKS.radiatedPowerDbw)}.`;
  if (outage === 'same' && power === 'same' && !coversOtherwise) return 'The change makes no difference.';
  if (coversOtherwise) return `${served}, but coverage changes.`;
  return `The difference is only noise: ${formatCount(drops, drop)} cannot tell before from after.`;
}

function otherSchemes({ schemes }: DiffResult): string[] {
  const entries = schemeEntries(schemes);
  if (entries.length < 2) return [];
  const phrases = {
    better: 'falls under',
    worse: 'rises under',
    noise: 'differs only by noise under',
    same: 'is the same under',
  };
  const groups = Map.groupBy(entries, ([, diff]) => judge(diff.userOutage));
  const parts = (['better', 'worse', 'noise', 'same'] as const).flatMap((judgement) => {
    const names = groups.get(judgement)?.map(([id]) => SCHEMES[id].shortName);
    return names
      ? [`${phrases[judgement]} ${groups.size > 1 ? listWords(names, 'and') : 'every scheme'}`]
      : [];
  });
  return [`Outage ${parts.join('; it ')}.`];
}

/** `drop` is what the reader calls one. */
export function diffVerdict(result: DiffResult, scheme = leadingScheme(result), drop = 'drop'): string[] {
  const diff = result.schemes[scheme] as SchemeDiff;
  const { userOutage, gainedUsers, lostUsers } = diff;
  const range = userOutage.interval
    ? ` Outage changes by ${formatChangeInterval(userOutage, PAIRED_LOOKS.userOutage.amount)}, at 95%.`
    : '';
  const users =
    judge(userOutage) === 'same' && gainedUsers + lostUsers === 0
      ? `Under ${SCHEMES[scheme].shortName}, no user is gained or lost in ${formatCount(result.drops, drop)}.`
      : `Under ${SCHEMES[scheme].shortName}, the mean ${drop} gains ${formatNumber(gainedUsers, 2)} users and loses ${formatNumber(lostUsers, 2)}.${judge(userOutage) === 'same' ? '' : range}`;
  return [
    answer(diff, result, drop),
    users,
    describeBill(diff),
    ...otherSchemes(result),
    ...(result.demandHeld
      ? ['Random users stand where the baseline draws them, so only the network differs.']
      : []),
    linkSentence(result),
  ];
}
