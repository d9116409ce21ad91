import type { RunRequest } from '../analysis/run-request';
import { formatSetting } from '../scenario/settings';
import { capitalised } from '../text/suggest';
import { SCHEMES } from '../model/schemes';
import { formatCount, formatPercent } from '../text/units';
import { settingInSentence } from '../analysis/study/sweep';
import type { Sweep } from '../analysis/study/types';

function describeSweep({ name, values }: Sweep): string {
  const shown = values.map((value) => formatSetting(name, value));
  const range = values.length <= 2 ? shown.join(' and ') : `${shown[0]} to ${shown.at(-1)}`;
  return `${settingInSentence(name)} ${range}`;
}

function describeQuestion({ kind, spec }: RunRequest): string[] {
  if (kind === 'drop') return [`drop ${spec.drop}`];
  const drops = formatCount(spec.drops, 'drop');
  if (kind === 'capacity') {
    const measure = spec.measure === 'systemOutage' ? 'system' : 'user';
    return [
      `capacity in ${settingInSentence(spec.vary)} at ${formatPercent(spec.maxOutage)} ${measure} outage`,
      drops,
    ];
  }
  return [
    ...spec.sweeps.map(describeSweep),
    spec.targetPrecision === null ? drops : `up to ${drops} for ±${formatPercent(spec.targetPrecision)}`,
    ...(spec.tuneAlpha ? ['α tuned'] : []),
  ];
}

/** What a run was asked, in one line. */
export function describeRun(request: RunRequest): string {
  const { schemes, seed } = request.spec;
  const compared =
    schemes.length > 2
      ? formatCount(schemes.length, 'scheme')
      : schemes.map((id) => SCHEMES[id].shortName).join(' and ');
  return capitalised([...describeQuestion(request), compared, `seed ${seed}`].join(', '));
}
