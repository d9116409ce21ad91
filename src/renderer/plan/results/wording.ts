/** A user's and a cell's result as sentences. */
import { peakPowerW, type CellExplanation, type UserExplanation } from '@core/analysis/drop/types';
import { formatLoad } from '@core/presentation/diagnosis/load';
import { formatCount, formatPercent, formatPower, formatRate } from '@core/text/units';

export function disturbances(
  explained: UserExplanation,
): { label: string; phrase: string; powerW: number }[] {
  const all = [
    { label: 'Noise', phrase: 'noise', powerW: explained.noiseW },
    {
      label: 'Cluster mates',
      phrase: 'its cluster mates',
      powerW: explained.clusterInterferenceW,
    },
    { label: 'Own cell', phrase: 'its own cell’s other beams', powerW: explained.ownCellInterferenceW },
    { label: 'Other cells', phrase: 'other cells', powerW: explained.otherCellsInterferenceW },
  ];
  return all.filter(({ powerW }) => powerW > 0);
}

export function describeSharing({ user, cluster }: UserExplanation): string {
  if (cluster.length < 2) return 'It has a beam to itself.';
  const before = (user.order ?? 1) - 1;
  const after = cluster.length - 1 - before;
  const shares = `It shares its beam with ${formatCount(cluster.length - 1, 'other user')}`;
  if (!before) return `${shares} and is decoded first, so it cancels nothing.`;
  if (!after)
    return `${shares} and is decoded last, so it cancels ${before > 1 ? 'them all' : 'that signal'}.`;
  return `${shares}: it cancels the ${before} decoded before it, and hears the ${after} after it.`;
}

export function describeServedUser(explained: UserExplanation, cellName: string): string {
  const { user } = explained;
  const spent =
    user.share === undefined ? formatPower(user.powerW) : `${formatPercent(user.share)} of its time`;
  const all = disturbances(explained).sort((a, b) => b.powerW - a.powerW);
  const share = all[0].powerW / all.reduce((sum, { powerW }) => sum + powerW, 0);
  return [
    `${cellName} spends ${spent} to give it ${formatRate(user.rateMbps)}.`,
    `Of what disturbs it, ${formatPercent(Math.round(share * 100) / 100)} comes from ${all[0].phrase}.`,
  ].join(' ');
}

export function describeCell(explained: CellExplanation): string {
  const { beams, outages, budgetW, slots } = explained;
  const used = beams.filter((beam) => beam.users.length);
  const served = used.reduce((sum, beam) => sum + beam.users.length, 0);
  if (!served)
    return outages.length
      ? 'It serves none of its users.'
      : 'It has no users in this snapshot, and sends nothing.';
  const whom = outages.length
    ? `${formatCount(served)} of its ${formatCount(served + outages.length)} users`
    : formatCount(served, 'user');
  if (explained.load !== undefined)
    return `In this snapshot it serves ${whom}, at a load of ${formatLoad(explained.load)}.`;
  return `It serves ${whom} with ${formatPercent(peakPowerW(explained) / budgetW)} of its budget${slots > 1 ? ` in the busiest of ${slots} time slots` : ''}.`;
}
