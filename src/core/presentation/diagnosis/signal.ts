/** Having signal is not being served: how many users have it, and why the two counts differ. */
import type { DropResult } from '../../analysis/drop/types';
import type { SchemeId } from '../../model/schemes';
import type { Scenario } from '../../scenario/schema';
import { thresholdsOf } from '../../scenario/thresholds';
import { capitalised } from '../../text/suggest';
import { formatCount, formatNumber, formatPercent } from '../../text/units';
import { nameOf } from '../verdicts/gains';
import { LIMIT_WORDS, usersByLimit } from './limits';

export interface SignalShare {
  /** Of the users. */
  share: number;
  /** That share, and what counts as signal. */
  finding: string;
  /** Null where just those with signal are served. */
  difference: string | null;
}

const dbm = (level: number): string => `${formatNumber(level, 4)} dBm`;

/** By the coverage map's threshold. Null without users, for channels from a file, and for a result of an earlier release. */
export function signalShare(scenario: Scenario, result: DropResult, scheme: SchemeId): SignalShare | null {
  const outcomes = result.schemes[scheme]?.users;
  if (!outcomes || result.users[0]?.rsrpDbm === undefined) return null;
  const leastDbm = thresholdsOf(scenario).rsrpDbm;
  const hasSignal = result.users.map(({ rsrpDbm }) => (rsrpDbm ?? -Infinity) >= leastDbm);
  const share = hasSignal.filter(Boolean).length / hasSignal.length;
  const lost = outcomes.filter(({ outage }, user) => outage && hasSignal[user]);
  const faint = outcomes.filter(({ outage }, user) => !outage && !hasSignal[user]).length;
  const parts: string[] = [];
  if (lost.length > 0) {
    const [[limit], ...others] = usersByLimit({ users: lost });
    const why = limit === 'signal' ? 'a path too weak for the rate' : LIMIT_WORDS[limit].label.toLowerCase();
    parts.push(
      `leaves out ${formatCount(lost.length, 'user')} with signal, ${others.length > 0 ? 'mostly ' : ''}because of ${why}`,
    );
  }
  if (faint > 0) {
    const why = scenario.attach
      ? `users attach down to ${dbm(scenario.attach.rsrpDbm)}`
      : 'any signal that carries the rate will do';
    parts.push(`serves ${formatCount(faint, 'user')} below that level, since ${why}`);
  }
  return {
    share,
    finding: `${formatPercent(share)} of the users have signal: an RSRP of ${dbm(leastDbm)} or more.`,
    difference: parts.length > 0 ? `${capitalised(nameOf(scheme))} ${parts.join('; it ')}.` : null,
  };
}

/** The same as running text, or nothing. */
export function describeSignal(scenario: Scenario, result: DropResult, scheme: SchemeId): string[] {
  const signal = signalShare(scenario, result, scheme);
  return signal ? [[signal.finding, signal.difference ?? []].flat().join(' ')] : [];
}
